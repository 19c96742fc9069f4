<script lang="ts">
  import type { Compared } from '../state/workbench.svelte.ts';

  const { waveform }: { waveform: Compared } = $props();
</script>

<p class="muted">{waveform.name}</p>
