// A receiver that stores the taps of a block of B pulses, and uses them again in each repeat of the block.
// Pulse n = m B + b takes the taps of pulse b, times the weight of repeat m. Pulses after the last whole block are unused.
import { windowValues, type WindowSpec } from '../dsp/windows/index.ts';
import { InputError } from '../errors.ts';
import { dopplerPhase, type PulseTimes } from './doppler.ts';
import { mapPulses, type Pulse, type Pulses } from './pulse.ts';
import type { ReceiveFilter } from './receiver.ts';
import { withPhases } from './transmitter/pulse-phases.ts';

export interface TapBlock {
  /** Of the block's own pulses. */
  taps: Pulses;
  /** One for each repeat. */
  weights: number[];
  /** Of the whole train. */
  times: PulseTimes;
  /** The phase code across the whole train, which the block's own taps do not hold. */
  phases?: number[];
}

/** The weight of each whole block of a train. Throws InputError if there is none. */
export function repeatWeights(block: number, times: PulseTimes, dopplerWindow?: WindowSpec): number[] {
  const pulses = times.starts.length;
  const repeats = Math.floor(pulses / block);
  if (repeats === 0) {
    throw new InputError(`These filters take blocks of ${block} pulses, and the train has only ${pulses}.`);
  }
  const weights = dopplerWindow ? [...windowValues(dopplerWindow, repeats)] : new Array<number>(repeats).fill(1);
  if (!weights.some((weight) => weight > 1e-15)) {
    throw new InputError(`The Doppler window leaves nothing of ${repeats} blocks. Choose another.`);
  }
  return weights;
}

/** The whole train's taps. Repeats share their samples, so each is correlated once. */
function repeated({ taps, weights, times, phases }: TapBlock): Pulses {
  const over = (own: Pulse[]): Pulse[] => {
    const all = new Array<Pulse>(times.starts.length);
    for (let n = 0; n < all.length; n++) {
      const [pulse, weight] = [own[n % own.length], weights[Math.floor(n / own.length)] ?? 0];
      all[n] = weight === 1 ? pulse : { ...pulse, gain: pulse.gain * weight };
    }
    return all;
  };
  return withPhases({ V: over(taps.V), ...(taps.H && { H: over(taps.H) }) }, phases);
}

export function blockFilter(doppler: number, block: TapBlock): ReceiveFilter {
  return { doppler, taps: repeated(block), block };
}

/** A filter as it is stored: its block alone, if it has one. */
export function storedPart({ doppler, taps, block }: ReceiveFilter): ReceiveFilter {
  return { doppler, taps: block?.taps ?? taps };
}

/** The filter with its stored taps replaced. */
export function withStoredTaps({ doppler, block }: ReceiveFilter, taps: Pulses): ReceiveFilter {
  return block ? blockFilter(doppler, { ...block, taps }) : { doppler, taps };
}

/**
 * The filter at `doppler` that uses a set as it was designed: pulse b of a block keeps the set's own steering, and
 * repeat m gets that of `doppler` at its first pulse.
 */
export function steeredRepeats(set: ReceiveFilter, block: TapBlock, doppler: number): ReceiveFilter {
  if (doppler === set.doppler) return set;
  const taps = mapPulses(block.taps, (pulse, b) => ({
    ...pulse,
    phase: (pulse.phase ?? 0) + dopplerPhase(block.times, set.doppler - doppler, b),
  }));
  return blockFilter(doppler, { ...block, taps });
}
