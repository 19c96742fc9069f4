<!-- @component What the radar must do, and what its transmitter and receiver can. -->
<script lang="ts">
  import { InputError } from '../../shared/errors.ts';
  import { modelSchema } from '../../shared/waveform/model.ts';
  import { TRANSMITTER_PHASES } from '../../shared/waveform/requirements.ts';
  import { snrBudgetSchema } from '../../shared/waveform/schedule/spec.ts';
  import Field from '../ui/Field.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import WaveSpeedFields from '../waveform/WaveSpeedFields.svelte';
  import { priList, typedStagger } from '../waveform/pri-list.ts';
  import { ENTRIES, type Entries, type EntryName, type RequirementsForm } from './form.ts';

  /** `drafts` holds what is being typed and is not yet entered. */
  let { form = $bindable(), drafts = $bindable() }: { form: RequirementsForm; drafts: Partial<Entries> } = $props();

  const FIELDS = (Object.keys(ENTRIES) as EntryName[]).map((name) => ({
    name,
    label: ENTRIES[name].label,
    units: Object.fromEntries(ENTRIES[name].kinds.map((kind) => [kind, (typed: number) => typed])),
  }));
  const PHASES = [[undefined, 'Any'], ...TRANSMITTER_PHASES.map((count) => [count, String(count)] as const)] as const;
  const POLARISATIONS = [
    [false, 'One'],
    [true, 'V and H'],
  ] as const;
  const RECEIVERS = [
    [true, 'Designed filters'],
    [false, 'Matched only'],
  ] as const;

  function entryOf(name: EntryName, { text, ...entry }: Entries[EntryName] & { text: string }): Entries[EntryName] {
    return name === 'pri' ? { ...entry, stagger: typedStagger(text) } : entry;
  }

  function checkPositive(value: number): void {
    if (value <= 0) throw new InputError('It must be above 0.');
  }

  function checkNotNegative(value: number): void {
    if (value < 0) throw new InputError('It cannot be negative.');
  }
</script>

<h3>Radar</h3>
<div class="fields">
  {#each FIELDS as { name, label, units } (name)}
    <Field
      {label}
      {units}
      digits={7}
      counted={name === 'pulseWidth' ? 'chips' : undefined}
      check={name === 'maxSpeed' ? checkNotNegative : checkPositive}
      kind={form.entries[name].kind}
      value={form.entries[name].value}
      list={name === 'pri' ? priList({ pri: form.entries.pri.value, stagger: form.entries.pri.stagger }) : undefined}
      onchange={(value, kind, text) => (form.entries[name] = entryOf(name, { value, kind, text }))}
      ondraft={(draft) => (draft ? (drafts[name] = entryOf(name, draft)) : Reflect.deleteProperty(drafts, name))}
    />
  {/each}
  <WaveSpeedFields value={form.waveSpeed} onchange={(waveSpeed) => (form.waveSpeed = waveSpeed)} />
  <div class="field">
    <span>Polarisation</span>
    <Segmented label="Polarisation" options={POLARISATIONS} bind:value={form.polarimetric} />
  </div>
  <Field label="SNR budget" term="SNR loss" kind="decibels" check={snrBudgetSchema} bind:value={form.maxSnrLoss} />
</div>
<h3>Transmitter</h3>
<div class="fields" style:--columns={3}>
  <Select label="Phases" options={PHASES} value={form.phases} onchange={(phases) => (form.phases = phases)} />
  <Field
    label="Droop"
    term="droop"
    kind="decibels"
    whenEmpty="none"
    check={modelSchema.shape.droopDb}
    bind:value={form.droopDb}
  />
  <Field
    label="Phase droop"
    kind="angle"
    degrees
    whenEmpty="none"
    check={modelSchema.shape.phaseDroop}
    bind:value={form.phaseDroop}
  />
</div>
<h3>Receiver</h3>
<Segmented label="Receiver" options={RECEIVERS} bind:value={form.designedFilters} />

<style>
  h3:not(:first-child) {
    margin-top: 4px;
  }

  .fields {
    grid-template-columns: repeat(var(--columns, 2), minmax(0, 1fr));
  }
</style>
