<!-- @component Takes files and text that are dropped or pasted anywhere on the window. -->
<script lang="ts">
  interface Props {
    /** False while another dialog is open, so that its form is not lost. */
    accepts: () => boolean;
    onfiles: (files: File[]) => void;
    ontext: (text: string) => void;
  }

  const { accepts, onfiles, ontext }: Props = $props();
  /** Every element that a drag crosses reports entering and leaving. */
  let depth = $state(0);
  /** Text dragged within the page is not an import. */
  let ownDrag = false;

  function wanted(event: Event, data: DataTransfer | null): boolean {
    const inField = event.target instanceof Element && event.target.matches('input:not([type="radio"]), textarea');
    const isText = !inField && !ownDrag && data?.types.includes('text/plain');
    return Boolean(data?.types.includes('Files') || isText) && accepts();
  }

  function receive(event: Event, data: DataTransfer | null): void {
    if (!data || !wanted(event, data)) return;
    const text = data.getData('text/plain');
    // Cells copied from a spreadsheet come with a picture of themselves.
    const files = [...data.files].filter(({ type }) => !(text && type.startsWith('image/')));
    if (files.length === 0 && event.target instanceof HTMLTextAreaElement) return;
    event.preventDefault();
    if (files.length > 0) onfiles(files);
    else ontext(text);
  }

  function hover(event: DragEvent): void {
    const welcome = wanted(event, event.dataTransfer);
    // Left alone, a dropped file would replace the page.
    if (welcome || event.dataTransfer?.types.includes('Files')) event.preventDefault();
    if (event.defaultPrevented && event.dataTransfer) event.dataTransfer.dropEffect = welcome ? 'copy' : 'none';
  }
</script>

<svelte:window
  ondragstart={() => (ownDrag = true)}
  ondragend={() => (ownDrag = false)}
  ondragenter={(event) => wanted(event, event.dataTransfer) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={hover}
  ondrop={(event) => {
    depth = 0;
    receive(event, event.dataTransfer);
  }}
  onpaste={(event) => receive(event, event.clipboardData)}
/>

{#if depth > 0}<div><p>Drop to import a code, or to open a project</p></div>{/if}

<style>
  div {
    position: fixed;
    z-index: 10;
    inset: 8px;
    display: grid;
    place-content: center;
    border: 2px dashed var(--accent);
    border-radius: 10px;
    background: color-mix(in srgb, var(--chosen) 85%, transparent);
    font-size: 20px;
    pointer-events: none;
  }
</style>
