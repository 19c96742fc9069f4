// Finds the block that a train and its taps repeat. The response of M repeats of B pulses is the block's, times
// sum_m w_m exp(j m B (theta - theta0)), so a long train costs little more to analyse than its block.
import { dopplerPhase, type PulseTimes } from './doppler.ts';
import { polarisationsOf, pulsesOn, type Pulse, type Pulses } from './pulse.ts';
import type { ReceiveFilter } from './receiver.ts';
import type { Train } from './train.ts';
import { withPhases } from './transmitter/pulse-phases.ts';

/** A train through a filter, as repeats of its first `pulses` pulses. Any after the last whole block are not used. */
export interface Repeats {
  pulses: number;
  /** Of each repeat's taps. */
  weights: number[];
}

const isAlike = (a: Pulse, b: Pulse): boolean =>
  a.samples === b.samples && a.reversed === b.reversed && (a.phase ?? 0) === (b.phase ?? 0);

const sidesOf = (pulses: Pulses): Pulse[][] => polarisationsOf(pulses).map((on) => pulsesOn(pulses, on));

function timesRepeat(times: PulseTimes, block: number): boolean {
  const startOf = (n: number): number => dopplerPhase(times, 1, n);
  return (
    times.uniform || times.starts.every((_, n) => n < block || Math.abs(startOf(n) - startOf(n - block) - block) < 1e-9)
  );
}

/** Whether every pulse is sent again `block` pulses later, and `block` mean intervals later. */
export function trainRepeats({ pulses, times }: Pick<Train, 'pulses' | 'times'>, block: number): boolean {
  const repeats = (side: Pulse[]): boolean =>
    side.every((pulse, n) => n < block || (isAlike(pulse, side[n - block]) && pulse.gain === side[n - block].gain));
  return sidesOf(pulses).every(repeats) && timesRepeat(times, block);
}

/** The fewest pulses after which a train repeats; its length if it does not. */
export function periodOf(train: Pick<Train, 'pulses' | 'times'>): number {
  const { length } = train.pulses.V;
  let period = 1;
  while (period < length && !trainRepeats(train, period)) period++;
  return period;
}

/** Undefined unless each block of the taps is a multiple of the first, and the taps left over are zero. */
function weightsOf(taps: Pulses, block: number): number[] | undefined {
  const { V } = taps;
  const lead = V.slice(0, block).findIndex(({ gain }) => gain !== 0);
  if (lead < 0) return undefined;
  const weightOf = (m: number): number => ((m + 1) * block > V.length ? 0 : V[m * block + lead].gain / V[lead].gain);
  const follows = (side: Pulse[]): boolean =>
    side.every((pulse, n) => {
      const [first, weight] = [side[n % block], weightOf(Math.floor(n / block))];
      const gain = first.gain * weight;
      return (
        weight >= 0 && Math.abs(pulse.gain - gain) <= 1e-14 * Math.abs(gain) && (gain === 0 || isAlike(pulse, first))
      );
    });
  if (!sidesOf(taps).every(follows)) return undefined;
  return Array.from({ length: Math.floor(V.length / block) }, (_, m) => weightOf(m));
}

/** A train of up to this many pulses is summed whole, unless its receiver stores a block. */
const SHORT_TRAIN = 256;

/** The shortest block that is repeated at least twice, if there is one and it is worth using. */
export function repeatsOf(train: Train, { taps, block }: ReceiveFilter): Repeats | undefined {
  const { length } = taps.V;
  if (block) {
    const pulses = block.taps.V.length;
    // A phase code turns the taps as it does the pulses, so it cancels.
    const plain = {
      ...train,
      pulses: withPhases(
        train.pulses,
        block.phases?.map((phase) => -phase),
      ),
    };
    return 2 * pulses <= length && trainRepeats(plain, pulses) ? { pulses, weights: block.weights } : undefined;
  }
  if (length <= SHORT_TRAIN) return undefined;
  const period = periodOf(train);
  for (let pulses = period; 2 * pulses <= length; pulses += period) {
    const weights = weightsOf(taps, pulses);
    if (weights && timesRepeat(train.times, pulses)) return { pulses, weights };
  }
  return undefined;
}

/** The first block of a train, through that of a filter, with no repeat's weight. */
export function firstBlock<Path extends { train: Train; filter: ReceiveFilter }>(path: Path, pulses: number): Path {
  const { train, filter } = path;
  const first = ({ V, H }: Pulses): Pulses => ({ V: V.slice(0, pulses), ...(H && { H: H.slice(0, pulses) }) });
  const times = { ...train.times, starts: train.times.starts.subarray(0, pulses) };
  return {
    ...path,
    train: { ...train, pulses: first(train.pulses), times },
    filter: {
      doppler: filter.doppler,
      taps: filter.block ? withPhases(filter.block.taps, filter.block.phases) : first(filter.taps),
    },
  };
}
