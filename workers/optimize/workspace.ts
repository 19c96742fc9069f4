import { ComplexMatrix, OptimizeArena, type RealVector } from './buffers.ts';
import type { Point } from './objective-function.ts';

/**
 * One start's memory, for `count` sequences of `length` chips. All of it is taken before the iterations that use it.
 */
export class Workspace extends OptimizeArena {
  constructor(
    readonly length: number,
    readonly count: number,
  ) {
    super();
  }

  /** One complex value for each chip. */
  chips(): ComplexMatrix {
    return this.complexMatrix(this.count, this.length);
  }

  /** One real value for each chip, padded alike. */
  realPerChip(): RealVector {
    return this.realVector(ComplexMatrix.paddedSize(this.count, this.length));
  }

  point(): Point {
    return { chips: this.chips(), gradient: this.chips(), value: Infinity, gap: Infinity };
  }
}
