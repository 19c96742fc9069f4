import { clamp, linspace, type Interval } from '../../dsp/interval.ts';
import { largest, multiply, zeros, type Sequence } from '../../dsp/sequence.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import { dopplerWithinPulse } from '../../waveform/echo.ts';
import { perShape, pulseLength, pulsesOn, shapeOf, type Polarisation, type PulseShape } from '../../waveform/pulse.ts';
import { leadOf } from '../../waveform/receiver.ts';
import type { SignalPath } from '../../waveform/signal-path.ts';

export type Complex = [re: number, im: number];

/** A peak's delay from the middle gate, in samples, and its coefficient in each channel. */
export interface Peak {
  offset: number;
  coefficients: Complex[];
}

/** The complex co-polar output for a unit target of Doppler `theta`, at delays of -lastLag to lastLag samples. */
export function pointResponse({ train, filter }: SignalPath, on: Polarisation, theta: number, lastLag = 0): Sequence {
  const [lead, response] = [leadOf(train, filter), zeros(2 * lastLag + 1)];
  const turns = dopplerWithinPulse(train.times, theta, pulseLength(train.pulses));
  // The pulses that correlate the same two shapes are summed first.
  const sums: { pulse: PulseShape; taps: PulseShape; re: number; im: number }[] = [];
  const sumOf = perShape((pulse) => perShape((taps) => sums[sums.push({ pulse, taps, re: 0, im: 0 }) - 1]));
  const allTaps = pulsesOn(filter.taps, on);
  pulsesOn(train.pulses, on).forEach((pulse, n) => {
    const taps = allTaps[n];
    const phase = dopplerPhase(train.times, theta - filter.doppler, n) + (pulse.phase ?? 0) - (taps.phase ?? 0);
    const sum = sumOf(pulse)(taps);
    sum.re += pulse.gain * taps.gain * Math.cos(phase);
    sum.im += pulse.gain * taps.gain * Math.sin(phase);
  });
  const echoOf = perShape((shape) => multiply(shapeOf(shape), turns));
  for (const sum of sums) {
    const [e, h] = [echoOf(sum.pulse), shapeOf(sum.taps)];
    for (let k = 0; k <= 2 * lastLag; k++) {
      const shift = k - lastLag - lead;
      let [re, im] = [0, 0];
      for (let i = Math.max(0, -shift); i < h.re.length && i + shift < e.re.length; i++) {
        re += e.re[i + shift] * h.re[i] + e.im[i + shift] * h.im[i];
        im += e.im[i + shift] * h.re[i] - e.re[i + shift] * h.im[i];
      }
      response.re[k] += re * sum.re - im * sum.im;
      response.im[k] += re * sum.im + im * sum.re;
    }
  }
  return response;
}

/** Each round of the search for a delay narrows it eight times. */
const SEARCH = { points: 17, rounds: 9 };

/**
 * For a main lobe of any shape: the delay within `most` samples at which each channel's known response, times a
 * coefficient, fits its output best by least squares. A response extends `most` + 1 further each way than an output.
 */
export function fitPeak(outputs: Sequence[], responses: Sequence[], most: number): Peak {
  const fitAt = (offset: number): Peak & { explained: number } => {
    const [shift, late] = [most + 1 - Math.floor(offset), offset - Math.floor(offset)];
    let explained = 0;
    const coefficients = outputs.map((y, c): Complex => {
      let [re, im, power] = [0, 0, 0];
      for (let k = 0; k < y.re.length; k++) {
        const [pRe, pIm] = [responses[c].re, responses[c].im].map(
          (p) => (1 - late) * p[k + shift] + late * p[k + shift - 1],
        );
        re += y.re[k] * pRe + y.im[k] * pIm;
        im += y.im[k] * pRe - y.re[k] * pIm;
        power += pRe * pRe + pIm * pIm;
      }
      explained += (re * re + im * im) / power;
      return [re / power, im / power];
    });
    return { offset, coefficients, explained };
  };
  let [best, bracket] = [fitAt(0), [-most, most] as Interval];
  for (let round = 0; round < SEARCH.rounds; round++) {
    const fits = Array.from(linspace(bracket, SEARCH.points), fitAt);
    const scores = fits.map(({ explained }) => explained);
    const top = scores.indexOf(largest(scores));
    if (top < 0) break;
    best = fits[top];
    bracket = [fits[Math.max(0, top - 1)].offset, fits[Math.min(SEARCH.points - 1, top + 1)].offset];
  }
  return best;
}

/**
 * The delay and the scattering coefficients of the peak within a chip of the middle of `outputs`, which hold two chips
 * each side for each channel. Rectangular chips give a triangular peak, so two gates a chip apart hold (1 - f) h and
 * f h for a target a fraction f of a chip from the first; f and h are fitted to them by least squares.
 */
export function recoverPeak(outputs: Sequence[], samplesPerChip: number): Peak {
  const middle = 2 * samplesPerChip;
  const overlap = (i: number, j: number): number =>
    outputs.reduce((sum, { re, im }) => sum + re[i] * re[j] + im[i] * im[j], 0);
  let peak = middle;
  for (let i = samplesPerChip; i <= middle + samplesPerChip; i++) if (overlap(i, i) > overlap(peak, peak)) peak = i;
  const side = overlap(peak, peak + samplesPerChip) > overlap(peak, peak - samplesPerChip) ? 1 : -1;
  const next = peak + side * samplesPerChip;
  const ratio = clamp(overlap(peak, next) / overlap(peak, peak) || 0, 0, 1);
  const f = ratio / (1 + ratio);
  const fit = (plane: Float64Array): number => ((1 - f) * plane[peak] + f * plane[next]) / ((1 - f) ** 2 + f ** 2);
  return {
    offset: peak - middle + side * f * samplesPerChip,
    coefficients: outputs.map(({ re, im }) => [fit(re), fit(im)]),
  };
}
