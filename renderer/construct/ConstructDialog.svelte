<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
</script>

<Dialog title="Construct" open={dialogs.isOpen('construct')} onclose={() => dialogs.close('construct')}>
  <p class="empty">Not built yet.</p>
</Dialog>
