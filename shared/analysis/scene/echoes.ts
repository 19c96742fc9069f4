import { fromDb } from '../../dsp/decibels.ts';
import { clamp, type Interval } from '../../dsp/interval.ts';
import { seededRandom } from '../../dsp/random.ts';
import { accumulate, addRotated, delay as delayed, multiply, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { blankedSpans, type Timeline } from '../../waveform/blanking.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import { dopplerWithinPulse } from '../../waveform/echo.ts';
import { perShape, polarisationsOf, pulseLength, pulsesOn, shapeOf, type Polarisation } from '../../waveform/pulse.ts';
import { intervalsWithin, startsOf } from '../../waveform/stagger.ts';
import type { Train } from '../../waveform/train.ts';
import type { Scene, Target } from './scene.ts';

/** A target, in samples of delay and radians per pulse. */
export interface Echo extends Pick<Target, 'level' | 'scattering'> {
  /** Samples; not always a whole number. */
  delay: number;
  /** Radians per pulse. */
  theta: number;
}

/** The range gates: the delays that the receiver takes, in samples after each pulse starts. */
export interface Gates {
  first: number;
  count: number;
  /** The samples that those gates need from each PRI. */
  window: number;
  /** The delay of a window's first sample: where the first tap meets the first gate. */
  opens: number;
  /** Where each pulse's window begins in a stream, and last the stream's length. Time that no gate needs is left out. */
  places: number[];
  timeline: Timeline;
}

/** The lengths of a train and of its receiver's taps, in samples. */
export interface ReceiverSpan {
  /** For each pulse. */
  taps: number;
  /** Taps that come before the pulse at zero delay. */
  lead: number;
  /** Range gates on each side of a target that its peak is fitted to. */
  fitted: number;
  timeline: Timeline;
}

/** Range gates that cover every delay and, on each side, `span` samples: no fewer than the sidelobes span. */
export function gatesFor(delays: number[], span: number, { taps, lead, fitted, timeline }: ReceiverSpan): Gates {
  const margin = fitted + 1;
  const first = Math.max(-margin, Math.floor(Math.min(...delays)) - span - margin);
  const count = Math.ceil(Math.max(...delays)) + span + margin - first + 1;
  const window = count + taps - 1;
  const { starts } = timeline;
  const kept = starts.slice(1).map((next, n) => (n + 2 < starts.length ? Math.min(window, next - starts[n]) : window));
  return { first, count, window, opens: first - lead, places: startsOf(kept, kept.length), timeline };
}

/**
 * The pulses whose echoes, of delays from `near` to `far` samples, come back during the train, each with its start. The
 * train repeats, so those from beyond the unambiguous range include some of an earlier one.
 */
export function echoingPulses({ starts }: Timeline, near: number, far: number): { pulse: number; start: number }[] {
  const total = starts[starts.length - 1];
  return [...intervalsWithin(starts, -far, Math.min(total, 2 * total - near))].filter(({ start }) => start + far >= 0);
}

/** The least and the greatest delay after the latest pulse at which echoes of these true delays arrive. */
export function apparentDelays(timeline: Timeline, near: number, far: number): Interval {
  const span: Interval = [Infinity, -Infinity];
  for (const sent of timeline.starts.slice(0, -1)) {
    const met = [...intervalsWithin(timeline.starts, sent + near, sent + far + 1e-6)];
    met.forEach(({ start }, i) => {
      span[0] = Math.min(span[0], Math.max(0, near + (sent - start)));
      span[1] = Math.max(span[1], i + 1 < met.length ? met[i + 1].start - start : far + (sent - start));
    });
  }
  return span;
}

/** Adds gain exp(j phase) x, which arrives at sample `at` of the train's time, to each window that it meets. */
export function addEcho(
  stream: Sequence,
  { places, opens, timeline }: Gates,
  x: Sequence,
  at: number,
  gain: number,
  phase: number,
): void {
  const [{ starts }, { length }] = [timeline, x.re];
  const last = starts.length - 2;
  // The last window is whole, and may outlast its interval.
  const from = clamp(at - opens, 0, starts[last]);
  for (const { pulse: n, start } of intervalsWithin(
    starts,
    from,
    clamp(at - opens + length, from + 1, starts[last] + 1),
  )) {
    const offset = at - opens - start;
    const [first, end] = [Math.max(0, -offset), Math.min(length, places[n + 1] - places[n] - offset)];
    if (first >= end) continue;
    addRotated(
      partOf(stream, places[n] + offset + first, end - first),
      partOf(x, first, end - first),
      gain * Math.cos(phase),
      gain * Math.sin(phase),
    );
  }
}

function partOf({ re, im }: Sequence, from: number, count: number): Sequence {
  return { re: re.subarray(from, from + count), im: im.subarray(from, from + count) };
}

/** Clears the samples of a stream that come while the receiver is off. */
export function eclipse(stream: Sequence, { places, opens, timeline }: Gates): void {
  places.slice(0, -1).forEach((place, n) => {
    for (const [from, to] of blankedSpans(timeline, timeline.starts[n] + opens, places[n + 1] - place)) {
      for (const plane of [stream.re, stream.im]) plane.fill(0, place + from, place + to);
    }
  });
}

/** The phase of the echo of a pulse that `echoingPulses` gave, at its start. */
export function echoPhase(
  { times }: Train,
  { starts }: Timeline,
  theta: number,
  { pulse, start }: { pulse: number; start: number },
): number {
  const trains = (start - starts[pulse]) / starts[starts.length - 1];
  const last = starts.length - 2;
  const duration = dopplerPhase(times, 1, last) + times.intervals[last % times.intervals.length] / times.pri;
  return dopplerPhase(times, theta, pulse) + theta * trains * duration;
}

/** Proper complex Gaussian noise of the given power, by the Box-Muller transform. */
export function gaussianNoise(length: number, power: number, random: () => number): Sequence {
  const noise = zeros(length);
  for (let i = 0; i < length; i++) {
    const size = Math.sqrt(-power * Math.log(1 - random()));
    const phase = 2 * Math.PI * random();
    noise.re[i] = size * Math.cos(phase);
    noise.im[i] = size * Math.sin(phase);
  }
  return noise;
}

/**
 * One row of R = H X D(theta) + W, Pezeshki et al. (40), summed over the targets. A sample is the mean over its
 * interval, so a delay between two samples shares each value between them. A target's phase is that of its scattering
 * matrix at the middle of its first echo.
 */
export function receive(
  train: Train,
  gates: Gates,
  echoes: Echo[],
  { noise, seed }: Pick<Scene, 'noise' | 'seed'>,
  receiver: Polarisation,
): Sequence {
  const length = gates.places[train.pulses.V.length];
  const power = noise === null ? 0 : fromDb(noise) ** 2 * train.samplesPerChip;
  const stream = power ? gaussianNoise(length, power, seededRandom(seed, receiver === 'V' ? 0 : 1)) : zeros(length);
  const samples = pulseLength(train.pulses);
  for (const sender of polarisationsOf(train.pulses)) {
    for (const { delay, theta, level, scattering } of echoes) {
      const [hRe, hIm] = scattering[`${receiver}${sender}`];
      const [size, turn] = [Math.hypot(hRe, hIm) * fromDb(level), Math.atan2(hIm, hRe)];
      const late = delay - Math.floor(delay);
      const turns = dopplerWithinPulse(train.times, theta, samples);
      const echoOf = perShape((shape) => {
        const turned = multiply(shapeOf(shape), turns);
        return accumulate(scale(delayed(turned, 0, samples + 1), 1 - late), delayed(turned, 1, samples + 1), late);
      });
      for (const sent of echoingPulses(gates.timeline, delay, delay)) {
        const pulse = pulsesOn(train.pulses, sender)[sent.pulse];
        const phase = turn + echoPhase(train, gates.timeline, theta, sent) + (pulse.phase ?? 0);
        addEcho(stream, gates, echoOf(pulse), sent.start + Math.floor(delay), size * pulse.gain, phase);
      }
    }
  }
  return stream;
}
