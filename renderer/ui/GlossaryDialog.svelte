<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import Dialog from './Dialog.svelte';
  import { GLOSSARY } from './glossary.ts';
</script>

<Dialog title="Glossary" width={760} open={dialogs.isOpen('glossary')} onclose={() => dialogs.close('glossary')}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <table tabindex="0" aria-label="Terms">
    <tbody>
      {#each Object.entries(GLOSSARY) as [term, meaning] (term)}
        <tr><th scope="row">{term}</th><td>{meaning}</td></tr>
      {/each}
    </tbody>
  </table>
</Dialog>

<style>
  th {
    font-weight: 600;
    vertical-align: top;
    white-space: nowrap;
  }
</style>
