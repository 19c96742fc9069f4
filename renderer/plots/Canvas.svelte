<!-- @component A sharp canvas that fills its positioned parent, and draws again when its size or anything `draw` reads changes. -->
<script lang="ts">
  import { devicePixelRatio } from 'svelte/reactivity/window';
  import { contextOf } from './print.ts';

  interface Props {
    draw: (context: CanvasRenderingContext2D, width: number, height: number) => void;
    width?: number;
    height?: number;
  }

  let { draw, width = $bindable(0), height = $bindable(0) }: Props = $props();

  function paint(canvas: HTMLCanvasElement): void {
    if (!width || !height) return;
    const ratio = devicePixelRatio.current ?? 1;
    const size = { width: Math.round(width * ratio), height: Math.round(height * ratio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const context = contextOf(canvas);
    context.reset();
    context.scale(ratio, ratio);
    draw(context, width, height);
  }
</script>

<div bind:clientWidth={width} bind:clientHeight={height}>
  <canvas style:width="{width}px" style:height="{height}px" {@attach paint}></canvas>
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
  }
</style>
