// A stagger that resolves a top speed which one PRI aliases, and what it costs.
import { dopplerSums } from '../../analysis/ambiguity/doppler-sums.ts';
import { toDb } from '../../dsp/decibels.ts';
import { clamp, linspace } from '../../dsp/interval.ts';
import { seededRandom } from '../../dsp/random.ts';
import { largest, magnitudes } from '../../dsp/sequence.ts';
import { formatDb, formatQuantity, significant } from '../../format.ts';
import { foldOf, pulseTimes } from '../../waveform/doppler.ts';
import { requiredDoppler } from '../../waveform/requirements.ts';
import { dopplerPeriod, priOf } from '../../waveform/stagger.ts';
import { unambiguousSpeed } from '../../waveform/timing.ts';
import type { RecommendRequest } from './request.ts';

export interface StaggerOffer {
  /** Seconds. None is shorter than the PRI that was asked for, so the range and the pulse still fit. */
  intervals: number[];
  /** m/s */
  unambiguousSpeed: number;
  /** Under equal weights, between any two speeds of the range, and without Doppler within the pulse. */
  dopplerSidelobeDb: number;
}

/** Intervals are whole multiples of the PRI over one of these, and at most half as long again. */
const PARTS = [10, 20, 50, 100, 200];
const LONGEST_LIST = 8;
/** Seeded lists that are tried: as many as take this many phasors, between the two limits. */
const LISTS = { work: 1e6, least: 8, most: 300 };
/** Dopplers in each lobe when lists are ranked; then the highest of those, and the points about each, for the best. */
const POINTS = { perLobe: 3, highest: 32, about: 65 };

/** |sum_n exp(j theta t_n)| / N at each Doppler. */
function responseOf(intervals: number[], pulses: number, thetas: Float64Array): Float64Array {
  const weights = new Float64Array(pulses).fill(1 / pulses);
  return magnitudes(dopplerSums([{ weights }], thetas, 0, pulseTimes(pulses, intervals))[0]);
}

/**
 * The response beyond the main lobe, up to `widest` radians a shortest interval. Two rounds of the list stand for a longer
 * train, whose lobes are narrower but as high.
 */
function lobesOf(
  intervals: number[],
  pulses: number,
  widest: number,
): { thetas: Float64Array; levels: Float64Array; end: number } {
  const count = Math.min(pulses, 2 * intervals.length);
  const [end, step] = [(widest * priOf(intervals).pri) / intervals[0], (2 * Math.PI) / count / POINTS.perLobe];
  const thetas = Float64Array.from({ length: Math.ceil(end / step) }, (_, k) =>
    Math.min(end, (k + POINTS.perLobe) * step),
  );
  return { thetas, levels: responseOf(intervals, count, thetas), end };
}

function dopplerSidelobe(intervals: number[], pulses: number, widest: number): number {
  const { thetas, levels, end } = lobesOf(intervals, pulses, widest);
  const highest = [...levels.keys()].sort((a, b) => levels[b] - levels[a]).slice(0, POINTS.highest);
  const width = (2 * Math.PI) / pulses;
  // The main lobe ends a width from zero, and its own first sidelobe comes next.
  const near = [2 * width, ...highest.map((k) => thetas[k])].flatMap((at) => [
    ...linspace([at - width, at + width], POINTS.about),
  ]);
  return largest(
    responseOf(
      intervals,
      pulses,
      Float64Array.from(near, (theta) => clamp(theta, width, end)),
    ),
  );
}

/** Undefined if the top speed does not alias, if the radar has a stagger, or if no list resolves it. */
export function staggerOffer(request: RecommendRequest): StaggerOffer | undefined {
  const { radar, pulses } = request;
  const fastest = requiredDoppler(request, radar);
  const parts = PARTS.find((count) => count * Math.PI > fastest);
  if (radar.stagger || foldOf(fastest) === 0 || pulses < 3 || !parts) return undefined;
  const random = seededRandom(1);
  const length = Math.min(LONGEST_LIST, pulses);
  const each = (POINTS.perLobe * (2 * length) ** 2 * fastest) / Math.PI;
  const [best] = Array.from({ length: clamp(Math.round(LISTS.work / each), LISTS.least, LISTS.most) }, () => [
    parts,
    ...Array.from({ length: length - 1 }, () => parts + Math.round((random() * parts) / 2)),
  ])
    .filter((list) => (dopplerPeriod(list, pulses) * parts) / priOf(list).pri > 2 * fastest)
    .map((list) => ({ list, level: largest(lobesOf(list, pulses, 2 * fastest).levels) }))
    .sort((a, b) => a.level - b.level) as ({ list: number[] } | undefined)[];
  if (!best) return undefined;
  const intervals = best.list.map((count) => significant((radar.pri * count) / parts, 10));
  return {
    intervals,
    unambiguousSpeed: unambiguousSpeed({ ...radar, ...priOf(intervals) }),
    dopplerSidelobeDb: toDb(dopplerSidelobe(best.list, pulses, 2 * fastest)),
  };
}

export function staggerNote({ intervals, unambiguousSpeed: speed, dopplerSidelobeDb }: StaggerOffer): string {
  const list = intervals.map((interval) => formatQuantity(interval, 'time', 10)).join(', ');
  const longer = Math.round(100 * (priOf(intervals).pri / intervals[0] - 1));
  return `A staggered PRI of ${list} is unambiguous to ±${formatQuantity(speed, 'speed', 3)}, at the same range. It costs a Doppler sidelobe of ${formatDb(dopplerSidelobeDb)}, where equal weights otherwise give about −13 dB, and a train ${longer}% longer. Give that list as the PRI to rank waveforms for it.`;
}
