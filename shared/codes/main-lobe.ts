// The main lobe of a correlation and what lies outside it. A cut holds one value a lag, with lag 0 at `origin`.
import { toDb } from '../dsp/decibels.ts';
import { magnitudes, type Sequence } from '../dsp/sequence.ts';

/**
 * The first lag that is not in the main lobe, which ends at its first minimum. A null may fall between two lags: it
 * shows as a change of sign, once the turn that a frequency offset gives every lag is taken out.
 */
export function firstMinimumOf({ re, im }: Sequence, origin: number): number {
  const size = (k: number): number => Math.hypot(re[origin + k], im[origin + k]);
  const phase = (k: number): number => Math.atan2(im[origin + k], re[origin + k]);
  const turn = phase(1) - phase(0);
  const end = re.length - origin;
  for (let lag = 1; lag < end - 1; lag++) {
    if (size(lag + 1) >= size(lag)) return lag;
    if (Math.cos(phase(lag + 1) - phase(lag) - turn) < 0) return lag + 1;
  }
  return end;
}

/**
 * The main lobe's whole width in lags, where it has fallen to `height` times the peak. Between whole lags the
 * correlation of rectangular chips is a straight line in the complex plane.
 */
export function widthAt({ re, im }: Sequence, origin: number, height: number): number {
  const peak = Math.hypot(re[origin], im[origin]);
  const at = (index: number): number[] => [(re[index] ?? 0) / peak, (im[index] ?? 0) / peak];
  const side = (direction: number): number => {
    for (let k = 0; k <= re.length; k++) {
      const [from, to] = [at(origin + direction * k), at(origin + direction * (k + 1))];
      const step = [to[0] - from[0], to[1] - from[1]];
      const dot = (p: number[], q: number[]): number => p[0] * q[0] + p[1] * q[1];
      const [a, b, c] = [dot(step, step), dot(from, step), dot(from, from) - height ** 2];
      const t = (-b - Math.sqrt(b * b - a * c)) / a;
      if (t >= 0 && t <= 1 + 1e-12) return k + t;
    }
    return NaN;
  };
  return side(1) + side(-1);
}

export interface SidelobeFigures {
  /** The largest magnitude outside the main lobe. */
  sidelobe: number;
  /**
   * The peak sidelobe level (PSL): that magnitude over the peak. It and the next two are null where there is no
   * sidelobe.
   */
  pslDb: number | null;
  /** The sidelobes' energy on both sides, over the main lobe's. */
  islDb: number | null;
  /** The inverse of that ratio. */
  meritFactor: number | null;
}

export const NO_SIDELOBES: SidelobeFigures = { sidelobe: 0, pslDb: null, islDb: null, meritFactor: null };

/** Of the lags |k| >= mainLobe. */
export function sidelobeFigures(cut: Sequence, origin: number, mainLobe: number): SidelobeFigures {
  const sizes = magnitudes(cut);
  let [sidelobe, inside, outside] = [0, 0, 0];
  for (let i = 0; i < sizes.length; i++) {
    const power = (sizes[i] / sizes[origin]) ** 2;
    if (Math.abs(i - origin) < mainLobe) inside += power;
    else {
      outside += power;
      if (sizes[i] > sidelobe) sidelobe = sizes[i];
    }
  }
  if (sidelobe === 0) return NO_SIDELOBES;
  const meritFactor = inside / outside;
  return { sidelobe, pslDb: toDb(sidelobe / sizes[origin]), islDb: -toDb(meritFactor) / 2, meritFactor };
}
