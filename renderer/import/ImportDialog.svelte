<!-- @component Reads a code from a file or from text, previewing every reading before anything is added. -->
<script lang="ts">
  import { summaryRows } from '../../shared/codes/describe.ts';
  import { messageOf } from '../../shared/errors.ts';
  import type { ImportFile } from '../../shared/io/import/contents.ts';
  import { doubtOf } from '../../shared/io/import/explain.ts';
  import type { ReadOptions } from '../../shared/io/import/options.ts';
  import { isProjectFile } from '../../shared/io/project/format.ts';
  import { LIMITS } from '../../shared/limits.ts';
  import { call } from '../host/host.ts';
  import { openDropped } from '../project/commands.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { notices } from '../state/notices.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Facts from '../ui/Facts.svelte';
  import FileButton from '../ui/FileButton.svelte';
  import Select from '../ui/Select.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import DropTarget from './DropTarget.svelte';
  import ReadFields from './ReadFields.svelte';
  import ReadingCard from './ReadingCard.svelte';
  import { codeFiles, importInput, loadFiles, mergeFiles } from './sources.ts';

  const PASTED = 'Pasted code';
  const EXAMPLES = ['+++-\n++-+', 'x = [1, 1i, -1];', '0x1F35', 'I,Q\n0.7071,-0.7071'].join('\n\nor\n\n');
  /** A longer text would make the box slow, so it is held as a file. */
  const MOST_SHOWN_CHARACTERS = 200_000;
  const MOST_FULL_CARDS = 4;

  let text = $state('');
  let files = $state.raw<ImportFile[]>([]);
  /** The files still to be imported, each a code. */
  let waiting = $state.raw<ImportFile[]>([]);
  let options = $state.raw<ReadOptions>({});
  let fault = $state<string>();
  let adding = $state(false);

  const open = $derived(dialogs.isOpen('import'));
  const asFile = (content: string): ImportFile => ({ name: PASTED, bytes: new TextEncoder().encode(content) });
  let file: ImportFile | undefined = $derived(waiting.at(0));
  const source = $derived(file ?? (text.trim() ? asFile(text) : undefined));
  const query = new Query('importCode', () => source && importInput(source, files, options));
  const imported = $derived(query.value);
  // Nothing is ticked where the file leaves a doubt.
  let picked = $derived(imported?.code && imported.readings[0]);
  let name = $derived(picked?.name ?? imported?.readings[0].name ?? '');
  const ready = $derived(picked !== undefined && !query.pending && !adding);

  const notReady = $derived.by(() => {
    if (ready) return undefined;
    if (query.pending || adding) return 'The code is being read.';
    return imported ? 'Choose one from the list first.' : 'No code has been read yet. Choose a file or paste one.';
  });

  function reset(held: ImportFile[] = [], typed = ''): void {
    [files, waiting, text, options, fault] = [held, codeFiles(held), typed, {}, undefined];
  }

  async function takeFiles(chosen: File[]): Promise<void> {
    dialogs.open('import');
    try {
      reset(mergeFiles(query.error ? files : [], await loadFiles(chosen)));
    } catch (error) {
      reset();
      fault = messageOf(error);
    }
  }

  /** A project dropped on the window is opened. Dropped on this dialog, it offers its codes. */
  function takeDropped(dropped: File[]): void {
    if (!open && dropped.length === 1 && isProjectFile(dropped[0].name)) openDropped(dropped[0]);
    else void takeFiles(dropped);
  }

  function takeText(content: string): void {
    dialogs.open('import');
    if (content.length > MOST_SHOWN_CHARACTERS) reset([asFile(content)]);
    else reset([], content);
  }

  async function add(compare: boolean): Promise<void> {
    if (!ready || !picked || !query.answer) return;
    const { input, value } = query.answer;
    adding = true;
    try {
      const again = { ...input, options: { ...input.options, ...picked.options } };
      const { code } = value.code && picked === value.readings[0] ? value : await call('importCode', again);
      if (!code) throw new Error('That reading still leaves a choice: set it under Reading options.');
      const named = { ...code, name: name.trim() || code.name };
      if (compare) workbench.compare(named);
      else workbench.addCode(named);
      notices.tell(`Imported ${named.name}.`);
      [waiting, options, fault] = [waiting.filter((other) => other !== file), {}, undefined];
      if (waiting.length === 0) close();
    } catch (error) {
      fault = messageOf(error);
    } finally {
      adding = false;
    }
  }

  function close(): void {
    dialogs.close('import');
    reset();
  }
