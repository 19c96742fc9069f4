import type { AmplitudeLimit } from './amplitude.ts';
import type { ObjectiveFunction, Point } from './objective-function.ts';
import type { Workspace } from './workspace.ts';

/** What every method works on. */
export interface SolverState<F extends ObjectiveFunction = ObjectiveFunction> {
  objective: F;
  space: Workspace;
  limit: AmplitudeLimit;
  /** The current iterate. */
  point: Point;
  /** Room for a candidate. */
  trial: Point;
  /** True when a search within an iteration should give up, because of Stop or the time limit. */
  interrupted(): boolean;
}

/**
 * What `Descent` drives. After each call it reads the point's `chips`, `value` and `gap`, never its gradient, so a
 * method may reach them in any way.
 */
export interface Method {
  /** Evaluates the point and forgets earlier iterations. */
  begin(): void;
  /** Moves the point to a lower value; false if it found none. */
  iterate(): boolean;
}

/** Moves `point` to `trial` by swapping their buffers. */
export function accept(point: Point, trial: Point): void {
  const { chips, gradient } = point;
  point.chips = trial.chips;
  point.gradient = trial.gradient;
  point.value = trial.value;
  point.gap = trial.gap;
  trial.chips = chips;
  trial.gradient = gradient;
}
