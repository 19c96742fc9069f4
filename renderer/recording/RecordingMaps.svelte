<!-- @component A recording's maps, a dwell at a time, with the range profile and the scattering matrix at the cursor. -->
<script lang="ts">
  import { profileCurve, type HeatMapData } from '../../shared/analysis/plot-data.ts';
  import type { FileHandleId } from '../../shared/contract/file-handle.ts';
  import type { MapSummary } from '../../shared/contract/process.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import { clamp, type Interval } from '../../shared/dsp/interval.ts';
  import { formatCount, formatDb, formatFixed, formatQuantity, unitFor } from '../../shared/format.ts';
  import { formatComplex } from '../../shared/io/numbers/complex.ts';
  import { LIMITS } from '../../shared/limits.ts';
  import ColourBar from '../plots/ColourBar.svelte';
  import HeatMap, { type Point } from '../plots/HeatMap.svelte';
  import LinePlot from '../plots/LinePlot.svelte';
  import { cellAt, readoutAt } from '../plots/heat.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import { unavailable } from '../ui/unavailable.ts';

  const { place, summary }: { place: FileHandleId; summary: MapSummary } = $props();

  const SCALE_LABEL = 'dB re the train at full scale';
  /** Points in the range profile. */
  const PROFILE = LIMITS.mapSide;

  const { shape, channels, speeds, dopplers } = $derived(summary);
  /** From 1. */
  let dwell = $state(1);
  let channel = $state(0);
  /** By index. */
  let zoom = $state.raw<{ gates?: Interval; filters?: Interval }>({});
  let size = $state.raw<number[]>();
  let hovered = $state.raw<Point>();
  /** Of the last click: filter times gates, plus gate. */
  let pinned = $state<number>();

  const metresAt = (gate: number): number => (summary.waveSpeed * (summary.firstDelay + gate / summary.sampleRate)) / 2;
  const distance = $derived(unitFor(metresAt(shape[3]), 'distance'));
  const rangeLabel = $derived(`Range (${distance.symbol})`);
  const rates = $derived(speeds ?? dopplers);
  /** A lone filter is drawn as wide as its main lobe. */
  const spacing = $derived(
    rates.length > 1
      ? rates[1] - rates[0]
      : (summary.carrier ? summary.waveSpeed / (2 * summary.carrier) : 1) / summary.dwell,
  );
  const xOf = (gate: number): number => metresAt(gate) / distance.size;
  const yOf = (filter: number): number => rates[0] + filter * spacing;
  const gatesIn = (x: Interval): Interval => x.map((end) => (end - xOf(0)) / (xOf(1) - xOf(0))) as Interval;

  const view = $derived({ place, dwell: dwell - 1, channel, gates: zoom.gates });
  const picture = new Query('mapPicture', () => {
    const [columns, rows] = (size ?? []).map((cells) => Math.min(LIMITS.mapSide, Math.ceil(cells)));
    return size && { ...view, filters: zoom.filters, columns, rows };
  });
  const heat = $derived.by((): HeatMapData | undefined => {
    if (!picture.value) return undefined;
    const { columns, rows, levels, gates, filters } = picture.value;
    const [x, y] = [gates.map(xOf) as Interval, filters.map(yOf) as Interval];
    return { columns, rows, levels, x, y, xLabel: rangeLabel, yLabel: speeds ? 'Closing speed (m/s)' : 'Doppler (Hz)' };
  });
  const strongest = $derived(picture.value?.levels.reduce((best, level, i, all) => (level > all[best] ? i : best), 0));
  const peakDb = $derived(picture.value?.levels[strongest ?? 0] ?? 0);
  /** The scale only ever rises, so that dwells and channels can be compared. */
  let highest = -Infinity;
  const top = $derived.by(() => {
    if (picture.value) highest = Math.max(highest, 10 * Math.ceil(peakDb / 10 - 0.01));
    return Number.isFinite(highest) ? highest : 0;
  });
  const scale = $derived<Interval>([top + workbench.view.floorDb, top]);

  /** The strongest cell of the pixel at a point. */
  function placeAt([x, y]: Point): number | undefined {
    if (!heat) return undefined;
    const [column, row] = [cellAt(heat.x, heat.columns, x), cellAt(heat.y, heat.rows, y)];
    return picture.value?.places[clamp(row, 0, heat.rows - 1) * heat.columns + clamp(column, 0, heat.columns - 1)];
  }

  const chosen = $derived(pinned ?? picture.value?.places[strongest ?? 0]);
  const cell = $derived.by(() => {
    const at = (hovered && placeAt(hovered)) ?? chosen;
    return at === undefined ? undefined : { filter: Math.floor(at / shape[3]), gate: at % shape[3] };
  });
  const cursor = $derived<Point | undefined>(cell && [xOf(cell.gate), yOf(cell.filter)]);
  const reading = new Query('mapCell', () => cell && { place, dwell: dwell - 1, ...cell });
  const filter = $derived(chosen === undefined ? undefined : Math.floor(chosen / shape[3]));
  const profile = new Query('mapPicture', () =>
    filter === undefined ? undefined : { ...view, filters: [filter, filter] as Interval, columns: PROFILE, rows: 1 },
  );
  const curve = $derived(
    profile.value && profileCurve({ range: profile.value.gates.map(xOf) as Interval, profile: profile.value.levels }),
  );

  const rateText = (index: number): string => formatQuantity(rates[index], speeds ? 'speed' : 'frequency');

  /** Level and phase, since echoes may be of any size. */
  function polar([re, im]: [number, number]): string {
    const degrees = formatFixed((180 / Math.PI) * Math.atan2(im, re), 0);
    return re || im ? `${formatDb(toDb(Math.hypot(re, im)))}, ${degrees}°` : '0';
  }

  function requireDwell(value: number): void {
    if (Number.isInteger(value) && value >= 1 && value <= shape[0]) return;
    throw new Error(`The dwells are 1 to ${formatCount(shape[0])}.`);
  }
