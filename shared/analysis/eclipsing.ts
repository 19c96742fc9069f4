// What a radar loses of echoes that arrive while its receiver is off, and which ranges and speeds it is blind to.
import { toDb } from '../dsp/decibels.ts';
import { clamp, linspace, type Interval } from '../dsp/interval.ts';
import { sequenceOf } from '../dsp/sequence.ts';
import { remembered } from '../remembered.ts';
import { blankedSpans, type Timeline } from '../waveform/blanking.ts';
import { neighboursOf } from '../waveform/echo.ts';
import { mapPulses, perShape, pulseLength, shapeOf } from '../waveform/pulse.ts';
import type { SignalPath } from '../waveform/signal-path.ts';
import { intervalsWithin } from '../waveform/stagger.ts';
import type { Train } from '../waveform/train.ts';
import { buildAmbiguity } from './ambiguity/build.ts';
import { levelsAt } from './ambiguity/cuts.ts';
import { dopplerSums } from './ambiguity/doppler-sums.ts';
import { peakOf } from './ambiguity/main-lobe.ts';

/** For a target at the Doppler that the filter is tuned to. */
export interface EclipsedLevels {
  /** How far its peak lies under that of a target that is heard whole; Infinity if none of it is heard. */
  lossDb: number;
  /** Its worst sidelobe or cross-polar level, over its own peak; NaN if none of it is heard. */
  sidelobeDb: number;
}

/** For each pulse, the parts of its echo that are not heard. `delay` is in samples. */
function lostSpans({ pulses }: Train, timeline: Timeline, delay: number): Interval[][] {
  return pulses.V.map((_, n) => blankedSpans(timeline, timeline.starts[n] + delay, pulseLength(pulses)));
}

function heardShare(lost: Interval[], { pulses }: Train): number {
  return 1 - lost.reduce((sum, [from, to]) => sum + to - from, 0) / pulseLength(pulses);
}

/** The share of a train's echo at this delay, in samples, that is not heard. */
export function eclipsedShare(train: Train, timeline: Timeline, delay: number): number {
  const lost = lostSpans(train, timeline, delay);
  return lost.reduce((sum, spans) => sum + (1 - heardShare(spans, train)), 0) / lost.length;
}

function withoutSpans(train: Train, lost: Interval[][]): Train {
  const cutters = remembered((key: string) => {
    const spans = JSON.parse(key) as Interval[];
    return perShape((shape) => {
      const { re, im } = shapeOf(shape);
      const cut = sequenceOf(re, im);
      for (const span of spans) for (const plane of [cut.re, cut.im]) plane.fill(0, ...span);
      return cut;
    });
  });
  const pulses = mapPulses(train.pulses, (pulse, n) =>
    lost[n].length > 0 ? { ...pulse, samples: cutters(JSON.stringify(lost[n]))(pulse), reversed: false } : pulse,
  );
  const inChips = lost.flat(2).every((sample) => sample % train.samplesPerChip === 0);
  return { ...train, pulses, rectangular: train.rectangular && inChips };
}

/** Gives the levels of a target at any delay, in whole samples. */
export function eclipsedLevels(path: SignalPath, timeline: Timeline, zone?: number): (delay: number) => EclipsedLevels {
  const { train, filter, mainLobe } = path;
  const whole = peakOf(path);
  // At rest, and with no neighbour in the taps, time changes nothing, and without it there is far less to do.
  const isApart = neighboursOf(train.times, 2 * pulseLength(filter.taps)).length === 1;
  const times = filter.doppler === 0 && isApart ? { ...train.times, sampleRate: Infinity } : train.times;
  const known = new Map<string, EclipsedLevels>();
  function levelsWithout(lost: Interval[][]): EclipsedLevels {
    const heard = Math.max(...lost.map((spans) => heardShare(spans, train)));
    if (heard === 0) return { lossDb: Infinity, sidelobeDb: NaN };
    // A part of a sweep has that part of its band, and a main lobe as much wider.
    const widened = train.sampling ? mainLobe / heard : mainLobe;
    const ambiguity = buildAmbiguity({ ...path, train: { ...withoutSpans(train, lost), times }, mainLobe: widened });
    const { sidelobe, cross } = levelsAt(ambiguity, filter.doppler, zone);
    return { lossDb: toDb(whole / ambiguity.peak), sidelobeDb: toDb(Math.max(sidelobe, cross) / ambiguity.peak) };
  }
  return (delay) => {
    const lost = lostSpans(train, timeline, delay);
    const key = JSON.stringify(lost);
    const levels = known.get(key) ?? levelsWithout(lost);
    known.set(key, levels);
    return levels;
  };
}

