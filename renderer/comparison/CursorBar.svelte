<script lang="ts">
  import { InputError } from '../../shared/errors.ts';
  import { drawnRange } from '../../shared/waveform/requirements.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { unavailable } from '../ui/unavailable.ts';
  import AxisField from './AxisField.svelte';
  import EnvelopeSwitch from './EnvelopeSwitch.svelte';
  import FilterPicker from './FilterPicker.svelte';
  import { focus } from './focus.svelte.ts';

  const { axes, cursor } = $derived(focus);

  function checkInRange(doppler: number): void {
    const [from, to] = drawnRange(workbench.view.doppler);
    if (doppler < from || doppler > to) throw new InputError('That is outside the range shown. Widen the range first.');
  }
</script>

<div class="toolbar bar">
  <div class="row cursor" role="group" aria-label="Cursor">
    <AxisField
      label="Cursor {axes.delay.name.toLowerCase()}"
      axis={axes.delay}
      value={cursor.delay}
      onchange={(delay) => focus.pin({ delay })}
    />
    <AxisField
      label={axes.doppler.name}
      axis={axes.doppler}
      value={cursor.doppler}
      check={checkInRange}
      onchange={(doppler) => focus.pin({ doppler })}
    />
  </div>
  <FilterPicker check={checkInRange} />
  <p class="grow clip muted">
    {workbench.tab === 'surface' ? 'Drag turns, scroll zooms' : 'Click pins, drag zooms'}
  </p>
  <EnvelopeSwitch />
  <button
    class="small"
    {@attach unavailable(!focus.isZoomed && 'Everything is in view. Drag on a plot to zoom.')}
    onclick={() => focus.zoomTo()}
  >
    Show all
  </button>
</div>

<style>
  .bar {
    --width: 82px;
    gap: 4px 10px;
    container: bar / inline-size;
  }

  .cursor {
    flex: none;
  }

  @container bar (width < 900px) {
    p {
      visibility: hidden;
    }
  }

  p {
    text-align: right;
  }
</style>
