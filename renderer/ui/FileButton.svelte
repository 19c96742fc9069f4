<!-- @component A button that lets the user choose one or more files. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { unavailable } from './unavailable.ts';

  interface Props {
    title?: string;
    accept?: string;
    small?: boolean;
    /** Why it cannot be used now. */
    disabled?: string | false;
    onfiles: (files: File[]) => void;
    children: Snippet;
  }

  const { title, accept, small, disabled, onfiles, children }: Props = $props();

  let chooser: HTMLInputElement;

  function take(): void {
    const files = [...(chooser.files ?? [])];
    // Emptied, so that the same file can be chosen again.
    chooser.value = '';
    if (files.length > 0) onfiles(files);
  }
</script>

<button type="button" class:small {title} {@attach unavailable(disabled)} onclick={() => chooser.click()}>
  {@render children()}
</button>
<input bind:this={chooser} type="file" {accept} multiple hidden onchange={take} />
