// Sums across the pulses of a train, at any Dopplers.
import { fft, fftSize } from '../../dsp/fft.ts';
import { accumulate, addRotated, phasors, zeros, type Sequence } from '../../dsp/sequence.ts';
import { dopplerPhase, type PulseTimes } from '../../waveform/doppler.ts';
import { seriesLength } from '../../waveform/echo.ts';

/** A complex number for each pulse: its weight, times exp(j phase) if there are phases. */
export interface PulseFactors {
  weights: Float64Array;
  phases?: Float64Array;
}

/** From this many pulses and Dopplers on, and up to this many groups, transforms are quicker than summing. */
const TRANSFORMED = { pulses: 256, dopplers: 256, groups: 8 };

function summed(groups: PulseFactors[], offsets: Float64Array, times?: PulseTimes): Sequence[] {
  const count = offsets.length;
  const sums = groups.map(() => zeros(count));
  const { re: cos, im: sin } = phasors(offsets);
  let phasor = zeros(count);
  phasor.re.fill(1);
  for (let n = 0; n < groups[0].weights.length; n++) {
    if (times && !times.uniform) phasor = phasors(offsets.map((theta) => dopplerPhase(times, theta, n)));
    for (let t = 0; t < groups.length; t++) {
      const [weight, phase] = [groups[t].weights[n], groups[t].phases?.[n]];
      if (weight && phase) addRotated(sums[t], phasor, weight * Math.cos(phase), weight * Math.sin(phase));
      else if (weight) accumulate(sums[t], phasor, weight);
    }
    const { re, im } = phasor;
    for (let i = 0; i < count; i++) {
      const turned = re[i] * cos[i] - im[i] * sin[i];
      im[i] = re[i] * sin[i] + im[i] * cos[i];
      re[i] = turned;
    }
  }
  return sums;
}

const transforms = new WeakMap<PulseFactors, Sequence[]>();

/** For each m, the transform of the factors times (n - middle)^m / m!, on a grid twice as fine as their lobes. */
function transformsOf(group: PulseFactors): Sequence[] {
  const known = transforms.get(group);
  if (known) return known;
  const { weights, phases } = group;
  const [size, middle] = [fftSize(2 * weights.length), (weights.length - 1) / 2];
  const term = {
    re: weights.map((q, n) => q * Math.cos(phases?.[n] ?? 0)),
    im: weights.map((q, n) => q * Math.sin(phases?.[n] ?? 0)),
  };
  const made = Array.from({ length: seriesLength((Math.PI * middle) / size) }, (_, m) => {
    for (const plane of m ? [term.re, term.im] : []) plane.forEach((part, n) => (plane[n] = (part * (n - middle)) / m));
    return fft(term, size);
  });
  transforms.set(group, made);
  return made;
}

/** Each sum is a Taylor series about the nearest point of the transforms' grid, taken to rounding error. */
function transformed(group: PulseFactors, offsets: Float64Array): Sequence {
  const terms = transformsOf(group);
  const [size, middle] = [terms[0].re.length, (group.weights.length - 1) / 2];
  const sum = zeros(offsets.length);
  for (let i = 0; i < offsets.length; i++) {
    const nearest = Math.round((offsets[i] * size) / (2 * Math.PI));
    const [bin, rest] = [-nearest & (size - 1), offsets[i] - (2 * Math.PI * nearest) / size];
    let re = 0;
    let im = 0;
    for (let m = terms.length - 1; m >= 0; m--) {
      const next = terms[m].re[bin] - rest * im;
      im = terms[m].im[bin] + rest * re;
      re = next;
    }
    const [cos, sin] = [Math.cos(rest * middle), Math.sin(rest * middle)];
    sum.re[i] = re * cos - im * sin;
    sum.im[i] = re * sin + im * cos;
  }
  return sum;
}

/** For each group, the sum of its factors times each pulse's Doppler phase at theta - centre. By default the pulses are evenly spaced. */
export function dopplerSums(
  groups: PulseFactors[],
  thetas: Float64Array,
  centre: number,
  times?: PulseTimes,
): Sequence[] {
  const offsets = thetas.map((theta) => theta - centre);
  const isLarge =
    groups[0].weights.length >= TRANSFORMED.pulses &&
    groups.length <= TRANSFORMED.groups &&
    (thetas.length >= TRANSFORMED.dopplers || transforms.has(groups[0]));
  return isLarge && times?.uniform
    ? groups.map((group) => transformed(group, offsets))
    : summed(groups, offsets, times);
}
