<!-- @component A captured pulse's amplitude and phase errors, and its compressed response beside the designed one. -->
<script lang="ts">
  import type { CaptureCurves } from '../../shared/analysis/capture/curves.ts';
  import type { Series } from '../../shared/analysis/plot-data.ts';
  import type { Interval } from '../../shared/dsp/interval.ts';
  import LinePlot from '../plots/LinePlot.svelte';

  const { curves }: { curves: CaptureCurves[] } = $props();

  const UNITS = [
    ['s', 1],
    ['ms', 1e-3],
    ['µs', 1e-6],
    ['ns', 1e-9],
  ] as const;
  /** dB that are shown under the achieved response's usual level. */
  const DEPTH = 40;

  const [unit, seconds] = $derived(UNITS.find(([, size]) => (curves[0].error.times.at(-1) ?? 0) >= size) ?? UNITS[3]);
  const inUnit = (times: number[]): number[] => times.map((time) => time / seconds);
  const nameOf = ({ polarisation }: CaptureCurves, name: string): string =>
    curves.length > 1 ? `${name}, ${polarisation}` : name;

  function errors(
    valuesOf: (error: CaptureCurves['error']) => number[],
    least: number,
  ): { series: Series[]; yRange?: Interval } {
    const series = curves.map((one, colour) => ({
      ...{ label: one.polarisation, colour },
      ...{ x: inUnit(one.error.times), y: valuesOf(one.error) },
    }));
    // An axis that fitted rounding error would make it look like a fault.
    const isFlat = series.every(({ y }) => y.every((value) => Math.abs(value) < least));
    return { series, yRange: isFlat ? [-least, least] : undefined };
  }

  const responses: Series[] = $derived([
    { label: 'Designed', x: inUnit(curves[0].response.delays), y: curves[0].response.designedDb },
    ...curves.map((one, colour) => ({
      ...{ label: nameOf(one, 'Achieved'), colour },
      ...{ x: inUnit(one.response.delays), y: one.response.achievedDb },
    })),
  ]);
  const floor = $derived.by(() => {
    const levels = curves[0].response.achievedDb.toSorted((a, b) => a - b);
    return Math.max(-160, 20 * Math.floor((levels[Math.floor(0.75 * levels.length)] - DEPTH) / 20));
  });
</script>

<div class="curves">
  <div>
    <LinePlot
      title="Amplitude error"
      {...errors(({ amplitudeDb }) => amplitudeDb, 0.01)}
      xLabel="Time in the pulse ({unit})"
      yLabel="Error (dB)"
      legend={curves.length > 1}
    />
  </div>
  <div>
    <LinePlot
      title="Phase error"
      {...errors(({ phase }) => phase.map((radians) => (radians * 180) / Math.PI), 0.1)}
      xLabel="Time in the pulse ({unit})"
      yLabel="Error (°)"
      legend={curves.length > 1}
    />
  </div>
  <div class="response">
    <LinePlot
      title="Compressed response"
      series={responses}
      xLabel="Delay ({unit})"
      yLabel="Level (dB)"
      yRange={[floor, 0]}
      legend
    />
  </div>
</div>

<style>
  .curves {
    display: grid;
    flex: none;
    grid-template: 170px 220px / repeat(2, minmax(0, 1fr));
    gap: 8px;
  }

  .response {
    grid-column: 1 / -1;
  }
</style>
