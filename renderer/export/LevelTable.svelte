<!-- @component Levels before and after the export. -->
<script lang="ts">
  import Explained from '../ui/Explained.svelte';

  /** `width` is that of each column of figures, in px. */
  const {
    name,
    heads,
    rows,
    width = 120,
  }: { name: string; heads: string[]; rows: string[][]; width?: number } = $props();
</script>

<table aria-label={name} style:--figure="{width}px">
  <thead>
    <tr>
      <th>{heads[0]}</th>
      <th class="number">{heads[1]}</th>
      <th class="number">{heads[2]}</th>
    </tr>
  </thead>
  <tbody>
    {#each rows as [label, before, after], i (i)}
      <tr>
        <th scope="row"><Explained text={label} /></th>
        <td class="number">{before}</td>
        <td class="number"><strong>{after}</strong></td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  .number {
    width: var(--figure);
  }
</style>
