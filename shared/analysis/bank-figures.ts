// The levels that a radar with a bank of Doppler filters really gets.
import { toDb } from '../dsp/decibels.ts';
import { linspace, type Interval } from '../dsp/interval.ts';
import { largest } from '../dsp/sequence.ts';
import { ROUNDING_DB } from '../format.ts';
import { remembered } from '../remembered.ts';
import { nearestFilter, ownRanges } from '../waveform/bank.ts';
import { aliasesOf, rangeAliases, turnsWithinChip } from '../waveform/doppler.ts';
import {
  perShape,
  polarisationsOf,
  pulseLength,
  pulsesOn,
  trainEnergy,
  type Polarisation,
  type Pulse,
  type Pulses,
} from '../waveform/pulse.ts';
import type { ReceiveFilter } from '../waveform/receiver.ts';
import { firstBlock, type Repeats } from '../waveform/repeats.ts';
import {
  filterAt,
  filterDopplers,
  isStoredWhole,
  pathAt,
  type SignalChain,
  type SignalPath,
} from '../waveform/signal-path.ts';
import { storedPart } from '../waveform/tap-block.ts';
import { buildAmbiguity } from './ambiguity/build.ts';
import { separateRepeats } from './ambiguity/layout.ts';
import { mainLobeOf, peakOf } from './ambiguity/main-lobe.ts';
import { BlockLevel, RepeatSum, type RepeatedFilter } from './ambiguity/repeat-sum.ts';
import { mainLobeLevels, sidelobeLevels } from './ambiguity/sidelobes.ts';
import { Highest, rangeGrid } from './ambiguity/sparse-peaks.ts';
import { sidesOf, type Ambiguity, type Channel, type LevelsAt } from './ambiguity/surface.ts';

/** Levels are magnitudes, over the peak of the filter and polarisation that they are seen in. */
export interface BankFigures {
  /** The worst sidelobe or cross-polar level of a target in the filter nearest its speed. */
  ownFilter: number;
  /** The same, of any target of the range in any filter. */
  anyFilter: number;
  /** The highest zero-delay response beyond a filter's main lobe in Doppler; null if the range ends within that lobe. */
  dopplerSidelobe: number | null;
  /** The greatest of any filter. */
  snrLossDb: number;
  /** How many filters the bank has. */
  filters: number;
  /** What a target at an end of the range loses beyond that, by its true Doppler within the pulse; 0 unless it aliases. */
  aliasLossDb: number;
}

/** The same in dB, under the keys that commands print. In JSON a level that is exactly zero is null. */
export interface BankLevelsDb {
  ownFilterDb: number;
  anyFilterDb: number;
  dopplerSidelobeDb: number | null;
  bankSnrLossDb: number;
  bankFilters: number;
  /** Only where targets alias. */
  aliasLossDb?: number;
}

export function bankLevelsDb(figures: BankFigures): BankLevelsDb {
  const { ownFilter, anyFilter, dopplerSidelobe, snrLossDb, filters, aliasLossDb } = figures;
  return {
    ownFilterDb: toDb(ownFilter),
    anyFilterDb: toDb(anyFilter),
    dopplerSidelobeDb: dopplerSidelobe === null ? null : toDb(dopplerSidelobe),
    bankSnrLossDb: snrLossDb,
    bankFilters: filters,
    ...(aliasLossDb > 0 && { aliasLossDb }),
  };
}

/** The figures with no level under `floor`: see `captureFloor`. */
export function aboveFloor(figures: BankFigures, floor: number): BankFigures {
  return { ...figures, ownFilter: Math.max(figures.ownFilter, floor), anyFilter: Math.max(figures.anyFilter, floor) };
}

/** Dopplers across the part of the range that is nearest to one filter: at most half a lobe. */
const OWN_POINTS = 5;
/** Products to spend on a channel when one set of taps is steered to every filter. */
const STEERED_WORK = 4e7;

/** 10 log10(|a|^2 |h|^2 / peak^2), the norms taken over the whole train. */
export function snrLossOf(path: SignalPath, polarisation: Polarisation, peak = peakOf(path, polarisation)): number {
  const [sent, taps] = [path.train.pulses, path.filter.taps].map((pulses) =>
    trainEnergy(pulsesOn(pulses, polarisation)),
  );
  return Math.max(0, 10 * Math.log10((sent * taps) / (peak * path.train.samplesPerChip) ** 2));
}

