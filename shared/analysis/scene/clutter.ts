// Distributed clutter: in each sample of range, a complex Gaussian process with a Gaussian Doppler spectrum.
import { fromDb } from '../../dsp/decibels.ts';
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { seededRandom } from '../../dsp/random.ts';
import { delay, multiply, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { dopplerWithinPulse } from '../../waveform/echo.ts';
import { perShape, polarisationsOf, pulseLength, pulsesOn, shapeOf, type Polarisation } from '../../waveform/pulse.ts';
import { metresPerChip, speedToTheta, type Radar } from '../../waveform/radar.ts';
import { unambiguousRange } from '../../waveform/timing.ts';
import type { Train } from '../../waveform/train.ts';
import { addEcho, echoingPulses, echoPhase, gaussianNoise, type Gates } from './echoes.ts';
import { SCENE_LIMITS, type Clutter } from './scene.ts';

/** A patch of clutter, in samples of delay and radians per pulse. */
export interface Patch extends Pick<Clutter, 'crossPolar'> {
  /** The delay of its nearest cell, in samples, and the number of cells, which are a sample apart. */
  first: number;
  cells: number;
  /** Its spectrum: Dopplers in radians per pulse, each with its mean power in one cell. */
  lines: { theta: number; power: number }[];
}

/** Standard deviations at which the spectrum, and its autocorrelation, are cut off: 106 dB down. */
const CUT_OFF = 7;

/** `metres` is the range that one sample spans. Throws InputError for a patch that would take too long. */
export function patchOf(clutter: Clutter, train: Train, radar: Omit<Radar, 'sampleRate'>, metres: number): Patch {
  const { name, range, extent, speed, spread, level, crossPolar } = clutter;
  const [pulses, sigma] = [train.pulses.V.length, speedToTheta(spread, radar)];
  const cells = Math.max(1, Math.round(extent / metres));
  // A patch that is longer than an interval holds the echoes of several pulses at once.
  const echoes = pulses + Math.floor(extent / unambiguousRange(radar));
  // Lines this many deviations apart repeat only after the train has ended and their correlation has died away.
  const step = (2 * Math.PI) / (sigma * echoes + CUT_OFF);
  const side = sigma > 0 ? Math.ceil(CUT_OFF / step) : 0;

  let shapes = 0;
  train.pulses.V.forEach(perShape(() => shapes++));
  const size = fftSize(cells + pulseLength(train.pulses));
  const times = ((2 * side + 1) * size * (echoes + (2 * shapes + 1) * Math.log2(size))) / SCENE_LIMITS.clutterWork;
  if (times > 1) {
    throw new InputError(
      `${name || 'The clutter'} is ${formatNumber(Math.ceil(10 * times) / 10, 3)} times too large to simulate. Lower its extent or its spread of speeds, the pulses or the oversampling.`,
    );
  }

  const offsets = Array.from({ length: 2 * side + 1 }, (_, i) => (i - side) * step);
  const total = offsets.reduce((sum, x) => sum + Math.exp((-x * x) / 2), 0);
  const cellPower = (fromDb(level) ** 2 * extent) / metresPerChip(radar) / cells;
  const lines = offsets.map((x) => ({
    theta: speedToTheta(speed, radar) + sigma * x,
    power: (cellPower * Math.exp((-x * x) / 2)) / total,
  }));
  return { first: Math.round(range / metres), cells, lines, crossPolar };
}

/** The seed's streams 0 and 1 are the two receivers' noise. */
const FIRST_STREAM = 2;

/** Adds the patches' echoes to one receiver's stream. Each line echoes as a target does, Doppler within the pulse included. */
export function addClutter(
  stream: Sequence,
  train: Train,
  gates: Gates,
  patches: Patch[],
  seed: number,
  receiver: Polarisation,
): void {
  patches.forEach(({ first, cells, lines, crossPolar = -Infinity }, p) => {
    const length = cells + pulseLength(train.pulses) - 1;
    const size = fftSize(length);
    const echoing = echoingPulses(gates.timeline, first, first + cells - 1);
    for (const sender of polarisationsOf(train.pulses)) {
      const share = sender === receiver ? 1 : fromDb(crossPolar) ** 2;
      if (share === 0) continue;
      const random = seededRandom(seed, FIRST_STREAM + 2 * p + Number(sender !== receiver));
      for (const { theta, power } of lines) {
        const reflectivity = fft(gaussianNoise(cells, share * power, random), size);
        const turns = dopplerWithinPulse(train.times, theta, pulseLength(train.pulses));
        const echoOf = perShape((shape) =>
          delay(inverseFft(multiply(reflectivity, fft(multiply(shapeOf(shape), turns), size))), 0, length),
        );
        for (const sent of echoing) {
          const pulse = pulsesOn(train.pulses, sender)[sent.pulse];
          const phase = echoPhase(train, gates.timeline, theta, sent) + (pulse.phase ?? 0);
          addEcho(stream, gates, echoOf(pulse), sent.start + first, pulse.gain, phase);
        }
      }
    }
  });
}
