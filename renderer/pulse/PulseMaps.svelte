<!-- @component Each waveform's single-pulse ambiguity function, side by side, as a map or as contours. -->
<script lang="ts">
  import { pulseHeat } from '../../shared/analysis/pulse/axes.ts';
  import { formatDb, formatFixed, formatNumber } from '../../shared/format.ts';
  import MapRow from '../comparison/MapRow.svelte';
  import WaveformButton from '../comparison/WaveformButton.svelte';
  import HeatMap from '../plots/HeatMap.svelte';
  import { contoursAt } from '../plots/contours.ts';
  import { readoutAt } from '../plots/heat.ts';
  import { printed } from '../plots/printed.ts';
  import { Query } from '../state/query.svelte.ts';
  import { replyOf } from '../state/replies.ts';
  import { pulseView as view } from './view.svelte.ts';

  const LINEAR_CONTOURS = [0.1, 0.3, 0.5, 0.7, 0.9];
  const DB_CONTOURS = [-20, -10, -6, -3];

  let size = $state.raw<{ columns: number; rows: number }>();
  const maps = new Query('pulseMaps', () => size && view.request(size), { urgent: true });
  /** An answer on the other scale would be drawn in the wrong colours. */
  const isCurrent = $derived(maps.answer?.input.window.decibels === view.decibels);
  const heats = $derived(
    maps.value?.map((reply) => (reply.ok && isCurrent ? pulseHeat(reply.value, view.axes) : undefined)),
  );

  const contours = $derived(view.decibels ? DB_CONTOURS.filter((level) => level > view.floorDb) : LINEAR_CONTOURS);
  const draw = $derived(view.style === 'contours' ? contoursAt(contours) : undefined);
  const cursor = $derived(view.toShown(view.hovered ?? view.cursor));
  const subject = $derived(view.subject === 'periodic' ? 'periodic ambiguity' : 'single-pulse ambiguity');
  const notes = $derived(
    [
      draw && `Contours at ${contours.map((level) => formatNumber(level)).join(', ')}${view.decibels ? ' dB' : ''}.`,
      maps.value?.some((reply) => reply.ok && reply.value.coarse) &&
        'A row spans many Doppler lobes here, and may miss a peak. Narrow the Doppler span.',
    ].filter(Boolean),
  );

  const levelText = (level: number): string => (view.decibels ? formatDb(level) : formatFixed(level, 3));

  $effect(() => () => (view.hovered = undefined));
</script>

<div class="whole">
  <div class="grow">
    <MapRow label="Single-pulse maps" busy={maps.pending || !size} scale={view.scale} scaleLabel={view.scaleLabel}>
      {#snippet map(waveform, i)}
        {@const heat = heats?.[i]}
        <HeatMap
          title="{waveform.name}, {subject}"
          {heat}
          {draw}
          {cursor}
          printed={printed(
            maps,
            i,
            (dots) => view.request(dots),
            (cells) => pulseHeat(cells, view.axes),
          )}
          message={replyOf(maps, i).message}
          scale={view.scale}
          scaleLabel={view.scaleLabel}
          yAxis={i === 0}
          readout={heat && readoutAt(heat, cursor, levelText)}
          onresize={i ? undefined : (columns, rows) => (size = { columns, rows })}
          onhover={(point) => (view.hovered = point && view.fromShown(point))}
          onpick={(point) => ([view.cursor, view.hovered] = [view.fromShown(point), undefined])}
          onzoom={(box) => view.zoomTo(box)}
        >
          {#snippet heading()}<WaveformButton {waveform} stacked />{/snippet}
        </HeatMap>
      {/snippet}
    </MapRow>
  </div>
  <p class="muted clip">{notes.join(' ')}</p>
</div>

<style>
  .whole {
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  /* Always there: a note that resized the maps would ask for them again. */
  p {
    flex: none;
    height: 16px;
    font-size: 12px;
    text-align: center;
  }
</style>
