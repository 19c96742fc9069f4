<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Optimize" open={dialogs.isOpen('optimize')} onclose={() => dialogs.close('optimize')}>
  <p class="empty">Not built yet.</p>
</Dialog>
