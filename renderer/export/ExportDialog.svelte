<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ExportForm from './ExportForm.svelte';
</script>

{#if dialogs.isOpen('export') && workbench.selected}<ExportForm waveform={workbench.selected} />{/if}
