<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Examples" open={dialogs.isOpen('examples')} onclose={() => dialogs.close('examples')}>
  <p class="empty">Not built yet.</p>
</Dialog>
