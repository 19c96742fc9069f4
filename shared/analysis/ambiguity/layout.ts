// Where a train's echoes fall among a filter's taps, and at which delays they are taken. Both forms of a surface start here.
import { interpolationOf } from '../../codes/sampling.ts';
import { stride, type Sequence } from '../../dsp/sequence.ts';
import { samplesPerPri, type PulseTimes } from '../../waveform/doppler.ts';
import { middleOf, neighboursOf, seriesLength, type Neighbour } from '../../waveform/echo.ts';
import { pulseLength } from '../../waveform/pulse.ts';
import { leadOf } from '../../waveform/receiver.ts';
import { repeatsOf, type Repeats } from '../../waveform/repeats.ts';
import type { SignalPath } from '../../waveform/signal-path.ts';
import type { Train } from '../../waveform/train.ts';

export interface Layout {
  times: PulseTimes;
  /** Of the train. Sums over samples are divided by it, so that levels are per chip. */
  samplesPerChip: number;
  /** Samples from one lag that is correlated to the next. */
  delayStep: number;
  /** Those lags run from -lastLag to lastLag. */
  lastLag: number;
  /** Delays of the surface for each of those lags. A sampled pulse's response is interpolated between them. */
  interpolation: number;
  /** The centre of the band that it is interpolated in, in cycles a lag. */
  bandCentre: number;
  /** The time from a pulse's first sample to its middle, in PRIs. */
  middle: number;
  /** Terms of the echo's series that come to rounding error within pi of the Doppler that it is taken about. */
  terms: number;
  /** The echoes that a pulse's taps meet. Above half duty, the neighbours' come too. */
  neighbours: Neighbour[];
}

/** Taps longer than the pulse by an odd number extend one delay further back than forward. */
function neighboursMet({ train, filter }: Pick<SignalPath, 'train' | 'filter'>): Neighbour[] {
  return neighboursOf(train.times, 2 * (pulseLength(filter.taps) - leadOf(train, filter)) - 1);
}

/** The block that a path repeats, unless its taps meet a neighbour's echo, which may be of another block. */
export function separateRepeats(path: Pick<SignalPath, 'train' | 'filter'>): Repeats | undefined {
  const repeats = repeatsOf(path.train, path.filter);
  return repeats && neighboursMet(path).length === 1 ? repeats : undefined;
}

/**
 * Whether the peak level is at a whole chip of delay, for taps that each last a chip. Between two whole chips,
 * rectangular ones give a weighted mean of the levels on either side, unless a neighbour's echo is out of step with them.
 */
export function wholeChipsSuffice(train: Train, neighbours: Neighbour[]): boolean {
  const { rectangular, samplesPerChip, chipShape } = train;
  if (!Number.isInteger(samplesPerChip)) return false;
  return chipShape?.wholeChipDelays ?? (rectangular && neighbours.every(({ shift }) => shift % samplesPerChip === 0));
}

/**
 * Which delays are taken. `all`: every one that counts, which for a sampled pulse includes those between its samples.
 * `peaks`: the fewest of those that hold the peak level. `chips`: whole chips of a code. `samples`: the train's own.
 */
export type Delays = 'all' | 'peaks' | 'chips' | 'samples';

export function layoutOf(path: Pick<SignalPath, 'train' | 'filter'>, delays: Delays, alone = false): Layout {
  const { train, filter } = path;
  const { samplesPerChip, times, sampling, chipShape } = train;
  const neighbours = neighboursMet(path).slice(0, alone ? 1 : undefined);
  // Holding a sampled pulse's values adds only images of its band, so it is interpolated from its own rate.
  const inChips =
    delays === 'chips' ||
    (delays !== 'samples' && (sampling ? train.rectangular : chipShape?.wholeChipDelays)) ||
    (delays === 'peaks' && wholeChipsSuffice(train, neighbours));
  const delayStep = inChips && Number.isInteger(samplesPerChip) ? samplesPerChip : 1;
  const lastLag = (pulseLength(filter.taps) - leadOf(train, filter)) / delayStep - 1;
  const isSmooth = sampling && !train.heldChips && delays !== 'samples';
  const interpolation = isSmooth ? interpolationOf((sampling.oversampling * samplesPerChip) / delayStep, lastLag) : 1;
  const middle = middleOf(train);
  const terms = seriesLength(Math.PI * middle);
  const bandCentre = delayStep === samplesPerChip ? (train.bandCentre ?? 0) : 0;
  return { times, samplesPerChip, delayStep, lastLag, interpolation, bandCentre, middle, terms, neighbours };
}

/** The index, among the lags, at which the full correlation of a neighbour's echo with the taps begins. */
export function firstLagOf({ time }: Neighbour, { times, delayStep }: Layout): number {
  return time && Math.sign(time) * Math.round((Math.abs(time) * samplesPerPri(times)) / delayStep);
}

/** Samples p, p + step, p + 2 step, ... */
export function polyphasePart(x: Sequence, p: number, step: number): Sequence {
  return step === 1 ? x : stride(x, p, step, x.re.length / step);
}
