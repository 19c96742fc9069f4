<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Export" open={dialogs.isOpen('export')} onclose={() => dialogs.close('export')}>
  <p class="empty">Not built yet.</p>
</Dialog>
