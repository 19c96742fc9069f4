<!-- @component Maps side by side on one scale, with one cursor. -->
<script lang="ts">
  import { formatDb } from '../../shared/math/decibels.ts';
  import ColourBar from '../plots/ColourBar.svelte';
  import { cellAt, MARGIN, type Heat } from '../plots/heat.ts';
  import HeatMap, { type Point } from '../plots/HeatMap.svelte';
  import type { Maps } from './example.ts';

  const { maps, scale, scaleLabel }: Pick<Maps, 'maps' | 'scale' | 'scaleLabel'> = $props();
  let cursor = $state.raw<Point>();

  function readout({ x, y, columns, rows, levels }: Heat): string | undefined {
    return cursor && formatDb(levels[cellAt(y, rows, cursor[1]) * columns + cellAt(x, columns, cursor[0])]);
  }
</script>

<div class="maps">
  {#each maps as { title, heat }, i (i)}
    <div style:flex="1 1 {i ? 0 : MARGIN.yAxis - MARGIN.bare}px">
      <HeatMap
        {title}
        {heat}
        {scale}
        {scaleLabel}
        {cursor}
        yAxis={i === 0}
        readout={readout(heat)}
        onhover={(point) => (cursor = point)}
        onpick={(point) => (cursor = point)}
      />
    </div>
  {/each}
  <ColourBar {scale} label={scaleLabel} />
</div>

<style>
  .maps {
    display: flex;
    height: 250px;
  }
</style>
