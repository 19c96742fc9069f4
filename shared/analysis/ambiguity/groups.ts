import { accumulate, zeros, type Sequence } from '../../dsp/sequence.ts';
import type { Neighbour } from '../../waveform/echo.ts';
import { perShape, type Pulse, type PulseShape } from '../../waveform/pulse.ts';

/** The pulses of one channel in which the same shape of echo meets the same shape of taps, whatever their gains. */
export interface PulseGroup {
  echo: PulseShape;
  taps: PulseShape;
  /** Per pulse: the product of the two gains, or 0 for a pulse of another group. */
  weights: Float64Array;
  /** Per pulse, the echo's phase less the taps'; left out where none has one. */
  phases?: Float64Array;
  /** Names the two shapes. Groups of one `grouper` that have the same two share it, in every channel. */
  key: string;
}

/** Groups the taps of each pulse with its own echo, or with a neighbour's. */
export type Grouper = (echoes: Pulse[], taps: Pulse[], neighbour?: Neighbour) => PulseGroup[];

/** With `mirror`, groups merge by R_{~a ~b} = R_{b a}, which holds for equal lengths and no Doppler within a pulse. */
export function grouper({ mirror }: { mirror: boolean }): Grouper {
  let shapes = 0;
  const idOf = perShape(() => shapes++);
  const forward = ({ samples }: PulseShape): PulseShape => ({ samples, reversed: false });
  return (echoes, allTaps, neighbour) => {
    const groups = new Map<string, PulseGroup>();
    allTaps.forEach((b, n) => {
      const a = echoes[n + (neighbour?.step ?? 0)] as Pulse | undefined;
      if (!a || neighbour?.pulses?.has(n) === false) return;
      const [echo, taps] = mirror && a.reversed && b.reversed ? [forward(b), forward(a)] : [a, b];
      const key = `${idOf(echo)},${idOf(taps)}`;
      const group: PulseGroup = groups.get(key) ?? { echo, taps, key, weights: new Float64Array(allTaps.length) };
      group.weights[n] = a.gain * b.gain;
      if (a.phase || b.phase) (group.phases ??= new Float64Array(allTaps.length))[n] = (a.phase ?? 0) - (b.phase ?? 0);
      groups.set(key, group);
    });
    return [...groups.values()].sort((p, q) => (p.key < q.key ? -1 : 1));
  };
}

const total = (terms: Sequence[], scale: number): Sequence =>
  terms.reduce((sum, term) => accumulate(sum, term, scale), zeros(terms[0].re.length));

/**
 * sum_t R_t P_t = (sum R) mean(P) + sum_{t > 0} (R_t - R_0) (P_t - mean(P)). These two functions give the right side.
 * A complementary code's sidelobes then cancel once, in sum R, and one term dominates each delay.
 */
export function rebaseProfiles(profiles: Sequence[]): Sequence[] {
  return profiles.map((profile, t) => (t ? accumulate(total([profile], 1), profiles[0], -1) : total(profiles, 1)));
}

export function rebaseFactors(factors: Sequence[]): Sequence[] {
  const mean = total(factors, 1);
  for (const plane of [mean.re, mean.im]) plane.forEach((value, i) => (plane[i] = value / factors.length));
  return factors.map((factor, t) => (t ? accumulate(total([factor], 1), mean, -1) : mean));
}
