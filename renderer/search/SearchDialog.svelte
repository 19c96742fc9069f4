<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Search" open={dialogs.isOpen('search')} onclose={() => dialogs.close('search')}>
  <p class="empty">Not built yet.</p>
</Dialog>
