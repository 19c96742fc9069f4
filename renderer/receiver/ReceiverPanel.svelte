<!-- @component The selected waveform's receiver: the matched filter with its windows, or designed mismatched filters. -->
<script lang="ts">
  import { WINDOW_NAMES, WINDOWS, type WindowSpec } from '../../shared/dsp/windows/index.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import TapsButton from './TapsButton.svelte';
  import WindowCost from './WindowCost.svelte';
  import WindowFields from './WindowFields.svelte';
  import { designText, staleText } from './describe.ts';
  import { redesign } from './design.svelte.ts';

  const TAPERS = WINDOW_NAMES.map((name) => [name, WINDOWS[name].title] as const);

  const { waveform }: { waveform: ComparedWaveform } = $props();
  const { id, receiver } = $derived(waveform);
  const designed = $derived(receiver?.kind === 'designed' ? receiver : undefined);
  const matched = $derived(receiver?.kind === 'matched' ? receiver : undefined);
  /** Taps that are stored for every pulse hold their own weights. */
  const isWeighted = $derived(!!designed && !designed.block);
  const stale = $derived(staleText(waveform));
  const { runner } = redesign;

  function taper(change: { window?: WindowSpec; dopplerWindow?: WindowSpec }): void {
    const { window, dopplerWindow } = { ...matched, ...change };
    workbench.editWaveform(id, {
      receiver: window || dopplerWindow ? { kind: 'matched', window, dopplerWindow } : undefined,
    });
  }

  function taperAcross(dopplerWindow?: WindowSpec): void {
    if (designed) workbench.editWaveform(id, { receiver: { ...designed, dopplerWindow } });
    else taper({ dopplerWindow });
  }

  const named = (choice: string): WindowSpec | undefined =>
    WINDOW_NAMES.map((name) => ({ name })).find(({ name }) => name === choice);
</script>

<div class="row">
  <h2 class="grow">Receiver</h2>
  <TapsButton {waveform} />
  <button class="small" onclick={() => dialogs.open('receiver', { id })}>Design filters…</button>
</div>

<div class="fields">
  <Select
    label="Each pulse"
    term={designed ? 'designed filter' : 'receive window'}
    value={designed ? 'designed' : (matched?.window?.name ?? 'none')}
    options={[
      ['none', 'Matched'] as const,
      ...TAPERS,
      ...(designed ? [['designed', designed.source ? 'From a file' : 'Designed'] as const] : []),
    ]}
    onchange={(name) => taper({ window: named(name) })}
  />
  <Select
    label="Across pulses"
    term="Doppler window"
    disabled={isWeighted}
    value={receiver?.dopplerWindow?.name ?? 'none'}
    options={[['none', isWeighted ? 'In the taps' : 'No window'] as const, ...TAPERS]}
    onchange={(name) => taperAcross(named(name))}
  />
</div>

{#if designed}
  <p class="small muted">{designText(waveform, designed)}</p>
  <WindowFields label="Window across pulses" spec={designed.dopplerWindow} onchange={taperAcross} />
  {#if runner.busy && redesign.id === id}
    <div class="row" aria-busy="true">
      <ProgressBar grow label="Designing again" fraction={runner.job?.fraction} />
      <button class="small" onclick={runner.stop}>Stop</button>
    </div>
  {:else if stale && designed.source}
    <p class="note warning small" role="status">{stale}</p>
  {:else if stale}
    <p class="note warning small" role="status">
      {stale}
      <button
        class="small"
        {@attach unavailable(runner.busy && 'Another waveform’s filters are being designed.')}
        onclick={() => redesign.start(waveform, designed)}
      >
        Design again
      </button>
    </p>
  {/if}
{:else if matched}
  {@const both = matched.window && matched.dopplerWindow}
  <WindowFields
    label="Window on each pulse"
    caption={both && 'Each pulse'}
    spec={matched.window}
    onchange={(window) => taper({ window })}
  />
  <WindowFields
    label="Window across pulses"
    caption={both && 'Across pulses'}
    spec={matched.dopplerWindow}
    onchange={(dopplerWindow) => taper({ dopplerWindow })}
  />
  <WindowCost {waveform} />
{/if}

<style>
  p {
    font-size: 12px;
  }

  p button {
    display: block;
    margin-top: 4px;
    color: var(--text);
  }
</style>
