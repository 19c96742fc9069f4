<!-- @component Designs an FM pulse and its filter for the project's radar, transmitter and mask, or a filter alone. -->
<script lang="ts">
  import { onDestroy } from 'svelte';
  import { maskName } from '../../shared/analysis/emission-mask.ts';
  import { FM_DEFAULTS, fmRequestSchema, type FmResult } from '../../shared/design/fm/request.ts';
  import { InputError } from '../../shared/errors.ts';
  import { formatDb, formatQuantity } from '../../shared/format.ts';
  import { validate } from '../../shared/validate.ts';
  import { hardwareText } from '../receiver/describe.ts';
  import MaskDialog from '../spectrum/MaskDialog.svelte';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Facts from '../ui/Facts.svelte';
  import Field from '../ui/Field.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import { cannotKeep, compareDesign, fmRequestOf, resultRows, startingForm } from './form.ts';

  const KINDS = [
    ['pulse', 'Pulse and filter'],
    ['matched', 'Pulse for its matched filter'],
    ['filter', 'Filter alone'],
  ] as const;
  const GOALS = [
    ['psl', 'Peak sidelobe'],
    ['isl', 'Integrated sidelobes'],
  ] as const;
  const checks = fmRequestSchema.shape;

  const form = $state(startingForm());
  /** The waveform that was selected when the dialog opened. A design becomes the selected one. */
  const { selected } = workbench;
  let kind = $state<(typeof KINDS)[number][0]>(selected?.measured && !cannotKeep(selected) ? 'filter' : 'pulse');
  let result = $state.raw<FmResult>();
  let showsMask = $state(false);
  const runner = new JobRunner();
  onDestroy(runner.cancel);

  const { radar, model, mask } = $derived(workbench);
  const kept = $derived(kind === 'filter' ? selected : undefined);
  const obstacle = $derived(kind === 'filter' ? cannotKeep(selected) : undefined);

  /** The filter must fit the PRI too. */
  function checkWidth(width: number): void {
    validate(checks.pulseWidth, width);
    const longest = radar.pri / (kind === 'matched' ? 1 : (form.filterLength ?? FM_DEFAULTS.filterLength));
    if (width > longest) throw new InputError(`The PRI has room for at most ${formatQuantity(longest, 'time')}.`);
  }

  function design(): void {
    if (obstacle) return;
    const asked = { ...$state.snapshot(form), matched: kind === 'matched' };
    const pulse = kept;
    void runner.run(async ({ job }) => {
      result = undefined;
      const made = await job('optimizeFm', fmRequestOf(asked, pulse), 'Designing an FM pulse');
      compareDesign(made, asked, pulse);
      result = made;
    });
  }

  const close = (): void => dialogs.close('fm');
</script>

<Dialog title="Design an FM pulse" open onclose={close} onsubmit={design} width={700}>
  <fieldset class="stack" disabled={runner.busy}>
    <div class="row"><Segmented label="What to design" options={KINDS} bind:value={kind} /></div>
    {#if obstacle}
      <p class="note warning" role="status">{obstacle}</p>
    {:else if kept}
      <p>
        The pulse stays: <strong>{kept.code.name}</strong>, {kept.measured
          ? 'as measured'
          : 'as the transmitter sends it'}.
      </p>
    {/if}
    <div class="fields" style:--columns={3}>
      {#if kind !== 'filter'}
        <Field label="Pulse width" kind="time" check={checkWidth} bind:value={form.pulseWidth} />
        <Field
          label="Occupied bandwidth"
          term="occupied bandwidth"
          kind="frequency"
          whenEmpty="from the resolution"
          check={checks.occupiedBandwidth}
          value={form.occupiedBandwidth}
          onchange={(hertz) => ([form.occupiedBandwidth, form.resolution] = [hertz, undefined])}
        />
        <Field
          label="Or resolution at 3 dB"
          kind="distance"
          whenEmpty="from the band"
          check={checks.resolution}
          value={form.resolution}
          onchange={(metres) => ([form.occupiedBandwidth, form.resolution] = [undefined, metres])}
        />
      {/if}
      <Field label="Top speed" kind="speed" check={checks.maxSpeed} bind:value={form.maxSpeed} />
      {#if kind !== 'matched'}
        <Field label="SNR budget" kind="decibels" check={checks.maxSnrLoss} bind:value={form.maxSnrLoss} />
      {/if}
    </div>
    <details>
      <summary>More settings</summary>
      <div class="fields" style:--columns={3}>
        <Select label="Lower the" options={GOALS} bind:value={form.goal} />
        <Field
          label="Main lobe, ± this / bandwidth"
          whenEmpty={String(FM_DEFAULTS.mainLobe)}
          check={checks.mainLobe}
          bind:value={form.mainLobe}
        />
        {#if kind !== 'matched'}
          <Field
            label="Filter length, in pulse widths"
            whenEmpty={String(FM_DEFAULTS.filterLength)}
            check={checks.filterLength}
            bind:value={form.filterLength}
          />
        {/if}
        {#if kind !== 'filter'}
          <Field
            label="Rise time"
            kind="time"
            whenEmpty="automatic"
            check={checks.riseTime}
            bind:value={form.riseTime}
          />
          <Field
            label="Samples in 1 / bandwidth"
            whenEmpty={String(FM_DEFAULTS.oversampling)}
            check={checks.oversampling}
            bind:value={form.oversampling}
          />
        {/if}
        <Field label="Effort, times the usual" whenEmpty="1" check={checks.effort} bind:value={form.effort} />
      </div>
    </details>
    <p class="muted">Carrier: {formatQuantity(radar.carrier, 'frequency')}. Transmitter: {hardwareText(model)}.</p>
    <p class="row">
      <span class="muted">Emission mask: {mask ? maskName(mask) : 'none'}.</span>
      <button type="button" class="small" onclick={() => (showsMask = true)}>Mask…</button>
    </p>
  </fieldset>
  {#if runner.error}<p class="note error" role="alert">{runner.error}</p>{/if}
  {#if result}
    <section class="stack result" aria-label="Result">
      <h3>In the comparison</h3>
      <Facts rows={resultRows(result)} />
      {#each result.notes as note (note)}<p class="note warning">{note}</p>{/each}
    </section>
  {/if}
  {#snippet footer()}
    {#if runner.busy}
      {@const level = runner.job?.value}
      <span class="muted level" role="status">{level === undefined ? 'Starting…' : `So far ${formatDb(level)}`}</span>
      <ProgressBar grow fraction={runner.job?.fraction} />
      <button type="button" title="Keep the best design so far" onclick={runner.stop}>Stop</button>
    {:else}
      <button class:primary={!result} {@attach unavailable(obstacle)}>{result ? 'Design another' : 'Design'}</button>
      {#if result}<button type="button" class="primary" onclick={close}>Done</button>{/if}
    {/if}
  {/snippet}
</Dialog>
{#if showsMask}<MaskDialog onclose={() => (showsMask = false)} />{/if}

<style>
  fieldset {
    gap: 12px;
    min-width: 0;
    margin: 0;
    padding: 0;
    border: none;
  }

  details .fields {
    margin-top: 8px;
  }

  .result {
    padding-top: 12px;
    border-top: 1px solid var(--line);
  }

  .level {
    width: 110px;
    font-variant-numeric: tabular-nums;
  }
</style>
