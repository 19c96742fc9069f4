import { filterProblem, hardestFilters, type ReceiverRequest } from '../../shared/design/receiver/problem.ts';
import { ScheduleDesigner } from '../../shared/design/schedule/designer.ts';
import { scheduleDesignRequestSchema } from '../../shared/design/schedule/request.ts';
import type { TaskContext } from '../../shared/task.ts';
import { validate } from '../../shared/validate.ts';
import { conventionalPattern, ptmPattern, type Pattern } from '../../shared/waveform/schedule/patterns.ts';
import type { SpecOf } from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { designFilters } from './design-filters.ts';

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

/** Tries each order with least-squares filters on V, in the filters that are hardest to make. */
export function chooseOrder(
  request: ReceiverRequest,
  { stopped, report }: Pick<TaskContext, 'stopped' | 'report'>,
): SpecOf<'designed'> {
  const { range, maxSnrLoss = 0, sequences } = request;
  const { pulses, polarimetric } = request.schedule;
  const [centre, maxDoppler] = [(range[0] + range[1]) / 2, (range[1] - range[0]) / 2];
  validate(scheduleDesignRequestSchema, { count: sequences.length, pulses, polarimetric, maxDoppler, centre });
  const states = stateCount(sequences.length, polarimetric);
  const tried = new Map<string, { schedule: SpecOf<'designed'>; power: number }>();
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
    const problem = filterProblem({ ...request, schedule, goal: 'isl' });
    const { energy, peakPower } = designFilters(hardestFilters(problem), 'V', {
      stopped,
      report: () => undefined,
    });
    // The minimax design will lower the peak sidelobe part of the way to the mean sidelobe.
    tried.set(order.join(''), { schedule, power: request.goal === 'isl' ? energy : Math.sqrt(energy * peakPower) });
    if (stopped()) break;
  }
  return [...tried.values()].reduce((best, one) => (one.power * WORTHWHILE < best.power ? one : best)).schedule;
}
