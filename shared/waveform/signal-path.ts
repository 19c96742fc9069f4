// Code, schedule, transmitter, receiver: the one path that maps, figures, designers, the scene, export and verify use.
import type { Interval } from '../dsp/interval.ts';
import { multiply, sequenceOf, type Sequence } from '../dsp/sequence.ts';
import { windowValues } from '../dsp/windows/index.ts';
import { InputError } from '../errors.ts';
import { bankDopplers, nearestFilter } from './bank.ts';
import { samplesPerShortest } from './doppler.ts';
import { mainLobeThrough, realMainLobe } from './main-lobe-width.ts';
import type { Hardware } from './model.ts';
import type { Pulse, Pulses } from './pulse.ts';
import { MATCHED, type DesignedReceiver, type MatchedReceiver } from './receiver-spec.ts';
import { matchedFilter, tapsOnTrain, windowedWeights, type ReceiveFilter } from './receiver.ts';
import { buildSchedule } from './schedule/build.ts';
import type { Schedule } from './schedule/schedule.ts';
import { smoothTapsOnTrain, tapSpan, withEveryDelay } from './smooth-taps.ts';
import { blockFilter, repeatWeights, steeredRepeats, storedPart, withStoredTaps } from './tap-block.ts';
import { chipPulses, type Train } from './train.ts';
import { withPhases } from './transmitter/pulse-phases.ts';
import type { Transmission } from './transmitter/stage.ts';
import { transmit } from './transmitter/transmit.ts';
import type { WaveformSpec } from './waveform.ts';

/** A train through one Doppler filter. */
export interface SignalPath {
  train: Train;
  filter: ReceiveFilter;
  /** Co-polar delays within fewer chips than this of the peak are the main lobe, and no sidelobe. */
  mainLobe: number;
  /** Chips from zero delay to the middle of a measured chirp's main lobe. */
  mainLobeShift?: number;
}

/** A receiver apart from any train: its taps as it stores them. */
export interface StoredReceiver {
  /** A designed bank's filters or its block's sets, by rising Doppler; or one set of taps, which is steered to each Doppler of the bank. */
  stored: ReceiveFilter[];
  /** The Doppler of the filter that is shown unless another is asked for. */
  centre: number;
  /** 1 when left out. */
  tapsPerChip?: number;
  /** In chips: see `SignalPath`. */
  mainLobe: number;
  mainLobeShift?: number;
}

/** A train through a whole receiver. */
export interface SignalChain extends Transmission, StoredReceiver {
  /** The stored filters, shaped and sampled as the train is. */
  filters: ReceiveFilter[];
}

/** A waveform's receiver, or taps from elsewhere. */
export type AnyReceiver = MatchedReceiver | GivenTaps;
type GivenTaps = Pick<
  DesignedReceiver,
  'kind' | 'filters' | 'taps' | 'tapsPerChip' | 'mainLobe' | 'block' | 'dopplerWindow'
>;

function designedReceiver(receiver: GivenTaps, sent: Transmission): StoredReceiver {
  const { filters, taps, tapsPerChip, mainLobe, block, dopplerWindow } = receiver;
  const { train, intended, spread } = sent;
  const [{ v, h }] = filters;
  const pulses = block ?? train.pulses.V.length;
  if (v.re.length !== taps * pulses || !h !== !train.pulses.H || tapSpan(receiver) < intended[0].re.length) {
    throw new InputError(
      'These filters were designed for another train. Design them again, or use the matched filter.',
    );
  }
  if (tapSpan(receiver) * train.samplesPerChip > samplesPerShortest(train.times) + 1e-6) {
    throw new InputError(`These filters’ ${taps} taps outlast the PRI. Lengthen the PRI, or design them again.`);
  }
  const pulsesOf = (all: Sequence): Pulse[] =>
    Array.from({ length: pulses }, (_, n) => {
      const own = { re: all.re.subarray(n * taps, (n + 1) * taps), im: all.im.subarray(n * taps, (n + 1) * taps) };
      return { samples: own, reversed: false, gain: 1 };
    });
  const weights = block && repeatWeights(block, train.times, dopplerWindow);
  return {
    stored: filters.map(({ doppler, v, h }) => {
      const own = { V: pulsesOf(v), ...(h && { H: pulsesOf(h) }) };
      return weights ? blockFilter(doppler, { taps: own, weights, times: train.times }) : { doppler, taps: own };
    }),
    centre: block
      ? (filters[0].doppler + filters[filters.length - 1].doppler) / 2
      : filters[filters.length >> 1].doppler,
    tapsPerChip,
    mainLobe: Math.max(mainLobe, 1 + spread),
  };
}

