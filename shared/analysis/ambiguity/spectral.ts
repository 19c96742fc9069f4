// The general case, for taps that differ from pulse to pulse: at each Doppler the pulses' cross-spectra are summed, and
// one inverse FFT gives every delay.
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { upsample } from '../../dsp/resample.ts';
import { addRotated, largest, magnitudes, zeros, type Sequence } from '../../dsp/sequence.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import { echoTerm, seriesLength, type Neighbour } from '../../waveform/echo.ts';
import { perShape, shapeOf, type Pulse, type PulseShape } from '../../waveform/pulse.ts';
import { firstLagOf, polyphasePart, type Layout } from './layout.ts';
import type { DelaySpan, Response, Sampler } from './surface.ts';

/** sum += sum_t (re[t] + j im[t]) terms[t]. Four terms a pass, since reading and writing the sum is most of the cost. */
function addCombination(sum: Sequence, terms: Sequence[], re: number[], im: number[]): void {
  const { re: sumRe, im: sumIm } = sum;
  let t = 0;
  for (; t + 4 <= terms.length; t += 4) {
    const [{ re: aRe, im: aIm }, { re: bRe, im: bIm }, { re: cRe, im: cIm }, { re: dRe, im: dIm }] = terms.slice(t);
    const [r0, r1, r2, r3] = [re[t], re[t + 1], re[t + 2], re[t + 3]];
    const [i0, i1, i2, i3] = [im[t], im[t + 1], im[t + 2], im[t + 3]];
    for (let f = 0; f < sumRe.length; f++) {
      const a = aRe[f],
        b = bRe[f],
        c = cRe[f],
        d = dRe[f];
      const p = aIm[f],
        q = bIm[f],
        r = cIm[f],
        s = dIm[f];
      sumRe[f] += r0 * a - i0 * p + (r1 * b - i1 * q) + (r2 * c - i2 * r + (r3 * d - i3 * s));
      sumIm[f] += r0 * p + i0 * a + (r1 * q + i1 * b) + (r2 * r + i2 * c + (r3 * s + i3 * d));
    }
  }
  for (; t < terms.length; t++) addRotated(sum, terms[t], re[t], im[t]);
}

/** sum += a conj(b) */
function addCrossSpectrum(sum: Sequence, a: Sequence, b: Sequence): void {
  for (let f = 0; f < a.re.length; f++) {
    sum.re[f] += a.re[f] * b.re[f] + a.im[f] * b.im[f];
    sum.im[f] += a.im[f] * b.re[f] - a.re[f] * b.im[f];
  }
}

function clear(...sequences: Sequence[]): void {
  for (const { re, im } of sequences) for (const plane of [re, im]) plane.fill(0);
}

/** Gives G at every delay, at any Doppler near `about`. */
function rowMaker(
  echoes: Pulse[],
  taps: Pulse[],
  doppler: number,
  layout: Layout,
  about: number,
): (theta: number) => Sequence {
  const { times, delayStep, middle, samplesPerChip } = layout;
  const [echoLength, tapsLength] = [echoes, taps].map(([{ samples }]) => samples.re.length / delayStep);
  const lags = echoLength + tapsLength - 1;
  const size = fftSize(lags);
  const parts = Array.from({ length: delayStep }, (_, p) => p);
  const spectraOf = (x: Sequence): Sequence[] => parts.map((p) => fft(polyphasePart(x, p, delayStep), size));
  const tapSpectra = taps.map(perShape((shape) => spectraOf(shapeOf(shape))));
  /** Each shape of echo, the pulses that send it, and by series term and part those of its spectra made so far. */
  const kinds: { shape: PulseShape; pulses: number[]; spectra: Sequence[][] }[] = [];
  const kindOf = perShape((shape) => kinds.push({ shape, pulses: [], spectra: [] }) - 1);
  echoes.forEach((echo, n) => kinds[kindOf(echo)].pulses.push(n));
  const [total, echoSum, tapSum] = [zeros(size), zeros(size), zeros(size)];

  function crossSpectrum(theta: number, { step, time, pulses: among }: Neighbour): Sequence {
    const rest = theta - about;
    const terms = seriesLength(Math.abs(rest) * middle);
    const [re, im] = [[Math.cos(theta * (middle + time))], [Math.sin(theta * (middle + time))]];
    for (let m = 1; m < terms; m++) [re[m], im[m]] = [(-im[m - 1] * rest) / m, (re[m - 1] * rest) / m];
    clear(total);
    for (const { shape, pulses, spectra } of kinds) {
      while (spectra.length < terms) spectra.push(spectraOf(echoTerm(shapeOf(shape), times, spectra.length, about)));
      const met = pulses.map((sent) => sent - step).filter((n) => n >= 0 && n < taps.length && (among?.has(n) ?? true));
      const gains = met.map((n) => (echoes[n + step].gain * taps[n].gain) / samplesPerChip);
      const phases = met.map(
        (n) => dopplerPhase(times, doppler - theta, n) + (taps[n].phase ?? 0) - (echoes[n + step].phase ?? 0),
      );
      const [tapsRe, tapsIm] = [Math.cos, Math.sin].map((part) => phases.map((phase, i) => gains[i] * part(phase)));
      for (const p of parts) {
        clear(echoSum, tapSum);
        addCombination(
          echoSum,
          spectra.slice(0, terms).map((all) => all[p]),
          re,
          im,
        );
        addCombination(
          tapSum,
          met.map((n) => tapSpectra[n][p]),
          tapsRe,
          tapsIm,
        );
        addCrossSpectrum(total, echoSum, tapSum);
      }
    }
    return total;
  }

  return (theta) => {
    const row = zeros(2 * layout.lastLag + 1);
    for (const neighbour of layout.neighbours) {
      const circular = inverseFft(crossSpectrum(theta, neighbour));
      const first = firstLagOf(neighbour, layout);
      for (let i = Math.max(0, -first); i < Math.min(lags, row.re.length - first); i++) {
        const at = (i - (tapsLength - 1) + size) & (size - 1);
        row.re[first + i] += circular.re[at];
        row.im[first + i] += circular.im[at];
      }
    }
    return upsample(row, layout.interpolation, layout.bandCentre);
  };
}

export function spectralResponse(
  echoes: Pulse[],
  taps: Pulse[],
  doppler: number,
  layout: Layout,
  about: number,
): Response {
  const rowAt = rowMaker(echoes, taps, doppler, layout, about);
  const peakOf = (sizes: Float64Array, spans: DelaySpan[]): number =>
    spans.reduce((most, span) => Math.max(most, largest(sizes, ...span)), 0);
  const at = (thetas: Float64Array): Sampler => ({
    row: (i) => rowAt(thetas[i]),
    peaks: (spans) => thetas.map((theta) => peakOf(magnitudes(rowAt(theta)), spans)),
    cells(columns, perRow) {
      const cells = new Float64Array((thetas.length / perRow) * columns.length);
      thetas.forEach((theta, i) => {
        const sizes = magnitudes(rowAt(theta));
        const first = Math.floor(i / perRow) * columns.length;
        columns.forEach(([from, to], c) => (cells[first + c] = Math.max(cells[first + c], largest(sizes, from, to))));
      });
      return cells;
    },
  });
  const normsOver: Response['normsOver'] = (spans) => (thetas) =>
    thetas.map((theta) => {
      const { re, im } = rowAt(theta);
      let sum = 0;
      for (const [from, to] of spans) for (let k = from; k < to; k++) sum += re[k] * re[k] + im[k] * im[k];
      return Math.sqrt(sum);
    });
  return { at, normsOver };
}
