import { scheduleFactor } from '../../analysis/schedule-factor.ts';
import { toDb } from '../../dsp/decibels.ts';
import { formatDb, significant } from '../../format.ts';
import type { TaskContext } from '../../task.ts';
import { validate } from '../../validate.ts';
import { binomialPattern, conventionalPattern, ptmPattern } from '../../waveform/schedule/patterns.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import { SCHEDULE_LIMITS, SCHEDULE_NAMES, type SpecOf } from '../../waveform/schedule/spec.ts';
import { stateCount } from '../../waveform/schedule/states.ts';
import { bestOf, type ScheduleCandidate } from './designer.ts';
import { LongScheduleDesigner } from './long-designer.ts';
import { checkOnCode } from './on-code.ts';
import { scheduleDesignRequestSchema, type ScheduleDesignRequest } from './request.ts';

/**
 * A point of the trade-off curve: a schedule's worst schedule factor over the range, as a magnitude, and its SNR loss.
 */
export interface Trade {
  /** The schedule factor, under its released key. */
  leakage: number;
  snrLossDb: number;
}

export interface DesignedSchedule extends Trade {
  spec: SpecOf<'designed'>;
}

export interface ScheduleDesignResult extends DesignedSchedule {
  /** By rising SNR loss and falling schedule factor; it holds the design that was asked for. */
  curve: DesignedSchedule[];
  /** The fixed schedules, on the same request. */
  references: (Trade & { name: string })[];
}

/** The curve goes as far as this budget, in dB, unless more is asked for or less already reaches rounding error. */
const CURVE_TOP = 4;
const CURVE_STEPS = 12;

/** Round budgets from 0 to below `top`, closer together at the start, where the curve is steepest. */
function curveBudgets(top: number): number[] {
  if (top === 0) return [];
  const decade = 10 ** Math.floor(Math.log10(top / CURVE_STEPS));
  const step = decade * ([1, 2, 2.5, 5].find((size) => size * decade * CURVE_STEPS >= top) ?? 10);
  const multiples = [0, 0.2, 0.5, 1, 1.5, ...Array.from({ length: CURVE_STEPS }, (_, i) => i + 2)];
  return multiples.map((multiple) => significant(multiple * step, 3)).filter((budget) => budget < top);
}

/** Chooses the order and receive weights with the least schedule factor over a Doppler range, within a budget. */
export function designSchedule(
  request: ScheduleDesignRequest,
  context?: Pick<TaskContext, 'stopped' | 'report'>,
): ScheduleDesignResult {
  const asked = validate(scheduleDesignRequestSchema, request);
  const { count, sequences, polarimetric, pulses, maxDoppler, centre, maxSnrLoss, curve } = asked;
  const states = stateCount(count, polarimetric);
  const stopped = (): boolean => context?.stopped() ?? false;
  const designer = new LongScheduleDesigner(pulses, states, maxDoppler, stopped);
  const check = sequences ? checkOnCode(sequences, asked) : (design: ScheduleCandidate): ScheduleCandidate => design;
  const designFor = (budget: number): ScheduleCandidate => check(designer.design(budget));
  const designs = [designFor(maxSnrLoss)];
  if (curve && !stopped()) {
    const top = maxSnrLoss >= CURVE_TOP ? designs[0] : designFor(CURVE_TOP);
    designs.push(top);
    const budgets = curveBudgets(top.snrLossDb).filter((budget) => budget !== maxSnrLoss);
    for (const [i, budget] of budgets.entries()) {
      if (stopped()) break;
      const message = `schedule factor ${formatDb(toDb(designs[0].factor))}; tracing the trade against SNR`;
      context?.report({ fraction: (i + 2) / (budgets.length + 2), message });
      designs.push(designFor(budget));
    }
  }
  const within = (budget: number): ScheduleCandidate =>
    bestOf(designs.filter((design) => design.maxSnrLoss <= budget || design.snrLossDb <= budget));
  const present = (design: ScheduleCandidate, budget: number): DesignedSchedule => {
    const { order, weights } = design;
    return {
      spec: { kind: 'designed', pulses, polarimetric, order, weights, centre, states, maxDoppler, maxSnrLoss: budget },
      leakage: design.factor,
      snrLossDb: design.snrLossDb,
    };
  };
  const chosen = within(maxSnrLoss);
  const beats = (a: ScheduleCandidate, b: ScheduleCandidate): boolean =>
    a.snrLossDb <= b.snrLossDb && a.factor <= b.factor;
  const frontier = [...new Set(designs.map((design) => within(design.maxSnrLoss)))].filter(
    (design, _, all) => design === chosen || !all.some((other) => other !== design && beats(other, design)),
  );
  const fixed = { conventional: conventionalPattern, ptm: ptmPattern, binomial: binomialPattern };
  const kinds = (['conventional', 'ptm', 'binomial'] as const).filter(
    (kind) => kind !== 'binomial' || pulses <= SCHEDULE_LIMITS.weightedPulses,
  );
  return {
    ...present(chosen, maxSnrLoss),
    curve: frontier
      .sort((a, b) => a.snrLossDb - b.snrLossDb)
      .map((design) => present(design, design === chosen ? maxSnrLoss : design.maxSnrLoss)),
    references: kinds.map((kind) => {
      const pattern = fixed[kind](pulses, states);
      const worst = scheduleFactor(pattern, states, maxDoppler);
      return { name: SCHEDULE_NAMES[kind], leakage: worst, snrLossDb: snrLossDb(pattern.weights) };
    }),
  };
}
