<!-- @component From carrier, PRI, top speed and an SNR budget to a schedule, or to a train for the physical model. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { chipCount, type Code } from '../../shared/codes/code.ts';
  import type { DesignedSchedule, ScheduleDesignResult } from '../../shared/design/schedule/design.ts';
  import { type TrainResult } from '../../shared/design/train/request.ts';
  import { trainedCode } from '../../shared/design/train/trained-code.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import { formatDb, formatQuantity } from '../../shared/format.ts';
  import { carrierUnits, dopplerUnits, priUnits, pulsesUnits } from '../../shared/io/numbers/other-units.ts';
  import { addCode, putWaveform } from '../../shared/io/project/edits.ts';
  import { designZone } from '../../shared/io/project/opening-zone.ts';
  import { changedRequirements } from '../../shared/io/project/requirements.ts';
  import { radarSchema, speedToTheta, thetaToSpeed } from '../../shared/waveform/radar.ts';
  import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
  import { EVEN_SPACING_NOTE } from '../../shared/waveform/schedule/notes.ts';
  import {
    maxDopplerSchema,
    snrBudgetSchema,
    pulsesSchema,
    type ScheduleSpec,
  } from '../../shared/waveform/schedule/spec.ts';
  import { foldNote, pulseFault } from '../../shared/waveform/timing.ts';
  import { waveformSpec } from '../../shared/waveform/waveform.ts';
  import { dialogs } from '../state/dialogs.svelte.ts';
  import { JobRunner } from '../state/job-runner.svelte.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Dialog from '../ui/Dialog.svelte';
  import Field from '../ui/Field.svelte';
  import ProgressBar from '../ui/ProgressBar.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Term from '../ui/Term.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import HardwareLevel from './HardwareLevel.svelte';
  import PulseStrip from './PulseStrip.svelte';
  import TradeCurve from './TradeCurve.svelte';
  import { rangeOf, requestOf, startingForm } from './design-form.ts';

  interface Props {
    waveform: ComparedWaveform;
    shape: { pulses: number; polarimetric: boolean };
    onclose: () => void;
  }

  const { waveform, shape, onclose }: Props = $props();

  const KINDS = [
    ['ordinary', 'The code as it is'],
    ['reversed', 'Also reversed'],
    ['free-phase', 'Any phases'],
  ] as const;

  let form = $state(untrack(() => startingForm(waveform, shape)));
  const runner = new JobRunner();
  onDestroy(runner.cancel);
  let answer = $state.raw<{ settings: string; result?: ScheduleDesignResult; train?: TrainResult & { code: Code } }>();
  let chosen = $state.raw<DesignedSchedule>();

  const radar = $derived({ ...workbench.radar, carrier: form.carrier, pri: form.pri });
  const timing = $derived({ pri: form.pri, stagger: radar.stagger, chipRate: waveform.chipRate ?? radar.chipRate });
  const zone = $derived(designZone(workbench.view, waveform.codeId));
  const overlong = $derived(pulseFault(chipCount(waveform.code), timing));
  const range = $derived(rangeOf(form));
  const folded = $derived(
    foldNote(-range[0] > range[1] ? range[0] : range[1], form, radar.stagger) ?? (radar.stagger && EVEN_SPACING_NOTE),
  );
  const { request, trainRequest, fault } = $derived(requestOf(form, waveform, zone));
  const settings = $derived(JSON.stringify(request ?? { ...trainRequest, sequences: undefined }));
  /** An answer to other settings is not shown. */
  const { result, train } = $derived(answer?.settings === settings ? answer : { result: undefined, train: undefined });
  const outcome = $derived<{ code: Code; schedule: ScheduleSpec } | undefined>(
    train ?? (result && chosen && { code: waveform.code, schedule: chosen.spec }),
  );
  /** Designed taps belong to the train that they were made for, and a designed train is new, and for the plain matched filter. */
  const kept = $derived({
    chipRate: waveform.chipRate,
    chips: waveform.chips,
    rollOff: waveform.rollOff,
    pulsePhases: waveform.pulsePhases,
    measured: train ? undefined : waveform.measured,
    receiver: !train && waveform.receiver?.kind === 'matched' ? waveform.receiver : undefined,
  });

  const design = (): Promise<void> =>
    runner.run(async ({ job }) => {
      const [asked, wanted, title] = [settings, trainRequest, `Designing ${form.pulses} pulses`];
      if (wanted) {
        const found = await job('designTrain', wanted, title);
        answer = { settings: asked, train: { ...found, code: trainedCode(waveform.code, wanted, found) } };
      } else if (request) {
        const found = await job('designSchedule', { ...request, sequences: waveform.code.sequences }, title);
        [answer, chosen] = [{ settings: asked, result: found }, found];
      }
    });

  /** One step of undo, which also shows the Doppler range and the model that were designed for. */
  function use(id: string, withFilters = false): void {
    void attempt(() => {
      if (!outcome) return;
      const goal = { range, bank: true, maxSnrLoss: chosen && result ? chosen.spec.maxSnrLoss : form.maxSnrLoss };
      const codeId = train?.sequences ? crypto.randomUUID() : waveform.codeId;
      const project = train?.sequences
        ? addCode(workbench.project, { ...outcome.code, id: codeId })
        : workbench.project;
      const { codes, waveforms } = putWaveform(
        project,
        { id, codeId, schedule: outcome.schedule, ...kept },
        waveform.id,
      );
      const model = train ? { ...workbench.model, kind: 'physical' as const } : workbench.model;
      const maxSpeed = Math.abs(form.centreSpeed) + form.topSpeed;
      const { pulses, polarimetric, maxSnrLoss } = form;
      const stated = { maxSpeed, pulses, polarimetric, ...(maxSnrLoss !== undefined && { maxSnrLoss }) };
      const requirements = changedRequirements(workbench.project, stated, waveform);
      workbench.edit({
        codes,
        waveforms,
        view: { ...workbench.view, doppler: range, ...(zone !== undefined && train && { exampleZone: undefined }) },
        radar,
        model,
        requirements,
      });
      onclose();
      workbench.select(id);
      if (withFilters) dialogs.open('receiver', { id, goal });
    });
  }
