<!-- @component The selected waveform's schedule: its kind, its pulses, and the ways to edit and design it. -->
<script lang="ts">
  import { scheduleFactor } from '../../shared/analysis/schedule-factor.ts';
  import { chipCount, sequenceName } from '../../shared/codes/code.ts';
  import { toDb } from '../../shared/dsp/decibels.ts';
  import { messageOf } from '../../shared/errors.ts';
  import { formatDb, formatQuantity } from '../../shared/format.ts';
  import { pulsesUnits } from '../../shared/io/numbers/other-units.ts';
  import { validate } from '../../shared/validate.ts';
  import { thetaToSpeed } from '../../shared/waveform/radar.ts';
  import { buildSchedule, isOrdered } from '../../shared/waveform/schedule/build.ts';
  import { cyclePulse, reshape, type ScheduleShape } from '../../shared/waveform/schedule/edit.ts';
  import { scheduleNote } from '../../shared/waveform/schedule/notes.ts';
  import { snrLossDb, type Schedule } from '../../shared/waveform/schedule/schedule.ts';
  import {
    pulsesSchema,
    SCHEDULE_NAMES,
    scheduleSpecSchema,
    weightedPulsesSchema,
    type ScheduleKind,
    type ScheduleSpec,
    type SpecOf,
  } from '../../shared/waveform/schedule/spec.ts';
  import { stateCount } from '../../shared/waveform/schedule/states.ts';
  import { pulseFault } from '../../shared/waveform/timing.ts';
  import { attempt } from '../state/notices.svelte.ts';
  import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';
  import Field from '../ui/Field.svelte';
  import Select from '../ui/Select.svelte';
  import Term from '../ui/Term.svelte';
  import { unavailable } from '../ui/unavailable.ts';
  import ChannelsDialog from './ChannelsDialog.svelte';
  import DesignDialog from './DesignDialog.svelte';
  import EditDialog from './EditDialog.svelte';
  import PulseStrip from './PulseStrip.svelte';

  const { waveform }: { waveform: ComparedWaveform } = $props();
  const spec = $derived(waveform.schedule);
  const count = $derived(waveform.code.sequences.length);

  /** The shape that the design dialog starts from, while it is open. */
  let designing = $state.raw<Omit<ScheduleShape, 'kind'>>();
  let dialog = $state<'edit' | 'channels'>();

  const { schedule, fault } = $derived.by((): { schedule?: Schedule; fault?: string } => {
    try {
      return { schedule: buildSchedule(spec, count) };
    } catch (error) {
      return { fault: messageOf(error) };
    }
  });
  const kinds = $derived(
    (Object.entries(SCHEDULE_NAMES) as [ScheduleKind, string][]).filter(
      ([kind]) => kind === spec.kind || (kind !== 'listed' && (kind !== 'simultaneous' || count > 1)),
    ),
  );
  const sequences = $derived(Array.from({ length: count }, (_, m) => [m, sequenceName(m, count)] as const));
  const warnings = $derived([
    schedule && scheduleNote(spec, count),
    pulseFault(chipCount(waveform.code), {
      ...workbench.radar,
      chipRate: waveform.chipRate ?? workbench.radar.chipRate,
    }),
  ]);

  function put(next: ScheduleSpec): void {
    workbench.editWaveform(waveform.id, { schedule: validate(scheduleSpecSchema, next) });
  }

  function change(wanted: Partial<Pick<ScheduleSpec, 'kind' | 'pulses' | 'polarimetric'>>): void {
    const { kind, pulses, polarimetric } = { ...spec, ...wanted };
    const stillFits =
      spec.kind === 'designed' && pulses === spec.pulses && stateCount(count, polarimetric) === spec.states;
    if (kind !== 'designed') void attempt(() => put(reshape(spec, count, { kind, pulses, polarimetric })));
    else if (stillFits) put({ ...spec, polarimetric });
    else designing = { pulses, polarimetric };
  }

  function checkPulses(pulses: number): void {
    validate(spec.kind === 'binomial' ? weightedPulsesSchema : pulsesSchema, pulses);
    if (spec.kind === 'ptm' || spec.kind === 'binomial') buildSchedule({ ...spec, pulses }, count);
  }

  function coverage(design: SpecOf<'designed'>): string {
    const speed = (theta: number): string => formatQuantity(thetaToSpeed(theta, workbench.radar), 'speed', 3);
    const level = formatDb(toDb(scheduleFactor(design, design.states, design.maxDoppler)));
    return `Schedule factor ${level} over ${design.centre ? `${speed(design.centre)} ` : ''}±${speed(design.maxDoppler)}`;
  }
