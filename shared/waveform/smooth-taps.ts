// A filter with K > 1 taps a chip. Its taps are the coefficients of a cubic B-spline, so it is smooth between them:
// w(t) = sum_k h[k] B(K (t + lead) - k - 0.5), with t in chips from the start of the pulse's first chip.
import { zeros, type Sequence } from '../dsp/sequence.ts';
import { mapShapes, pulseLength, type Pulses } from './pulse.ts';
import type { Train } from './train.ts';
import { pulseSamples, samplesIn, type ChipShape } from './transmitter/chip-shape.ts';
import type { Transmission } from './transmitter/stage.ts';

/** A receiver's taps for one pulse. */
export interface TapLayout {
  taps: number;
  /** 1 when left out: each tap then has the shape of a chip. */
  tapsPerChip?: number;
}

/** The chips that a filter's taps span. */
export function tapSpan({ taps, tapsPerChip = 1 }: TapLayout): number {
  return taps / tapsPerChip;
}

/** Of a receiver of any kind. */
export function tapsPerChipOf(receiver?: { kind: string; tapsPerChip?: number }): number {
  return receiver?.tapsPerChip ?? 1;
}

/** The centred cubic B-spline. Its copies at whole u sum to 1. */
function bSpline(u: number): number {
  const d = Math.abs(u);
  return d < 1 ? 2 / 3 - d * d + (d * d * d) / 2 : d < 2 ? (2 - d) ** 3 / 6 : 0;
}

/** One tap as a chip shape on the taps' own grid. It is the spline as it stands, and not of unit energy. */
export function smoothTapShape(samplesPerTap: number): ChipShape {
  const tail = 2;
  const values = new Float64Array((2 * tail + 1) * samplesPerTap).map(
    (_, k) => bSpline((k + 0.5) / samplesPerTap - tail - 0.5) / Math.sqrt(samplesPerTap),
  );
  return { samplesPerChip: samplesPerTap, tail, values, wholeChipDelays: false, settings: {} };
}

/** Such a filter has sidelobes between whole chips of delay, whatever the chips' shape. */
export function withEveryDelay(train: Train): Train {
  return { ...train, rectangular: false, chipShape: train.chipShape && { ...train.chipShape, wholeChipDelays: false } };
}

/** The filters at the train's samples, centred on its pulses. A further chip at each end holds the spline's tails. */
export function smoothTapsOnTrain(
  taps: Pulses,
  tapsPerChip: number,
  { train, intended, margin }: Transmission,
): Pulses {
  const { samplesPerChip, chipShape } = train;
  const [count, chips] = [pulseLength(taps), intended[0].re.length];
  const extra = count / tapsPerChip - chips;
  const [lead, late] = [Math.floor(extra / 2), Math.ceil(extra / 2)];
  const after = Math.max(margin, samplesIn(late + 1, samplesPerChip));
  const before = Number.isInteger(samplesPerChip) ? Math.max(margin, (lead + 1) * samplesPerChip) : after;
  const sampled = (h: Sequence): Sequence => {
    const { re, im } = zeros(before + pulseSamples(chips, train) + after);
    for (let i = 0; i < re.length; i++) {
      const t = (i - before + 0.5) / samplesPerChip - (chipShape?.tail ?? 0);
      const u = tapsPerChip * (t + lead) - 0.5;
      for (let k = Math.max(0, Math.floor(u) - 1); k < Math.min(count, Math.floor(u) + 3); k++) {
        const share = bSpline(u - k);
        re[i] += share * h.re[k];
        im[i] += share * h.im[k];
      }
    }
    return { re, im };
  };
  return mapShapes(taps, sampled, { reversible: false });
}
