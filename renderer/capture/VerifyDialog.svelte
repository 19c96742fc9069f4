<!-- @component Checks a capture, or the exported files, against an export's manifest. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Verification } from '../../shared/analysis/capture/verify.ts';
  import { formatBytes } from '../../shared/format.ts';
  import { achievedTable, causeTable, channelTable, verdictOf } from '../../shared/io/capture/report.ts';
  import type { VerifyInput } from '../../shared/io/capture/verify.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import CaptureCurves from './CaptureCurves.svelte';
  import CaptureFields from './CaptureFields.svelte';
  import FileDrop from './FileDrop.svelte';
  import { loadHeads, sortedForVerify } from './files.ts';
  import { redesignOnCapture } from './redesign.ts';

  const runner = new JobRunner();
  const designer = new JobRunner();
  let files = $state.raw<File[]>([]);
  let sampleRate = $state<number>();
  let sampleType = $state('');
  let result = $state.raw<Verification>();
  /** What the result is of. */
  let verified = $state.raw<VerifyInput>();
  /** What must still be added. */
  let wanted = $state<string>();

  function verify(chosen: File[], settings: { sampleRate?: number; options: { sampleType?: string } }): void {
    runner.cancel();
    designer.cancel();
    [result, wanted] = [undefined, undefined];
    if (chosen.length === 0) return;
    void runner.run(async ({ wholeJob, throwIfStopped }) => {
      const sorted = sortedForVerify(await loadHeads(chosen));
      throwIfStopped();
      if (!sorted) wanted = 'Now add the export’s manifest. Its name ends in -manifest.json.';
      else if (sorted.captures.length + sorted.exported.length === 0)
        wanted = 'Now add a capture, or the exported files.';
      else {
        verified = { ...sorted, ...settings };
        result = await wholeJob('verify', verified, 'Verifying');
      }
    });
  }

  $effect(() => {
    const [chosen, settings] = [files, { sampleRate, options: { sampleType: sampleType || undefined } }];
    untrack(() => verify(chosen, settings));
  });

  function add(added: File[]): void {
    files = [...files.filter((file) => !added.some(({ name }) => name === file.name)), ...added];
  }

  function redesign(): void {
    const input = verified;
    if (input) void designer.run((steps) => redesignOnCapture(input, steps).then(close));
  }

  function close(): void {
    dialogs.close('verify');
    [files, sampleRate, sampleType] = [[], undefined, ''];
  }
</script>

{#snippet table([heading, ...rows]: string[][])}
  {#if heading}
    <table>
      <thead>
        <tr>
          {#each heading as cell, i (i)}<th scope="col" class:number={i > 0}>{cell}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as [label, ...cells] (label)}
          <tr>
            <th scope="row">{label}</th>
            {#each cells as cell, i (i)}<td class="number">{cell}</td>{/each}
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
{/snippet}

<Dialog title="Verify a transmission" width={1180} height={860} open={dialogs.isOpen('verify')} onclose={close}>
  <div class="halves grow">
    <section class="stack" aria-label="Files">
      <p>
        Add the export’s manifest, and a capture of what was sent: one, or V’s and H’s. The exported files can be
        checked in the same way.
      </p>
      <FileDrop button="Add files…" hint="or drop them here" onfiles={add} />
      <ul>
        {#each files as file (file)}
          <li class="row">
            <span class="grow clip" title={file.name}>{file.name}</span>
            <span class="muted size">{formatBytes(file.size)}</span>
            <button
              class="quiet"
              aria-label="Remove {file.name}"
              onclick={() => (files = files.filter((other) => other !== file))}
            >
              ✕
            </button>
          </li>
        {/each}
      </ul>
      <CaptureFields bind:sampleRate bind:sampleType />
    </section>

    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <section class="stack result" tabindex="0" aria-label="Result" aria-busy={runner.busy}>
      {#if runner.error}
        <p class="note error" role="alert">{runner.error}</p>
      {:else if runner.busy}
        <div class="row">
          <ProgressBar grow fraction={runner.job?.fraction} />
          <button onclick={runner.stop}>Stop</button>
        </div>
        <p class="empty">{runner.job?.message ?? 'Reading the files'}…</p>
      {:else if runner.status === 'stopped'}
        <div class="row">
          <p class="grow" role="status">Stopped. Nothing was verified.</p>
          <button onclick={() => (files = [...files])}>Verify again</button>
        </div>
      {:else if result}
        {@const { tone, headline, details } = verdictOf(result)}
        <p class="verdict {tone}" role="status">{headline}</p>
        {#if details.length > 0}<p>{details.join(' ')}</p>{/if}
        {#each result.faults as { message }, n (n)}<p class="note error">{message}</p>{/each}
        {#if result.headline && verified?.captures.length}
          <div class="row" aria-busy={designer.busy}>
            <button
              class:primary={result.headline.isShort}
              {@attach unavailable(designer.busy && 'The filters are being designed.')}
              onclick={redesign}
            >
              Redesign the filters for these pulses
            </button>
            {#if designer.busy}
              <ProgressBar grow fraction={designer.job?.fraction} />
              <button onclick={designer.stop}>Stop</button>
            {:else}
              <span class="muted">The waveform takes the capture as its measured pulses.</span>
            {/if}
          </div>
          {#if designer.error}<p class="note error" role="alert">{designer.error}</p>{/if}
        {/if}
        {#if result.curves.length > 0}<CaptureCurves curves={result.curves} />{/if}
        {@render table(causeTable(result))}
        {@render table(achievedTable(result))}
        {@render table(channelTable(result))}
        {#each result.notes as note, n (n)}<p class="muted">{note}</p>{/each}
      {:else}
        <p class="empty" role="status">
          {wanted ??
            'The achieved level shows here against the designed one, with the cause of a shortfall and any fault.'}
        </p>
      {/if}
    </section>
  </div>
  {#snippet footer()}<button onclick={close}>Done</button>{/snippet}
</Dialog>

<style>
  .halves {
    display: grid;
    grid-template: minmax(0, 1fr) / 280px minmax(0, 1fr);
    gap: 20px;
  }

  ul {
    min-height: 0;
    margin: 0;
    padding: 0;
    overflow-y: auto;
    list-style: none;
  }

  .size {
    flex: none;
  }

  .result {
    gap: 10px;
    overflow-y: auto;
    overflow-wrap: anywhere;
  }

  .verdict {
    font-size: 15px;
    font-weight: 600;
  }

  td {
    white-space: normal;
  }

  tbody th {
    white-space: nowrap;
  }
</style>
