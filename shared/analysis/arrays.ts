// A train and its filters as plain lists, one value a chip, for another program to check or use.
import { plainSequences } from '../codes/code.ts';
import type { Sequence } from '../dsp/sequence.ts';
import { pulsesOn, valuesOf, type Polarisation, type Pulses } from '../waveform/pulse.ts';
import { steeredTaps } from '../waveform/receiver.ts';
import { pathAt, type SignalChain } from '../waveform/signal-path.ts';
import type { Train } from '../waveform/train.ts';
import { filterChips } from '../waveform/transmitter/chip-shape.ts';

/** For each polarisation, each pulse's values. */
export interface PulseArrays {
  v: Sequence[];
  h?: Sequence[];
}

export interface ChainArrays {
  /** As sent. */
  trains: PulseArrays;
  /** The taps h_n, weights and Doppler steering included. */
  filters: ({ doppler: number } & PulseArrays)[];
}

/** Each pulse through the filter matched to one chip: for rectangular chips, their means. */
function chipArrays(train: Train, { V, H }: Pulses, valuesOn: (polarisation: Polarisation) => Sequence[]): PulseArrays {
  const tail = train.chipShape?.tail ?? 0;
  // A tail of half a chip holds no chip of its own.
  const chips = Math.round(V[0].samples.re.length / train.samplesPerChip - 2 * (tail % 1));
  const span = { firstSample: 0, firstChip: -Math.floor(tail), chips };
  const chipsOn = (on: Polarisation): Sequence[] => valuesOn(on).map((x) => filterChips(x, train, span));
  return { v: chipsOn('V'), ...(H && { h: chipsOn('H') }) };
}

export function chainArrays(chain: SignalChain, dopplers: number[]): ChainArrays {
  const { train } = chain;
  return {
    trains: chipArrays(train, train.pulses, (on) => pulsesOn(train.pulses, on).map(valuesOf)),
    filters: dopplers.map((at) => {
      const { filter } = pathAt(chain, at);
      return {
        doppler: filter.doppler,
        ...chipArrays(train, filter.taps, (on) => steeredTaps(filter, train.times, on)),
      };
    }),
  };
}

/** The form that `--json` prints. */
export function plainArrays({ trains, filters }: Partial<ChainArrays>): object {
  if (!trains || !filters) return {};
  const plain = ({ v, h }: PulseArrays): object => ({ v: plainSequences(v), h: h && plainSequences(h) });
  return { trains: plain(trains), filters: filters.map((filter) => ({ doppler: filter.doppler, ...plain(filter) })) };
}
