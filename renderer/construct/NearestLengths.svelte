<!-- @component Offers the nearest lengths when the one asked for cannot be built. -->
<script lang="ts">
  const { lengths, onlength }: { lengths: number[]; onlength: (length: number) => void } = $props();
</script>

{#if lengths.length > 0}
  <div class="row">
    <span class="muted">Nearest that can be built</span>
    {#each lengths as length (length)}
      <button class="small" aria-label="Use length {length}" onclick={() => onlength(length)}>{length}</button>
    {/each}
  </div>
{/if}
