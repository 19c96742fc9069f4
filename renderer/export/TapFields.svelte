<!-- @component How the receiver's taps are written. -->
<script lang="ts">
  import { FORMATS } from '../../shared/io/formats/index.ts';
  import { TAP_FORMATS, type ExportSettings } from '../../shared/io/export/request.ts';
  import { tapFormatOf } from '../../shared/io/export/taps.ts';
  import { tapBitsSchema } from '../../shared/waveform/rounded-taps.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  let { settings = $bindable(), needsTaps }: { settings: ExportSettings; needsTaps: boolean } = $props();
  const written = $derived(needsTaps || settings.tapFormat !== undefined || settings.tapBits !== undefined);
  const format = $derived(tapFormatOf(settings));

  function choose(value: ExportSettings['tapFormat'] | 'none'): void {
    settings.tapFormat = value === 'none' ? undefined : value;
    if (value === 'none') settings.tapBits = undefined;
  }
</script>

<div class="fields">
  <Select
    label="Receiver’s taps"
    value={written ? format : 'none'}
    options={[
      ...(needsTaps ? [] : [['none', 'Not written'] as const]),
      ...TAP_FORMATS.map((name) => [name, FORMATS[name].title] as const),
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