/** The highest local maximum but the one at the filter's own Doppler. An end of the range counts once past a minimum. */
function beyondMainLobe(thetas: Float64Array, values: Float64Array, doppler: number): number {
  const above = thetas.findIndex((theta) => theta >= doppler);
  let top = above < 0 ? values.length - 1 : above;
  // A designed filter's response may peak a little to one side of where it is tuned.
  for (const step of [1, -1]) while (values[top + step] > values[top]) top += step;
  let [left, right] = [top, top];
  while (values[left - 1] <= values[left] * (1 + 1e-12)) left--;
  while (values[right + 1] <= values[right] * (1 + 1e-12)) right++;
  return Math.max(largest(values, 0, left), largest(values, right + 1));
}

/** At most `most` of the indices below `count`, evenly spread from the first to the last. */
function evenlyAmong(count: number, most: number): number[] {
  return Array.from(linspace([0, count - 1], Math.min(count, most)), Math.round);
}

/**
 * The filters to look at. Steered filters differ only through Doppler within the pulse, which changes slowly across the
 * bank and is worst for the fastest targets; so of a very large bank, theirs and some evenly between are taken.
 */
function examined(chain: SignalChain, dopplers: number[], range: Interval, points: number, most: number): number[] {
  const [pulses, samples, count] = [chain.train.pulses.V.length, pulseLength(chain.train.pulses), dopplers.length];
  // A block's taps meet pulses that all differ, such as a capture's, spectrum by spectrum.
  const perPulse = chain.filters[0].block ? 8 * samples : 2;
  const work = points * (perPulse * pulses + 20 * Math.sqrt(samples)) + 40 * samples;
  const taken = Math.min(count, most, isStoredWhole(chain) ? count : Math.max(3, Math.floor(STEERED_WORK / work) | 1));
  const fastest = range.map((theta) => nearestFilter(dopplers, theta, chain.train.times.period));
  return [...new Set([...evenlyAmong(count, taken), ...fastest])].sort((a, b) => a - b);
}

/** How far the peak of the fastest target in a filter lies under that of a target at the filter's own Doppler, in dB. */
function aliasLossOf(ambiguity: Ambiguity, range: Interval, period: number, doppler = ambiguity.doppler): number {
  const aliases = aliasesOf([doppler, doppler], range, period).map(([theta]) => theta);
  const peaks = mainLobeLevels(ambiguity.surface('VV'), 'peak')(Float64Array.of(doppler, ...aliases));
  return Math.min(-ROUNDING_DB, toDb(peaks[0] / Math.min(...peaks)));
}

/** With a real train and an even range, filters whose taps are each other's conjugates see the same levels. */
export function isMirrored({ train, filters: whole }: SignalChain, range: Interval): boolean {
  const filters = whole.map(storedPart);
  const all = (pulses: Pulses): Pulse[] => [...pulses.V, ...(pulses.H ?? [])];
  const conjugates = (a: Pulse, b: Pulse): boolean =>
    !a.phase &&
    a.gain === b.gain &&
    a.samples.re.every((re, i) => re === b.samples.re[i] && a.samples.im[i] === -b.samples.im[i]);
  const isReal = perShape(({ samples }) => !samples.im.some(Boolean));
  if (range[0] !== -range[1] || !all(train.pulses).every((pulse) => !pulse.phase && isReal(pulse))) return false;
  if (filters.length === 1) return all(filters[0].taps).every(isReal);
  return filters.slice(0, filters.length >> 1).every(({ doppler, taps }, f) => {
    const mirror = filters[filters.length - 1 - f];
    const theirs = all(mirror.taps);
    return doppler === -mirror.doppler && all(taps).every((pulse, n) => conjugates(pulse, theirs[n]));
  });
}

export interface BankOptions {
  /** By default, all that the train has. */
  channels?: readonly Channel[];
  /** Is told the share done, before each filter. */
  progress?: (fraction: number) => void;
  /** For an estimate: look at no more filters, or sets of a block, than this. They are evenly spread, from end to end. */
  mostFilters?: number;
}

/** Filters to look at when one block of taps is steered to each. */
const STEERED_BLOCKS = 17;

