// The echo of a target beyond the unambiguous range: that of pulse n - 1, in the taps of pulse n.
import { linspace, type Interval } from '../dsp/interval.ts';
import { delay } from '../dsp/sequence.ts';
import { remembered } from '../remembered.ts';
import { turnsWithinChip } from '../waveform/doppler.ts';
import { middleOf } from '../waveform/echo.ts';
import {
  mapPulses,
  perShape,
  polarisationsOf,
  pulseLength,
  shapeOf,
  type Pulse,
  type Pulses,
} from '../waveform/pulse.ts';
import type { ReceiveFilter } from '../waveform/receiver.ts';
import { filterDopplers, isStoredWhole, pathAt, type SignalChain } from '../waveform/signal-path.ts';
import type { Train } from '../waveform/train.ts';
import { buildAmbiguity, type BuiltAmbiguity } from './ambiguity/build.ts';
import { peakOf } from './ambiguity/main-lobe.ts';
import { Highest } from './ambiguity/sparse-peaks.ts';
import { sidesOf, type DelaySpan } from './ambiguity/surface.ts';
import { isMirrored } from './bank-figures.ts';

/** Dopplers in each lobe of the train, and the fewest. Such an echo has no deep null, so its lobes are all as wide. */
const POINTS = { perLobe: 4, least: 5 };
/** Steered filters differ only by Doppler within the pulse. They are taken this many radians of it apart, up to a limit. */
const STEERED = { step: 0.1, most: 33 };

/** Pulses whose second-trip echoes overlap in delay, with the samples by which each one's is later than the earliest. */
interface Cluster {
  pulses: number[];
  late: number[];
  /** No less than any of those, and whole chips. */
  padding: number;
}

/** A target's echo arrives earlier after a longer interval. Where intervals differ by more than its span, the parts never meet. */
function clustersOf({ train, filters }: SignalChain): Cluster[] {
  const { times, samplesPerChip, pulses } = train;
  const { intervals, sampleRate } = times;
  const count = pulses.V.length;
  const before = pulses.V.map((_, n) => intervals[((n + count - 1) % count) % intervals.length]);
  const span = pulseLength(pulses) + pulseLength(filters[0].taps);
  const near: number[][] = [];
  for (const interval of [...new Set(before)].sort((a, b) => b - a)) {
    const last = near.at(-1);
    if (last && (last[last.length - 1] - interval) * sampleRate < span) last.push(interval);
    else near.push([interval]);
  }
  return near.map((own) => {
    const members = [...before.keys()].filter((n) => own.includes(before[n]));
    const late = members.map((n) => (before[n] === own[0] ? 0 : Math.round((own[0] - before[n]) * sampleRate)));
    return { pulses: members, late, padding: samplesPerChip * Math.ceil(Math.max(...late) / samplesPerChip) };
  });
}

/** A cluster's pulses, each from `back` pulses before, and padded to one length with its own delay. */
function gathered(all: Pulses, { pulses, late, padding }: Cluster, back: 0 | 1): Pulses {
  const pick = (own: Pulse[]): Pulse[] => pulses.map((n) => own[(n + own.length - back) % own.length]);
  const picked = { V: pick(all.V), ...(all.H && { H: pick(all.H) }) };
  if (padding === 0) return picked;
  const length = pulseLength(all) + padding;
  const delayed = remembered((by: number) => perShape((shape) => delay(shapeOf(shape), by, length)));
  return mapPulses(picked, (pulse, i) => ({ ...pulse, samples: delayed(back * late[i])(pulse), reversed: false }));
}

function lateTrain(train: Train, cluster: Cluster): Train {
  const { times, samplesPerChip, rectangular } = train;
  return {
    ...train,
    pulses: gathered(train.pulses, cluster, 1),
    times: {
      ...times,
      starts: Float64Array.from(cluster.pulses, (n) => times.starts[n] - times.starts[cluster.pulses[0]]),
    },
    rectangular: rectangular && cluster.late.every((samples) => samples % samplesPerChip === 0),
  };
}

function examinedFilters(chain: SignalChain, range: Interval): number[] {
  const { filters, train } = chain;
  const dopplers = filterDopplers(chain, range);
  const steps = Math.max(filters.length, ((range[1] - range[0]) * 2 * middleOf(train)) / STEERED.step);
  const taken = isStoredWhole(chain)
    ? dopplers.length
    : Math.min(dopplers.length, STEERED.most, Math.ceil(steps + 2) | 1);
  const chosen = Array.from(linspace([0, dopplers.length - 1], taken), (f) => dopplers[Math.round(f)]);
  return isMirrored(chain, range) ? chosen.slice(taken >> 1) : chosen;
}

/**
 * The worst level of an echo one interval late, over the filter's peak: for any Doppler of the range, in any filter and
 * channel, and at any delay. The train repeats, so the first pulse's taps meet the echo of the last.
 */
export function secondTripLevel(chain: SignalChain, range: Interval): number {
  const { train } = chain;
  const lobes = ((range[1] - range[0]) * train.pulses.V.length) / (2 * Math.PI);
  const grid = linspace(range, range[0] < range[1] ? POINTS.least + 2 * Math.ceil((POINTS.perLobe * lobes) / 2) : 1);
  const options = { delays: turnsWithinChip(train, range) ? 'all' : 'peaks', alone: true } as const;
  const builders = clustersOf(chain).map((cluster) => {
    const late = lateTrain(train, cluster);
    const build = ({ doppler, taps }: ReceiveFilter): BuiltAmbiguity =>
      buildAmbiguity({ train: late, filter: { doppler, taps: gathered(taps, cluster, 0) }, mainLobe: 1 }, options);
    const steered = chain.filters.length === 1 ? build(chain.filters[0]) : undefined;
    return (filter: ReceiveFilter): BuiltAmbiguity => steered?.steeredTo(filter.doppler) ?? build(filter);
  });
  const highest = new Highest();
  for (const doppler of examinedFilters(chain, range)) {
    const path = pathAt(chain, doppler);
    const [V, H] = polarisationsOf(train.pulses).map((on) => peakOf(path, on));
    for (const ambiguity of builders.map((build) => build(path.filter))) {
      for (const channel of ambiguity.channels) {
        const [surface, peak] = [ambiguity.surface(channel), { V, H }[sidesOf(channel)[1]]];
        const everyDelay: DelaySpan[] = [[0, 2 * surface.origin + 1]];
        highest.offer(
          (thetas) =>
            surface
              .at(thetas)
              .peaks(everyDelay)
              .map((level) => level / peak),
          grid,
        );
      }
    }
  }
  return highest.refined();
}
