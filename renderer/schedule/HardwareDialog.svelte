<!-- @component The transmitter of the physical model. -->
<script lang="ts">
  import { modelSchema, type Model } from '../../shared/waveform/model.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import AmplifierFields from './AmplifierFields.svelte';

  const BITS = [
    ['phaseBits', 'Phase bits'],
    ['amplitudeBits', 'Amplitude bits'],
  ] as const;
  const FAULTS = [
    { key: 'droopDb', label: 'Droop', term: 'droop', kind: 'decibels', whenEmpty: 'none' },
    { key: 'phaseDroop', label: 'Phase droop', term: 'droop', kind: 'angle', whenEmpty: 'none', degrees: true },
    { key: 'bandwidth', label: 'Bandwidth at 3 dB', kind: 'frequency', whenEmpty: 'no limit' },
    { key: 'jitter', label: 'Phase jitter, rms', term: 'jitter', kind: 'angle', whenEmpty: 'none', degrees: true },
    { key: 'jitterSeed', label: 'Jitter’s seed', kind: 'count', whenEmpty: '1' },
  ] as const;

  const { model } = $derived(workbench);
  const set = (change: Partial<Model>): void => workbench.edit({ model: { ...model, ...change, kind: 'physical' } });
  const close = (): void => dialogs.close('hardware');
</script>

<Dialog title="The physical model" open={dialogs.isOpen('hardware')} onclose={close}>
  <p>
    The ideal model is the papers’: Doppler turns the phase only from pulse to pulse. The physical model turns it within
    each pulse too, from the chip rate and the PRI, looks between whole chips of delay, and sends the code through this
    transmitter.
  </p>
  <div class="fields" style:--columns={3}>
    {#each BITS as [key, label] (key)}
      <Field
        {label}
        kind="count"
        whenEmpty="exact"
        check={modelSchema.shape[key].unwrap()}
        value={model[key]}
        onchange={(bits) => set({ [key]: bits ?? null })}
      />
    {/each}
    <Field
      label="Samples per chip"
      kind="count"
      check={modelSchema.shape.oversampling}
      value={model.oversampling}
      onchange={(oversampling) => set({ oversampling })}
    />
    {#each FAULTS as { key, ...field } (key)}
      <Field
        {...field}
        disabled={key === 'jitterSeed' && !model.jitter}
        check={modelSchema.shape[key]}
        value={model[key]}
        onchange={(value) => set({ [key]: value })}
      />
    {/each}
  </div>
  <p class="muted">Designed filters undo the droop and the band limit that they are told of. Nothing undoes jitter.</p>
  <AmplifierFields {model} onchange={set} />
  {#snippet footer()}
    <span class="grow muted">The plots use the {model.kind} model.</span>
    <button class="primary" onclick={close}>Done</button>
  {/snippet}
</Dialog>