</script>

<div class="toolbar">
  <Segmented label="Channel" options={channels.map((name, c) => [c, name] as const)} bind:value={channel} />
  <Field --width="56px" inline label="Dwell" kind="count" check={requireDwell} bind:value={dwell} />
  <div class="row">
    <button
      aria-label="Previous dwell"
      {@attach unavailable(dwell === 1 && 'This is the first.')}
      onclick={() => dwell--}
    >
      ‹
    </button>
    <button
      aria-label="Next dwell"
      {@attach unavailable(dwell === shape[0] && 'This is the last.')}
      onclick={() => dwell++}
    >
      ›
    </button>
    <span class="muted">
      of {formatCount(shape[0])}, at {formatQuantity(summary.start + (dwell - 1) * summary.dwell, 'time', 7)}
    </span>
  </div>
  {#if zoom.gates}<button onclick={() => (zoom = {})}>Show all</button>{/if}
</div>

{#each summary.notes as note (note)}<p class="muted">{note}</p>{/each}

<section class="map" aria-label="Range-Doppler map" aria-busy={picture.pending || !size}>
  <div class="grow">
    <HeatMap
      title="{channels[channel]} range-Doppler map, {summary.receiver}"
      {heat}
      message={picture.error}
      {scale}
      scaleLabel={SCALE_LABEL}
      {cursor}
      readout={heat && cursor && readoutAt(heat, cursor)}
      onresize={(...room) => (size = room)}
      onhover={(point) => (hovered = point)}
      onpick={(point) => (pinned = placeAt(point))}
      onzoom={(box) =>
        (zoom = box ? { gates: gatesIn(box.x), filters: box.y.map((y) => (y - rates[0]) / spacing) as Interval } : {})}
    />
  </div>
  <ColourBar {scale} label={SCALE_LABEL} />
</section>

<div class="profile" aria-busy={profile.pending}>
  <LinePlot
    title="{channels[channel]} range profile, in the filter at {rateText(filter ?? 0)}"
    series={curve ? [{ label: channels[channel], colour: workbench.selected?.colour ?? 0, ...curve }] : []}
    xLabel={rangeLabel}
    yLabel="Level (dB)"
    xRange={heat?.x}
    yRange={scale}
    marker={cursor?.[0]}
    onzoom={(range) => (zoom = range ? { ...zoom, gates: gatesIn(range) } : {})}
  />
</div>

<table aria-label="At the cursor" aria-busy={reading.pending}>
  <thead>
    <tr>
      {#each ['Range', speeds ? 'Speed' : 'Doppler', 'Level', ...channels] as heading (heading)}
        <th scope="col" class="number" class:part={channels.some((name) => name === heading)}>{heading}</th>
      {/each}
    </tr>
  </thead>
  <tbody>
    <tr>
      {#if reading.answer}
        {@const { input, value } = reading.answer}
        <td class="number">{formatQuantity(metresAt(input.gate), 'distance', 5)}</td>
        <td class="number">{rateText(input.filter)}</td>
        <td class="number">{formatDb(toDb(Math.hypot(...value[channel])))}</td>
        {#each value as coefficient, c (c)}
          <td class="number clip" title={formatComplex(coefficient, 7)}>{polar(coefficient)}</td>
        {/each}
      {:else}
        <td colspan={3 + channels.length}>{reading.error ?? '…'}</td>
      {/if}
    </tr>
  </tbody>
</table>

<style>
  .map {
    display: flex;
    flex: 6 1 0;
    min-height: 190px;
  }

  .profile {
    flex: 4 1 0;
    min-height: 140px;
  }

  table {
    width: 100%;
    table-layout: fixed;
    font-size: 12px;
  }

  .part {
    width: 17%;
  }
</style>
