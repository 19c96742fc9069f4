<!-- @component One ambiguity map on the comparison's scale, cursor and zoom. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Channel } from '../../shared/analysis/ambiguity/surface.ts';
  import { scaleLabel } from '../../shared/analysis/axes.ts';
  import { scaled } from '../../shared/analysis/plot-data.ts';
  import HeatMap, { type Point } from '../plots/HeatMap.svelte';
  import { printed } from '../plots/printed.ts';
  import type { Query } from '../state/query.svelte.ts';
  import { focus, type Cursor } from './focus.svelte.ts';
  import { mapOf } from './map-of.ts';

  interface Props {
    title: string;
    maps: Query<'maps'>;
    /** Its place in the query's waveforms. */
    waveform: number;
    channel: Channel;
    yAxis: boolean;
    readout?: string;
    heading?: Snippet;
    onresize?: (columns: number, rows: number) => void;
  }

  const { maps, waveform, channel, onresize, ...rest }: Props = $props();
  const { map, message } = $derived(mapOf(maps, waveform, channel));
  const { delay, doppler } = $derived(focus.axes);

  function cursorAt([x, y]: Point): Cursor {
    // Delays exist only on the model's grid, and a cell that pools several has its centre between them.
    const grid = map?.samplesPerChip ?? 1;
    return { delay: Math.round((x / delay.scale) * grid) / grid + 0, doppler: y / doppler.scale };
  }
</script>

<HeatMap
  {...rest}
  heat={map && focus.heat(map)}
  {message}
  printed={printed(
    maps,
    waveform,
    ({ columns, rows }) => ({ channels: [channel], window: focus.window(columns, rows, rows) }),
    ([cells]) => (cells ? focus.heat(cells) : undefined),
  )}
  onresize={onresize && ((columns, rows) => onresize(columns * devicePixelRatio, rows))}
  scale={focus.scale}
  scaleLabel={scaleLabel(channel)}
  cursor={[focus.cursor.delay * delay.scale, focus.cursor.doppler * doppler.scale]}
  onhover={(point) => focus.hover(point && cursorAt(point))}
  onpick={(point) => focus.pin(cursorAt(point))}
  onzoom={(box) =>
    focus.zoomTo(box && { delay: scaled(box.x, 1 / delay.scale), doppler: scaled(box.y, 1 / doppler.scale) })}
/>
