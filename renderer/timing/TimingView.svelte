<!-- @component Near and far echoes: eclipsing against range, the second trip, and blind ranges and speeds. -->
<script lang="ts">
  import { nullOrderName } from '../../shared/analysis/ambiguity/taylor.ts';
  import { scaled, type HeatMapData, type Series } from '../../shared/analysis/plot-data.ts';
  import type { Eclipsing } from '../../shared/contract/timing.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import type { Interval } from '../../shared/dsp/interval.ts';
  import { formatDb, formatQuantity, unitFor } from '../../shared/format.ts';
  import { radarSchema } from '../../shared/waveform/radar.ts';
  import { intervalsOf } from '../../shared/waveform/stagger.ts';
  import { unambiguousRange } from '../../shared/waveform/timing.ts';
  import { PULSE_PHASE_NAMES, PULSE_PHASES } from '../../shared/waveform/transmitter/pulse-phases.ts';
  import WaveformButton from '../comparison/WaveformButton.svelte';
  import { focus } from '../comparison/focus.svelte.ts';
  import ColourBar from '../plots/ColourBar.svelte';
  import HeatMap, { type Point } from '../plots/HeatMap.svelte';
  import LinePlot from '../plots/LinePlot.svelte';
  import { readoutAt } from '../plots/heat.ts';
  import { Query } from '../state/query.svelte.ts';
  import { replyOf } from '../state/replies.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Term from '../ui/Term.svelte';

  const { selected }: { selected: ComparedWaveform } = $props();

  const PEAK_DB: Interval = [-30, 2];
  const MAP_DB: Interval = [-20, 0];
  const MAP_LABEL = 'Echo that is left (dB)';
  const SPANS = [
    ['near', 'Near'],
    ['all', 'Whole PRI'],
  ] as const;

  const { radar, view, waveforms } = $derived(workbench);
  const eclipsing = new Query('eclipsing', () => ({ ...focus.comparison(), zone: focus.zone }));
  const blindMaps = new Query('blindMaps', () => workbench.comparison([selected]));
  const secondTrips = new Query('secondTrips', () => ({ ...workbench.comparison(), doppler: view.doppler }), {
    slow: true,
  });
  let span = $state<'near' | 'all'>('near');
  let hovered = $state.raw<Point>();

  const replies = $derived(waveforms.map((_, i) => replyOf(eclipsing, i)));
  const farthest = $derived(unambiguousRange({ pri: Math.max(...intervalsOf(radar)), waveSpeed: radar.waveSpeed }));
  const distance = $derived(unitFor(farthest, 'distance'));
  const xLabel = $derived(`Range (${distance.symbol})`);
  const blindest = $derived(Math.max(0, ...replies.map(({ value }) => value?.blindRange ?? 0)) || farthest);
  const xRange = $derived(
    scaled([0, span === 'near' ? Math.min(farthest, 1.25 * blindest) : farthest], 1 / distance.size),
  );

  function curves(levels: (of: Eclipsing) => Float64Array): Series[] {
    return waveforms.flatMap(({ name, colour }, i) => {
      const { value } = replies[i];
      return value
        ? [{ label: name, colour, x: value.ranges.map((range) => range / distance.size), y: levels(value) }]
        : [];
    });
  }

  const map = $derived(replyOf(blindMaps, 0));
  const heat = $derived<HeatMapData | undefined>(
    map.value && {
      ...map.value,
      x: scaled(map.value.range, 1 / distance.size),
      y: map.value.speed,
      xLabel,
      yLabel: 'Speed (m/s)',
    },
  );

  function nullOrderText({ nullOrder: { spaced, even } }: Eclipsing): string {
    return radar.stagger ? `${nullOrderName(spaced)} (${nullOrderName(even)} if even)` : nullOrderName(spaced);
  }

  function choosePhases(id: string, name: string): void {
    workbench.editWaveform(id, { pulsePhases: PULSE_PHASES.find((one) => one === name) });
  }
</script>

