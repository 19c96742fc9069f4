// A sampled signal on another grid.
import { fft, fftSize, inverseFft } from './fft.ts';
import { delay, largest, magnitudes, multiply, phasors, zeros, type Sequence } from './sequence.ts';

/**
 * Each value of x lasts `ratio` of the new samples, and each new sample is the mean over its own span. For a whole ratio
 * that is a hold, and for its inverse a block mean.
 */
export function regrid(x: Sequence, ratio: number): Sequence {
  const out = zeros(Math.ceil(x.re.length * ratio - 1e-9));
  for (let n = 0; n < x.re.length; n++) {
    const [from, to] = [n * ratio, (n + 1) * ratio];
    for (let i = Math.floor(from); i < Math.min(to, out.re.length); i++) {
      const share = Math.min(to, i + 1) - Math.max(from, i);
      out.re[i] += share * x.re[n];
      out.im[i] += share * x.im[n];
    }
  }
  return out;
}

/**
 * x at the places start + i step, by a sinc under the window (1 - u^2)^4 that spans `halfWidth` samples to each side.
 * Beyond its ends x is zero. A `cutoff` below 1 keeps only that share of the band, as taking fewer samples needs.
 */
export function interpolate(
  x: Sequence,
  start: number,
  step: number,
  count: number,
  halfWidth = 32,
  cutoff = 1,
): Sequence {
  const out = zeros(count);
  const [turnSin, turnCos] = [Math.sin(Math.PI * cutoff), Math.cos(Math.PI * cutoff)];
  for (let i = 0; i < count; i++) {
    const at = start + i * step;
    if (cutoff === 1 && Math.abs(at - Math.round(at)) < 1e-9) {
      out.re[i] = x.re[Math.round(at)] ?? 0;
      out.im[i] = x.im[Math.round(at)] ?? 0;
      continue;
    }
    const [first, last] = [
      Math.max(0, Math.ceil(at - halfWidth)),
      Math.min(x.re.length - 1, Math.floor(at + halfWidth)),
    ];
    let [sin, cos] = [Math.sin(Math.PI * cutoff * (first - at)), Math.cos(Math.PI * cutoff * (first - at))];
    let [re, im] = [0, 0];
    for (let n = first; n <= last; n++) {
      const t = n - at;
      const root = 1 - (t * t) / (halfWidth * halfWidth);
      const tap = root * root * root * root * (Math.abs(t) < 1e-6 ? cutoff : sin / (Math.PI * t));
      re += tap * x.re[n];
      im += tap * x.im[n];
      const next = sin * turnCos + cos * turnSin;
      cos = cos * turnCos - sin * turnSin;
      sin = next;
    }
    out.re[i] = re;
    out.im[i] = im;
  }
  return out;
}

/** The same pulse with `ratio` times as many samples, over the same span of time. */
export function resample(x: Sequence, ratio: number): Sequence {
  if (ratio === 1) return x;
  const cutoff = Math.min(1, ratio);
  return interpolate(x, 0.5 / ratio - 0.5, 1 / ratio, Math.ceil(x.re.length * ratio - 1e-9), 16 / cutoff, cutoff);
}

/** Zeros after a signal, so that its ringing has died down before a transform wraps it round. */
const GUARD = 64;

/**
 * The band-limited signal through x, from its first sample to its last, at `factor` times the rate: a power of two.
 * Its band is as wide as the old rate, about `centre` cycles a sample.
 */
export function upsample(x: Sequence, factor: number, centre = 0): Sequence {
  if (factor === 1) return x;
  const size = fftSize(x.re.length + GUARD);
  const [spectrum, wide, half] = [fft(x, size), zeros(size * factor), size / 2];
  const middle = Math.round(centre * size);
  for (const part of ['re', 'im'] as const) {
    for (let k = middle - half; k <= middle + half; k++) {
      // The bin at half the rate belongs to both ends of the band.
      wide[part][k & (size * factor - 1)] =
        spectrum[part][k & (size - 1)] * (Math.abs(k - middle) === half ? factor / 2 : factor);
    }
  }
  return delay(inverseFft(wide), 0, (x.re.length - 1) * factor + 1);
}

/** The largest modulus of the band-limited signal through x: the top of a parabola through the highest of 8 points a sample. */
export function peakBetweenSamples(x: Sequence): number {
  const steps = 8;
  const size = fftSize(x.re.length + GUARD);
  const advance = phasors(
    new Float64Array(size).map((_, k) => (2 * Math.PI * (k < size / 2 ? k : k - size)) / size / steps),
  );
  const fine = new Float64Array(size * steps);
  for (let step = 0, spectrum = fft(x, size); step < steps; step++, spectrum = multiply(spectrum, advance)) {
    magnitudes(step ? inverseFft(spectrum) : x).forEach((value, n) => (fine[n * steps + step] = value));
  }
  const at = fine.indexOf(largest(fine));
  const [before, top, after] = [fine.at(at - 1) ?? 0, fine[at], fine[(at + 1) % fine.length]];
  const bend = 2 * top - before - after;
  return top + (bend > 0 ? (after - before) ** 2 / (8 * bend) : 0);
}

/** Each value of x, `times` times over. */
export function hold(x: Sequence, times: number): Sequence {
  return times === 1 ? x : regrid(x, times);
}

/** The band-limited signal through x, padded to `size` and taken as periodic, `by` samples later: x(n + by). */
export function advanceCircularly(x: Sequence, by: number, size: number): Sequence {
  const turns = phasors(
    new Float64Array(size).map((_, k) => (2 * Math.PI * by * (k < size / 2 ? k : k - size)) / size),
  );
  // The bin at half the rate belongs to both ends of the band.
  turns.im[size / 2] = 0;
  return inverseFft(multiply(fft(x, size), turns));
}

/** `count` samples of the band-limited signal through x, at `ratio` times its rate and about the same middle. */
export function resampleCentred(x: Sequence, ratio: number, count: number): Sequence {
  return interpolate(x, (x.re.length - 1) / 2 - (count - 1) / 2 / ratio, 1 / ratio, count);
}
