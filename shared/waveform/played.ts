// Samples that take the place of the transmitter's first stages: those of an exported file, or of a capture.
import { delay, type Sequence } from '../dsp/sequence.ts';
import { pulseTimes } from './doppler.ts';
import type { Hardware } from './model.ts';
import { mapShapes, pulseLength, type Pulses } from './pulse.ts';
import { matchedFilter } from './receiver.ts';
import type { SignalChain } from './signal-path.ts';
import { filterChips, type ChipGrid } from './transmitter/chip-shape.ts';
import type { Transmission } from './transmitter/stage.ts';

/** Pulses at baseband, on the grid that they were played on. */
export interface PlayedPulses extends ChipGrid {
  pulses: Pulses;
  /** Samples that each has before and after its own. */
  margin: number;
}

/** The code of an ideal transmission, sent as these pulses. With no radar they are in the ideal model too. */
export function asPlayed(
  { train, schedule, intended }: Transmission,
  { pulses, samplesPerChip, chipShape, margin }: PlayedPulses,
  radar?: Pick<Hardware, 'pri' | 'chipRate'>,
): Transmission {
  const times = radar ? pulseTimes(pulses.V.length, [radar.pri], radar.chipRate * samplesPerChip) : train.times;
  return {
    train: { ...train, pulses, samplesPerChip, chipShape, times, rectangular: !chipShape },
    ...{ schedule, intended, margin, spread: 0 },
  };
}

/**
 * The pulses through the filter matched to one chip, at one value a chip. At whole chips of delay any taps give the
 * same as before, at a cost that no longer grows with the sample rate.
 */
export function atChipRate(sent: Transmission): Transmission {
  const { train, intended } = sent;
  const { samplesPerChip, chipShape, times } = train;
  if (samplesPerChip === 1) return sent;
  const margin = Math.ceil(sent.margin / samplesPerChip - 1e-9) + (chipShape?.tail ?? 0);
  const span = { firstSample: -sent.margin, firstChip: -margin, chips: intended[0].re.length + 2 * margin };
  const filtered = (x: Sequence): Sequence => filterChips(x, train, span);
  const pulses = mapShapes(train.pulses, filtered, { reversible: Number.isInteger(samplesPerChip) });
  const perChip = { ...times, sampleRate: times.sampleRate / samplesPerChip };
  return {
    ...sent,
    margin,
    train: { ...train, pulses, samplesPerChip: 1, times: perChip, chipShape: undefined, rectangular: true },
  };
}

/** The chain of a receiver that has no taps to load, and correlates with the pulses of `file` as they were written. */
export function matchedToPulses(chain: SignalChain, file: Transmission): SignalChain {
  const length = pulseLength(chain.train.pulses);
  const centred = (x: Sequence): Sequence => delay(x, (length - x.re.length) / 2, length);
  const copies = mapShapes(file.train.pulses, centred, { reversible: true });
  return { ...chain, filters: [matchedFilter(copies, chain.schedule.weights, chain.schedule.centre)] };
}