<div class="toolbar">
  <Field
    --width="64px"
    inline
    label="Recovery"
    term="blind range"
    kind="time"
    whenEmpty="none"
    check={radarSchema.shape.recovery}
    value={radar.recovery}
    onchange={(recovery) => workbench.edit({ radar: { ...radar, recovery } })}
  />
  <Segmented label="Ranges shown" options={SPANS} bind:value={span} />
  {#if !radar.stagger}<span class="muted">To stagger the PRI, type a list, such as 100 us, 150 us.</span>{/if}
</div>

<div class="plots">
  <div aria-busy={eclipsing.pending}>
    <LinePlot
      title="Peak of an eclipsed target"
      series={curves(({ lossDb }) => lossDb.map((loss) => -loss))}
      {xLabel}
      yLabel="Peak (dB)"
      {xRange}
      yRange={PEAK_DB}
    />
  </div>
  <div aria-busy={eclipsing.pending}>
    <LinePlot
      title="Its worst sidelobe, at {focus.zoneText}"
      series={curves(({ sidelobeDb }) => sidelobeDb)}
      {xLabel}
      yLabel="Over its peak (dB)"
      {xRange}
      yRange={[view.floorDb, 10]}
    />
  </div>
  <div class="map" aria-busy={blindMaps.pending}>
    <div class="grow">
      <HeatMap
        title="Blind ranges and speeds of {selected.name}"
        {heat}
        message={map.message}
        scale={MAP_DB}
        scaleLabel={MAP_LABEL}
        cursor={hovered}
        readout={heat && hovered && readoutAt(heat, hovered)}
        onhover={(point) => (hovered = point)}
      />
    </div>
    <ColourBar scale={MAP_DB} label={MAP_LABEL} />
  </div>
</div>

<table aria-label="Near and far echoes" aria-busy={secondTrips.pending}>
  <thead>
    <tr>
      <th scope="col">Waveform</th>
      <th scope="col" class="number"><Term name="blind range">Blind range</Term></th>
      <th scope="col" class="number order"><Term name="null order">Null order</Term></th>
      <th scope="col" class="number"><Term name="second trip">Second trip</Term></th>
      <th scope="col" class="number order"><Term name="pulse phases">Pulse phases</Term></th>
    </tr>
  </thead>
  <tbody>
    {#each waveforms as waveform, i (waveform.id)}
      {@const { value, message } = replies[i]}
      {@const trip = replyOf(secondTrips, i)}
      <tr>
        <th scope="row"><div class="row"><WaveformButton {waveform} /></div></th>
        {#if value}
          <td class="number">{formatQuantity(value.blindRange, 'distance', 3)}</td>
          <td class="number">{nullOrderText(value)}</td>
          <td class="number" title={trip.message}>{trip.value === undefined ? '–' : formatDb(toDb(trip.value))}</td>
        {:else}
          <td class="error clip" colspan="3" title={message}>{message}</td>
        {/if}
        <td class="number">
          <select
            aria-label="Pulse phases of {waveform.name}"
            value={waveform.pulsePhases ?? 'none'}
            onchange={(event) => choosePhases(waveform.id, event.currentTarget.value)}
          >
            <option value="none">none</option>
            {#each PULSE_PHASES as name (name)}<option value={name}>{PULSE_PHASE_NAMES[name]}</option>{/each}
          </select>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<p class="muted">
  Physical model. The curves are of a target at the speed of the filter that the maps show. The map is what is left of
  an echo after eclipsing, and after stationary clutter is taken out.
</p>

<style>
  .plots {
    display: grid;
    flex: 1 1 0;
    grid-template: minmax(0, 1fr) minmax(0, 1fr) / minmax(0, 1fr) minmax(0, 1fr);
    gap: 6px;
    min-height: 340px;
  }

  .map {
    display: flex;
    grid-column: 1 / -1;
  }

  table {
    width: 100%;
    table-layout: fixed;
  }

  table,
  p {
    font-size: 12px;
  }

  th,
  td {
    height: 25px;
    padding: 1px 4px;
  }

  th.number {
    width: 84px;
  }

  th.order {
    width: 104px;
  }

  select {
    height: 22px;
    padding-block: 0;
  }
</style>
