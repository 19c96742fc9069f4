import { correlationsOf, type Terms, type WeightedCorrelation } from '../../shared/design/optimize/objective.ts';
import { roundUp, type ComplexMatrix, type ComplexVector, type RealVector, type Vector } from './buffers.ts';
import type { SumOfSquares, Point } from './objective-function.ts';
import type { CorrelationState } from './solver-state.ts';

/** One correlation's residuals: at each lag, the real and imaginary parts of its scale times the correlation. */
interface ResidualBlock {
  pairs: WeightedCorrelation['pairs'];
  lags: number[];
  /** The square root of each lag's weight. */
  scales: number[];
  firstRow: number;
}

function blocksOf(terms: Terms, count: number): { blocks: ResidualBlock[]; rows: number } {
  let rows = 0;
  const blocks = correlationsOf(terms, count).map(({ weights, pairs }) => {
    // An autocorrelation's negative lags repeat its positive ones, which therefore weigh double.
    const mirrored = pairs[0][0] === pairs[0][1];
    const lags = [...weights.keys()].filter((k) => weights[k] > 0).flatMap((k) => (mirrored || !k ? [k] : [k, -k]));
    const scales = lags.map((k) => Math.sqrt((mirrored ? 2 : 1) * weights[Math.abs(k)]));
    const firstRow = rows;
    rows += 2 * lags.length;
    return { pairs, lags, scales, firstRow };
  });
  return { blocks, rows };
}

/** The weighted correlations as least-squares residuals. */
export class CorrelationResiduals implements SumOfSquares {
  readonly residual: RealVector;
  readonly jacobian: Vector[];
  readonly gram: RealVector;
  private readonly blocks: ResidualBlock[];
  /** For each pair of rows, its lag's index in a circular correlation, and its scale over the transform's size. */
  private readonly picks: RealVector;
  /** The gradients of one correlation's real and imaginary parts, in the chips. */
  private readonly ofReal: ComplexMatrix;
  private readonly ofImaginary: ComplexMatrix;
  private readonly spectra: ComplexMatrix;
  private readonly directionSpectra: ComplexMatrix;
  private readonly scratch: ComplexVector;

  /** `working` must be the weights that the objective was last given by `reweight`. */
  constructor(
    private readonly state: CorrelationState,
    working: Terms,
  ) {
    const { space, limit, objective } = state;
    const { size } = objective;
    const { blocks, rows: used } = blocksOf(working, space.count);
    const rows = roundUp(used, 4);
    this.blocks = blocks;
    this.residual = space.realVector(rows);
    this.jacobian = Array.from({ length: rows }, () => limit.direction());
    this.gram = space.realVector(rows * rows);
    this.picks = space.realVector(rows);
    this.ofReal = space.chips();
    this.ofImaginary = space.chips();
    this.spectra = space.complexMatrix(space.count, size);
    this.directionSpectra = space.complexMatrix(space.count, size);
    this.scratch = space.complexVector(size);
    this.picks.write(
      blocks.flatMap(({ lags, scales }) => lags.flatMap((lag, e) => [(lag + size) % size, scales[e] / size])),
    );
  }

  linearise(point: Point): void {
    const { space, limit, objective } = this.state;
    const { kernel, length } = space;
    const { ofReal, ofImaginary, residual, jacobian } = this;
    const { chips } = point;
    // This call only sets the amplitude limit's active set. The row is overwritten below.
    limit.gradient(jacobian[0], point);
    residual.clear();
    objective.transform(this.spectra, chips);
    for (const { pairs, lags, scales, firstRow } of this.blocks) {
      for (let e = 0, row = firstRow; e < lags.length; e++, row += 2) {
        ofReal.clear();
        ofImaginary.clear();
        const out = residual.from(row);
        for (const pair of pairs) {
          const a = chips.rows[pair[0]].address;
          const b = chips.rows[pair[1]].address;
          kernel.lineariseLag(
            out,
            ofReal.address,
            ofImaginary.address,
            chips.address,
            a,
            b,
            lags[e],
            length,
            scales[e],
          );
        }
        limit.toTangent(jacobian[row], chips, ofReal, scales[e]);
        limit.toTangent(jacobian[row + 1], chips, ofImaginary, scales[e]);
        this.setGramRow(row, chips);
        this.setGramRow(row + 1, chips);
      }
    }
  }

  /**
   * A row of J J^T is J times that row of J: how the correlations change along it. By transforms that costs
   * N log N, where inner products with every other row would cost N^2.
   */
  private setGramRow(row: number, chips: ComplexMatrix): void {
    const { space, limit, objective } = this.state;
    const { kernel } = space;
    const { jacobian, scratch, gram, picks } = this;
    const x = this.spectra.rows;
    const dx = this.directionSpectra.rows;
    objective.transform(this.directionSpectra, limit.embed(this.ofReal, chips, jacobian[row]));
    for (const { pairs, lags, firstRow } of this.blocks) {
      if (firstRow > row) return;
      scratch.clear();
      for (const pair of pairs) {
        const i = pair[0];
        const j = pair[1];
        kernel.addCrossDerivative(scratch.address, x[i].address, x[j].address, dx[i].address, dx[j].address);
      }
      kernel.inverse(scratch.address);
      const upToDiagonal = Math.min(lags.length, ((row - firstRow) >> 1) + 1);
      kernel.gatherLags(
        gram.from(row * jacobian.length + firstRow),
        scratch.address,
        picks.from(firstRow),
        upToDiagonal,
      );
    }
  }
}
