<!-- @component The device and the format. Picking a device also picks a sample rate that fits it. -->
<script lang="ts">
  import { DEVICE_NAMES, DEVICES, type DeviceName } from '../../shared/io/devices/index.ts';
  import type { Format } from '../../shared/io/formats/format.ts';
  import { ALL_FORMAT_NAMES, formatOf, FORMATS, type FormatName } from '../../shared/io/formats/index.ts';
  import type { ExportSettings } from '../../shared/io/export/request.ts';
  import type { ComparedWaveform } from '../state/workbench.svelte.ts';
  import Select from '../ui/Select.svelte';
  import { fitSampleRate, mendSampleRate } from './sample-rate.ts';

  let { settings = $bindable(), waveform }: { settings: ExportSettings; waveform: ComparedWaveform } = $props();
  const id = $props.id();
  const device = $derived(settings.device && DEVICES[settings.device]);

  const KINDS: Record<Format['kind'], string> = {
    data: 'Data files',
    radio: 'Software-defined radios',
    generator: 'Signal generators',
    memory: 'FPGA memories',
    modulator: 'Modulators without IQ',
  };

  function pickDevice(name: DeviceName | 'none'): void {
    // Real samples that the last device forced go with it.
    if (device?.realOnly) settings.real = false;
    settings.device = name === 'none' ? undefined : name;
    if (name === 'none') return mendSampleRate(settings, waveform);
    const { formats, realOnly } = DEVICES[name];
    if (!formats.includes(settings.format)) settings.format = formats[0];
    if (realOnly) settings.real = true;
    fitSampleRate(settings, waveform);
  }

  function pickFormat(name: FormatName): void {
    if (device && !device.formats.includes(name)) pickDevice('none');
    settings.format = name;
  }
</script>

<Select
  label="Device"
  value={settings.device ?? 'none'}
  options={[
    ['none', 'Any: choose a format'] as const,
    ...DEVICE_NAMES.map((name) => [name, DEVICES[name].title] as const),
  ]}
  onchange={pickDevice}
/>
<div class="field">
  <label for={id}>Format</label>
  <select {id} bind:value={() => settings.format, pickFormat} aria-describedby="{id}-layout">
    {#each Object.entries(KINDS) as [kind, label] (kind)}
      <optgroup {label}>
        {#each ALL_FORMAT_NAMES.filter((one) => FORMATS[one].kind === kind) as one (one)}
          <option value={one}>{FORMATS[one].title}</option>
        {/each}
      </optgroup>
    {/each}
  </select>
  <p id="{id}-layout" class="muted">{formatOf(settings).layout}</p>
</div>

<style>
  p {
    margin-top: 2px;
    font-size: 12px;
  }
</style>
