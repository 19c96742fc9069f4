import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import type { Sequence } from '../../../shared/dsp/sequence.ts';
import { chirpLikeCodes } from '../discrete/constructions.ts';
import { startingPoint } from '../starting-point.ts';
import type { StartMonitor } from '../start-monitor.ts';
import { ShapedDescent } from './shaped-descent.ts';

/** Each notch is made this much deeper, which leaves room for the rounding and for the walk's own margin. */
const MARGIN_DB = 3;

/**
 * A cache of the thread's last design for each goal. Consecutive starts over different alphabets round the same design.
 */
const latest = new Map<OptimizeRequest['goal'], { key: string; sequences: Sequence[] }>();

/**
 * A design with free phases, to be rounded to an alphabet. It must meet the mask already, because a tabu walk is too
 * short to make a notch in a long code.
 */
export function designToRound(request: OptimizeRequest, index: number, monitor: StartMonitor): Sequence[] {
  const key = JSON.stringify([request, index]);
  const last = latest.get(request.goal);
  if (last?.key === key) return last.sequences;
  const quiet = { targetGap: 0, interrupted: () => monitor.interrupted(), improve: () => undefined };
  const notches = request.notches?.map((notch) => ({ ...notch, depthDb: notch.depthDb + MARGIN_DB }));
  const shaped = new ShapedDescent({ ...request, notches }, quiet);
  const chirp = request.count === 1 && index === 0 ? chirpLikeCodes(request.length)[0] : undefined;
  shaped.moveTo(startingPoint({ ...request, initial: request.initial ?? chirp }, index));
  shaped.lowerRoughly();
  const sequences = shaped.state.point.chips.read();
  shaped.state.space.close();
  if (!monitor.interrupted()) latest.set(request.goal, { key, sequences });
  return sequences;
}
