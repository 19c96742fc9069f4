// A sampled pulse as the continuous one that it stands for: smooth within its length, and zero outside it.
import { interpolate } from './resample.ts';
import { delay, multiply, phasors, type Sequence } from './sequence.ts';

/** Just inside an edge, which is half a sample beyond the outermost, the pulse is size exp(j (phase + 2 pi frequency t)). */
export interface PulseEdge {
  size: number;
  phase: number;
  /** In cycles a sample. */
  frequency: number;
}

/** The leading edge and the trailing one, each extrapolated from its two nearest samples. A taper gives a size of 0. */
export function pulseEdges({ re, im }: Sequence): [PulseEdge, PulseEdge] {
  const edge = (outer: number, inward: 1 | -1): PulseEdge => {
    const inner = re.length > 1 ? outer + inward : outer;
    const turn = Math.atan2(
      im[inner] * re[outer] - re[inner] * im[outer],
      re[inner] * re[outer] + im[inner] * im[outer],
    );
    return {
      size: Math.max(0, 1.5 * Math.hypot(re[outer], im[outer]) - 0.5 * Math.hypot(re[inner], im[inner])),
      phase: Math.atan2(im[outer], re[outer]) - turn / 2,
      frequency: (inward * turn) / (2 * Math.PI),
    };
  };
  return [edge(0, 1), edge(re.length - 1, -1)];
}

/** Samples on each side that an interpolated value is made from. */
const HALF_WIDTH = 24;

/**
 * The pulse at `factor` times the rate, with each sample in the middle of its interval. It is continued past its edges
 * first, so a hard edge stays hard and does not ring. Its band is as wide as the old rate, about `centre` cycles a sample.
 */
export function finerPulse(x: Sequence, factor: number, centre = 0): Sequence {
  const turned = (y: Sequence, cycles: number): Sequence =>
    cycles ? multiply(y, phasors(y.re.map((_, n) => 2 * Math.PI * cycles * (n + 0.5)))) : y;
  const centred = turned(x, -centre);
  const { length } = x.re;
  const continued = delay(centred, HALF_WIDTH, length + 2 * HALF_WIDTH);
  pulseEdges(centred).forEach(({ size, phase, frequency }, end) => {
    for (let i = 0; i < HALF_WIDTH; i++) {
      const [at, t] = end ? [HALF_WIDTH + length + i, i + 0.5] : [HALF_WIDTH - 1 - i, -i - 0.5];
      continued.re[at] = size * Math.cos(phase + 2 * Math.PI * frequency * t);
      continued.im[at] = size * Math.sin(phase + 2 * Math.PI * frequency * t);
    }
  });
  const first = HALF_WIDTH - 0.5 + 0.5 / factor;
  return turned(interpolate(continued, first, 1 / factor, length * factor, HALF_WIDTH), centre / factor);
}
