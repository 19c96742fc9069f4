<!-- @component How the receiver's taps are written. -->
<script lang="ts">
  import { FORMATS } from '../../shared/io/formats/index.ts';
  import { TAP_FORMATS, type ExportSettings } from '../../shared/io/export/request.ts';
  import { tapFormatOf } from '../../shared/io/export/taps.ts';
  import { tapBitsSchema } from '../../shared/waveform/rounded-taps.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  let { settings = $bindable(), needsTaps }: { settings: ExportSettings; needsTaps: boolean } = $props();
  const written = $derived(
    needsTaps || settings.tapFormat !== undefined || settings.tapBits !== undefined || !!settings.firTaps,
  );
  const format = $derived(tapFormatOf(settings));

  function choose(value: ExportSettings['tapFormat'] | 'none'): void {
    settings.tapFormat = value === 'none' ? undefined : value;
    if (value === 'none') settings.tapBits = settings.firTaps = undefined;
  }
</script>

<div class="fields">
  <Select
    label="Receiver’s taps"
    value={written ? format : 'none'}
    options={[
      ...(needsTaps ? [] : [['none', 'Not written'] as const]),
      ...TAP_FORMATS.map((name) => [name, name === 'coe' ? 'Xilinx block RAM (.coe)' : FORMATS[name].title] as const),
    ]}
    onchange={choose}
  />
  <Field
    label="Tap bits"
    kind="count"
    bind:value={settings.tapBits}
    check={tapBitsSchema}
    whenEmpty={FORMATS[format].kind === 'memory' ? '16' : 'exact'}
    disabled={!written}
  />
</div>
<label class="row" title="Reversed and conjugated, for a block that convolves, and as FIR Compiler’s own .coe">
  <input type="checkbox" bind:checked={settings.firTaps} />Taps in FIR order too
</label>
<label class="row"><input type="checkbox" bind:checked={settings.scripts} />Receiver in Python and MATLAB</label>