/** The indices of the filters that share each response of the block. */
function sharingBlocks(chain: SignalChain, dopplers: number[], { pulses }: Repeats): Map<ReceiveFilter, number[]> {
  const { filters } = chain;
  const sets = filters.map(({ doppler }) => doppler);
  const sharing = new Map<ReceiveFilter, number[]>();
  // Steering a block of one pulse leaves it as it is.
  if (filters.length > 1 || pulses === 1) {
    dopplers.forEach((doppler, f) => {
      const set = filters[nearestFilter(sets, doppler, chain.train.times.period)];
      if (!sharing.get(set)?.push(f)) sharing.set(set, [f]);
    });
  } else {
    for (const f of evenlyAmong(dopplers.length, STEERED_BLOCKS)) sharing.set(filterAt(filters, dopplers[f]), [f]);
  }
  return sharing;
}

/** The figures of a train that repeats a block, from the block's response and the sum across the repeats. */
function repeatedFigures(
  chain: SignalChain,
  repeats: Repeats,
  range: Interval,
  zone: number | undefined,
  { channels, progress, mostFilters = Infinity }: BankOptions,
): BankFigures {
  const { train } = chain;
  const dopplers = filterDopplers(chain, range);
  const { period } = train.times;
  const aliases = rangeAliases(range, period);
  const [sum, grid] = [new RepeatSum(repeats), rangeGrid(repeats.pulses, range)];
  const options = { delays: turnsWithinChip(train, range) ? 'all' : 'peaks' } as const;
  const middle = pathAt(chain);
  const blockOf = (filter: ReceiveFilter): SignalPath => firstBlock({ ...middle, filter }, repeats.pulses);
  const steered = chain.filters.length === 1 ? buildAmbiguity(blockOf(chain.filters[0]), options) : undefined;
  // Over the block's own loss: that of the repeats' weights, and of any pulses left over.
  const noise = repeats.weights.reduce((total, weight) => total + weight ** 2, 0);
  const repeatLossDb = remembered((on: Polarisation) => {
    const sent = pulsesOn(train.pulses, on);
    return 10 * Math.log10((noise * trainEnergy(sent)) / trainEnergy(sent.slice(0, repeats.pulses)) / sum.gain ** 2);
  });
  const fastest = range.map((theta) => nearestFilter(dopplers, theta, period));
  const [own, any, beside] = [new Highest(), new Highest(), new Highest()];
  let [snrLossDb, aliasLossDb] = [0, 0];
  const first = isMirrored(chain, range) ? dopplers.length >> 1 : 0;
  const sharing = [...sharingBlocks(chain, dopplers, repeats)];
  const taken = evenlyAmong(sharing.length, mostFilters).map((s) => sharing[s]);
  for (const [set, members] of taken.filter(([, all]) => all[all.length - 1] >= first)) {
    progress?.(Math.max(0, members[0] - first) / (dopplers.length - first));
    const path = blockOf(set);
    const ambiguity = steered?.steeredTo(set.doppler) ?? buildAmbiguity(path, options);
    const tuned = Float64Array.from(members, (f) => dopplers[f]);
    const peaks: Record<Polarisation, Float64Array> = { V: tuned, H: tuned };
    const filtersOn = (on: Polarisation, rangesOf: (f: number) => Interval[]): RepeatedFilter[] =>
      members.map((f, i) => ({ doppler: dopplers[f], peak: peaks[on][i] * sum.gain, ranges: rangesOf(f) }));
    // The main lobe comes again in every period of Doppler, and is no sidelobe there.
    const around = (from: number, to = from): Interval => (aliases ? [from - period / 2, to + period / 2] : range);
    for (const on of polarisationsOf(train.pulses)) {
      const response = mainLobeOf(path, on);
      peaks[on] = response(tuned);
      snrLossDb = Math.max(snrLossDb, snrLossOf(path, on, Math.min(...peaks[on])) + repeatLossDb(on));
      const level = new BlockLevel(response, rangeGrid(repeats.pulses, around(tuned[0], tuned[tuned.length - 1])));
      // This level changes slowly across the filters of one block.
      const all = filtersOn(on, (f) => [around(dopplers[f])]);
      sum.offerHighest(
        beside,
        level,
        evenlyAmong(all.length, STEERED_BLOCKS).map((i) => all[i]),
        true,
      );
    }
    for (const f of aliases
      ? members.filter((one, i) => i === 0 || fastest.some((end) => Math.abs(end - one) <= 1))
      : []) {
      aliasLossDb = Math.max(aliasLossDb, aliasLossOf(ambiguity, range, period, dopplers[f]));
    }
    for (const channel of channels ?? ambiguity.channels) {
      const level = new BlockLevel(sidelobeLevels(ambiguity.surface(channel), channel, 'peak', zone), grid);
      const [, on] = sidesOf(channel);
      sum.offerHighest(
        any,
        level,
        filtersOn(on, () => [range]),
      );
      sum.offerHighest(
        own,
        level,
        filtersOn(on, (f) => ownRanges(dopplers, f, range, period)),
      );
    }
  }
  const ownFilter = own.refined();
  const anyFilter = Math.max(ownFilter, any.refined());
  const dopplerSidelobe = beside.refined() || null;
  return { ownFilter, anyFilter, dopplerSidelobe, snrLossDb, filters: dopplers.length, aliasLossDb };
}

