<!-- @component What a design gives with its code: the worst level over its range, ideally and in a real radar's filters. -->
<script lang="ts">
  import { zoneText } from '../../shared/analysis/axes.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import type { Interval } from '../../shared/dsp/interval.ts';
  import { formatDb, ROUNDING_DB } from '../../shared/format.ts';
  import type { Model } from '../../shared/waveform/model.ts';
  import type { Radar } from '../../shared/waveform/radar.ts';
  import type { WaveformSpec } from '../../shared/waveform/waveform.ts';
  import { worstLevel } from '../comparison/figure-columns.ts';
  import { Query } from '../state/query.svelte.ts';
  import { replyOf } from '../state/replies.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  interface Props {
    waveform: WaveformSpec;
    radar: Radar;
    range: Interval;
    zone?: number;
    /** The user wants designed filters for this design. */
    onfilters: () => void;
  }

  const { waveform, radar, range, zone, onfilters }: Props = $props();

  /** From this many dB between the ideal level and the bank's, designed filters are pointed to. */
  const LARGE_GAP = 10;

  const inputFor = (kind: Model['kind']) => () => ({
    waveforms: [waveform],
    radar,
    model: { ...workbench.model, kind },
    zone,
    doppler: range,
    tolerances: workbench.project.errorBudget,
  });
  const ideal = new Query('figures', inputFor('ideal'));
  const physical = new Query('figures', inputFor('physical'));
  const bank = new Query('bankFigures', inputFor('physical'));

  const fault = $derived([physical, bank].map(({ value }) => value?.[0]).find((reply) => reply?.ok === false));
  const real = $derived(replyOf(bank, 0).value);
  const [ideally, centred] = $derived(
    [ideal, physical].map(({ value }) => (value?.[0].ok ? worstLevel(value[0].value) : undefined)),
  );
  const gap = $derived(
    real && ideally !== undefined && centred !== undefined
      ? toDb(real.anyFilter) - Math.max(ROUNDING_DB, toDb(Math.min(ideally, centred)))
      : 0,
  );
  const text = (level?: number): string => (level === undefined ? '…' : formatDb(toDb(level)));
</script>

<div
  class="note"
  role="status"
  aria-label="With this code"
  aria-busy={ideal.pending || physical.pending || bank.pending}
>
  <p class="muted">Worst level with this code and matched filters, over {zoneText(zone ?? null)}</p>
  <div class="levels">
    <p><strong>{text(ideally)}</strong> ideally,</p>
    {#if fault?.ok === false}
      <p class="fault">{fault.message}</p>
    {:else}
      <p><strong>{text(centred)}</strong> in the physical model’s middle filter,</p>
      <p><strong>{text(real?.ownFilter)}</strong> in a target’s own filter,</p>
      <p><strong>{text(real?.anyFilter)}</strong> in any filter of the bank,</p>
      <p><strong>{text(real?.withErrors)}</strong> with errors.</p>
    {/if}
  </div>
</div>
<div class="row pointer" class:hidden={gap < LARGE_GAP}>
  <p class="grow">
    A bank of matched filters gives up {formatDb(gap, 0)} of this design. If your receiver can load its own taps, designed
    filters win much of that back.
  </p>
  <button type="button" class="small" onclick={onfilters}>Use it and design filters…</button>
</div>

<style>
  p {
    font-size: 12px;
  }

  .levels {
    display: grid;
    grid-template-columns: 2fr 5fr 3.5fr 3.5fr 2.5fr;
    gap: 10px;
    margin-top: 3px;
  }

  .fault {
    grid-column: span 4;
  }

  strong {
    display: block;
    font-size: 15px;
    font-variant-numeric: tabular-nums;
  }

  /* It keeps its room, so that the curve above does not move under the pointer. */
  .hidden {
    visibility: hidden;
  }
</style>
