// A receiver's taps as fixed-point hardware stores them.
import * as z from 'zod';
import { rotate, type Sequence } from '../dsp/sequence.ts';
import { dopplerPhase, type PulseTimes } from './doppler.ts';
import { mapPulses, polarisationsOf } from './pulse.ts';
import { steeredTaps, type ReceiveFilter } from './receiver.ts';
import { chainOf, filterAt, type SignalChain } from './signal-path.ts';
import { storedPart, withStoredTaps } from './tap-block.ts';

export const TAP_LIMITS = {
  /** Bits in the word of a tap's real or imaginary part. */
  bits: 32,
} as const;

const bitsRule = `A tap’s word has 2 to ${TAP_LIMITS.bits} bits.`;
export const tapBitsSchema = z.int(bitsRule).min(2, bitsRule).max(TAP_LIMITS.bits, bitsRule);

/** One filter's taps h_n as whole numbers: for each pulse, weights and Doppler steering included. */
export interface TapWords {
  doppler: number;
  /** A tap is its word times this. */
  step: number;
  v: Sequence[];
  h?: Sequence[];
}

/**
 * Two's complement words of `bits` bits. One scale serves all of a filter's pulses and both polarisations: its largest
 * real or imaginary part becomes 2^(bits - 1) - 1. Halves round away from zero, so opposite taps stay opposite.
 */
export function tapWords(stored: ReceiveFilter, times: PulseTimes, bits: number): TapWords {
  const [v, h] = polarisationsOf(stored.taps).map((on) => steeredTaps(storedPart(stored), times, on));
  const planes = [...v, ...(h ?? [])].flatMap(({ re, im }) => [re, im]);
  let most = 0;
  for (const plane of planes) for (const part of plane) most = Math.max(most, Math.abs(part));
  const step = (most || 1) / (2 ** (bits - 1) - 1);
  for (const plane of planes)
    plane.forEach((part, i) => (plane[i] = Math.sign(part) * Math.round(Math.abs(part) / step) + 0));
  return { doppler: stored.doppler, step, v, ...(h && { h }) };
}

/** The filter that those words make. */
function roundedFilter(stored: ReceiveFilter, times: PulseTimes, bits: number): ReceiveFilter {
  const { doppler, step, v, h = v } = tapWords(stored, times, bits);
  // A ReceiveFilter holds its taps without the steering, so that is taken out again.
  const taps = mapPulses(storedPart(stored).taps, (_, n, on) => ({
    samples: rotate((on === 'V' ? v : h)[n], -dopplerPhase(times, doppler, n), step),
    reversed: false,
    gain: 1,
  }));
  return withStoredTaps(stored, taps);
}

/**
 * The receiver with the filter at each of these Dopplers rounded, usually `filterDopplers(chain, range)`. Steering
 * comes before rounding, so each has taps of its own, even those of a matched filter. A block's sets are rounded as
 * they are stored, and the repeats' weights and steering stay exact.
 */
export function roundedTaps(chain: SignalChain, dopplers: number[], bits: number): SignalChain {
  if (chain.stored[0].block) {
    return chainOf(chain, { ...chain, stored: chain.stored.map((set) => roundedFilter(set, chain.train.times, bits)) });
  }
  const { times } = chain.train;
  const stored = dopplers.map((at) => roundedFilter(filterAt(chain.stored, at, times.period), times, bits));
  return chainOf(chain, { ...chain, stored, centre: stored[stored.length >> 1].doppler });
}