/** For targets anywhere in a Doppler range, at lags |k| < zone or at every lag. */
export function bankFigures(chain: SignalChain, range: Interval, zone?: number, asked: BankOptions = {}): BankFigures {
  const repeats = isStoredWhole(chain) ? undefined : separateRepeats(pathAt(chain));
  if (repeats) return repeatedFigures(chain, repeats, range, zone, asked);
  const { channels, progress, mostFilters = Infinity } = asked;
  const { train } = chain;
  const pulses = train.pulses.V.length;
  const dopplers = filterDopplers(chain, range);
  const { period } = train.times;
  const aliases = rangeAliases(range, period);
  const grid = rangeGrid(pulses, range);
  const options = { delays: turnsWithinChip(train, range) ? 'all' : 'peaks' } as const;
  const steered = chain.filters.length === 1 ? buildAmbiguity(pathAt(chain), options) : undefined;
  const [own, any] = [new Highest(), new Highest()];
  let [dopplerSidelobe, snrLossDb, aliasLossDb] = [0, 0, 0];
  const first = isMirrored(chain, range) ? dopplers.length >> 1 : 0;
  for (const f of examined(chain, dopplers, range, grid.length, mostFilters)) {
    if (f < first) continue;
    progress?.((f - first) / (dopplers.length - first));
    const doppler = dopplers[f];
    const path = pathAt(chain, doppler);
    const ambiguity: Ambiguity = steered?.steeredTo(doppler) ?? buildAmbiguity(path, options);
    // The main lobe comes again in every period of Doppler, and is no sidelobe there.
    const lobes = aliases ? rangeGrid(pulses, [doppler - period / 2, doppler + period / 2]) : grid;
    const peaks = { V: 0, H: 0 };
    for (const polarisation of polarisationsOf(train.pulses)) {
      const response = mainLobeOf(path, polarisation);
      const peak = (peaks[polarisation] = response(Float64Array.of(doppler))[0]);
      snrLossDb = Math.max(snrLossDb, snrLossOf(path, polarisation, peak));
      dopplerSidelobe = Math.max(dopplerSidelobe, beyondMainLobe(lobes, response(lobes), doppler) / peak);
    }
    if (aliases) aliasLossDb = Math.max(aliasLossDb, aliasLossOf(ambiguity, range, period));
    for (const channel of channels ?? ambiguity.channels) {
      const levels = sidelobeLevels(ambiguity.surface(channel), channel, 'peak', zone);
      const peak = peaks[sidesOf(channel)[1]];
      const levelsAt: LevelsAt = (thetas) => levels(thetas).map((value) => value / peak);
      any.offer(levelsAt, grid);
      for (const [from, to] of ownRanges(dopplers, f, range, period)) {
        own.offer(levelsAt, linspace([from, to], from < to ? OWN_POINTS : 1));
      }
    }
  }
  const ownFilter = own.refined();
  const anyFilter = Math.max(ownFilter, any.refined());
  const filters = dopplers.length;
  return { ownFilter, anyFilter, dopplerSidelobe: dopplerSidelobe || null, snrLossDb, filters, aliasLossDb };
}

/** From this share of pi on, two speeds of the range are so near half a cycle a pulse apart that alternation stops cancelling. */
const NEAR_ALIASING = 0.8;

/** What the user must be told when the range itself, and no choice of filter, limits a train of several sequences. */
export function wideRangeNote([from, to]: Interval, sequences: number, stagger?: number[]): string | undefined {
  if (sequences < 2 || to - from < NEAR_ALIASING * Math.PI) return undefined;
  const share = Math.min(100, Math.round((100 * (to - from)) / (2 * Math.PI)));
  return `The speeds fill ${share}% of the unambiguous Doppler interval${stagger ? ' of the mean PRI' : ''}. From about half of it on, no receiver cancels a complementary code in every filter of the bank. Shorten the PRI, or use a code that has low sidelobes in each pulse; more pulses lower the level in a target’s own filter.`;
}