</script>

<Dialog title="Design a schedule for {waveform.code.name}" open {onclose} width={720} onsubmit={design}>
  <div class="fields" style:--columns={4}>
    <Field
      label="Carrier"
      kind="frequency"
      units={carrierUnits(form)}
      check={radarSchema.shape.carrier}
      bind:value={form.carrier}
    />
    <Field
      label={radar.stagger ? 'Mean PRI' : 'PRI'}
      term="PRI"
      kind="time"
      units={priUnits(form)}
      check={radarSchema.shape.pri}
      bind:value={form.pri}
    />
    <Field label="Top speed" kind="speed" units={dopplerUnits(form, 'speed')} digits={5} bind:value={form.topSpeed} />
    <Field
      label="or Doppler per pulse"
      kind="angle"
      units={dopplerUnits(form, 'angle')}
      digits={5}
      check={maxDopplerSchema}
      value={speedToTheta(form.topSpeed, form)}
      onchange={(theta) => (form.topSpeed = thetaToSpeed(theta, form))}
    />
    <Field
      label="SNR budget"
      term="SNR loss"
      kind="decibels"
      whenEmpty="none"
      check={snrBudgetSchema}
      bind:value={form.maxSnrLoss}
    />
    <Field label="Pulses" kind="count" units={pulsesUnits(form)} check={pulsesSchema} bind:value={form.pulses} />
    <Field
      label="Centred on"
      kind="speed"
      units={dopplerUnits(form, 'speed')}
      digits={5}
      bind:value={form.centreSpeed}
    />
    <label class="row tick"><input type="checkbox" bind:checked={form.polarimetric} />Polarimetric</label>
  </div>

  {#if folded}<p class="note">{folded}</p>{/if}

  <div class="row">
    <span class="muted">Pulses may send</span>
    <Segmented label="Pulses may send" options={KINDS} bind:value={form.kind} />
    {#if form.kind !== 'ordinary'}
      <label class="row bank"><input type="checkbox" bind:checked={form.bank} />For every Doppler filter</label>
    {/if}
  </div>

  <div class="outcome stack" aria-busy={runner.busy}>
    {#if fault ?? runner.error}
      <p class="note error" role="alert">{fault ?? runner.error}</p>
    {:else if runner.busy}
      <div class="empty stack">
        <ProgressBar label="Design" fraction={runner.job?.fraction ?? 0} />
        <p>{runner.job?.message ?? 'Searching orders and weights…'}</p>
      </div>
    {:else if outcome}
      {#if train}
        {@const count = train.code.sequences.length}
        <div class="grow stack train">
          <p>
            {#if train.level < train.ordinaryLevel}
              <strong>{formatDb(toDb(train.ordinaryLevel / train.level))} lower</strong> than the code as it is, which
              gives
              {formatDb(toDb(train.ordinaryLevel))}
              {form.bank ? 'in any filter of the bank' : 'in the middle filter'}.
              {#if train.sequences}The {count} sequences are added to the project as a new code.{/if}
            {:else}
              No train was found that beats the code as it is, so this is its ordinary design.
            {/if}
          </p>
          <PulseStrip schedule={buildSchedule(train.schedule, count)} {count} />
        </div>
      {:else if result && chosen}
        <TradeCurve {result} colour={waveform.colour} bind:chosen />
      {/if}
      <HardwareLevel
        waveform={waveformSpec(outcome.code, { schedule: outcome.schedule, ...kept })}
        {radar}
        {range}
        {zone}
        onfilters={() => use(waveform.id, true)}
      />
    {:else}
      {#if overlong}<p class="note warning" role="status">{overlong}</p>{/if}
      <p class="empty grow">
        {#if form.kind === 'ordinary'}
          Design chooses the order of the pulses and their receive weights together, for the lowest schedule factor at
          any speed in the range. With no budget it chooses only the order.
        {:else}
          For a receiver that can only match. To cancel Doppler within the pulse at {formatQuantity(
            timing.chipRate,
            'frequency',
          )}, Design also
          {form.kind === 'reversed'
            ? 'sends some pulses backwards. A binary code stays binary.'
            : 'turns the phase of every chip of every pulse. That makes a new code, for a transmitter with fine phase control.'}
        {/if}
      </p>
    {/if}
  </div>

  {#snippet footer()}
    {#if runner.busy}
      <button type="button" onclick={runner.stop}>Stop</button>
    {:else if outcome}
      <output class="grow" aria-label="Chosen design">
        {#if train}
          Worst level <strong>{formatDb(toDb(train.level))}</strong> for {formatDb(train.snrLossDb, 2)} of SNR
        {:else if chosen}
          <Term name="schedule factor">Schedule factor</Term> <strong>{formatDb(toDb(chosen.leakage))}</strong> for {formatDb(
            chosen.snrLossDb,
            2,
          )} of SNR
        {/if}
      </output>
      <button
        type="button"
        {@attach unavailable(workbench.noRoomBeside(waveform.id))}
        onclick={() => use(crypto.randomUUID())}
      >
        Add to the comparison
      </button>
      <button type="button" class="primary" onclick={() => use(waveform.id)} {@attach (button) => button.focus()}>
        Use this design
      </button>
    {/if}
    <!-- Always in the form, so that Enter in a changed field designs again. -->
    <button class="primary" hidden={runner.busy || outcome !== undefined}>Design</button>
  {/snippet}
</Dialog>

<style>
  .tick {
    gap: 5px;
    margin-top: 22px;
  }

  .bank {
    gap: 5px;
  }

  .train {
    justify-content: center;
  }

  .outcome {
    flex: none;
    /* The levels in a real radar stay in view in a low window. */
    height: clamp(300px, 100vh - 322px, 450px);
  }

  .empty {
    justify-content: center;
    padding-inline: 100px;
    display: flex;
    align-items: center;
  }
</style>
