import type { Terms } from '../../shared/optimize/objective.ts';
import { roundUp, type Pointer } from './kernel.ts';
import type { Method, Setting } from './method.ts';
import { accept } from './workspace.ts';

const RETRIES = 12;
/** Keeps the damped matrix positive definite through rounding, against a diagonal of about 1. */
const LEAST_DAMPING = 1e-14;

/** One complex equation: the sum of R_ij(lag) over `pairs` is zero. */
interface Equation {
  pairs: [number, number][];
  lag: number;
  /** The square root of its weight. */
  scale: number;
}

function equationsOf({ summed, auto, cross }: Terms, count: number): Equation[] {
  const equations: Equation[] = [];
  const own = Array.from({ length: count }, (_, m): [number, number] => [m, m]);
  // An autocorrelation's negative lags repeat its positive ones.
  summed?.forEach((w, lag) => w > 0 && equations.push({ pairs: own, lag, scale: Math.sqrt(2 * w) }));
  for (let i = 0; i < count; i++) {
    auto?.forEach((w, lag) => w > 0 && equations.push({ pairs: [own[i]], lag, scale: Math.sqrt(2 * w) }));
    for (let j = i + 1; j < count; j++) {
      cross?.forEach((w, k) => {
        if (w > 0) for (const lag of k ? [k, -k] : [0]) equations.push({ pairs: [[i, j]], lag, scale: Math.sqrt(w) });
      });
    }
  }
  return equations;
}

/**
 * Levenberg-Marquardt for no more equations than unknowns: the step is -J^T (J J^T + damping I)^-1 r.
 * The damping shrinks with the residual, which makes the last steps quadratic.
 */
export class Marquardt implements Method {
  private readonly equations: Equation[];
  private readonly rows: number;
  private readonly jacobian: Pointer;
  private readonly normal: Pointer;
  private readonly factor: Pointer;
  private readonly residual: Pointer;
  private readonly solution: Pointer;
  private readonly gradients: Pointer;
  private readonly direction: Pointer;
  private readonly spare: Pointer;
  /** The damping over the value. */
  private caution = 0;

  /** `guide` must be the weights that the evaluator follows. */
  constructor(
    private readonly setting: Setting,
    guide: Terms,
  ) {
    const { space, limit } = setting;
    this.equations = equationsOf(guide, space.count);
    const rows = (this.rows = roundUp(2 * this.equations.length, 4));
    this.jacobian = space.allocate(rows * limit.bytes);
    this.normal = space.allocate(8 * rows * rows);
    this.factor = space.allocate(8 * rows * rows);
    this.residual = space.allocate(8 * rows);
    this.solution = space.allocate(8 * rows);
    this.gradients = space.allocate(2 * space.bytes);
    this.direction = space.allocate(limit.bytes);
    this.spare = space.allocate(limit.bytes);
  }

  begin(): void {
    this.setting.evaluator.evaluate(this.setting.point);
    this.caution = 0.1;
  }

  iterate(): boolean {
    const { space, evaluator, limit, point, trial, interrupted } = this.setting;
    const { kernel } = space;
    const { rows, solution, direction } = this;
    this.linearise();
    kernel.gram(this.normal, this.jacobian, rows, limit.bytes);
    for (let tries = 0; tries < RETRIES && !interrupted(); tries++, this.caution *= 4) {
      const damping = Math.max(LEAST_DAMPING * 4 ** tries, this.caution * point.value);
      if (!kernel.cholesky(this.factor, this.normal, rows, damping)) continue;
      kernel.copy(solution, this.residual, 8 * rows);
      kernel.solve(this.factor, solution, rows);
      kernel.clear(direction, limit.bytes);
      for (let row = 0; row < rows; row++) {
        const share = -space.doubles[solution / 8 + row];
        kernel.combine(direction, 1, direction, share, this.jacobian + row * limit.bytes, direction, limit.bytes);
      }
      limit.move(trial.chips, this.spare, point.chips, direction, 1);
      evaluator.evaluate(trial);
      if (!(trial.value < point.value)) continue;
      // The linear model leaves the residual damping * solution. Nielsen's rule follows how well it foretold the fall.
      const promised = point.value - damping ** 2 * kernel.dot(solution, solution, 8 * rows);
      this.caution *= Math.max(1 / 3, 1 - ((2 * (point.value - trial.value)) / promised - 1) ** 3);
      accept(point, trial);
      return true;
    }
    return false;
  }

  private linearise(): void {
    const { space, limit, point } = this.setting;
    const { kernel, bytes, stride, length } = space;
    const { gradients: ofReal, residual } = this;
    const ofImaginary = ofReal + bytes;
    limit.slope(this.spare, point);
    kernel.clear(residual, 8 * this.rows);
    for (let e = 0; e < this.equations.length; e++) {
      const { pairs, lag, scale } = this.equations[e];
      const row = this.jacobian + 2 * e * limit.bytes;
      kernel.clear(ofReal, 2 * bytes);
      for (const pair of pairs) {
        const [a, b] = [pair[0] * stride, pair[1] * stride];
        kernel.linearise(residual + 16 * e, ofReal, ofImaginary, point.chips, a, b, lag, length, scale);
      }
      limit.tangent(row, point.chips, ofReal, scale);
      limit.tangent(row + limit.bytes, point.chips, ofImaginary, scale);
    }
  }
}
