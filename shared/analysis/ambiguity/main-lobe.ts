import { delay, multiply, multiplyConjugate, zeros, type Sequence } from '../../dsp/sequence.ts';
import { remembered } from '../../remembered.ts';
import { DOPPLER_PERIOD, dopplerPhase, foldOf, type PulseTimes } from '../../waveform/doppler.ts';
import { dopplerWithinPulse, middleOf, seriesLength } from '../../waveform/echo.ts';
import { pulseLength, pulsesOn, shapeOf, type Polarisation } from '../../waveform/pulse.ts';
import { leadOf } from '../../waveform/receiver.ts';
import type { SignalPath } from '../../waveform/signal-path.ts';
import { dopplerSums } from './doppler-sums.ts';
import { grouper } from './groups.ts';
import type { LevelsAt } from './surface.ts';

/** The sums of x's series terms about a Doppler (see `echoTerm`), each over m!. */
function moments(x: Sequence, times: PulseTimes, terms: number, about: number): Sequence {
  const { length } = x.re;
  const { re, im } = about ? multiply(x, dopplerWithinPulse(times, about, length)) : x;
  const [middle, step] = [(length - 1) / 2, dopplerPhase(times, 1, 0, 1)];
  const series = zeros(terms);
  for (let i = 0; i < length; i++) {
    for (let m = 0, power = 1; m < terms; power *= ((i - middle) * step) / ++m) {
      series.re[m] += re[i] * power;
      series.im[m] += im[i] * power;
    }
  }
  return series;
}

/** Gives a polarisation's co-polar |G| at zero delay, at any Dopplers in radians per pulse. It needs no correlation. */
export function mainLobeOf(
  { train, filter }: Pick<SignalPath, 'train' | 'filter'>,
  polarisation: Polarisation = 'V',
): LevelsAt {
  const { times, samplesPerChip } = train;
  const [samples, lead] = [pulseLength(train.pulses), leadOf(train, filter)];
  const terms = seriesLength(Math.PI * middleOf(train));
  const groups = grouper({ mirror: false })(pulsesOn(train.pulses, polarisation), pulsesOn(filter.taps, polarisation));
  const products = groups.map(({ echo, taps }) =>
    multiplyConjugate(shapeOf(echo), delay(shapeOf(taps), -lead, samples)),
  );
  // Within a pulse, sum_i a[i] conj(h[i]) exp(j theta u_i) is a series in j theta about the middle of each fold.
  const seriesIn = remembered((fold: number) => products.map((x) => moments(x, times, terms, fold * DOPPLER_PERIOD)));
  return (thetas) => {
    const sums = dopplerSums(groups, thetas, filter.doppler, times);
    let [fold, series]: [number, Sequence[]] = [NaN, []];
    return thetas.map((theta, i) => {
      if (foldOf(theta) !== fold) series = seriesIn((fold = foldOf(theta)));
      const rest = theta - fold * DOPPLER_PERIOD;
      let re = 0;
      let im = 0;
      for (let t = 0; t < series.length; t++) {
        let withinRe = 0;
        let withinIm = 0;
        for (let m = terms - 1; m >= 0; m--) {
          const next = series[t].re[m] - rest * withinIm;
          withinIm = series[t].im[m] + rest * withinRe;
          withinRe = next;
        }
        re += sums[t].re[i] * withinRe - sums[t].im[i] * withinIm;
        im += sums[t].re[i] * withinIm + sums[t].im[i] * withinRe;
      }
      return Math.hypot(re, im) / samplesPerChip;
    });
  };
}

/** A filter's peak: its response at zero delay to a target at the Doppler that it is tuned to. */
export function peakOf(path: Pick<SignalPath, 'train' | 'filter'>, polarisation: Polarisation = 'V'): number {
  return mainLobeOf(path, polarisation)(Float64Array.of(path.filter.doppler))[0];
}
