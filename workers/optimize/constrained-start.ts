import { discreteStart, energyFirst } from '../../shared/design/optimize/constrained-plan.ts';
import { goalObjective, scoreOf } from '../../shared/design/optimize/goal.ts';
import { gapAtLevel } from '../../shared/design/optimize/objective.ts';
import { isConstrained, type OptimizeRequest } from '../../shared/design/optimize/request.ts';
import {
  compareScores,
  type Ending,
  type Found,
  type StartRequest,
  type StartResult,
} from '../../shared/design/optimize/result.ts';
import type { TaskContext } from '../../shared/task.ts';
import { clock } from './descent.ts';
import { searchDiscrete } from './discrete/discrete-start.ts';
import { searchShaped } from './shaped/shaped-start.ts';
import { DEFAULT_TARGET_LEVEL, runStart, CONVERGED_LEVEL } from './start.ts';
import { StartMonitor } from './start-monitor.ts';

/** A start that reports nothing, and ends when the monitor says. */
function quietStart(request: OptimizeRequest, index: number, monitor: StartMonitor): Found {
  const context = { stopped: () => monitor.interrupted(), report: () => undefined, emit: () => undefined };
  return (isConstrained(request) ? runConstrainedStart : runStart)({ request, index, seconds: Infinity }, context);
}

/** One start of a request with an alphabet, a mask or a peak goal. What it gives is scored afresh from the chips. */
export function runConstrainedStart(start: StartRequest, context: TaskContext): StartResult {
  const { request, index } = start;
  const { alphabet, goal, target } = request;
  const objective = goalObjective(request);
  const { offset, bound } = objective;
  const atBound = (level: number): number => {
    const gap = gapAtLevel(objective, level);
    return goal === 'psl' ? Math.max(bound, Math.sqrt(gap)) : gap;
  };
  const targetGap = Math.max(atBound(DEFAULT_TARGET_LEVEL), (target ?? 0) - offset);
  const monitor = new StartMonitor(start, context, offset, targetGap);
  const forEnergy = energyFirst(request, index);
  const lowEnergy = forEnergy && quietStart(forEnergy, index, monitor);
  const found =
    alphabet === undefined
      ? searchShaped(request, index, monitor, lowEnergy?.sequences)
      : searchDiscrete(request, discreteStart(request, alphabet, index), monitor, lowEnergy?.sequences);
  const wasInterrupted = monitor.interrupted();
  const ended = clock();
  // Each search checks the mask on its own frequency grid, so the code that it keeps may not have the best final score.
  const [score] = [found, ...(lowEnergy ? [lowEnergy] : [])]
    .map(({ sequences }) => ({ sequences, ...scoreOf(request, sequences) }))
    .sort(compareScores);
  const iterations = found.iterations + (lowEnergy?.iterations ?? 0);

  function endingOf(): Ending {
    if (!score.shortfallDb && score.gap <= atBound(CONVERGED_LEVEL)) return 'zero';
    if (!score.shortfallDb && score.gap <= targetGap) return 'target';
    if (wasInterrupted) return context.stopped() ? 'stopped' : 'time';
    return 'searched';
  }

  if (!score.shortfallDb) monitor.improve(score.gap, true);
  return { ...score, ending: endingOf(), iterations, began: monitor.began, ended };
}