/** The delays up to `last`, in samples, at which some pulse's echo arrives just as a pulse is sent. They rise from 0. */
export function blindDelays({ starts }: Timeline, last: number): number[] {
  const delays = starts
    .slice(0, -1)
    .flatMap((from) => [...intervalsWithin(starts, from, from + last + 1)].map(({ start }) => start - from));
  return [...new Set(delays)].sort((a, b) => a - b);
}

/** Delays on a curve: the most, the fewest, and the most times the samples that each one correlates. */
const CURVE = { most: 160, least: 24, work: 2 ** 22 };

/** Delays from 0 to `last` for a curve of `eclipsedLevels`. They crowd where an echo is eclipsed, as it is flat elsewhere. */
export function curveDelays({ train, filter }: SignalPath, timeline: Timeline, last: number): number[] {
  const shapes = new Set(filter.taps.V.map(({ samples }) => samples)).size;
  const points = clamp(
    CURVE.work / (shapes * pulseLength(filter.taps) * (train.pulses.H ? 4 : 1)),
    CURVE.least,
    CURVE.most,
  );
  const [{ off }, centres] = [timeline, blindDelays(timeline, last)];
  const each = Math.max(2, Math.ceil(points / (2 * centres.length - 1)));
  const offsets = [off[0] - pulseLength(train.pulses), off[1]].flatMap((end) => [
    ...linspace([0, end], each),
    end - Math.sign(end) * train.samplesPerChip,
  ]);
  const delays = centres.flatMap((centre) => offsets.map((offset) => Math.round(centre + offset)));
  const distinct = [...new Set([...delays, last])].filter((delay) => delay >= 0 && delay <= last).sort((a, b) => a - b);
  const every = Math.ceil(distinct.length / (2 * points));
  return distinct.filter((_, i) => i % every === 0);
}

/**
 * The share of a target's echo that is heard, and is left once stationary clutter is taken out of its range gate:
 * (W - |sum_n w_n exp(j theta t_n)|^2 / W) / N, where w_n is the share of pulse n that is heard, and W their sum.
 *
 * @returns For each delay, in samples, the share at each Doppler.
 */
export function visibleShares(
  train: Train,
  timeline: Timeline,
  delays: number[],
  thetas: Float64Array,
): Float64Array[] {
  const heard = delays.map((delay) =>
    Float64Array.from(lostSpans(train, timeline, delay), (lost) => heardShare(lost, train)),
  );
  const keys = heard.map((weights) => weights.join());
  const distinct = new Map(heard.map((weights, i) => [keys[i], { weights }]));
  const sums = dopplerSums([...distinct.values()], thetas, 0, train.times);
  const shares = new Map(
    [...distinct].map(([key, { weights }], g) => {
      const [total, { re, im }] = [weights.reduce((sum, w) => sum + w), sums[g]];
      return [key, re.map((_, i) => total && Math.max(0, total - (re[i] ** 2 + im[i] ** 2) / total) / weights.length)];
    }),
  );
  return keys.map((key) => shares.get(key) as Float64Array);
}

/**
 * `visibleShares` in dB, row by row, over delays from 0 to `last` and Dopplers from 0 to `fastest`. A cell that holds a
 * blind delay or Doppler shows that one, so that no thin line is missed.
 */
export function blindMap(
  train: Train,
  timeline: Timeline,
  last: number,
  fastest: number,
  { columns, rows }: { columns: number; rows: number },
): Float32Array {
  const delays = Array.from({ length: columns }, (_, c) => Math.round(((c + 0.5) * last) / columns));
  for (const delay of blindDelays(timeline, last))
    delays[Math.min(columns - 1, Math.floor((delay * columns) / last))] = delay;
  const thetas = Float64Array.from({ length: rows }, (_, r) => ((r + 0.5) * fastest) / rows);
  // Pulses a whole list apart are evenly spaced, so the echoes add up only where those are in phase.
  const step = (2 * Math.PI) / train.times.intervals.length;
  const dips = Float64Array.from({ length: Math.floor(fastest / step) + 1 }, (_, k) => k * step);
  const levels = new Float32Array(columns * rows);
  visibleShares(train, timeline, delays, Float64Array.from([...thetas, ...dips])).forEach((all, c) => {
    const shares = all.slice(0, rows);
    dips.forEach((theta, k) => {
      const r = Math.min(rows - 1, Math.floor((theta * rows) / fastest));
      shares[r] = Math.min(shares[r], all[rows + k]);
    });
    shares.forEach((share, r) => (levels[r * columns + c] = toDb(Math.sqrt(share))));
  });
  return levels;
}
