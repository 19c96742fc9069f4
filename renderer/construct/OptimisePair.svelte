<!-- @component Offers to optimise a pair at a length that has no Golay pair. -->
<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';

  const { length }: { length: number } = $props();
</script>

<button type="button" onclick={() => dialogs.open('optimize', { complementaryPairLength: length })}>
  Optimise a pair with free phases…
</button>
