<!-- @component The medium, and the speed of its waves: two cells of a grid of fields. Left empty, it is light. -->
<script lang="ts">
  import { mediumOf, radarSchema, WAVE_SPEEDS } from '../../shared/waveform/radar.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';

  const { value, onchange }: { value: number | undefined; onchange: (waveSpeed: number | undefined) => void } =
    $props();

  const MEDIA = Object.entries(WAVE_SPEEDS).map(([name, speed]): [number, string] => [
    speed,
    name[0].toUpperCase() + name.slice(1),
  ]);
  const medium = $derived(mediumOf({ waveSpeed: value }));
  // A list that is bound to undefined reports a change as it appears, so light is listed by its speed.
  const chosen = $derived(value ?? WAVE_SPEEDS.light);
  const options = $derived(medium ? MEDIA : [...MEDIA, [chosen, 'Other'] as const]);
</script>

<Select
  label="Medium"
  {options}
  value={chosen}
  onchange={(speed) => onchange(speed === WAVE_SPEEDS.light ? undefined : speed)}
/>
<Field
  label="Wave speed"
  kind="speed"
  whenEmpty="that of light"
  check={radarSchema.shape.waveSpeed}
  {value}
  onchange={(speed) => onchange(speed)}
/>