</script>

<DropTarget accepts={() => open || !document.querySelector('dialog[open]')} onfiles={takeDropped} ontext={takeText} />

<Dialog title="Import" width={940} height={640} {open} onclose={close}>
  <div class="halves grow">
    <section class="stack" aria-label="Source">
      <label class="field grow">
        <span>Type or paste a code</span>
        <textarea
          class="mono grow"
          spellcheck="false"
          wrap="off"
          placeholder={EXAMPLES}
          value={text}
          oninput={(event) =>
            file || fault ? reset([], event.currentTarget.value) : (text = event.currentTarget.value)}></textarea>
      </label>
      <div class="row">
        <FileButton onfiles={takeFiles}>Choose files…</FileButton>
        <span class="muted">or drop them on the window</span>
      </div>
      <p class="muted">
        Text, CSV, source code, .xlsx, MAT, NumPy, SigMF (both files), WAV, raw IQ, .wv, FPGA memories or a project.
      </p>
      <ReadFields bind:options />
    </section>

    <section class="stack" aria-label="Preview" aria-busy={query.pending}>
      {#if waiting.length > 1}
        <Select
          label="File ({waiting.length} to import)"
          bind:value={file}
          options={waiting.map((one) => [one, one.name] as const)}
        />
      {:else if file}
        <p class="file">{file.name}</p>
      {/if}
      {#if fault ?? query.error}<p class="note error" role="alert">{fault ?? query.error}</p>{/if}
      {#if imported}
        {@const { readings, code, reason, notes } = imported}
        {#if !code}
          <p class="note warning" role="status">This {doubtOf(imported)}. Choose one.</p>
        {:else if readings.length > 1}
          <p class="note" role="status">
            {reason ? `The first reading is chosen because ${reason}.` : 'The first reading is the plain one.'}
          </p>
        {/if}
        {#each notes as note, n (n)}<p class="note muted">{note}</p>{/each}
        <div class="stack readings" role={readings.length > 1 ? 'radiogroup' : 'group'} aria-label="Readings">
          {#each readings as reading (reading)}
            <ReadingCard
              {reading}
              brief={readings.length > MOST_FULL_CARDS}
              checked={reading === picked}
              onpick={readings.length > 1 ? () => (picked = reading) : undefined}
            />
          {/each}
        </div>
        {#if picked && readings.length <= MOST_FULL_CARDS}<Facts rows={summaryRows(picked.summary)} />{/if}
      {:else if !fault && !query.error}
        <p class="empty">{source ? 'Reading…' : 'What is read shows here, before anything is added.'}</p>
      {/if}
    </section>
  </div>
  {#snippet footer()}
    <label class="row grow">
      <span class="muted name">Name</span>
      <input class="grow" bind:value={name} maxlength={LIMITS.name} disabled={!imported} />
    </label>
    <button {@attach unavailable(notReady)} onclick={() => add(false)}>Add to project</button>
    <button class="primary" {@attach unavailable(notReady)} onclick={() => add(true)}>Add and compare</button>
  {/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / 340px minmax(0, 1fr);
    gap: 16px;
  }

  textarea {
    padding: 6px 8px;
    font-family: var(--mono);
    resize: none;
  }

  .file {
    font-weight: 600;
    overflow-wrap: anywhere;
  }

  .readings {
    min-height: 0;
    gap: 6px;
    overflow-y: auto;
  }

  .name {
    flex: none;
  }
</style>
