// One polarisation's Doppler filters as the scene runs them: one set of taps steered to any speed, or a bank of mismatched filters.
import { fft, fftSize } from '../../dsp/fft.ts';
import { clamp, type Interval } from '../../dsp/interval.ts';
import { delay, magnitudes, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { remembered } from '../../remembered.ts';
import { nearestFilter } from '../../waveform/bank.ts';
import { foldedDoppler } from '../../waveform/doppler.ts';
import { pulsesOn, trainEnergy, type Polarisation } from '../../waveform/pulse.ts';
import type { ReceiveFilter } from '../../waveform/receiver.ts';
import { pathAt, type SignalChain, type SignalPath } from '../../waveform/signal-path.ts';
import { plainArithmetic } from '../process/arithmetic.ts';
import { filterBank } from '../process/filter-bank.ts';
import { tapSetOf, tapSetsOf, type TapSet, type TunedFilter } from '../process/tap-sets.ts';
import type { Gates } from './echoes.ts';
import type { RangeDopplerMap } from './map.ts';
import { pointResponse, type Complex } from './recover.ts';

/** Each pulse's window of a received stream, transformed: what every filter's taps are applied to. */
export function windowSpectra(stream: Sequence, gates: Gates, pulses: number): Sequence[] {
  const size = fftSize(gates.window);
  return Array.from({ length: pulses }, (_, n) => fft(delay(stream, -gates.places[n], gates.window), size));
}

export class FilterSet {
  /** The Dopplers of a designed bank, and half a spacing beyond each end. */
  readonly served?: Interval;
  private readonly halfSpacing: number;
  /** What a set of taps' output is divided by: the peak of a unit target at its own Doppler, or at rest if matched. */
  private readonly peakOf = remembered((taps: ReceiveFilter['taps']) => {
    const own = this.designed ? this.chain.filters.find((filter) => filter.taps === taps) : undefined;
    const doppler = own?.doppler ?? 0;
    return magnitudes(pointResponse({ ...this.chain, filter: { taps, doppler } }, this.on, doppler))[0];
  });

  constructor(
    private readonly chain: SignalChain,
    readonly on: Polarisation,
    private readonly designed: boolean,
  ) {
    const { filters } = chain;
    const [low, high] = [filters[0].doppler, filters[filters.length - 1].doppler];
    this.halfSpacing = (high - low) / Math.max(1, filters.length - 1) / 2;
    if (filters.length > 1) this.served = [low - this.halfSpacing, high + this.halfSpacing];
  }

  /** The Doppler bin in which a target of this Doppler appears. */
  pathFor(theta: number): SignalPath {
    return pathAt(this.chain, theta);
  }

  /** Every range gate of the Doppler bins in which these Dopplers appear. */
  outputs(spectra: Sequence[], gates: number, dopplers: number[]): Sequence[] {
    const { filters, train } = this.chain;
    const tuned = dopplers.map((doppler) => this.tuned(this.setFor(doppler), doppler));
    const outputs = dopplers.map(() => zeros(gates));
    const bank = filterBank(plainArithmetic(spectra[0].re.length), tapSetsOf(filters, train.times, this.on, tuned));
    bank(spectra, gates, (filter, matrix, row, gate, count) => {
      outputs[filter].re.set(matrix[row].re.subarray(0, count), gate);
      outputs[filter].im.set(matrix[row].im.subarray(0, count), gate);
    });
    return outputs;
  }

  /** A set that can be steered is steered to each bin that it serves. A filter with taps of its own fills all its bins. */
  draw(spectra: Sequence[], map: RangeDopplerMap): void {
    const { filters, train } = this.chain;
    const rowsOf: number[][] = [];
    const sets = filters.flatMap((set): TapSet[] => {
      const bins = map.binsIn(this.served && [set.doppler - this.halfSpacing, set.doppler + this.halfSpacing]);
      if (bins.length === 0) return [];
      const isFixed = this.served && !set.block;
      const own = (isFixed ? [bins] : bins.map((bin) => [bin])).map((filled) => ({
        ...this.tuned(set, filled[0].doppler),
        index: rowsOf.push(filled.map(({ row }) => row)) - 1,
      }));
      return [{ ...tapSetOf(filters, set, train.times, this.on), filters: own }];
    });
    filterBank(plainArithmetic(spectra[0].re.length), sets)(
      spectra,
      map.lastGate + 1,
      (filter, matrix, row, gate, count) => {
        for (const bin of rowsOf[filter]) map.add(bin, matrix[row], gate, count);
      },
    );
  }

  /** The rms output of the filter for a Doppler, for noise of unit power in a chip. */
  noiseGain(theta: number): number {
    const { taps } = this.setFor(theta);
    return Math.sqrt(this.chain.train.samplesPerChip * trainEnergy(pulsesOn(taps, this.on))) / this.peakOf(taps);
  }

  /** The output that the receiver expects of a unit target, to `lastLag` samples each way. Beyond a bank, that at its edge. */
  response(theta: number, lastLag: number): Sequence {
    const path = this.pathFor(theta);
    const alias = this.aliased(theta);
    const edge = this.served ? clamp(alias, ...this.served) : alias;
    return scale(
      pointResponse(path, this.on, edge === alias ? theta : edge, lastLag),
      1 / this.peakOf(this.setFor(theta).taps),
    );
  }

  /** What a peak is divided by to give a coefficient. A matched filter is calibrated once, on a target at rest. */
  calibration(theta: number): Complex {
    const { re, im } = this.response(this.designed ? theta : 0, 0);
    return [re[0], im[0]];
  }

  /** The stored taps that the filter for a Doppler uses. */
  private setFor(theta: number): ReceiveFilter {
    const { filters } = this.chain;
    const dopplers = filters.map(({ doppler }) => doppler);
    return filters[nearestFilter(dopplers, theta, this.chain.train.times.period)];
  }

  private tuned({ taps }: ReceiveFilter, doppler: number): TunedFilter {
    return { doppler, gain: [1 / this.peakOf(taps), 0] };
  }

  /** In a bank, a Doppler appears at its alias nearest to the bank's middle. */
  private aliased(theta: number): number {
    return this.served ? foldedDoppler(theta, this.chain.centre, this.chain.train.times.period) : theta;
  }
}
