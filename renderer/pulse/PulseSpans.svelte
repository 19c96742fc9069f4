<!-- @component The delay and Doppler spans of the single-pulse plots, and their cursor. -->
<script lang="ts">
  import { FARTHEST, pulseChoiceSchema } from '../../shared/analysis/pulse/request.ts';
  import { InputError } from '../../shared/errors.ts';
  import AxisField from '../comparison/AxisField.svelte';
  import Field from '../ui/Field.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import { pulseView as view } from './view.svelte.ts';

  const ALONG = ['delay', 'doppler'] as const;

  const WIDTHS = { delay: '72px', doppler: '84px' };

  function checkPlace(value: number): void {
    if (Math.abs(value) > FARTHEST) throw new InputError('That is far beyond any pulse.');
  }

  function checkHalfWidth(value: number): void {
    if (value < 1e-9) throw new InputError('Give a span above zero.');
    checkPlace(value);
  }
</script>

<div class="toolbar">
  {#each ALONG as along, i (along)}
    <AxisField
      --width={WIDTHS[along]}
      label="Cursor {i ? view.axes.doppler.name.replace('Closing ', '') : view.axes.delay.name.toLowerCase()}"
      axis={view.axes[along]}
      value={(view.hovered ?? view.cursor)[i]}
      check={checkPlace}
      onchange={(value) => (view.cursor = i ? [view.cursor[0], value] : [value, view.cursor[1]])}
    />
  {/each}
  <span class="grow"></span>
  {#if view.subject === 'periodic'}
    <Field
      --width="34px"
      inline
      label="Periods"
      kind="count"
      check={pulseChoiceSchema.shape.periods}
      bind:value={view.periods}
    />
  {/if}
  {#each ALONG as along (along)}
    <AxisField
      --width={WIDTHS[along]}
      label="{view.axes[along].name.replace('Closing s', 'S')} ±"
      axis={view.axes[along]}
      value={Math.max(...view[along].map(Math.abs))}
      check={checkHalfWidth}
      onchange={(halfWidth) => (view.zoom = { ...view.zoom, [along]: [-halfWidth, halfWidth] })}
    />
  {/each}
  <button
    class="small"
    {@attach unavailable(!view.zoom.delay && !view.zoom.doppler && 'The spans are the default ones.')}
    onclick={() => view.zoomTo()}
  >
    Reset
  </button>
</div>

<style>
  .toolbar {
    column-gap: 5px;
  }
</style>
