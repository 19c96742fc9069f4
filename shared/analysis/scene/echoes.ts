import { fromDb } from '../../dsp/decibels.ts';
import { seededRandom } from '../../dsp/random.ts';
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import { dopplerWithinPulse } from '../../waveform/echo.ts';
import { perShape, polarisationsOf, pulseLength, pulsesOn, shapeOf, type Polarisation } from '../../waveform/pulse.ts';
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
  /** From one pulse's window to the next in a stream: the PRI, less the time that no gate needs. */
  stride: number;
}

/** The lengths of a train and of its receiver's taps, in samples. */
export interface ReceiverSpan {
  /** For each pulse. */
  taps: number;
  /** Taps that come before the pulse at zero delay. */
  lead: number;
  /** Range gates on each side of a target that its peak is fitted to. */
  fitted: number;
  period: number;
}

/** Range gates that cover every delay and, on each side, `span` samples: no fewer than the sidelobes span. */
export function gatesFor(delays: number[], span: number, { taps, lead, fitted, period }: ReceiverSpan): Gates {
  const margin = fitted + 1;
  const first = Math.max(-margin, Math.floor(Math.min(...delays)) - span - margin);
  const count = Math.ceil(Math.max(...delays)) + span + margin - first + 1;
  const window = count + taps - 1;
  return { first, count, window, opens: first - lead, stride: Math.min(window, Math.round(period)) };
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
  const length = (train.pulses.V.length - 1) * gates.stride + gates.window;
  const power = noise === null ? 0 : fromDb(noise) ** 2 * train.samplesPerChip;
  const stream = power ? gaussianNoise(length, power, seededRandom(seed, receiver === 'V' ? 0 : 1)) : zeros(length);
  const samples = pulseLength(train.pulses);
  const shape = perShape(shapeOf);
  for (const sender of polarisationsOf(train.pulses)) {
    for (const { delay, theta, level, scattering } of echoes) {
      const [hRe, hIm] = scattering[`${receiver}${sender}`].map((part) => part * fromDb(level));
      const late = delay - Math.floor(delay);
      const { re: cos, im: sin } = dopplerWithinPulse(train.times, theta, samples);
      pulsesOn(train.pulses, sender).forEach((pulse, n) => {
        const [x, phase] = [shape(pulse), dopplerPhase(train.times, theta, n) + (pulse.phase ?? 0)];
        const gainRe = pulse.gain * (hRe * Math.cos(phase) - hIm * Math.sin(phase));
        const gainIm = pulse.gain * (hRe * Math.sin(phase) + hIm * Math.cos(phase));
        for (let i = 0, at = n * gates.stride + Math.floor(delay) - gates.opens; i < samples; i++, at++) {
          const turnedRe = x.re[i] * cos[i] - x.im[i] * sin[i];
          const turnedIm = x.re[i] * sin[i] + x.im[i] * cos[i];
          const re = turnedRe * gainRe - turnedIm * gainIm;
          const im = turnedRe * gainIm + turnedIm * gainRe;
          stream.re[at] += (1 - late) * re;
          stream.im[at] += (1 - late) * im;
          stream.re[at + 1] += late * re;
          stream.im[at + 1] += late * im;
        }
      });
    }
  }
  return stream;
}
