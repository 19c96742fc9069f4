// A receiver in the form that it is run in: sets of taps that each sum a block of pulses, steered across the blocks.
import { multiply, phasors, sequenceOf, zeros, type Sequence } from '../../dsp/sequence.ts';
import { nearestFilter } from '../../waveform/bank.ts';
import { dopplerPhase, type PulseTimes } from '../../waveform/doppler.ts';
import { perShape, pulsesOn, shapeOf, type Polarisation } from '../../waveform/pulse.ts';
import { steeredTaps, type ReceiveFilter } from '../../waveform/receiver.ts';
import { storedPart, type TapBlock } from '../../waveform/tap-block.ts';

/** One output of a receiver. */
export interface TunedFilter {
  /** In radians per pulse. */
  doppler: number;
  /** What its output is multiplied by. */
  gain: [re: number, im: number];
}

/**
 * For one polarisation's taps. Block m holds pulses m B to m B + B - 1, and a filter's output is
 * gain sum_m conj(weights[m]) exp(-j doppler times[m]) sum_b (the echo of pulse m B + b, correlated with blocks[m][b]).
 */
export interface TapSet {
  /** Blocks with the same taps are the same array. */
  blocks: Sequence[][];
  weights: Sequence;
  /** In PRIs. */
  times: number[];
  /** The filters that use it, each with its place among all. */
  filters: (TunedFilter & { index: number })[];
}

/** One set of taps for every Doppler: each pulse is a block. */
function steered({ taps }: ReceiveFilter, times: PulseTimes, on: Polarisation): Omit<TapSet, 'filters'> {
  const [pulses, blockOf] = [pulsesOn(taps, on), perShape((shape) => [shapeOf(shape)])];
  const weights = zeros(pulses.length);
  pulses.forEach(({ gain, phase = 0 }, n) => {
    weights.re[n] = gain * Math.cos(phase);
    weights.im[n] = gain * Math.sin(phase);
  });
  return { blocks: pulses.map(blockOf), weights, times: pulses.map((_, n) => dopplerPhase(times, 1, n)) };
}

/** A set that is designed for its own Doppler. Unless it stores one block, the whole train is its block. */
function designed(set: ReceiveFilter, times: PulseTimes, on: Polarisation): Omit<TapSet, 'filters'> {
  const [taps, weights] = [steeredTaps(storedPart(set), times, on), set.block?.weights ?? [1]];
  return {
    blocks: weights.map(() => taps),
    weights: sequenceOf(weights),
    times: weights.map((_, m) => dopplerPhase(times, 1, m * taps.length)),
  };
}

/** Whether every repeat of a block has the same intervals and phases, so that the block's taps serve them all as they are. */
function repeatsExactly({ taps, phases }: TapBlock, times: PulseTimes): boolean {
  return !phases && (times.uniform || taps.V.length % times.intervals.length === 0);
}

/** Otherwise each pulse is a block. It keeps the set's own steering within the stored block, as `steeredRepeats` has it. */
function pulseByPulse(set: ReceiveFilter, times: PulseTimes, on: Polarisation): Omit<TapSet, 'filters'> {
  const { length } = storedPart(set).taps.V;
  const { blocks, weights, times: starts } = steered(set, times, on);
  const within = starts.map((_, n) => starts[n % length]);
  const steering = phasors(Float64Array.from(within, (time) => set.doppler * time));
  return { blocks, weights: multiply(weights, steering), times: starts.map((start, n) => start - within[n]) };
}

/** One of a receiver's `stored` filters, for the filters that are to use it. */
export function tapSetOf(
  stored: ReceiveFilter[],
  set: ReceiveFilter,
  times: PulseTimes,
  on: Polarisation,
): Omit<TapSet, 'filters'> {
  if (stored.length === 1) return steered(set, times, on);
  return (set.block && !repeatsExactly(set.block, times) ? pulseByPulse : designed)(set, times, on);
}

/** The sets that the filters use. Each filter takes the stored taps in which its Doppler appears, as `filterAt` does. */
export function tapSetsOf(
  stored: ReceiveFilter[],
  times: PulseTimes,
  on: Polarisation,
  filters: TunedFilter[],
): TapSet[] {
  const dopplers = stored.map(({ doppler }) => doppler);
  const users = stored.map((): TapSet['filters'] => []);
  filters.forEach((filter, index) =>
    users[nearestFilter(dopplers, filter.doppler, times.period)].push({ ...filter, index }),
  );
  return stored.flatMap((set, s) =>
    users[s].length > 0 ? { ...tapSetOf(stored, set, times, on), filters: users[s] } : [],
  );
}
