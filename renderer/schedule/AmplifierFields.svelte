<!-- @component The power amplifier of the physical model, and predistortion for it. -->
<script lang="ts">
  import { messageOf } from '../../shared/errors.ts';
  import { readAmplifierTable } from '../../shared/io/amplifier-table.ts';
  import {
    AMPLIFIER_LIMITS,
    amplifierFields,
    SMOOTHING_NOTE,
    USUAL_SMOOTHNESS,
    type Amplifier,
  } from '../../shared/waveform/amplifier.ts';
  import type { Model } from '../../shared/waveform/model.ts';
  import { FINE_SAMPLES_PER_CHIP } from '../../shared/waveform/transmitter/samples-per-chip.ts';
  import Field from '../ui/Field.svelte';
  import FileButton from '../ui/FileButton.svelte';

  const { model, onchange }: { model: Model; onchange: (change: Partial<Model>) => void } = $props();
  const { amplifier } = $derived(model);
  const table = $derived(amplifier?.table);
  const checks = amplifierFields.shape;
  const driveCheck = $derived.by(() => {
    const last = table?.rows.at(-1)?.[0];
    return last === undefined ? checks.driveDb : checks.driveDb.max(last, `The table ends at an input of ${last} dB.`);
  });
  let fault = $state('');

  function set(changed?: Amplifier): void {
    fault = '';
    onchange({ amplifier: changed, predistort: changed && model.predistort });
  }

  /** The drive starts at the table's highest output, where the amplifier saturates. */
  async function load([file]: File[]): Promise<void> {
    try {
      const bytes = new Uint8Array(await file.slice(0, AMPLIFIER_LIMITS.fileBytes + 1).arrayBuffer());
      const read = readAmplifierTable({ name: file.name, bytes });
      const [driveDb] = read.rows.reduce((best, row) => (row[1] > best[1] ? row : best));
      set({ driveDb, table: read });
    } catch (error) {
      fault = messageOf(error);
    }
  }
</script>

<h3>Amplifier</h3>
<div class="fields" style:--columns={3}>
  <Field
    label={table ? 'Drive, as the table’s input' : 'Drive into saturation'}
    kind="decibels"
    whenEmpty="linear"
    check={driveCheck}
    value={amplifier?.driveDb}
    onchange={(driveDb) => set(driveDb === undefined ? undefined : { ...amplifier, driveDb })}
  />
  <Field
    label="Smoothness"
    whenEmpty={table ? 'the table’s' : String(USUAL_SMOOTHNESS)}
    disabled={!amplifier || !!table}
    check={checks.smoothness}
    value={amplifier?.smoothness}
    onchange={(smoothness) => amplifier && set({ ...amplifier, smoothness })}
  />
  <Field
    label="AM/PM"
    kind="angle"
    degrees
    whenEmpty={table ? 'the table’s' : 'none'}
    disabled={!amplifier || !!table}
    check={checks.amPm}
    value={amplifier?.amPm}
    onchange={(amPm) => amplifier && set({ ...amplifier, amPm })}
  />
</div>
<div class="row">
  <label class="row grow">
    <input
      type="checkbox"
      disabled={!amplifier}
      checked={!!model.predistort}
      onchange={({ currentTarget }) => onchange({ predistort: currentTarget.checked || undefined })}
    />
    Predistort the exported file
  </label>
  {#if table}
    <span class="muted name" title={table.name}>{table.name}</span>
    <button onclick={() => set(undefined)}>Remove</button>
  {/if}
  <FileButton title="Input in dB, output in dB, phase in degrees" onfiles={load}>AM/AM table…</FileButton>
</div>
{#if fault}<p class="error" role="alert">{fault}</p>{/if}
{#if amplifier}<p class="muted">{SMOOTHING_NOTE} At least {FINE_SAMPLES_PER_CHIP} samples a chip are used.</p>{/if}

<style>
  .name {
    max-width: 12em;
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
</style>
