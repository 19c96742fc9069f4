import { dopplerSums, groupPulses } from '../ambiguity/groups.ts';
import type { Sequence } from '../codes/sequence.ts';
import { chipsOf, type Schedule } from '../schedules/schedule.ts';

/** sum_i |x[i]|^2 exp(j turn i) */
function turnedEnergy(x: Sequence, turn: number): [re: number, im: number] {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  let re = 0;
  let im = 0;
  for (let i = x.re.length - 1; i >= 0; i--) {
    const next = re * cos - im * sin + x.re[i] * x.re[i] + x.im[i] * x.im[i];
    im = re * sin + im * cos;
    re = next;
  }
  return [re, im];
}

/**
 * |G_VV| at zero delay, for sampled pulses that repeat every `period` samples; Infinity gives the ideal model.
 * The function takes the target's Doppler and the Doppler that the receiver is tuned to, in radians per pulse.
 */
export function mainLobe(
  sent: Sequence[],
  schedule: Schedule,
  period: number,
): (theta: number, tuned?: number) => number {
  const groups = groupPulses(schedule, 'VV');
  const pulses = groups.map(({ a }) => chipsOf(a, sent));
  return (theta, tuned = schedule.centre) => {
    let re = 0;
    let im = 0;
    dopplerSums(groups, Float64Array.of(theta), tuned).forEach((sum, t) => {
      const [withinRe, withinIm] = turnedEnergy(pulses[t], theta / period);
      re += sum.re[0] * withinRe - sum.im[0] * withinIm;
      im += sum.re[0] * withinIm + sum.im[0] * withinRe;
    });
    return Math.hypot(re, im);
  };
}
