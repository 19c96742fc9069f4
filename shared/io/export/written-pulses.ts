// The pulses of an export as a receiver finds them: rounded, and brought back to baseband.
import type { WrittenPulses } from '../../analysis/exported-levels.ts';
import { chipCount } from '../../codes/code.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { filterDopplers } from '../../waveform/signal-path.ts';
import type { Schedule, Slot } from '../../waveform/schedule/schedule.ts';
import type { Pulse } from '../../waveform/pulse.ts';
import { chipPulses, scheduledPulses } from '../../waveform/train.ts';
import { withPhases } from '../../waveform/transmitter/pulse-phases.ts';
import type { Format } from '../formats/format.ts';
import { EXPORT_LIMITS } from './limits.ts';
import { pulsePhaser } from './offset.ts';
import type { ExportPlan } from './plan.ts';

/**
 * `exact`: every pulse as it is written. `first`: each pulse as it is at the offset's first phase, because telling all
 * the phases apart would take too long. `none`: the pulses are too long to measure.
 */
export type Fidelity = 'exact' | 'first' | 'none';

/** Values, times the filters and Dopplers that they are seen in, that are worth a second or two. */
const EXACT_WORK = 2e7;
const DOPPLERS_PER_FILTER = 16;
const LEAST_DOPPLERS = 50;

const slotsOf = ({ v, h = [] }: Schedule): Slot[] => [...v, ...h];

export function isFloat({ precision }: Format): boolean {
  return precision === 'float32' || precision === 'float64';
}

/** The offset's phase changes a pulse's errors only through integer rounding, or through a real signal's image. */
function offsetMatters({ request, format }: ExportPlan): boolean {
  return request.offset !== 0 && (request.real || !isFloat(format));
}

/** Rectangular chips peak between whole-chip delays when they differ in width, or their errors change within a chip. */
function isPerSample(plan: ExportPlan): boolean {
  return !plan.samples.chipShape && (!Number.isInteger(plan.timing.samplesPerChip) || offsetMatters(plan));
}

/** Gives the phase at which pulse n is rounded. */
function phaserOf(plan: ExportPlan): (n: number) => number {
  const { request, timing, schedule, chain, format } = plan;
  const matters = offsetMatters(plan) || (chain.phases && !isFloat(format));
  if (request.content !== 'train' || !matters) return () => 0;
  return pulsePhaser(request.offset, timing, schedule.v.length, chain.phases);
}

export function fidelityOf(plan: ExportPlan): Fidelity {
  const { request, samples, schedule, table, chain, range } = plan;
  if (samples.sequences) return 'exact';
  const pulses = schedule.v.length;
  const count = (phase: (n: number) => number): number =>
    new Set(slotsOf(schedule).map(({ sequence, reversed }, i) => [sequence, reversed, phase(i % pulses)].join())).size;
  const [shapes, distinct] = [count(() => 0), count(phaserOf(plan))];
  if (shapes * table[0].samples > EXPORT_LIMITS.measuredSamples) return 'none';
  if (distinct === shapes) return 'exact';
  const filters = filterDopplers(chain, range).length;
  const dopplers = range[0] < range[1] ? LEAST_DOPPLERS + DOPPLERS_PER_FILTER * (filters - 1) : 1;
  const values = isPerSample(plan) ? table[0].samples : chipCount(request.code);
  const fits = distinct * table[0].samples <= EXPORT_LIMITS.measuredSamples;
  return fits && distinct * values * filters * dopplers <= EXACT_WORK ? 'exact' : 'first';
}

/** Pulses too long to measure are given as their chips. */
export function writtenPulses(plan: ExportPlan): WrittenPulses {
  const { samples, schedule, timing, chips, request, chain } = plan;
  const { chipShape, sequences: held } = samples;
  const fidelity = fidelityOf(plan);
  const plain = { samplesPerChip: 1, margin: 0, hold: samples.hold, uneven: false, hasImage: false };
  if (fidelity === 'none')
    return { ...plain, pulses: withPhases(chipPulses(chips, schedule, chain.train), chain.phases) };
  const grid = { ...plain, chipShape, samplesPerChip: timing.samplesPerChip / samples.hold };
  if (held) return { ...grid, pulses: scheduledPulses(held, schedule) };
  const known = new Map<string, Sequence>();
  const phaseOf = phaserOf(plan);
  const pulseOf = (slot: Slot, n: number): Pulse => {
    const phase = fidelity === 'exact' ? phaseOf(n) : 0;
    const key = [slot.sequence, slot.reversed, phase].join();
    if (!known.has(key)) known.set(key, samples.received({ ...slot, negated: false }, phase));
    return { samples: known.get(key) as Sequence, reversed: false, gain: slot.negated ? -1 : 1 };
  };
  const uneven = isPerSample(plan);
  const pulses = { V: schedule.v.map(pulseOf), ...(schedule.h && { H: schedule.h.map(pulseOf) }) };
  return {
    ...grid,
    pulses: withPhases(pulses, chain.phases),
    uneven,
    hasImage: uneven && request.real && request.offset !== 0,
  };
}
