// Taps whose shapes overlap, as MSK's do, have the noise gain g^H R g and not |g|^2, where R holds the shape's
// autocorrelation at whole taps. With R = L L^T the solver works on u = L^T g, whose plain norm is that noise gain.
import { dot } from '../../shared/dsp/linear-algebra.ts';
import type { ChipShape } from '../../shared/waveform/transmitter/chip-shape.ts';
import type { Vector } from './vectors.ts';

export class TapBasis {
  /** L's band: entry d of row i is L[i][i - d]. */
  private readonly rows: Float64Array[] = [];

  constructor({ values, samplesPerChip }: ChipShape, taps: number) {
    const overlaps = Array.from({ length: Math.ceil(values.length / samplesPerChip) }, (_, d) => {
      const later = values.subarray(d * samplesPerChip);
      return dot(later, values);
    });
    for (let i = 0; i < taps; i++) {
      const row = new Float64Array(Math.min(i + 1, overlaps.length));
      this.rows.push(row);
      for (let d = row.length - 1; d >= 0; d--) {
        const above = this.rows[i - d];
        let rest = overlaps[d];
        for (let e = d + 1; e < row.length; e++) rest -= row[e] * above[e - d];
        row[d] = d ? rest / above[0] : Math.sqrt(rest);
      }
    }
  }

  /** g = L^-T u, in place. Vectors are laid out as [tap][pulse]. */
  toTaps(vector: Vector): Vector {
    const { rows } = this;
    const pulses = vector.length / rows.length;
    for (let i = rows.length - 1; i >= 0; i--) {
      const own = vector.row(i, pulses).scale(1 / rows[i][0]);
      for (let d = 1; d < rows[i].length; d++) vector.row(i - d, pulses).add(own, -rows[i][d]);
    }
    return vector;
  }

  /** Its adjoint, L^-1 x, in place. */
  fromTaps(vector: Vector): Vector {
    const { rows } = this;
    const pulses = vector.length / rows.length;
    rows.forEach((row, i) => {
      const own = vector.row(i, pulses);
      for (let d = 1; d < row.length; d++) own.add(vector.row(i - d, pulses), -row[d]);
      own.scale(1 / row[0]);
    });
    return vector;
  }
}
