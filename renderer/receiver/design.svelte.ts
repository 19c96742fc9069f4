// Turns a waveform and the form's settings into a request for mismatched filters, and the result into an edit of the
// project.
import { BUDGET_DEFAULTS, type Tolerances } from '../../shared/analysis/error-budget/request.ts';
import { ownZone, rateRatio } from '../../shared/analysis/shared-delay.ts';
import { chipCount } from '../../shared/codes/code.ts';
import { DESIGNED_WHOLE } from '../../shared/design/receiver/block-plan.ts';
import {
  receiverRequestSchema,
  type ReceiverDesign,
  type ReceiverRequest,
} from '../../shared/design/receiver/problem.ts';
import { PULSE_LENGTHS } from '../../shared/design/receiver/tap-layout.ts';
import { InputError } from '../../shared/errors.ts';
import { formatCount } from '../../shared/format.ts';
import { designHardware, fingerprint } from '../../shared/io/project/designed-filters.ts';
import { putWaveform } from '../../shared/io/project/edits.ts';
import { PROJECT_LIMITS } from '../../shared/io/project/format.ts';
import { designZone } from '../../shared/io/project/opening-zone.ts';
import { validate } from '../../shared/validate.ts';
import { bankDopplers } from '../../shared/waveform/bank.ts';
import { storedTaps, type DesignedReceiver, type FilterGoal } from '../../shared/waveform/receiver-spec.ts';
import { isOrdered } from '../../shared/waveform/schedule/build.ts';
import { SCHEDULE_LIMITS } from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { dopplerPeriod } from '../../shared/waveform/stagger.ts';
import { waveformSpec } from '../../shared/waveform/waveform.ts';
import { JobRunner } from '../state/job-runner.svelte.ts';
import { notices } from '../state/notices.svelte.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

/** The zone counts the radar's chips, as everywhere in the window. */
export type DesignSettings = FilterGoal & { chooseOrder: boolean };

/** dB. A chirp's sidelobes cost about what a Hamming window does; a code's come much cheaper. */
const DEFAULT_BUDGET = { chips: 0.5, sampled: 1.5 };

export function canChooseOrder({ code, schedule }: ComparedWaveform): boolean {
  if (!isOrdered(schedule) || code.sequences.length < 2 || schedule.pulses < 2) return false;
  return stateCount(code.sequences.length, schedule.polarimetric) <= SCHEDULE_LIMITS.designStates;
}

/**
 * The form's first settings: those of the waveform's present filters over the range in view, or else a whole bank over
 * every lag.
 */
export function startingSettings(waveform: ComparedWaveform): DesignSettings {
  const { receiver, code, schedule } = waveform;
  const { doppler: range, zone: zoneInView } = workbench.view;
  if (receiver?.kind !== 'designed') {
    const maxSnrLoss =
      workbench.project.requirements?.maxSnrLoss ?? DEFAULT_BUDGET[code.sampling ? 'sampled' : 'chips'];
    return { goal: 'psl', range, bank: schedule.pulses > 1, maxSnrLoss, chooseOrder: canChooseOrder(waveform) };
  }
  const { goal, taps, tapsPerChip, bank, maxSnrLoss, maxDopplerSidelobe } = receiver;
  const earlier = receiver.zone && 1 + Math.floor((receiver.zone - 1) / rateRatio(waveform, workbench.radar));
  const zone = earlier && zoneInView ? Math.max(earlier, zoneInView) : undefined;
  return { goal, taps, tapsPerChip, zone, range, bank, maxSnrLoss, maxDopplerSidelobe, chooseOrder: false };
}

/** Taps that the window can still hold, if those of the waveform with this id make way. */
export function roomForTaps(id?: string): number {
  const others = workbench.allWaveforms.filter((other) => other.id !== id);
  return others.reduce((room, { receiver }) => room - storedTaps(receiver), PROJECT_LIMITS.windowTaps);
}

/** The error budget's tolerances, once the user has changed those on the droop. */
function statedTolerances(): Tolerances | undefined {
  const stated = workbench.project.errorBudget;
  const keys = ['droopToleranceDb', 'phaseDroopTolerance'] as const;
  return keys.some((key) => stated && stated[key] !== BUDGET_DEFAULTS[key]) ? stated : undefined;
}

/** Throws InputError for filters that the window could not hold. */
export function requestFor(waveform: ComparedWaveform, settings: DesignSettings): ReceiverRequest {
  const { id, code, schedule } = waveform;
  const {
    bank,
    range,
    tapsPerChip = 1,
    taps = chipCount(code) * (tapsPerChip > 1 ? PULSE_LENGTHS * tapsPerChip : 1),
  } = settings;
  // A longer train may repeat a block, whose size only the design finds.
  const pulses = Math.min(schedule.pulses, DESIGNED_WHOLE);
  const filters = bank ? bankDopplers(pulses, range, dopplerPeriod(workbench.radar.stagger, pulses)).length : 1;
  const needed = taps * pulses * filters * (schedule.polarimetric ? 2 : 1);
  if (needed > roomForTaps(id)) {
    throw new InputError(
      `These filters need ${formatCount(needed)} taps, and the window has room for ${formatCount(Math.max(0, roomForTaps(id)))} over all its waveforms. Use fewer taps or pulses or a narrower range, or design them on the command line with sidelobe export --filter designed.`,
    );
  }
  return validate(receiverRequestSchema, {
    ...waveformSpec(code, waveform),
    ...settings,
    zone: ownZone(settings.zone, rateRatio(waveform, workbench.radar)),
    hardware: designHardware(workbench, waveform),
    tolerances: statedTolerances(),
  });
}

/**
 * Puts a waveform with new filters in the comparison under this id: its own, or a new one. It is one step of undo, after
 * which the plots and figures cover what was designed for.
 */
export function useFilters(
  { id: source, codeId, chipRate, chips, rollOff, measured, pulsePhases }: ComparedWaveform,
  { receiver, schedule }: ReceiverDesign,
  id: string,
  zone?: number,
): void {
  const { view, model, project } = workbench;
  const { waveforms } = putWaveform(
    project,
    { id, codeId, chipRate, chips, rollOff, measured, pulsePhases, schedule, receiver },
    source,
  );
  const zoned = zone !== undefined && {
    zone: Math.min(zone, designZone(view, codeId) ?? Infinity),
    exampleZone: undefined,
  };
  workbench.edit({
    waveforms,
    view: { ...view, doppler: receiver.range, ...zoned },
    model: { ...model, kind: 'physical' },
  });
  workbench.select(id);
}

/** Designs stale filters again as they were asked for. It goes on while other waveforms are looked at. */
class Redesign {
  readonly runner = new JobRunner({ onerror: (error) => notices.fail(error) });
  /** Of the waveform, while it runs. */
  id = $state<string>();

  readonly start = (waveform: ComparedWaveform, stale: DesignedReceiver): Promise<void> =>
    this.runner.run(async ({ job }) => {
      const { id, name, code } = waveform;
      this.id = id;
      const request = requestFor(waveform, startingSettings(waveform));
      const { receiver, notes } = await job('designReceiver', request, `Filters for ${name}`);
      // Meanwhile the user may have chosen another receiver, or changed the code or schedule yet again.
      if (!workbench.allWaveforms.some((one) => one.id === id && one.receiver === stale)) return;
      workbench.editWaveform(id, { receiver, designedFor: fingerprint(code, waveform) });
      for (const note of notes) notices.tell(note);
    });
}

export const redesign = new Redesign();
