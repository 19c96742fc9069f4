<script lang="ts">
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import CodeCard from './CodeCard.svelte';

  const SOURCES = [
    ['construct', 'Construct', 'Build an exact pair, triad or set, a classic code or a chirp'],
    ['optimize', 'Optimise', 'Design a code numerically'],
    ['search', 'Search', 'List every exact code of a length'],
    ['import', 'Import', 'Read a code from a file or the clipboard'],
    ['fm', 'Design an FM pulse', 'A pulse and its mismatched filter, inside your band'],
  ] as const;

  let showsHidden = $state(false);
  const hiddenCount = $derived(workbench.codes.filter(({ hidden }) => hidden).length);
</script>

<div class="stack top">
  <h2>Codes</h2>
  <div class="fields">
    {#each SOURCES as [name, text, title] (name)}
      <button {title} onclick={() => dialogs.open(name)}>{text}</button>
    {/each}
  </div>
</div>
{#if workbench.codes.length > 0}
  <ul class="grow">
    {#each workbench.codes.filter(({ hidden }) => showsHidden || !hidden).toReversed() as code (code.id)}
      <CodeCard {code} />
    {/each}
  </ul>
  {#if hiddenCount > 0}
    <label class="row muted hidden-codes">
      <input type="checkbox" bind:checked={showsHidden} />Show {hiddenCount} hidden
    </label>
  {/if}
{:else}
  <p class="empty">No codes yet.</p>
{/if}

<style>
  .top {
    padding: 10px;
  }

  .fields {
    gap: 6px;
  }

  .fields > :last-child {
    grid-column: 1 / -1;
  }

  .hidden-codes {
    gap: 2px;
    padding: 4px 6px;
    border-top: 1px solid var(--line);
  }

  ul {
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }
</style>
