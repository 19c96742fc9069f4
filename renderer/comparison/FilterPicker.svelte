<!-- @component Chooses the Doppler bin that the plots show: typed, or stepped through the selected waveform's bank. -->
<script lang="ts">
  import { dopplerUnits } from '../../shared/io/numbers/other-units.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import { focus } from './focus.svelte.ts';
  import { bankOf } from './shown-filter.ts';

  /** `check` throws the reason that a Doppler will not do. */
  const { check }: { check: (doppler: number) => void } = $props();
  const { kind, si } = $derived(focus.axes.doppler);

  const steps = $derived.by(() => {
    const { selected, view } = workbench;
    const [from, to] = view.doppler;
    const bank = selected ? bankOf(selected, view.doppler, workbench.radar.stagger) : [];
    const at = focus.filterDoppler ?? bank[bank.length >> 1];
    const slack = 1e-9 * (to - from);
    const inRange = bank.filter((doppler) => doppler >= from - slack && doppler <= to + slack);
    return [
      { name: 'Previous filter', sign: '‹', to: inRange.findLast((doppler) => doppler < at - slack) },
      { name: 'Next filter', sign: '›', to: inRange.find((doppler) => doppler > at + slack) },
    ];
  });
  const show = (filterDoppler?: number): void => workbench.setView({ filterDoppler });
</script>

<div class="row" role="group" aria-label="Doppler filter">
  <Field
    inline
    label="Filter"
    term="bank"
    digits={4}
    {kind}
    units={dopplerUnits(workbench.radar, kind)}
    whenEmpty="middle"
    value={focus.filterDoppler === undefined ? undefined : focus.filterDoppler * si}
    check={(typed) => check(typed / si)}
    onchange={(typed) => show(typed === undefined ? undefined : typed / si)}
  />
  {#each steps as { name, sign, to } (name)}
    <button
      class="small"
      title={to === undefined ? undefined : name}
      aria-label={name}
      {@attach unavailable(to === undefined && `The bank has no ${name.toLowerCase()} in the Doppler range.`)}
      onclick={() => show(to)}
    >
      {sign}
    </button>
  {/each}
</div>

<style>
  div {
    flex: none;
    gap: 3px;
  }
</style>
