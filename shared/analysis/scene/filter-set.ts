// One polarisation's Doppler filters as the scene runs them: one set of taps steered to any speed, or a bank of mismatched filters.
import { clamp, type Interval } from '../../dsp/interval.ts';
import { delay, magnitudes, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { remembered } from '../../remembered.ts';
import { nearestFilter } from '../../waveform/bank.ts';
import { dopplerPhase, foldedDoppler } from '../../waveform/doppler.ts';
import { pulsesOn, trainEnergy, type Polarisation } from '../../waveform/pulse.ts';
import type { ReceiveFilter } from '../../waveform/receiver.ts';
import { pathAt, type SignalChain, type SignalPath } from '../../waveform/signal-path.ts';
import { storedPart } from '../../waveform/tap-block.ts';
import type { Gates } from './echoes.ts';
import { compress, dopplerFilter, filterOutput, windowSpectra, type RangeDopplerMap } from './receiver.ts';
import { pointResponse, type Complex } from './recover.ts';

/** The Doppler filters' outputs for one received stream. */
export interface FilteredStream {
  /** Range gates [from, to) of the Doppler bin in which a Doppler appears. */
  at(theta: number, from: number, to: number): Sequence;
  draw(map: RangeDopplerMap): void;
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

  receive(stream: Sequence, gates: Gates): FilteredStream {
    const { filters } = this.chain;
    if (!this.served) {
      const [{ taps }] = filters;
      const compressed = compress(stream, gates, pulsesOn(taps, this.on), this.peakOf(taps));
      return {
        at: (theta, from, to) => dopplerFilter(compressed, this.steering(theta), from, to),
        draw: (map) => map.addSteered(compressed),
      };
    }
    const spectra = windowSpectra(stream, gates, filters[0].taps.V.length);
    if (filters[0].block) return this.inBlocks(spectra, gates);
    const outputOf = remembered(({ taps, doppler }: ReceiveFilter) =>
      filterOutput(spectra, gates, pulsesOn(taps, this.on), this.steering(doppler), this.peakOf(taps)),
    );
    return {
      at: (theta, from, to) => delay(outputOf(this.pathFor(theta).filter), -from, to - from),
      draw: (map) => {
        for (const filter of filters) {
          map.addFilter(outputOf(filter), [filter.doppler - this.halfSpacing, filter.doppler + this.halfSpacing]);
        }
      },
    };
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
    return filters[
      nearestFilter(
        filters.map(({ doppler }) => doppler),
        theta,
      )
    ];
  }

  /** Each set sums each block of pulses as it was designed to, and the sums are then steered across the repeats. */
  private inBlocks(spectra: Sequence[], gates: Gates): FilteredStream {
    const nothing = zeros(gates.count);
    const sumsOf = remembered((set: ReceiveFilter): Sequence[] => {
      const [taps, { length }] = [pulsesOn(set.taps, this.on), storedPart(set).taps.V];
      const [within, peak] = [this.steering(set.doppler).slice(0, length), this.peakOf(set.taps)];
      return taps.map((_, n) =>
        n % length === 0 && n + length <= taps.length
          ? filterOutput(spectra.slice(n, n + length), gates, taps.slice(n, n + length), within, peak)
          : nothing,
      );
    });
    return {
      at: (theta, from, to) => dopplerFilter(sumsOf(this.setFor(theta)), this.steering(theta), from, to),
      draw: (map) => {
        for (const set of this.chain.filters) {
          map.addSteered(sumsOf(set), [set.doppler - this.halfSpacing, set.doppler + this.halfSpacing]);
        }
      },
    };
  }

  private steering(theta: number): number[] {
    const { pulses, times } = this.chain.train;
    return pulses.V.map((_, n) => dopplerPhase(times, theta, n));
  }

  /** In a bank, a Doppler appears at its alias nearest to the bank's middle. */
  private aliased(theta: number): number {
    return this.served ? foldedDoppler(theta, this.chain.centre) : theta;
  }
}
