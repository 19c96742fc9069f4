<!-- @component Each waveform's spectrum, main-lobe loss and radar figures. -->
<script lang="ts">
  import type { LinePlotData, Series } from '../../shared/analysis/plot-data.ts';
  import type { Curve } from '../../shared/analysis/signal.ts';
  import type { WaveformSignal } from '../../shared/analysis/waveform-signal.ts';
  import { chipCount } from '../../shared/codes/code.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import { linspace, type Interval } from '../../shared/dsp/interval.ts';
  import { unitFor } from '../../shared/format.ts';
  import { thetaToSpeed } from '../../shared/waveform/radar.ts';
  import { drawnRange } from '../../shared/waveform/requirements.ts';
  import WaveformButton from '../comparison/WaveformButton.svelte';
  import LinePlot from '../plots/LinePlot.svelte';
  import { breaksMask, emissionInput } from '../spectrum/emissions.ts';
  import Spectra from '../spectrum/Spectra.svelte';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Explained from '../ui/Explained.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { emissionRowsFor, SIGNAL_ROWS } from './signal-rows.ts';

  const LOBES = [
    ['train', 'The train'],
    ['pulse', 'One pulse'],
    ['error', 'Range error'],
  ] as const;
  /** dB */
  const FLOOR = -40;

  let lobe = $state<(typeof LOBES)[number][0]>('train');
  const { radar, waveforms } = $derived(workbench);
  const signals = new Query('signals', () => ({
    ...workbench.comparison(),
    doppler: drawnRange(workbench.view.doppler),
  }));
  const emissions = new Query('emissions', emissionInput);

  function curves(choose: (signal: WaveformSignal) => Curve, scale: number, shown = toDb): Series[] {
    return waveforms.flatMap(({ name, colour }, i) => {
      const reply = signals.value?.[i];
      if (!reply?.ok) return [];
      const { span, values } = choose(reply.value);
      return { label: name, colour, x: linspace(span, values.length).map((at) => at * scale), y: values.map(shown) };
    });
  }

  const shift = $derived(
    unitFor(
      Math.max(...waveforms.map(({ code, chipRate = radar.chipRate }) => chipRate / chipCount(code))),
      'frequency',
    ),
  );
  const dopplerLabel = $derived(`Doppler (${shift.symbol})`);

  function losses(title: string, xLabel: string, series: Series[]): LinePlotData {
    const deepest = Math.min(-0.01, ...series.map(({ y }) => Array.from(y).reduce((a, b) => Math.min(a, b))));
    const yRange: Interval = [Math.max(FLOOR, 1.1 * deepest), -0.05 * Math.max(FLOOR, deepest)];
    return { title, xLabel, series, yLabel: 'Peak (dB)', yRange };
  }

  /** Only as far out as the peak keeps half its height: beyond that it may be any sidelobe. */
  function rangeErrors(): Series[] {
    const peaks = curves(({ tolerance }) => tolerance.peak, 1 / shift.size);
    return curves(({ tolerance }) => tolerance.rangeError, 1 / shift.size, Number).map((curve, i) => {
      const isLost = Array.from(peaks[i].y, (level) => level < toDb(0.5));
      const middle = isLost.length >> 1;
      const [from, to] = [isLost.lastIndexOf(true, middle) + 1, [...isLost, true].indexOf(true, middle)];
      return { ...curve, x: Array.from(curve.x).slice(from, to), y: Array.from(curve.y).slice(from, to) };
    });
  }

  const tolerance = $derived.by((): LinePlotData => {
    if (lobe === 'error') {
      const title = 'Range error, while the peak is within 6 dB';
      return { title, xLabel: dopplerLabel, yLabel: 'Range error (m)', series: rangeErrors() };
    }
    if (lobe === 'pulse') {
      const series = curves((signal) => signal.tolerance.peak, 1 / shift.size);
      return losses('One pulse’s peak, wherever it has moved to', dopplerLabel, series);
    }
    const series = curves((signal) => signal.mainLobe.train, thetaToSpeed(1, radar));
    return losses('Main-lobe loss in one Doppler filter', 'Closing speed (m/s)', series);
  });
  const faults = $derived(
    new Set([
      signals.error,
      ...[...(signals.value ?? []), ...(emissions.value ?? [])].map((reply) => !reply.ok && reply.message),
    ]),
  );
</script>

<div class="plots grow" aria-busy={signals.pending || emissions.pending}>
  <Spectra />
  <div class="stack">
    <div class="row"><Segmented label="Doppler tolerance" options={LOBES} bind:value={lobe} /></div>
    <div class="grow">
      <LinePlot {...tolerance} />
    </div>
  </div>
</div>

{#each [...faults].filter(Boolean) as fault (fault)}<p class="note error" role="alert">{fault}</p>{/each}

<table aria-label="Radar figures">
  <thead>
    <tr>
      <td></td>
      {#each waveforms as waveform (waveform.id)}
        <th scope="col"><div class="row"><WaveformButton {waveform} stacked /></div></th>
      {/each}
    </tr>
  </thead>
  <tbody>
    {#each emissionRowsFor(workbench.mask) as [title, text] (title)}
      <tr>
        <th scope="row" class="muted"><Explained text={title} /></th>
        {#each waveforms as { id }, i (id)}
          {@const reply = emissions.value?.[i]}
          <td class:error={title === 'Mask margin' && reply?.ok && breaksMask(reply.value)}>
            {reply?.ok ? text(reply.value) : '–'}
          </td>
        {/each}
      </tr>
    {/each}
    {#each SIGNAL_ROWS as [title, text] (title)}
      <tr>
        <th scope="row" class="muted"><Explained text={title} /></th>
        {#each waveforms as { id }, i (id)}
          {@const reply = signals.value?.[i]}
          <td>{reply?.ok ? text(reply.value) : '–'}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .plots {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 16px;
    min-height: 240px;
  }

  table {
    width: 100%;
    table-layout: fixed;
  }

  thead td {
    width: 160px;
  }

  thead .row {
    container: caption / inline-size;
  }

  thead th {
    vertical-align: top;
    padding-inline: 4px 0;
    color: inherit;
    font-weight: 600;
  }

  tbody tr:last-child > * {
    border: none;
  }
</style>
