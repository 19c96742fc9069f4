import type { RealVector, Vector } from './buffers.ts';
import { accept, type Method, type SolverState } from './method.ts';
import type { SumOfSquares } from './objective-function.ts';

/** Times the damping is raised, fourfold each, before an iteration gives up. */
const RETRIES = 12;
/** Keeps the damped matrix positive definite through rounding, against a diagonal of about 1. */
const LEAST_DAMPING = 1e-14;

/**
 * Levenberg-Marquardt for no more equations than unknowns: the step is -J^T (J J^T + damping I)^-1 r.
 * The damping shrinks with the residual, which makes the last steps quadratic.
 */
export class Marquardt implements Method {
  /** The Cholesky factor of J J^T + damping I. */
  private readonly factor: RealVector;
  private readonly solution: RealVector;
  private readonly direction: Vector;
  private readonly taken: Vector;
  /** The damping divided by the objective's value. */
  private relativeDamping = 0;

  constructor(
    private readonly state: SolverState,
    private readonly model: SumOfSquares,
  ) {
    const { space, limit } = state;
    const rows = model.jacobian.length;
    this.factor = space.realVector(rows * rows);
    this.solution = space.realVector(rows);
    this.direction = limit.direction();
    this.taken = limit.direction();
  }

  begin(): void {
    this.state.objective.evaluate(this.state.point);
    this.relativeDamping = 0.1;
  }

  iterate(): boolean {
    const { space, objective, limit, point, trial, interrupted } = this.state;
    const { kernel } = space;
    const { model, factor, solution, direction } = this;
    const { residual, jacobian, gram } = model;
    const rows = jacobian.length;
    model.linearise(point);
    for (let tries = 0; tries < RETRIES && !interrupted(); tries++, this.relativeDamping *= 4) {
      const damping = Math.max(LEAST_DAMPING * 4 ** tries, this.relativeDamping * point.value);
      if (!kernel.cholesky(factor.address, gram.address, rows, damping)) continue;
      solution.copyFrom(residual);
      kernel.choleskySolve(factor.address, solution.address, rows);
      direction.clear();
      for (let row = 0; row < rows; row++) direction.axpby(1, direction, -solution.get(row), jacobian[row]);
      limit.retract(trial.chips, this.taken, point.chips, direction, 1);
      objective.evaluate(trial);
      if (!(trial.value < point.value)) continue;
      // The linear model leaves the residual damping * solution. Nielsen's rule follows how well it predicted the fall.
      const predicted = point.value - damping ** 2 * solution.dot(solution);
      this.relativeDamping *= Math.max(1 / 3, 1 - ((2 * (point.value - trial.value)) / predicted - 1) ** 3);
      accept(point, trial);
      return true;
    }
    return false;
  }
}