</script>

<div class="fields shape">
  <Select
    label="Schedule"
    value={designing ? 'designed' : spec.kind}
    options={kinds}
    onchange={(kind) => change({ kind })}
  />
  <Field
    label="Pulses"
    kind="count"
    units={pulsesUnits(workbench.radar)}
    check={checkPulses}
    value={spec.pulses}
    onchange={(pulses) => change({ pulses })}
  />
</div>

{#if spec.kind === 'simultaneous'}
  <div class="row">
    {#each ['V', 'H'] as polarisation, p (polarisation)}
      <Select
        inline
        label="{polarisation} sends"
        value={spec.channels[p]}
        options={sequences}
        onchange={(m) => put({ ...spec, channels: p ? [spec.channels[0], m] : [m, spec.channels[1]] })}
      />
    {/each}
  </div>
{:else}
  <div class="row">
    <label class="row tick">
      <input
        type="checkbox"
        bind:checked={() => designing?.polarimetric ?? spec.polarimetric, (polarimetric) => change({ polarimetric })}
      />
      Polarimetric
    </label>
    {#if isOrdered(spec)}<span class="muted"><Term name="Alamouti" /></span>{/if}
  </div>
{/if}

{#if schedule}
  <PulseStrip
    {schedule}
    {count}
    onpick={!isOrdered(spec) || stateCount(count, spec.polarimetric) === 1
      ? undefined
      : (pulse) => put(cyclePulse(spec, count, pulse))}
  />
  {#if spec.kind === 'designed' && waveform.receiver?.kind !== 'designed'}<p class="small">{coverage(spec)}</p>{/if}
{:else}
  <p class="note error small" role="alert">{fault}</p>
{/if}

<div class="row actions">
  <span class="grow small">
    {#if schedule && waveform.receiver?.kind !== 'designed'}<span class="muted"><Term name="SNR loss" /></span>
      {formatDb(snrLossDb(schedule.weights), 2)}{/if}
  </span>
  {#if spec.kind === 'simultaneous'}
    <button class="small" onclick={() => (dialog = 'channels')}>Compare all…</button>
  {:else}
    {#if isOrdered(spec)}<button
        class="small"
        {@attach unavailable(!schedule && 'This schedule cannot be built for this code, so there is nothing to edit.')}
        onclick={() => (dialog = 'edit')}
      >
        Edit…
      </button>{/if}
    <button class="small" onclick={() => (designing = spec)}>Design…</button>
  {/if}
</div>

{#each warnings.filter(Boolean) as warning (warning)}<p class="note warning small" role="status">{warning}</p>{/each}

{#if designing}
  <DesignDialog {waveform} shape={designing} onclose={() => (designing = undefined)} />
{:else if dialog === 'edit'}
  <EditDialog {spec} sequences={waveform.code.sequences} onapply={put} onclose={() => (dialog = undefined)} />
{:else if dialog === 'channels' && spec.kind === 'simultaneous'}
  <ChannelsDialog
    code={waveform.code}
    channels={spec.channels}
    onpick={(channels) => put({ ...spec, channels })}
    onclose={() => (dialog = undefined)}
  />
{/if}

<style>
  .shape {
    grid-template-columns: 3fr 2fr;
  }

  .tick,
  .actions {
    gap: 5px;
  }

  .tick input {
    margin: 0;
  }

  .small {
    font-size: 12px;
  }
</style>
