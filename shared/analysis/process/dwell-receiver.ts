// All that is needed to turn a recording into maps, as plain data.
import { fraction, mixer } from '../../dsp/mixer.ts';
import { multiply, phasors, scale, sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { remembered } from '../../remembered.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import { perShape, polarisationsOf, pulseLength, pulsesOn, shapeOf } from '../../waveform/pulse.ts';
import { leadOf } from '../../waveform/receiver.ts';
import { pathAt, type SignalChain } from '../../waveform/signal-path.ts';
import type { Train } from '../../waveform/train.ts';
import { pointResponse } from '../scene/recover.ts';
import { tapSetsOf, type TapSet, type TunedFilter } from './tap-sets.ts';

/** Taps on a train. Lengths and times are in samples. */
export interface DwellTaps {
  /** When each pulse starts, after the first. */
  starts: number[];
  /** For each pulse. */
  taps: number;
  /** Taps that come before a pulse's start at zero delay. */
  lead: number;
  /** For the V taps, then the H taps. */
  sets: TapSet[][];
  /** Of the Doppler filters, in radians per pulse. */
  dopplers: number[];
}

export interface DwellReceiver extends DwellTaps {
  /** From one dwell's first pulse to the next's. */
  dwell: number;
  /** Range gates, a sample apart from zero delay: the PRI, or the longest of several. */
  gates: number;
  /** As it is sent. Each pulse begins `margin` samples before its start. */
  train: Train;
  margin: number;
}

export function startSamples({ times }: Train): number[] {
  return Array.from(times.starts, (start) => Math.round(start * times.sampleRate));
}

function largestModulus({ re, im }: Sequence): number {
  let most = 0;
  for (let i = 0; i < re.length; i++) most = Math.max(most, re[i] * re[i] + im[i] * im[i]);
  return Math.sqrt(most);
}

/** The largest modulus on V and H. */
export function peakOf({ pulses }: Train): number {
  const ofShape = perShape((shape) => largestModulus(shapeOf(shape)));
  const all = polarisationsOf(pulses).flatMap((on) => pulsesOn(pulses, on));
  return all.reduce((most, pulse) => Math.max(most, Math.abs(pulse.gain) * ofShape(pulse)), 0);
}

/** A filter that keeps under this share of its response to a target at rest has lost its peak to Doppler within the pulse. */
const LEAST_RESPONSE = 0.25;

/**
 * The chain's filters at these Dopplers. Each is scaled so that the train as sent, with a peak of 1 and the filter's own
 * Doppler counted from its first sample, gives 1 at zero delay.
 */
export function dwellReceiver(chain: SignalChain, dopplers: number[], dwell: number): DwellReceiver {
  const { train, filters, margin } = chain;
  const [peak, starts] = [peakOf(train), startSamples(train)];
  const middle = (pulseLength(train.pulses) - 1) / 2 - margin;
  const sets = polarisationsOf(train.pulses).map((on) => {
    const responseAt = (doppler: number): [size: number, phase: number] => {
      const { re, im } = pointResponse(pathAt(chain, doppler), on, doppler);
      return [Math.hypot(re[0], im[0]), Math.atan2(im[0], re[0]) + dopplerPhase(train.times, doppler, 0, middle)];
    };
    const atRest = filters.length === 1 ? responseAt(0) : undefined;
    const tuned = dopplers.map((doppler): TunedFilter => {
      const own = responseAt(doppler);
      const [size, phase] = atRest && own[0] < LEAST_RESPONSE * atRest[0] ? atRest : own;
      if (!(size > 0)) throw new InputError('The receiver’s taps give nothing for their own train.');
      return { doppler, gain: [(peak / size) * Math.cos(phase), (-peak / size) * Math.sin(phase)] };
    });
    return tapSetsOf(filters, train.times, on, tuned);
  });
  const gates = starts.reduce((most, start, n) => Math.max(most, (starts[n + 1] ?? dwell) - start), 0);
  const [taps, lead] = [pulseLength(filters[0].taps), leadOf(train, filters[0]) + margin];
  return { starts, taps, lead, sets, dopplers, dwell, gates, train, margin };
}

/**
 * The taps for a train that lies `frequency` cycles a sample off zero, with every output times `gain`. Moving the taps
 * and not the echoes costs nothing for each sample, and a delayed copy of the train keeps its phase.
 */
export function atOffset<Taps extends DwellTaps>(taps: Taps, frequency: number, gain = 1): Taps {
  if (!frequency) return taps;
  const { starts, lead } = taps;
  const mix = mixer(frequency);
  const moved = remembered((block: Sequence[]) =>
    block.map(({ re, im }, b) => mix(sequenceOf(re, im), 0, fraction(frequency * (starts[b] - lead)))),
  );
  const movedSet = ({ blocks, weights, ...set }: TapSet): TapSet => {
    const turns = Float64Array.from(blocks, ({ length }, m) => 2 * Math.PI * fraction(frequency * starts[m * length]));
    return {
      ...set,
      blocks: blocks.map((block) => moved(block)),
      weights: scale(multiply(weights, phasors(turns)), gain),
    };
  };
  return { ...taps, sets: taps.sets.map((sets) => sets.map(movedSet)) };
}
