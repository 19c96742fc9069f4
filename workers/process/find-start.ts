// Finds a train's first pulse from its strongest echo, which in most radars is the transmitter's leakage.
import { atOffset, type DwellReceiver, type DwellTaps } from '../../shared/analysis/process/dwell-receiver.ts';
import { tapSetsOf, type TunedFilter } from '../../shared/analysis/process/tap-sets.ts';
import { InputError } from '../../shared/errors.ts';
import type { TaskContext } from '../../shared/task.ts';
import { bankDopplers } from '../../shared/waveform/bank.ts';
import { mapPulses, polarisationsOf, pulseLength } from '../../shared/waveform/pulse.ts';
import { LANES } from './kernel-arithmetic.ts';
import { KernelReceiver } from './kernel-receiver.ts';
import { segmentsFor } from './segments.ts';
import type { Signal } from './signals.ts';

/** Pulses that are summed in the search over every delay. */
const FIRST_PULSES = 16;
/** Delays that are searched before the strongest is judged: this many, or two dwells if that is more. */
const WINDOW = 2 ** 18;
/** Noise alone passes the threshold in about exp(-MARGIN) of the windows. */
const MARGIN = 14;
/** A dwell with this share of the strongest one's power holds the train. */
const PRESENT = 0.25;

/** The filter matched to the train's first pulses, at every unambiguous Doppler. Its weights are equal. */
function matchedTo({ train, margin, starts }: DwellReceiver, count: number, frequency: number): DwellTaps {
  const taps = mapPulses(train.pulses, (pulse) => pulse);
  for (const pulses of [taps.V, taps.H]) pulses?.splice(count);
  const dopplers = count > 1 ? bankDopplers(count, [-Math.PI, Math.PI], train.times.period) : [0];
  const filters = dopplers.map((doppler): TunedFilter => ({ doppler, gain: [1, 0] }));
  const sets = polarisationsOf(taps).map((on) => tapSetsOf([{ doppler: 0, taps }], train.times, on, filters));
  return atOffset({ starts: starts.slice(0, count), taps: pulseLength(taps), lead: margin, sets, dopplers }, frequency);
}

/** For `gates` delays from each origin: the co-polar power in the strongest filter, and that in one filter. */
function powersAt(
  taps: DwellTaps,
  signals: Signal[],
  gates: number,
  originsFor: (gates: number) => number[],
  { stopped }: TaskContext,
): { strongest: Float32Array; single: Float32Array } | null {
  const segments = segmentsFor(taps, gates);
  const [origins, filters, each] = [originsFor(segments.gates), taps.dopplers.length, segments.gates];
  const received = signals.slice(0, taps.sets.length);
  const [perSegment, atOnce] = [taps.sets.length * filters * each, LANES / received.length];
  const receiver = new KernelReceiver(taps, segments, LANES * perSegment);
  const [strongest, single] = [0, 1].map(() => new Float32Array(origins.length * each));
  for (let first = 0; first < origins.length; first += atOnce) {
    if (stopped()) return null;
    const batch = origins.slice(first, first + atOnce);
    const lanes = batch.flatMap((origin) => received.map((signal) => ({ signal, origin })));
    receiver.run(
      lanes.map((lane, i) => ({ ...lane, at: i * perSegment })),
      each,
    );
    const { outputs } = receiver;
    for (let i = 0; i < batch.length; i++) {
      for (let f = 0; f < filters; f++) {
        for (let k = 0, to = (first + i) * each; k < each; k++, to++) {
          let power = 0;
          for (let c = 0; c < received.length; c++) {
            const at = 2 * ((i * received.length + c) * perSegment + (c * filters + f) * each + k);
            power += outputs[at] * outputs[at] + outputs[at + 1] * outputs[at + 1];
          }
          if (power > strongest[to]) strongest[to] = power;
          if (f === 0) single[to] = power;
        }
      }
    }
  }
  receiver.close();
  return { strongest, single };
}

const largestIn = (values: Float32Array): number => values.reduce((most, value) => Math.max(most, value), 0);

/** The delay at which the first pulses match best, in the first stretch of the recording where any stands out of the noise. */
function strongestDelay(
  receiver: DwellReceiver,
  frequency: number,
  signals: Signal[],
  context: TaskContext,
): number | null {
  const taps = matchedTo(receiver, Math.min(FIRST_PULSES, receiver.starts.length), frequency);
  const [{ length }, window] = [signals[0], Math.max(WINDOW, 2 * receiver.dwell)];
  // Windows overlap by a dwell. A train that begins only in the overlap is left to the next, which holds it whole.
  for (let from = 0; from < length; from += window - receiver.dwell) {
    context.report({ message: 'Looking for the first pulse', fraction: 0 });
    const gates = Math.min(window, length - from);
    const origins = (each: number): number[] =>
      Array.from({ length: Math.ceil(gates / each) }, (_, i) => from + i * each);
    const powers = powersAt(taps, signals, gates, origins, context);
    if (!powers) return null;
    const top = largestIn(powers.strongest);
    // The power of noise is exponentially distributed, so its lower quartile is ln(4 / 3) of its mean.
    const sorted = powers.single.subarray(0, gates).sort();
    const noise = sorted[gates >> 2] / Math.log(4 / 3);
    const isLast = from + window >= length;
    const standsOut = top > noise * (Math.log(gates * taps.dopplers.length) + MARGIN);
    const isUnderWay = isLast || largestIn(powers.strongest.subarray(0, window - receiver.dwell)) > PRESENT * top;
    if (standsOut && isUnderWay) return from + powers.strongest.indexOf(top);
    if (isLast) break;
  }
  throw new InputError(
    'No pulse of this train stands out of the noise in the recording. Check the manifest, the sample rate, the offset and the sample type, or give the start.',
  );
}

/**
 * The sample at which the first whole dwell of the strongest echo starts, or null after Stop. A few pulses fix the delay
 * within the PRI. The whole train then says which pulse is the first.
 *
 * @param frequency - The train's offset, in cycles a sample.
 */
export function findStart(
  receiver: DwellReceiver,
  frequency: number,
  signals: Signal[],
  context: TaskContext,
): number | null {
  const delay = strongestDelay(receiver, frequency, signals, context);
  if (delay === null) return null;
  const { starts, dwell } = receiver;
  const candidates: number[] = [];
  const earliest = delay - Math.max(WINDOW, 2 * dwell);
  for (let end = delay + 2 * dwell; end >= Math.max(0, earliest); end -= dwell) {
    candidates.push(...starts.map((start) => end - start).filter((at) => at >= 0 && at < signals[0].length));
  }
  candidates.reverse();
  const powers = powersAt(
    matchedTo(receiver, starts.length, frequency),
    signals,
    1,
    () => candidates,
    context,
  )?.strongest;
  if (!powers) return null;
  // Where every pulse is the same, a start one pulse early loses 2 / N of the power, and a later one nothing.
  const [least, near] = [PRESENT * largestIn(powers), 1 - Math.min(0.2, 1 / starts.length)];
  const isFirst = (power: number, i: number): boolean =>
    power >= least && power >= near * largestIn(powers.subarray(i, i + starts.length));
  return candidates[powers.findIndex(isFirst)];
}
