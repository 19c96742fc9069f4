import { dopplerSums, groupPulses } from '../ambiguity/groups.ts';
import { sequenceOf, type Sequence } from '../codes/sequence.ts';
import { chipsOf, type Schedule } from '../schedules/schedule.ts';

/** |G_VV| at zero delay, against the target's Doppler in radians per pulse. */
export interface MainLobe {
  /** Through the schedule's receiver. */
  fixed(thetas: Float64Array): Float64Array;
  /** Through a receiver tuned to each Doppler, which leaves only the loss within the pulse. */
  tuned(thetas: Float64Array): Float64Array;
}

/** How many terms of exp(z) reach rounding error. */
export function seriesLength(z: number): number {
  let terms = 1;
  for (let next = z; next > Number.EPSILON; next *= z / terms) terms++;
  return terms;
}

/** For a PRI of `period` chips; Infinity gives the ideal model. The pulse must fit in the PRI. */
export function mainLobe(sent: Sequence[], schedule: Schedule, samplesPerChip: number, period: number): MainLobe {
  const groups = groupPulses(schedule, 'VV');
  const middle = (sent[0].re.length - 1) / 2;
  // sum_i |x[i]|^2 exp(j theta u_i) is a series in theta, with these moments of u, the time in PRIs from the middle.
  const moments = groups.map(({ a }) => {
    const { re, im } = chipsOf(a, sent);
    const sums = new Float64Array(seriesLength((Math.PI * middle) / period));
    for (let i = 0; i < re.length; i++) {
      for (let m = 0, term = re[i] ** 2 + im[i] ** 2; m < sums.length; term *= (i - middle) / period / ++m)
        sums[m] += term;
    }
    return sums;
  });
  const level = (theta: number, sums: Sequence[], i: number): number => {
    let [re, im] = [0, 0];
    moments.forEach((series, t) => {
      const [withinRe, withinIm] = series.reduceRight(([p, q], term) => [term - theta * q, theta * p], [0, 0]);
      re += sums[t].re[i] * withinRe - sums[t].im[i] * withinIm;
      im += sums[t].re[i] * withinIm + sums[t].im[i] * withinRe;
    });
    const half = theta / period / 2;
    const withinChip = half === 0 ? 1 : Math.sin(half) / (samplesPerChip * Math.sin(half / samplesPerChip));
    return Math.hypot(re, im) * withinChip;
  };
  const totals = groups.map(({ weights }) => sequenceOf([weights.reduce((sum, q) => sum + q)]));
  return {
    fixed(thetas) {
      const sums = dopplerSums(groups, thetas, schedule.centre);
      return thetas.map((theta, i) => level(theta, sums, i));
    },
    tuned: (thetas) => thetas.map((theta) => level(theta, totals, 0)),
  };
}
