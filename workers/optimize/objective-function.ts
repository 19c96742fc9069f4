// The interfaces between a descent method and the function that it minimises.
import type { ComplexMatrix, RealVector, Vector } from './buffers.ts';

/** A set of sequences, and what the objective is there. */
export interface Point {
  chips: ComplexMatrix;
  /** The Wirtinger gradient of `value`: a small change dx of the chips changes it by 2 Re sum conj(gradient) dx. */
  gradient: ComplexMatrix;
  /** What the method lowers, never negative: `gap`, or a better conditioned stand-in with the same zeros. */
  value: number;
  /** The objective less its offset, by which points are ranked and targets met. */
  gap: number;
}

/** All that L-BFGS needs. A penalty wraps another objective function, and adds to its value, gap and gradient. */
export interface ObjectiveFunction {
  /** The objective is this plus a point's `gap`. */
  readonly offset: number;
  /** Sets the point's `value`, `gap` and `gradient` from its chips. */
  evaluate(point: Point): void;
}

/**
 * What majorisation-minimisation (MM) also needs: a quadratic surrogate that touches the objective at a point, and lies
 * above it elsewhere.
 */
export interface Majoriser {
  /** Evaluates the objective, and gathers on the way what `curvature` needs. */
  evaluate(point: Point): void;
  /** The surrogate's curvature at the point evaluated last. */
  curvature(point: Point): number;
  /** Extra curvature for each chip position in a sequence. */
  curvatureByChip?: Float64Array;
  /** Whether an accelerated step ends with one more plain step. */
  stabilised?: boolean;
}

/** What Levenberg-Marquardt needs besides: `value` as a sum of squares of real residuals. */
export interface SumOfSquares {
  /** r, with zeros up to a multiple of 4. */
  readonly residual: RealVector;
  /** J: for each residual, its gradient as a direction of the amplitude limit. */
  readonly jacobian: Vector[];
  /** J J^T by rows. Only the lower triangle is set. */
  readonly gram: RealVector;
  /** Sets the residual, Jacobian and Gram matrix at a point that has been evaluated. */
  linearise(point: Point): void;
}
