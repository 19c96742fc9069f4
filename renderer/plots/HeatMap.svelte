<!-- @component Levels as colour, with axes, a cursor and zoom. It fills its parent. Points are in the axes' units. -->
<script lang="ts" module>
  export type Point = [x: number, y: number];
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { HeatMapData } from '../../shared/analysis/plot-data.ts';
  import { clamp, type Interval } from '../../shared/dsp/interval.ts';
  import Canvas from './Canvas.svelte';
  import PlotFrame from './PlotFrame.svelte';
  import { cellAt, cellBox, cellCentre, drawHeat, heatTable, PRINT_DOTS, printHeat, toPixels } from './heat.ts';
  import { palette } from './palette.ts';
  import type { PrintedMap } from './printed.ts';

  interface Props {
    title: string;
    /** Undefined while there is nothing to draw; `message` then says why. */
    heat?: HeatMapData;
    message?: string;
    /** dB, floor and top. */
    scale: Interval;
    scaleLabel: string;
    /** False leaves out the y axis's numbers, for a map beside one that has them. */
    yAxis?: boolean;
    cursor?: Point;
    /** Shown in the corner: the value at the cursor. */
    readout?: string;
    heading?: Snippet;
    /** Draws the levels and their axes in another way, as contours for one. */
    draw?: typeof drawHeat;
    /** The same map computed with up to so many cells, for its picture. Without it, the picture has those of `heat`. */
    printed?: PrintedMap;
    /** The room for cells, in px: ask for no more cells than this. */
    onresize?: (columns: number, rows: number) => void;
    /** The centre of the cell under the pointer, or undefined when it leaves. */
    onhover?: (point?: Point) => void;
    /** A click, or an arrow key. */
    onpick?: (point: Point) => void;
    /** A dragged box, the wheel or + and -; nothing after a double click or 0. */
    onzoom?: (box?: { x: Interval; y: Interval }) => void;
  }

  const {
    title,
    heat,
    message,
    scale,
    scaleLabel,
    yAxis = true,
    cursor,
    readout,
    heading,
    draw = drawHeat,
    printed,
    ...on
  }: Props = $props();
  let width = $state(0);
  let height = $state(0);
  let drag = $state.raw<{ from: Point; to: Point }>();
  const box = $derived(cellBox(width, height, yAxis));
  const DRAG_PX = 5;
  const ZOOM_STEP = 1.4;

  $effect(() => {
    if (box.width > 0 && box.height > 0) on.onresize?.(box.width, box.height);
  });

  const cross = $derived.by((): Point | undefined => {
    if (!heat || !cursor) return undefined;
    const [x, y] = toPixels(heat, { ...box, left: 0, top: 0 }, cursor);
    return x >= 0 && x <= box.width && y >= 0 && y <= box.height ? [x, y] : undefined;
  });

  function pixelOf(event: MouseEvent): Point {
    const { left, top } = (event.currentTarget as HTMLElement).getBoundingClientRect();
    return [clamp(event.clientX - left, 0, box.width), clamp(event.clientY - top, 0, box.height)];
  }

  function pointAt({ x, y, xShown: [from, to] = x }: HeatMapData, [across, down]: Point): Point {
    return [from + (across / box.width) * (to - from), y[1] - (down / box.height) * (y[1] - y[0])];
  }

  function snap({ x, y, columns, rows }: HeatMapData, point: Point, [right, up]: Point = [0, 0]): Point {
    return [
      cellCentre(x, columns, clamp(cellAt(x, columns, point[0]) + right, 0, columns - 1)),
      cellCentre(y, rows, clamp(cellAt(y, rows, point[1]) + up, 0, rows - 1)),
    ];
  }

  function zoomAbout({ x, y, xShown = x }: HeatMapData, centre: Point, factor: number): void {
    const scaled = (range: Interval, about: number): Interval =>
      range.map((end) => about + (end - about) * factor) as Interval;
    on.onzoom?.({ x: scaled(xShown, centre[0]), y: scaled(y, centre[1]) });
  }

  function release(shown: HeatMapData): void {
    if (!drag) return;
    const { from, to } = drag;
    drag = undefined;
    const [a, b] = [pointAt(shown, from), pointAt(shown, to)];
    const ordered = (axis: number): Interval => [Math.min(a[axis], b[axis]), Math.max(a[axis], b[axis])];
    const isBox = Math.abs(from[0] - to[0]) > DRAG_PX && Math.abs(from[1] - to[1]) > DRAG_PX;
    if (isBox) on.onzoom?.({ x: ordered(0), y: ordered(1) });
    else on.onpick?.(snap(shown, b));
  }

  const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

  function press(shown: HeatMapData, event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const at = cursor ?? pointAt(shown, [box.width / 2, box.height / 2]);
    const arrow = ARROWS[event.key]?.map((step) => step * (event.shiftKey ? 10 : 1)) as Point | undefined;
    if (arrow) on.onpick?.(snap(shown, at, arrow).map((value, axis) => (arrow[axis] ? value : at[axis])) as Point);
    else if ('+=-'.includes(event.key)) zoomAbout(shown, at, event.key === '-' ? ZOOM_STEP : 1 / ZOOM_STEP);
    else if (event.key === '0') on.onzoom?.();
    else return;
    event.preventDefault();
  }

  function drawn(): HeatMapData {
    if (!heat) throw new Error('There is no map to save.');
    return heat;
  }
