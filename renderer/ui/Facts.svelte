<!-- @component Labelled values, one to a line. -->
<script lang="ts">
  import Explained from './Explained.svelte';

  const { rows }: { rows: readonly (readonly [label: string, value: string])[] } = $props();
</script>

<dl>
  {#each rows as [label, value], i (i)}
    <dt class="muted"><Explained text={label} /></dt>
    <dd>{value}</dd>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    align-content: start;
    gap: 3px 14px;
    font-variant-numeric: tabular-nums;
  }

  dd {
    overflow-wrap: anywhere;
  }
</style>