/** It holds the pulses that were meant to be sent, and knows nothing of droop or jitter. */
function matchedReceiver({ window, dopplerWindow }: MatchedReceiver, sent: Transmission): StoredReceiver {
  const { train, schedule, intended, spread } = sent;
  const taper = window && sequenceOf(windowValues(window, intended[0].re.length));
  const copies = taper ? intended.map((x) => multiply(x, taper)) : intended;
  const weights = windowedWeights(schedule.weights, dopplerWindow);
  if (!weights.some((q) => q > 1e-15 * Math.max(...schedule.weights))) {
    throw new InputError('The Doppler window leaves nothing of the schedule’s weights. Choose another.');
  }
  return {
    stored: [matchedFilter(chipPulses(copies, schedule, train), weights, schedule.centre)],
    centre: schedule.centre,
    mainLobe: (train.sampling ? mainLobeThrough(intended, copies, train.sampling) : 1) + spread,
  };
}

export function chainOf(sent: Transmission, receiver: StoredReceiver): SignalChain {
  const { stored, centre, mainLobe, mainLobeShift, tapsPerChip = 1 } = receiver;
  const isSmooth = tapsPerChip > 1;
  const sampled = (taps: Pulses): Pulses =>
    isSmooth ? smoothTapsOnTrain(taps, tapsPerChip, sent) : tapsOnTrain(taps, sent);
  const filters = stored.map((filter) => withStoredTaps(filter, sampled(storedPart(filter).taps)));
  const smooth = isSmooth && { train: withEveryDelay(sent.train), tapsPerChip };
  return { ...sent, ...smooth, stored, centre, mainLobe, mainLobeShift, filters };
}

/** Any transmission into a receiver: a modelled one, an export's samples or a capture. */
export function receivedChain(sent: Transmission, receiver: AnyReceiver = MATCHED): SignalChain {
  const plain = receiver.kind === 'designed' ? designedReceiver(receiver, sent) : matchedReceiver(receiver, sent);
  const { phases } = sent;
  if (!phases) return chainOf(sent, plain);
  const stored = plain.stored.map(({ doppler, taps, block }) =>
    block ? blockFilter(doppler, { ...block, phases }) : { doppler, taps: withPhases(taps, phases) },
  );
  return chainOf(sent, { ...plain, stored });
}

/**
 * A transmitter widens and moves a chirp's main lobe, whose slope would otherwise count as a sidelobe. Designed taps
 * also keep all the delays that they left to the main lobe.
 */
export function withRealMainLobe(chain: SignalChain, receiver: AnyReceiver = MATCHED): SignalChain {
  const { train, mainLobe: given } = chain;
  if (!train.sampling) return chain;
  const { mainLobe, mainLobeShift } = realMainLobe(train, pathAt(chain).filter, train.sampling);
  if (receiver.kind !== 'designed') return { ...chain, mainLobe, mainLobeShift };
  const [from, to] = [Math.min(-given, mainLobeShift - mainLobe), Math.max(given, mainLobeShift + mainLobe)];
  return to - from > 2 * given ? { ...chain, mainLobe: (to - from) / 2, mainLobeShift: (to + from) / 2 } : chain;
}

/** In the physical model if `hardware` is given, otherwise in the ideal one. `tapsPerChip` is of filters still to be designed. */
export function signalChain(waveform: WaveformSpec, hardware?: Hardware, tapsPerChip?: number): SignalChain {
  const schedule = buildSchedule(waveform.schedule, waveform.sequences.length);
  const { measured, receiver } = waveform;
  const chain = receivedChain(transmit(waveform, schedule, hardware, tapsPerChip), receiver);
  return hardware && measured ? withRealMainLobe(chain, receiver) : chain;
}

/** Whether each filter of the bank has taps of its own for every pulse. */
export function isStoredWhole({ filters }: Pick<SignalChain, 'filters'>): boolean {
  return filters.length > 1 && !filters[0].block;
}

/** The Dopplers of the receiver's filters for targets in a range. A bank that is stored whole has the filters that it has. */
export function filterDopplers({ train, filters }: SignalChain, range: Interval): number[] {
  return isStoredWhole({ filters })
    ? filters.map(({ doppler }) => doppler)
    : bankDopplers(train.pulses.V.length, range, train.times.period);
}

/** The filter tuned to a Doppler or, in a bank that is stored whole, the one in which that Doppler appears. */
export function filterAt(filters: ReceiveFilter[], doppler: number, period?: number): ReceiveFilter {
  if (filters.length === 1) return { ...filters[0], doppler };
  const dopplers = filters.map((filter) => filter.doppler);
  const nearest = filters[nearestFilter(dopplers, doppler, period)];
  return nearest.block ? steeredRepeats(nearest, nearest.block, doppler) : nearest;
}

export function pathAt({ train, mainLobe, mainLobeShift, filters, centre }: SignalChain, doppler = centre): SignalPath {
  return { train, mainLobe, mainLobeShift, filter: filterAt(filters, doppler, train.times.period) };
}

/** A code on a schedule that is already built, into its matched filter. */
export function signalPath(
  sequences: Sequence[],
  schedule: Schedule,
  hardware?: Hardware,
  stagger?: number[],
): SignalPath {
  return pathAt(receivedChain(transmit({ sequences, stagger }, schedule, hardware)));
}