</script>

<PlotFrame
  {title}
  {heading}
  indent={box.left}
  print={async () => printHeat(title, (heat && (await printed?.(PRINT_DOTS))) ?? drawn(), scale, scaleLabel, draw)}
  table={() => heatTable(drawn(), scaleLabel)}
>
  <Canvas bind:width bind:height draw={(context) => heat && draw(context, heat, scale, box, palette())} />
  {#if heat}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
    <div
      class="cells"
      style="left: {box.left}px; top: {box.top}px; width: {box.width}px; height: {box.height}px"
      role="application"
      aria-label="{title}. Arrow keys move the cursor; plus, minus and 0 zoom."
      tabindex="0"
      onpointerdown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag = { from: pixelOf(event), to: pixelOf(event) };
      }}
      onpointermove={(event) => {
        if (drag) drag = { ...drag, to: pixelOf(event) };
        on.onhover?.(snap(heat, pointAt(heat, pixelOf(event))));
      }}
      onpointerup={() => release(heat)}
      onpointerleave={() => on.onhover?.()}
      ondblclick={() => on.onzoom?.()}
      onwheel={(event) => {
        if (!on.onzoom || !event.deltaY) return;
        event.preventDefault();
        zoomAbout(heat, pointAt(heat, pixelOf(event)), ZOOM_STEP ** clamp(event.deltaY / 100, -1, 1));
      }}
      onkeydown={(event) => press(heat, event)}
    >
      {#if cross}
        <i class="upright" style:left="{cross[0]}px" style:--at="{cross[1]}px"></i>
        <i class="level" style:top="{cross[1]}px" style:--at="{cross[0]}px"></i>
      {/if}
      {#if drag && on.onzoom}
        {@const [[x0, y0], [x1, y1]] = [drag.from, drag.to]}
        <i
          class="band"
          style="left: {Math.min(x0, x1)}px; top: {Math.min(y0, y1)}px; width: {Math.abs(x1 - x0)}px; height: {Math.abs(
            y1 - y0,
          )}px"
        ></i>
      {/if}
      {#if readout}<output aria-label="Level at the cursor">{readout}</output>{/if}
    </div>
  {:else if message}
    <p class="empty">{message}</p>
  {/if}
</PlotFrame>

<style>
  .cells,
  .empty,
  i,
  output {
    position: absolute;
  }

  .empty {
    inset: 0;
    overflow: hidden;
  }

  .cells {
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  i,
  output {
    pointer-events: none;
  }

  /* The lines leave a gap, so the cell they mark stays in view. */
  .upright,
  .level {
    --ink: #ffffffa0;
    background: linear-gradient(
      var(--towards),
      var(--ink) calc(var(--at) - 5px),
      transparent 0 calc(var(--at) + 5px),
      var(--ink) 0
    );
  }

  .upright {
    --towards: to bottom;
    width: 1px;
    height: 100%;
    translate: -0.5px;
  }

  .level {
    --towards: to right;
    width: 100%;
    height: 1px;
    translate: 0 -0.5px;
  }

  .band {
    border: 1px solid #fff;
    background: #ffffff30;
  }

  output {
    top: 4px;
    right: 4px;
    padding: 0 5px;
    border-radius: 3px;
    background: #10141a;
    color: #fff;
    font-size: 12px;
    font-variant-numeric: tabular-nums;
  }
</style>
