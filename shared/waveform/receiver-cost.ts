import type { Interval } from '../dsp/interval.ts';
import { polarisationsOf, pulseLength } from './pulse.ts';
import { filterDopplers, type SignalChain } from './signal-path.ts';

/**
 * Complex multiplies for each delay, by direct correlation, on every channel and in every filter of the bank. Each set
 * of taps correlates each pulse once; a filter that steers a set costs one more multiply a pulse, or a repeat where
 * it takes one of a block's sets.
 */
export function receiverMultiplies(chain: SignalChain, range: Interval): number {
  const { train, filters } = chain;
  const taps = chain.tapsPerChip
    ? pulseLength(chain.stored[0].taps)
    : pulseLength(filters[0].taps) / train.samplesPerChip;
  const [{ block, doppler }] = filters;
  const pulses = block ? block.weights.length * block.taps.V.length : train.pulses.V.length;
  const dopplers = filterDopplers(chain, range);
  const steering =
    filters.length > 1
      ? dopplers.length * (block?.weights.length ?? 0)
      : dopplers.filter((at) => at !== doppler).length * pulses;
  return polarisationsOf(train.pulses).length ** 2 * (pulses * filters.length * taps + steering);
}
