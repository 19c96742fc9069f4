import { isHeldChips, wrappedBandCentre, type Sampling } from '../codes/sampling.ts';
import type { Sequence } from '../dsp/sequence.ts';
import { pulseTimes, type PulseTimes } from './doppler.ts';
import type { Pulse, Pulses } from './pulse.ts';
import type { Schedule, Slot } from './schedule/schedule.ts';
import type { ChipShape } from './transmitter/chip-shape.ts';
import { quarterTurnedPulses } from './transmitter/msk.ts';

/** The pulses as they leave the transmitter. */
export interface Train {
  pulses: Pulses;
  /** Not always a whole number. */
  samplesPerChip: number;
  times: PulseTimes;
  /** Whether each chip's samples are all the same. */
  rectangular: boolean;
  /** Of chips that are shaped on purpose. The receiver's taps have the same shape. */
  chipShape?: ChipShape;
  /** Whether chip k of each pulse is turned by j^k, as MSK chips are. */
  quarterTurns?: boolean;
  /** Of a sampled pulse, such as a chirp. Its response is smooth, and has sidelobes between its samples. */
  sampling?: Sampling;
  /** Of a sampled pulse that is no smooth one, but rectangular chips of several samples each. */
  heldChips?: boolean;
  /** Of a sampled pulse, in cycles a chip: see `wrappedBandCentre`. */
  bandCentre?: number;
}

/** The sequences in the order of a schedule. */
export function scheduledPulses(sequences: Sequence[], { v, h }: Pick<Schedule, 'v' | 'h'>): Pulses {
  const pulseOf = ({ sequence, reversed, negated }: Slot): Pulse => ({
    samples: sequences[sequence],
    reversed,
    gain: negated ? -1 : 1,
  });
  return { V: v.map(pulseOf), ...(h && { H: h.map(pulseOf) }) };
}

/** The same as a train sends them, one value a chip: for MSK, turned. */
export function chipPulses(
  sequences: Sequence[],
  schedule: Pick<Schedule, 'v' | 'h'>,
  { quarterTurns }: Pick<Train, 'quarterTurns'>,
): Pulses {
  const pulses = scheduledPulses(sequences, schedule);
  return quarterTurns ? quarterTurnedPulses(pulses) : pulses;
}

/** The sequences, already sampled, as a train. By default, in the ideal model at one sample a chip. */
export function scheduledTrain(
  sequences: Sequence[],
  schedule: Pick<Schedule, 'v' | 'h'>,
  sampled: Partial<Omit<Train, 'pulses'>> = {},
): Train {
  const pulses = chipPulses(sequences, schedule, sampled);
  const { sampling } = sampled;
  const band = sampling && {
    heldChips: isHeldChips(sequences, sampling),
    bandCentre: wrappedBandCentre(sequences, sampling),
  };
  return { pulses, samplesPerChip: 1, times: pulseTimes(pulses.V.length), rectangular: true, ...band, ...sampled };
}
