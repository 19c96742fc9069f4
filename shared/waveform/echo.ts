// What comes back from a target: each pulse turned by Doppler, among the echoes of its neighbours.
import { regrid } from '../dsp/resample.ts';
import { multiply, zeros, type Sequence } from '../dsp/sequence.ts';
import { dopplerPhase, samplesPerPri, type PulseTimes } from './doppler.ts';
import { perShape, pulseLength, pulsesOn, shapeOf, type Polarisation } from './pulse.ts';
import type { Train } from './train.ts';

/** exp(j phase) at each sample of a pulse, with the phase counted from sample `origin`: by default, the middle. */
export function dopplerWithinPulse(
  times: PulseTimes,
  theta: number,
  samples: number,
  origin = (samples - 1) / 2,
): Sequence {
  const turns = zeros(samples);
  const step = dopplerPhase(times, theta, 0, 1);
  const [cos, sin] = [Math.cos(step), Math.sin(step)];
  for (let i = 0; i < samples; i++) {
    // The phase is worked out afresh every few samples, so that no error builds up.
    const afresh = i % 16 === 0;
    turns.re[i] = afresh ? Math.cos(step * (i - origin)) : turns.re[i - 1] * cos - turns.im[i - 1] * sin;
    turns.im[i] = afresh ? Math.sin(step * (i - origin)) : turns.re[i - 1] * sin + turns.im[i - 1] * cos;
  }
  return turns;
}

/** How many terms of exp(z) bring its error under `tolerance`. */
export function seriesLength(z: number, tolerance = Number.EPSILON): number {
  let terms = 1;
  for (let next = z; next > tolerance; next *= z / terms) terms++;
  return terms;
}

/** The time from a pulse's first sample to its middle, in PRIs. */
export function middleOf({ pulses, times }: Pick<Train, 'pulses' | 'times'>): number {
  return dopplerPhase(times, 1, 0, (pulseLength(pulses) - 1) / 2);
}

/**
 * Term m of a pulse's echo as a series about the Doppler `about`: u^m exp(j about u) a(u), where u is the time from
 * the pulse's middle in PRIs. The echo at theta is the sum of these times (j (theta - about))^m / m!.
 */
export function echoTerm(pulse: Sequence, times: PulseTimes, m: number, about = 0): Sequence {
  const { length } = pulse.re;
  const turned = about ? multiply(pulse, dopplerWithinPulse(times, about, length)) : pulse;
  if (m === 0) return turned;
  const term = zeros(length);
  const step = dopplerPhase(times, 1, 0, 1);
  for (let i = 0; i < length; i++) {
    const u = (i - (length - 1) / 2) * step;
    let power = u;
    for (let k = 1; k < m; k++) power *= u;
    term.re[i] = turned.re[i] * power;
    term.im[i] = turned.im[i] * power;
  }
  return term;
}

/** An echo that the taps of pulse n meet: that of pulse n + step. */
export interface Neighbour {
  step: number;
  /** From the start of pulse n to that of pulse n + step, in PRIs. */
  time: number;
  /** The same in whole samples. */
  shift: number;
  /** The pulses n that have this neighbour at this time. Left out, all do that have a pulse n + step. */
  pulses?: Set<number>;
}

/** The pulse's own echo, then those of the pulses before and after that start within `span` samples of it. */
export function neighboursOf(times: PulseTimes, span: number): Neighbour[] {
  const found = new Map<string, Neighbour>([['', { step: 0, time: 0, shift: 0 }]]);
  const intervals = times.uniform ? 1 : times.starts.length - 1;
  for (const step of [-1, 1]) {
    for (let n = 0; n < intervals; n++) {
      const interval = dopplerPhase(times, 1, n + 1) - dopplerPhase(times, 1, n);
      const samples = Math.round(interval * samplesPerPri(times));
      if (samples > span) continue;
      const key = `${step} ${interval.toFixed(10)}`;
      const pulses = times.uniform ? undefined : new Set<number>();
      if (!found.has(key)) found.set(key, { step, time: step * interval, shift: step * samples, pulses });
      found.get(key)?.pulses?.add(step > 0 ? n : n + 1);
    }
  }
  return [...found.values()];
}

/** The slope of a least-squares line through a pulse's time against its frequency: samples per (radian a sample). */
function groupDelaySlope({ re, im }: Sequence): number {
  let [total, meanTime, meanRate, timeByRate, rateSquared] = [0, 0, 0, 0, 0];
  for (let i = 1; i < re.length; i++) {
    const [real, imaginary] = [re[i] * re[i - 1] + im[i] * im[i - 1], im[i] * re[i - 1] - re[i] * im[i - 1]];
    const [weight, rate] = [Math.hypot(real, imaginary), Math.atan2(imaginary, real)];
    total += weight;
    meanTime += weight * i;
    meanRate += weight * rate;
    timeByRate += weight * i * rate;
    rateSquared += weight * rate * rate;
  }
  const variance = rateSquared - (meanRate * meanRate) / total;
  // A pulse that sweeps less than 1 / duration has no ridge.
  return variance > total * (Math.PI / re.length) ** 2 ? (timeByRate - (meanTime * meanRate) / total) / variance : 0;
}

/**
 * Range-Doppler coupling: the chips by which the main lobe of a swept pulse moves for each radian a pulse of Doppler.
 * A closing target appears early on a rising sweep. It is 0 for a phase code, whose main lobe stays and falls.
 */
export function rangeDopplerCoupling(train: Train, polarisation: Polarisation): number {
  const { sampling, samplesPerChip, times } = train;
  if (!sampling || times.sampleRate === Infinity) return 0;
  const slopeOf = perShape((shape) => groupDelaySlope(regrid(shapeOf(shape), 1 / samplesPerChip)));
  const pulses = pulsesOn(train.pulses, polarisation);
  const slope = pulses.reduce((sum, pulse) => sum + slopeOf(pulse), 0) / pulses.length;
  return -slope * dopplerPhase(times, 1, 0, samplesPerChip);
}
