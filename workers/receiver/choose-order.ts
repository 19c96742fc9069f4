import { levelWithErrors } from '../../shared/analysis/error-budget/with-errors.ts';
import {
  designedReceiver,
  filterProblem,
  hardestFilters,
  type ReceiverRequest,
} from '../../shared/design/receiver/problem.ts';
import { ScheduleDesigner } from '../../shared/design/schedule/designer.ts';
import { scheduleDesignRequestSchema } from '../../shared/design/schedule/request.ts';
import { formsOf } from '../../shared/design/train/forms.ts';
import { InputError } from '../../shared/errors.ts';
import type { TaskContext } from '../../shared/task.ts';
import { validate } from '../../shared/validate.ts';
import { polarisationsOf } from '../../shared/waveform/pulse.ts';
import { listedSpec } from '../../shared/waveform/schedule/build.ts';
import { conventionalPattern, ptmPattern, type Pattern } from '../../shared/waveform/schedule/patterns.ts';
import type { SpecOf } from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { designFilters } from './design-filters.ts';

type Order = SpecOf<'designed' | 'listed'>;

/** SNR budgets in dB. The orders designed for a matched filter at these are tried, whatever budget was asked for. */
const TRIED_BUDGETS = [0, 0.25, 0.5, 1];
/** An order must lower the sidelobes' power by this ratio to replace an earlier, plainer one. */
const WORTHWHILE = 1.01;

/** Alternation, PTM, and the schedule designer's orders, each made only when its turn comes. */
function* candidates(
  { range, bank, maxSnrLoss, schedule }: ReceiverRequest,
  states: number,
  stopped: () => boolean,
): Generator<Pattern> {
  yield conventionalPattern(schedule.pulses, states);
  yield ptmPattern(schedule.pulses, states);
  // The filter of the bank's first or last Doppler bin sees targets the whole width of the range away.
  const limit = (range[1] - range[0]) / (bank ? 1 : 2);
  const designer = new ScheduleDesigner(schedule.pulses, states, limit, stopped);
  const budgets = [...(maxSnrLoss === undefined ? [] : [maxSnrLoss]), ...(bank ? [0, 0.5] : TRIED_BUDGETS)];
  for (const budget of new Set(budgets)) yield designer.design(budget);
}

/**
 * The states in turn, as they are and reversed. Reversing a pulse negates its first-order term in any slow change over
 * the pulse, so these cancel a droop that no filter was told of.
 */
function* reversingOrders({ sequences, schedule, range }: ReceiverRequest, states: number): Generator<Order> {
  const { pulses, polarimetric } = schedule;
  const forms = formsOf(sequences.length, polarimetric);
  const turns = [
    (n: number) => [n % states, Math.floor(n / states) % 2],
    (n: number) => [Math.floor(n / 2) % states, n % 2],
    (n: number) => [n % states, (n + Math.floor(n / states)) % 2],
  ];
  // On two polarisations the reversed form may also have H negated.
  for (const offset of polarimetric ? [states, 3 * states] : [states]) {
    for (const turn of turns) {
      const sent = Array.from({ length: pulses }, (_, n) => turn(n)).map(
        ([state, reversed]) => forms[state + offset * reversed],
      );
      const [v, h] = [0, 1].map((side) => sent.map((form) => form[side]));
      yield listedSpec({ v, ...(polarimetric && { h }), weights: v.map(() => 1), centre: (range[0] + range[1]) / 2 });
    }
  }
}

/** The peak level of least-squares filters under the request's tolerances, in the filters that are hardest to make. */
export function toleratedLevel(request: ReceiverRequest, stopped: () => boolean): number | undefined {
  const { hardware, tolerances } = request;
  if (!hardware || !tolerances) return undefined;
  const problem = hardestFilters(filterProblem({ ...request, goal: 'isl' }));
  const made = polarisationsOf(problem.train.pulses).map((on) =>
    designFilters(problem, on, { stopped, report: () => undefined }),
  );
  const receiver = designedReceiver(request, problem, made);
  return levelWithErrors({ ...request, ...tolerances, hardware, receiver }, 0, { bank: request.bank });
}

/** What orders are ranked by. */
function sidelobePower(request: ReceiverRequest, stopped: () => boolean): number {
  const tolerated = toleratedLevel(request, stopped);
  if (tolerated !== undefined) return tolerated ** 2;
  const problem = hardestFilters(filterProblem({ ...request, goal: 'isl' }));
  const { energy, peakPower } = designFilters(problem, 'V', { stopped, report: () => undefined });
  // The minimax design will lower the peak sidelobe part of the way to the mean sidelobe.
  return request.goal === 'isl' ? energy : Math.sqrt(energy * peakPower);
}

/** Tries each order with least-squares filters on V, in the filters that are hardest to make. */
export function chooseOrder(
  request: ReceiverRequest,
  { stopped, report }: Pick<TaskContext, 'stopped' | 'report'>,
): Order {
  const { range, maxSnrLoss = 0, sequences } = request;
  const { pulses, polarimetric } = request.schedule;
  const [centre, maxDoppler] = [(range[0] + range[1]) / 2, (range[1] - range[0]) / 2];
  validate(scheduleDesignRequestSchema, { count: sequences.length, pulses, polarimetric, maxDoppler, centre });
  const states = stateCount(sequences.length, polarimetric);
  const tried = new Map<string, { schedule: Order; power: number }>();
  for (const { order, weights } of candidates(request, states, stopped)) {
    const schedule = {
      kind: 'designed',
      pulses,
      polarimetric,
      order,
      weights,
      centre,
      states,
      maxDoppler,
      maxSnrLoss,
    } as const;
    if (tried.has(order.join(''))) continue;
    report({ message: `Trying order ${tried.size + 1}` });
    tried.set(order.join(''), { schedule, power: sidelobePower({ ...request, schedule }, stopped) });
    if (stopped()) break;
  }
  for (const schedule of request.tolerances ? reversingOrders(request, states) : []) {
    if (stopped()) break;
    report({ message: `Trying order ${tried.size + 1}` });
    try {
      tried.set(`reversed ${tried.size}`, { schedule, power: sidelobePower({ ...request, schedule }, stopped) });
    } catch (error) {
      // A capture may not hold the reversed pulses.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return [...tried.values()].reduce((best, one) => (one.power * WORTHWHILE < best.power ? one : best)).schedule;
}
