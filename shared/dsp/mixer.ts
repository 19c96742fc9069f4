// A frequency shift: sample i is multiplied by exp(j 2 pi f i), with f in cycles a sample.
import { phasors, type Sequence } from './sequence.ts';

/** Samples whose phasors are tabulated. Each block's own phase is worked out afresh, so no error builds up. */
const BLOCK = 4096;

/** A phase in cycles, brought to between 0 and 1. */
export const fraction = (cycles: number): number => cycles - Math.floor(cycles);

/** Multiplies x in place by the shift, or by its conjugate for `sign` -1. x[0] is sample `from` of a pulse that starts at `phase`. */
export type Mixer = (x: Sequence, from: number, phase: number, sign?: 1 | -1) => Sequence;

export function mixer(cyclesPerSample: number): Mixer {
  const table = phasors(Float64Array.from({ length: BLOCK }, (_, i) => 2 * Math.PI * fraction(i * cyclesPerSample)));
  return (x, from, phase, sign = 1) => {
    const { re, im } = x;
    for (let n = 0; n < re.length;) {
      const first = (from + n) % BLOCK;
      const angle = 2 * Math.PI * (phase + fraction((from + n - first) * cyclesPerSample));
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (let i = first; i < BLOCK && n < re.length; i++, n++) {
        const c = cos * table.re[i] - sin * table.im[i];
        const s = sign * (sin * table.re[i] + cos * table.im[i]);
        const real = re[n];
        re[n] = real * c - im[n] * s;
        im[n] = real * s + im[n] * c;
      }
    }
    return x;
  };
}
