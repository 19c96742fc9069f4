<!-- @component A recording of echoes, through the selected waveform's receiver or an export's. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { processSettingsSchema } from '../../shared/contract/process.ts';
  import { formatBytes } from '../../shared/format.ts';
  import { sameData } from '../../shared/io/project/same-data.ts';
  import FileDrop from '../capture/FileDrop.svelte';
  import type { ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import FileButton from '../ui/FileButton.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Select from '../ui/Select.svelte';
  import RecordingMaps from './RecordingMaps.svelte';
  import { recording } from './recording.svelte.ts';
  import { asExported } from './waveform-request.ts';

  const { selected }: { selected: ComparedWaveform } = $props();

  const TYPES = [
    ['', 'From the file'],
    ['cf32_le', 'Float 32 I/Q'],
    ['ci16_le', 'Integer 16 I/Q'],
    ['ci8', 'Integer 8 I/Q'],
    ['cu8', 'Unsigned 8 I/Q'],
    ['rf32_le', 'Float 32, real'],
    ['ri16_le', 'Integer 16, real'],
  ] as const;

  const { runner } = recording;
  const { files, maps } = $derived(recording);
  const waveform = $derived(asExported(selected));
  /** A long recording is not processed again at every edit of the waveform, only on request. */
  const isStale = $derived(maps?.waveform !== undefined && !sameData(maps.waveform.request, waveform));
  const process = (): void => recording.process(waveform, selected.name);

  $effect(() => {
    if (!recording.isTried()) untrack(process);
  });
</script>

{#if files.length === 0}
  <div class="stack invitation">
    <p>
      Add a recording of echoes, as one file or as V’s and H’s, to see its range-Doppler maps through the receiver of
      {selected.name}. To use an export’s receiver, add its manifest and taps too.
    </p>
    <FileDrop button="Add files…" hint="or drop them here" onfiles={(added) => recording.add(added)} />
    <p class="muted">No recording yet? The Scene tab can save one.</p>
  </div>
{:else}
  <div class="toolbar" role="group" aria-label="Files">
    {#each files as file (file)}
      <span class="row file" title="{file.name}, {formatBytes(file.size)}">
        <span class="clip">{file.name}</span>
        <button class="quiet" aria-label="Remove {file.name}" onclick={() => recording.remove([file])}>✕</button>
      </span>
    {/each}
    <div class="row grow buttons">
      <FileButton onfiles={(added) => recording.add(added)}>Add files…</FileButton>
      <button onclick={() => recording.remove(files)}>Close</button>
    </div>
  </div>
  <div class="toolbar">
    <Field
      --width="76px"
      inline
      label="Start"
      kind="time"
      whenEmpty="0"
      check={processSettingsSchema.shape.start}
      disabled={recording.findsStart}
      bind:value={recording.start}
    />
    <label class="row" title="From the leakage, or the strongest echo">
      <input type="checkbox" bind:checked={recording.findsStart} />Find it
    </label>
    <Field
      --width="76px"
      inline
      label="Rate"
      kind="frequency"
      whenEmpty="its own"
      check={processSettingsSchema.shape.sampleRate}
      bind:value={recording.sampleRate}
    />
    <Field --width="76px" inline label="Offset" kind="frequency" whenEmpty="as sent" bind:value={recording.offset} />
    <Select inline label="Raw samples" options={TYPES} bind:value={recording.sampleType} />
  </div>

  {#if runner.error}
    <p class="note error" role="alert">{runner.error}</p>
  {:else if runner.busy}
    <div class="row" aria-busy="true">
      <span class="muted">
        {recording.sent === undefined ? (runner.job?.message ?? 'Starting') : 'Reading the files'}…
      </span>
      <ProgressBar grow fraction={recording.sent ?? runner.job?.fraction} />
      <button onclick={runner.stop}>Stop</button>
    </div>
  {/if}
  {#if !runner.busy && (isStale || !maps)}
    <div class="row">
      <p class="grow" class:warning={isStale} role="status">
        {#if isStale}
          These maps are of {maps?.waveform?.name} as it was when they were made.
        {:else if !runner.error}
          Stopped. There are no maps.
        {/if}
      </p>
      <button onclick={process}>Process again</button>
    </div>
  {/if}
  {#if maps}{#key maps}<RecordingMaps place={maps.place} summary={maps.summary} />{/key}{/if}
{/if}

<style>
  .invitation {
    max-width: 460px;
    margin: auto;
  }

  .file {
    gap: 0;
    max-width: 210px;
  }

  .buttons {
    justify-content: flex-end;
    min-width: max-content;
  }
</style>
