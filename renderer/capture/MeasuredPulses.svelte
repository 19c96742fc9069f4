<!-- @component Loads a loop-back capture for a waveform, whose pulses the physical model then sends as measured. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { Measurement } from '../../shared/analysis/capture/measure.ts';
  import { formatCount } from '../../shared/format.ts';
  import { noiseNote } from '../../shared/waveform/measured.ts';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import CaptureFields from './CaptureFields.svelte';
  import FileDrop from './FileDrop.svelte';
  import { capturesAmong, loadHeads } from './files.ts';

  const { waveform }: { waveform: ComparedWaveform } = $props();
  const { measured, schedule } = $derived(waveform);
  const runner = new JobRunner();
  onDestroy(runner.cancel);

  let chosen = $state.raw<File[]>([]);
  let sampleRate = $state<number>();
  let sampleType = $state('');
  let offset = $state<number>();
  /** What the last reading took and found, while its pulses are the waveform's. */
  let last = $state.raw<Measurement>();
  const count = $derived([...(measured?.v ?? []), ...(measured?.h ?? [])].reduce((sum, kind) => sum + kind.count, 0));

  function measure(files: File[]): void {
    chosen = files;
    const { id, code, chips, chipRate = workbench.radar.chipRate } = waveform;
    void runner.run(async ({ wholeJob }) => {
      const settings = { sampleRate, offset, options: { sampleType: sampleType || undefined } };
      const request = { sequences: code.sequences, schedule, chips, chipRate, pri: workbench.radar.pri, ...settings };
      const captures = capturesAmong(await loadHeads(files));
      last = await wholeJob('measurePulses', { ...request, captures }, 'Measuring the pulses');
      workbench.editWaveform(id, { measured: last.measured });
    });
  }
</script>

<div class="stack measured" aria-busy={runner.busy}>
  {#if measured}
    <div class="row">
      <p class="grow source">{formatCount(count)} pulses measured from {measured.source}</p>
      <button onclick={() => workbench.editWaveform(waveform.id, { measured: undefined })}>Remove</button>
    </div>
    {#if workbench.model.kind === 'ideal'}
      <p class="note warning">
        The plots use the ideal model, which sends the code itself. The physical model sends these pulses.
      </p>
    {/if}
    <p>{noiseNote(measured)}</p>
    {#each last?.measured === measured ? last.notes.slice(0, -1) : [] as note (note)}
      <p class="muted">{note}</p>
    {/each}
  {/if}
  <FileDrop
    button={measured ? 'Replace the capture…' : 'Load a capture…'}
    hint="or drop a loop-back capture{schedule.polarimetric ? ' of V and H' : ''}"
    disabled={runner.busy}
    onfiles={measure}
  />
  {#if runner.busy}
    <div class="row">
      <ProgressBar grow fraction={runner.job?.fraction} />
      <button onclick={runner.stop}>Stop</button>
    </div>
    <p class="muted">{runner.job?.message ?? 'Reading the capture'}…</p>
  {/if}
  {#if runner.status === 'stopped'}<p role="status">Stopped. Nothing was changed.</p>{/if}
  {#if runner.error}<p class="note error" role="alert">{runner.error}</p>{/if}
  {#if chosen.length > 0}
    <details open={runner.error !== undefined}>
      <summary>Read it another way</summary>
      <div class="stack">
        <CaptureFields bind:sampleRate bind:sampleType />
        <Field label="Frequency offset, roughly" kind="frequency" whenEmpty="found" bind:value={offset} />
        <button {@attach unavailable(runner.busy && 'The files are being read.')} onclick={() => measure(chosen)}>
          Read again
        </button>
      </div>
    </details>
  {/if}
</div>

<style>
  .measured {
    font-size: 12px;
    overflow-wrap: anywhere;
  }

  .source {
    font-weight: 600;
  }

  summary + div {
    margin-top: 6px;
  }
</style>
