<!-- @component One of the project's radar parameters. -->
<script lang="ts">
  import { carrierUnits, chipRateUnits, priUnits } from '../../shared/io/numbers/other-units.ts';
  import { radarSchema, type Radar } from '../../shared/waveform/radar.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import { priList, typedStagger } from './pri-list.ts';

  const { name }: { name: Exclude<keyof Radar, 'waveSpeed' | 'stagger' | 'recovery'> } = $props();

  const { radar } = $derived(workbench);
  const fields = $derived({
    carrier: { label: 'Carrier', kind: 'frequency', units: carrierUnits(radar) },
    pri: { label: 'PRI', kind: 'time', term: 'PRI', units: priUnits(radar), list: priList(radar) },
    chipRate: { label: 'Chip rate', kind: 'frequency', term: 'chip', units: chipRateUnits(radar) },
    sampleRate: { label: 'Sample rate', kind: 'frequency' },
  } as const);
</script>

<Field
  {...fields[name]}
  check={radarSchema.shape[name]}
  value={radar[name]}
  onchange={(value, _, text) =>
    workbench.edit({ radar: { ...radar, [name]: value, ...(name === 'pri' && { stagger: typedStagger(text) }) } })}
/>
