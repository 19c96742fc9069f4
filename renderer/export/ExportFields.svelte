<script lang="ts">
  import { formatQuantity } from '../../shared/format.ts';
  import { formatOf } from '../../shared/io/formats/index.ts';
  import { defaultStem } from '../../shared/io/export/plan.ts';
  import { exportSettingsSchema, type ExportSettings } from '../../shared/io/export/request.ts';
  import { isPlainMatched } from '../../shared/io/export/taps.ts';
  import { LIMITS } from '../../shared/limits.ts';
  import { CHIP_SHAPE_NAMES, CHIP_SHAPES } from '../../shared/waveform/transmitter/chip-shape.ts';
  import type { ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import RadarField from '../waveform/RadarField.svelte';
  import RadarFields from '../waveform/RadarFields.svelte';
  import DeviceFields from './DeviceFields.svelte';
  import TapFields from './TapFields.svelte';

  interface Props {
    settings: ExportSettings;
    name: string;
    waveform: ComparedWaveform;
  }

  let { settings = $bindable(), name = $bindable(), waveform }: Props = $props();
  const format = $derived(formatOf(settings));
  const sampled = $derived(format.kind !== 'modulator');
  const checks = exportSettingsSchema.shape;
</script>

<DeviceFields bind:settings {waveform} />
<div class="fields content">
  <Select
    label="Content"
    bind:value={settings.content}
    options={[
      ['train', 'The whole train'],
      ['table', 'Distinct pulses and their order'],
    ]}
  />
  <RadarField name="sampleRate" />
</div>
{#if sampled}
  <div class="fields">
    <Select
      label="Chips"
      bind:value={settings.chips}
      options={CHIP_SHAPES.map((shape) => [shape, CHIP_SHAPE_NAMES[shape]] as const)}
    />
    <Field
      label="Roll-off"
      bind:value={settings.rollOff}
      check={checks.rollOff}
      disabled={settings.chips !== 'band-limited'}
    />
    <Field label="Back-off" kind="decibels" bind:value={settings.backOffDb} check={checks.backOffDb} />
    <Field label="Offset" kind="frequency" digits={12} bind:value={settings.offset} check={checks.offset} />
    {#if format.precision === 'chosen'}
      <Field label="Bits of I and of Q" kind="count" bind:value={settings.bits} check={checks.bits} />
    {:else if format.declaresLevel}
      <Select
        label="RF level sets"
        bind:value={settings.level}
        options={[
          ['pulse', 'Power in a pulse'],
          ['train', 'Mean power'],
        ]}
      />
    {/if}
  </div>
  <label class="row"><input type="checkbox" bind:checked={settings.real} />Real samples only</label>
  <label class="row">
    <input type="checkbox" bind:checked={settings.resample} />Resample: any chip rate on any clock
  </label>
{/if}
{#if format.markers}
  <label class="row" title={format.markers}>
    <input type="checkbox" bind:checked={settings.markers} />Pulse-gate and train-start markers
  </label>
{/if}
<label class="row"><input type="checkbox" bind:checked={settings.references} />Receiver’s references and weights</label>
<TapFields bind:settings needsTaps={!isPlainMatched(waveform.receiver)} />
<label class="field">
  <span>File name</span>
  <input
    bind:value={name}
    placeholder={defaultStem(waveform)}
    maxlength={LIMITS.name}
    spellcheck="false"
    autocomplete="off"
  />
</label>
<h3>Radar</h3>
<RadarFields names={['carrier', 'pri', 'chipRate']} />
{#if waveform.chipRate}<p class="muted">
    This waveform has its own chip rate, {formatQuantity(waveform.chipRate, 'frequency', 7)}.
  </p>{/if}

<style>
  .content {
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  }

  h3 {
    margin-top: 6px;
  }

  p {
    margin-top: 2px;
    font-size: 12px;
  }
</style>
