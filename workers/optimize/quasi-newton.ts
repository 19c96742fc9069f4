import { Lbfgs, type LbfgsProblem } from '../../shared/dsp/lbfgs.ts';
import { kernelSpace, type Vector } from './buffers.ts';
import { accept, type Method, type SolverState } from './method.ts';

/** Correction pairs kept. */
const MEMORY = 6;

/** The objective on the sequences that the amplitude limit allows. */
function withinLimit({ objective, space, limit, point, trial, interrupted }: SolverState): LbfgsProblem<Vector> {
  return {
    differentiate(gradient) {
      limit.gradient(gradient, point);
      return point.value;
    },
    // The step goes no further than would bring a quadratic to zero, or move the chips by 1 on average.
    firstScale: (square) => Math.min((2 * point.value) / square, Math.sqrt((space.length * space.count) / square)),
    beginLine: (direction) => limit.projectTangent(direction, point.chips),
    tryStep(direction, length, step) {
      limit.retract(trial.chips, step, point.chips, direction, length);
      objective.evaluate(trial);
      return trial.value;
    },
    acceptStep: () => accept(point, trial),
    interrupted,
  };
}

/** L-BFGS within the amplitude limit, as a descent method. */
export class QuasiNewton implements Method {
  private readonly lbfgs: Lbfgs<Vector>;

  constructor(private readonly state: SolverState) {
    const directions = kernelSpace(() => state.limit.direction());
    this.lbfgs = new Lbfgs(directions, withinLimit(state), { memory: MEMORY });
  }

  begin(): void {
    this.state.objective.evaluate(this.state.point);
    this.lbfgs.begin();
  }

  iterate(): boolean {
    return this.lbfgs.iterate();
  }
}
