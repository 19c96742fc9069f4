<!-- @component A waveform's colour and dash. -->
<script lang="ts">
  import { DASHES, palette } from './palette.ts';

  const { colour }: { colour: number } = $props();
</script>

<svg width="20" height="10" aria-hidden="true">
  <line
    x2="20"
    y1="5"
    y2="5"
    stroke={palette().series[colour]}
    stroke-width="3"
    stroke-dasharray={DASHES[colour].join()}
  />
</svg>

<style>
  svg {
    flex: none;
  }
</style>
