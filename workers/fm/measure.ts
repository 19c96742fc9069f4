// A pulse's figures through its filter, between samples and at Dopplers between those of the design.
import type { FmFigures } from '../../shared/design/fm/request.ts';
import { dopplersTo, mainLobeZone, ridgeSlope } from '../../shared/design/fm/zone.ts';
import { clamp } from '../../shared/dsp/interval.ts';
import { energy, phasors, zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import { Workspace } from './workspace.ts';

/** Delays in 1 / B. */
const DELAYS = 32;
/** Cycles over the pulse between two Dopplers, and the fewest and the most Dopplers each side of zero. */
const DOPPLERS = { step: 1 / 24, least: 6, most: 36 };
/** The figures take at most about this many values of the response, and fewer Dopplers if they must. */
const MOST_VALUES = 2 ** 23;

export interface Measured {
  /** As it is sent, and the taps: both centred on the pulse's width. */
  sent: Sequence;
  taps: Sequence;
  /** In that width. */
  samples: number;
  oversampling: number;
  cycles: number;
  mainLobe: number;
  mirrored: boolean;
  /** After Stop, a long pulse is measured at the fewest Dopplers. */
  hurried?: boolean;
}

const inDb = (power: number): number => 10 * Math.log10(Math.max(power, 1e-30));

/** The width over which a lobe is above half of its power at `at`, in the array's steps. */
function halfPowerWidth(power: Float64Array, at: number): number {
  const half = power[at] / 2;
  const side = (sign: number): number => {
    let i = at;
    while (power[i + sign] >= half) i += sign;
    return Math.abs(i - at) + (power[i] - half) / (power[i] - (power[i + sign] ?? 0));
  };
  return side(-1) + side(1);
}

export function measure({
  sent,
  taps,
  samples,
  oversampling,
  cycles,
  mainLobe,
  mirrored,
  hurried,
}: Measured): FmFigures {
  const [length, count] = [sent.re.length, taps.re.length];
  const outOfBand = shareOutside(sent, oversampling);
  const space = new Workspace(Math.max(length + count, 2 * (mainLobe + 2 * cycles) * oversampling) + 32);
  const { kernel, size, frequencies } = space;
  const fine = Math.ceil(DELAYS / oversampling);
  const [pulse, filter, cross, work, turn] = [0, 1, 2, 3, 4].map(() => space.array());
  const advance = space.write(space.array(), phasors(frequencies.map((f) => (2 * Math.PI * f) / fine)));
  space.write(pulse, sent, Math.max(0, (count - length) / 2));
  kernel.forward(space.write(filter, taps, Math.max(0, (length - count) / 2), 1 / size));

  const slope = ridgeSlope(sent, samples);
  const wanted = clamp(Math.ceil(cycles / DOPPLERS.step), DOPPLERS.least, DOPPLERS.most);
  const affordable = Math.floor((hurried ? MOST_VALUES / 16 : MOST_VALUES) / (size * fine * (mirrored ? 1 : 2)));
  const steps = Math.min(wanted, Math.max(affordable, Math.ceil(wanted / 6)));
  const [power, lags] = [new Float64Array(size * fine), zeros(size)];
  const zero = (size / 2) * fine;
  const times = new Float64Array(Math.max(length, count)).map((_, i) => (2 * Math.PI * i) / samples);
  let [psl, isl, widest, lowest, atRest] = [0, 0, 0, Infinity, 0];
  for (const doppler of dopplersTo(cycles, steps, mirrored)) {
    kernel.times(cross, pulse, space.write(turn, phasors(times.map((t) => t * doppler))));
    kernel.forward(cross);
    kernel.timesConjugate(cross, cross, filter, false);
    for (let part = 0; part < fine; part++) {
      kernel.copy(work, cross, space.bytes);
      kernel.inverse(work);
      const { re, im } = space.read(work, -size / 2, size, lags);
      for (let n = 0; n < size; n++) power[n * fine + part] = re[n] * re[n] + im[n] * im[n];
      kernel.times(cross, cross, advance);
    }
    let at = 0;
    for (let i = 1; i < power.length; i++) if (power[i] > power[at]) at = i;
    // The last delay inside each end counts too, since the end itself lies between two delays.
    const [low, high] = mainLobeZone(mainLobe * oversampling * fine, at - zero, slope * doppler * fine, cycles);
    const [first, last] = [zero + Math.ceil(low - 1e-6) + 1, zero + Math.floor(high + 1e-6) - 1];
    let [top, outside, inside] = [0, 0, 0];
    for (let i = 0; i < power.length; i++) {
      if (i >= first && i <= last) inside += power[i];
      else {
        outside += power[i];
        if (power[i] > top) top = power[i];
      }
    }
    if (doppler === 0) atRest = power[zero];
    [psl, isl] = [Math.max(psl, top / power[at]), Math.max(isl, outside / (inside || power[at]))];
    [widest, lowest] = [Math.max(widest, halfPowerWidth(power, at)), Math.min(lowest, power[at])];
  }
  space.close();
  return {
    pslDb: inDb(psl),
    islDb: inDb(isl),
    snrLossDb: Math.max(0, inDb((energy(sent) * energy(taps)) / atRest)),
    dopplerLossDb: Math.max(0, inDb(atRest / lowest)),
    width3Db: widest / fine / oversampling,
    outOfBand,
  };
}

/** The share of the power outside B, exactly: the power inside is sum_k R(k) sin(pi k / S) / (pi k). */
function shareOutside(sent: Sequence, oversampling: number): number {
  const { length } = sent.re;
  const space = new Workspace(2 * length);
  const lags = space.write(space.array(), sent);
  space.kernel.forward(lags);
  space.kernel.timesConjugate(lags, lags, lags, false);
  space.kernel.inverse(lags);
  const { re } = space.read(lags, 0, length);
  let inside = re[0] / oversampling;
  for (let k = 1; k < length; k++) inside += (2 * re[k] * Math.sin((Math.PI * k) / oversampling)) / (Math.PI * k);
  return 1 - inside / re[0];
}
