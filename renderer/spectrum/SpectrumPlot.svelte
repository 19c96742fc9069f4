<!-- @component Spectra down to -100 dB, under the emission mask if there is one. -->
<script lang="ts">
  import {
    maskCorners,
    maskLevelDb,
    SPECTRUM_FLOOR_DB,
    type EmissionMask,
  } from '../../shared/analysis/emission-mask.ts';
  import type { SpectrumCurve } from '../../shared/analysis/emission.ts';
  import { scaled, type Series } from '../../shared/analysis/plot-data.ts';
  import { linspace, type Interval } from '../../shared/dsp/interval.ts';
  import { unitFor } from '../../shared/format.ts';
  import LinePlot from '../plots/LinePlot.svelte';

  interface Props {
    title: string;
    curves: (SpectrumCurve & Pick<Series, 'label' | 'colour'>)[];
    /** Hz */
    band: Interval;
    mask?: EmissionMask;
    legend?: boolean;
    onzoom?: (band?: Interval) => void;
  }

  const MASK_POINTS = 401;

  const { title, curves, band, mask, legend, onzoom }: Props = $props();
  const unit = $derived(unitFor(Math.max(...band.map(Math.abs)), 'frequency'));

  /** A point just on each side of every corner keeps the steps upright. */
  function maskSeries(limit: EmissionMask): Series {
    const hair = 1e-9 * (band[1] - band[0]);
    const corners = maskCorners(limit).flatMap((hertz) => [hertz - hair, hertz + hair]);
    const at = [...linspace(band, MASK_POINTS), ...corners.filter((hertz) => hertz > band[0] && hertz < band[1])];
    at.sort((a, b) => a - b);
    return { label: 'Mask', x: at.map((hertz) => hertz / unit.size), y: at.map((hertz) => maskLevelDb(limit, hertz)) };
  }

  const series = $derived([
    ...curves.map(({ label, colour, band: own, levelsDb }) => ({
      label,
      colour,
      x: linspace(scaled(own, 1 / unit.size), levelsDb.length),
      y: levelsDb,
    })),
    ...(mask ? [maskSeries(mask)] : []),
  ]);
</script>

<LinePlot
  {title}
  {series}
  {legend}
  xLabel="From the carrier ({unit.symbol})"
  yLabel="Level over the peak (dB)"
  xRange={scaled(band, 1 / unit.size)}
  yRange={[SPECTRUM_FLOOR_DB, 5]}
  onzoom={onzoom && ((range) => onzoom(range && scaled(range, unit.size)))}
/>
