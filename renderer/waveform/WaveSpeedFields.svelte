<!-- @component The medium, and the speed of its waves: two cells of a grid of fields. Left empty, it is light. -->
<script lang="ts">
  import { mediumOf, radarSchema, WAVE_SPEEDS } from '../../shared/waveform/radar.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  const { value, onchange }: { value: number | undefined; onchange: (waveSpeed: number | undefined) => void } =
    $props();

  const MEDIA = Object.entries(WAVE_SPEEDS).map(([name, speed]): [number | undefined, string] => [
    name === 'light' ? undefined : speed,
    name[0].toUpperCase() + name.slice(1),
  ]);
  const medium = $derived(mediumOf({ waveSpeed: value }));
  const options = $derived(medium ? MEDIA : [...MEDIA, [value, 'Other'] as const]);
</script>

<Select label="Medium" {options} value={medium === 'light' ? undefined : value} {onchange} />
<Field
  label="Wave speed"
  kind="speed"
  whenEmpty="that of light"
  check={radarSchema.shape.waveSpeed}
  {value}
  onchange={(speed) => onchange(speed)}
/>
