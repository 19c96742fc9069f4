// Approximate inverses of Q + lambda I.
import { triangleSize, type FilterArena, type Vector } from './vectors.ts';
import type { SidelobeOperator } from './sidelobe-operator.ts';

export interface Preconditioner {
  /** The ratio by which lambda may move before it is worth tuning again. */
  readonly tolerates: number;
  /** Complex products in one `apply`. */
  readonly cost: number;
  tune(lambda: number): void;
  apply(out: Vector, x: Vector): Vector;
}

/**
 * Block Jacobi: the inverse of Q's N x N diagonal block, across the pulses at each tap. For a Golay pair on two
 * polarisations, whose spectra add to a constant, that is all of Q but the main lobe's few rows.
 */
export function slowTimePreconditioner(memory: FilterArena, operator: SidelobeOperator): Preconditioner {
  const { pulses, unknowns, diagonalBlock } = operator;
  const [lower, inverse] = [memory.triangle(pulses), memory.vector(pulses * pulses)];
  return {
    tolerates: 10,
    cost: unknowns * pulses,
    tune(lambda) {
      lower.setCholesky(diagonalBlock, pulses, lambda);
      for (let n = 0; n < pulses; n++) {
        const column = inverse.row(n, pulses).clear();
        column.parts[2 * n] = 1;
        column.solve(lower);
      }
    },
    apply(out, x) {
      memory.kernel.multiply(
        out.address,
        pulses,
        x.address,
        pulses,
        inverse.address,
        pulses,
        unknowns / pulses,
        pulses,
        pulses,
      );
      return out;
    },
  };
}

/** Complex products to form Q and factor it twice. */
export function denseCost({ unknowns, cost }: SidelobeOperator): number {
  return unknowns * cost + unknowns ** 3 / 3;
}

/** Rows factored between checks for Stop. A factor that Stop leaves unfinished is never applied. */
const ROWS_AT_A_TIME = 64;

/** The Cholesky factor of the whole of Q + lambda I, for zones and codes on which block Jacobi stalls. */
export function densePreconditioner(
  memory: FilterArena,
  operator: SidelobeOperator,
  stopped: () => boolean,
): Preconditioner | undefined {
  const { unknowns } = operator;
  const [matrix, lower] = [memory.triangle(unknowns), memory.triangle(unknowns)];
  const [unit, column] = [memory.vector(unknowns), memory.vector(unknowns)];
  for (let i = 0; i < unknowns; i++) {
    if (stopped()) return undefined;
    unit.clear().parts[2 * i] = 1;
    // Row i is the conjugate of column i.
    const { parts } = matrix.slice(triangleSize(i), i + 1).copy(operator.applyQ(column, unit));
    for (let at = 1; at < parts.length; at += 2) parts[at] = -parts[at];
  }
  return {
    tolerates: 100,
    cost: 2 * unknowns ** 2,
    tune(lambda) {
      for (let from = 0; from < unknowns && !stopped(); from += ROWS_AT_A_TIME) {
        lower.setCholesky(matrix, Math.min(unknowns, from + ROWS_AT_A_TIME), lambda, from);
      }
    },
    apply: (out, x) => out.copy(x).solve(lower),
  };
}
