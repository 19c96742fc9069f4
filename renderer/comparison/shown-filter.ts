// Which Doppler bin of a waveform's bank the plots show.
import type { Interval } from '../../shared/dsp/interval.ts';
import { bankDopplers, nearestFilter } from '../../shared/waveform/bank.ts';
import type { DesignedReceiver } from '../../shared/waveform/receiver-spec.ts';
import { dopplerPeriod } from '../../shared/waveform/stagger.ts';
import type { WaveformSettings, WaveformSpec } from '../../shared/waveform/waveform.ts';

/** Any other receiver has one set of taps, which is steered to wherever it is wanted. */
function designedBank({ receiver }: WaveformSettings): DesignedReceiver | undefined {
  return receiver?.kind === 'designed' && receiver.filters.length > 1 ? receiver : undefined;
}

const dopplersOf = ({ filters }: DesignedReceiver): number[] => filters.map(({ doppler }) => doppler);

export function bankOf(waveform: WaveformSettings, range: Interval, stagger?: number[]): number[] {
  const bank = designedBank(waveform);
  return bank && !bank.block
    ? dopplersOf(bank)
    : bankDopplers(waveform.schedule.pulses, range, dopplerPeriod(stagger, waveform.schedule.pulses));
}

/** The Doppler of the filter that is shown when one at `wanted` is asked for. */
export function shownDoppler(waveform: WaveformSettings, wanted: number, stagger?: number[]): number {
  const bank = designedBank(waveform);
  return bank && !bank.block
    ? bank.filters[nearestFilter(dopplersOf(bank), wanted, dopplerPeriod(stagger, waveform.schedule.pulses))].doppler
    : wanted;
}

/**
 * A plot needs one filter, so the rest of a designed bank need not travel with each move of the cursor. One neighbour
 * stays, since a lone filter would be steered.
 */
export function withShownFilter(waveform: WaveformSpec, wanted?: number, stagger?: number[]): WaveformSpec {
  const bank = designedBank(waveform);
  // A block's middle filter is placed by its first and last sets.
  if (!bank || (bank.block && wanted === undefined)) return waveform;
  const shown =
    wanted === undefined
      ? bank.filters.length >> 1
      : nearestFilter(dopplersOf(bank), wanted, dopplerPeriod(stagger, waveform.schedule.pulses));
  const first = Math.max(0, shown - 1);
  return { ...waveform, receiver: { ...bank, filters: bank.filters.slice(first, first + 2) } };
}
