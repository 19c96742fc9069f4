// Chooses what a request's filters are designed on: the order of the pulses, and for a long train the block.
import { LOW_ENOUGH } from '../../shared/design/blocks.ts';
import {
  blockRequest,
  plannedProblem,
  plannedReceiver,
  plannedSchedule,
  possibleBlocks,
  repeatedSchedule,
  type BlockPlan,
} from '../../shared/design/receiver/block-plan.ts';
import {
  filterProblem,
  hardestFilters,
  type ReceiverDesign,
  type ReceiverRequest,
} from '../../shared/design/receiver/problem.ts';
import { fromDb } from '../../shared/dsp/decibels.ts';
import { InputError } from '../../shared/errors.ts';
import type { TaskContext } from '../../shared/task.ts';
import { polarisationsOf } from '../../shared/waveform/pulse.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import { chooseOrder, toleratedLevel } from './choose-order.ts';
import { designFilters } from './design-filters.ts';

type Context = Pick<TaskContext, 'stopped' | 'report'>;

/** Least squares at this level leaves room for fewer sets, and for filters harder than those that were tried. */
const AMPLE = fromDb(-132);
/** A longer block must be lower by this much to be taken, and by the second for one longer still to be tried. */
const GAIN = { taken: fromDb(-0.05), promising: fromDb(-0.3) };

const REVERSING_PULSES = 64;

/** The peak level in a block's hardest filters on V. The minimax filter is made only if least squares is not ample. */
function levelOf(request: ReceiverRequest, stopped: () => boolean): number {
  const problem = hardestFilters(filterProblem(request));
  const levelFor = (goal: typeof problem.goal): number =>
    Math.sqrt(designFilters({ ...problem, goal }, 'V', { stopped, report: () => undefined }).peakPower);
  const least = levelFor('isl');
  return least <= AMPLE || problem.goal === 'isl' ? least : levelFor('psl');
}

/** Longer blocks keep gaining while complementary pulses can cancel, which they cannot at speeds pi apart. */
function canCancel({ sequences, schedule, range, bank }: ReceiverRequest): boolean {
  return (sequences.length > 1 || schedule.polarimetric) && (range[1] - range[0]) / (bank ? 1 : 2) < Math.PI;
}

/** Tries ever longer blocks, until one is low enough or no more can be gained. */
export function planReceiver(request: ReceiverRequest, context: Context): BlockPlan {
  const { schedule, sequences } = request;
  const sizes = possibleBlocks(request);
  const planOf = (size: number, order?: ScheduleSpec): BlockPlan => ({
    schedule: order ? repeatedSchedule(order, schedule.pulses, sequences.length) : schedule,
    ...(size < schedule.pulses && { block: size }),
  });
  let best: { plan: BlockPlan; level: number; size: number } | undefined;
  let refusal: unknown;
  for (const size of sizes) {
    try {
      const asked = blockRequest(request, size);
      if (sizes.length > 1) context.report({ message: `Trying blocks of ${size} pulses` });
      // Limits are checked before any work is done.
      plannedProblem(request, { ...planOf(size), isAmple: true });
      const order = request.chooseOrder ? chooseOrder(asked, context) : undefined;
      if (sizes.length === 1 && size === schedule.pulses) return { schedule: order ?? schedule };
      const ordered = { ...asked, schedule: order ?? asked.schedule };
      const designed = levelOf(ordered, context.stopped);
      const tolerated = order && toleratedLevel(ordered, context.stopped);
      const level = tolerated ?? designed;
      const plan = { ...planOf(size, order), isAmple: designed <= AMPLE };
      // Errors set a floor, which an order that reverses pulses may reach only with a block twice as long.
      const mayGain =
        canCancel(request) && (tolerated === undefined || size < REVERSING_PULSES || designed > level / 10);
      const isLevelling = best && size >= 1.5 * best.size && level > GAIN.promising * best.level && !mayGain;
      if (!best || level < GAIN.taken * best.level) best = { plan, level, size };
      if (level <= LOW_ENOUGH || isLevelling || context.stopped()) break;
    } catch (error) {
      // A block that is past a limit leaves the others.
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
  }
  if (!best) throw refusal;
  return best.plan;
}

/** The whole design on this thread, for a train of any length. */
export function designReceiverHere(request: ReceiverRequest, context: Context): Omit<ReceiverDesign, 'notes'> {
  const plan = planReceiver(request, context);
  const problem = plannedProblem(request, plan);
  const made = polarisationsOf(problem.train.pulses).map((on) => designFilters(problem, on, context));
  return { receiver: plannedReceiver(request, plan, problem, made), schedule: plannedSchedule(request, plan) };
}
