<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Import" open={dialogs.isOpen('import')} onclose={() => dialogs.close('import')}>
  <p class="empty">Not built yet.</p>
</Dialog>
