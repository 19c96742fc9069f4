// How deep a code's notches still are in the samples as written.
import { leastNotchDepthsDb, notchesOf, type Notch } from '../../analysis/notch.ts';
import { formatDb, formatNumber } from '../../format.ts';
import type { ExportPlan } from './plan.ts';
import { zeroOrderHold } from '../formats/sample-stream.ts';
import { distinctShapes } from './samples.ts';

/** `depthDb` is what the code was designed for. */
export interface ExportedNotch extends Notch {
  /** Of the shallowest pulse. Left out if the pulses are too long to measure. */
  quantisedDb?: number;
}

/** More samples in a held chip change its spectrum within the chip rate by under 0.1 dB. */
const MOST_HOLD = 8;
/** Samples over all the distinct pulses. */
const MOST_SAMPLES = 2 ** 18;

export function exportedNotches({ request, schedule, samples, table, timing }: ExportPlan): ExportedNotch[] {
  const notches = notchesOf(request.code.recipe);
  const slots = distinctShapes(schedule);
  const hold = Math.min(MOST_HOLD, samples.hold);
  const length = (table[0].samples / samples.hold) * hold;
  if (notches.length === 0 || length * slots.length > MOST_SAMPLES) return notches;
  const pulses = slots.map((slot) =>
    samples.sequences ? zeroOrderHold(samples.pulse(slot), hold, 0, length) : samples.received(slot, 0),
  );
  // Half of a real signal's energy is its image, which is no part of the band's mean.
  const image = request.real && request.offset ? 10 * Math.log10(2) : 0;
  const depths = leastNotchDepthsDb(pulses, notches, (timing.samplesPerChip / samples.hold) * hold);
  return notches.map((notch, i) => ({ ...notch, quantisedDb: depths[i] - image }));
}

const bandText = ({ low, high }: Notch): string => `${formatNumber(low, 4)} to ${formatNumber(high, 4)} cycles a chip`;

/** Rows of a band, the depth asked for and the depth as quantised. */
export function notchTable(notches: ExportedNotch[]): string[][] {
  return notches.map((notch) => [
    bandText(notch),
    formatDb(notch.depthDb),
    notch.quantisedDb === undefined ? 'not computed' : formatDb(notch.quantisedDb),
  ]);
}

export function notchNotes(notches: ExportedNotch[]): string[] {
  return notches.flatMap(({ quantisedDb = Infinity, ...notch }) =>
    quantisedDb < notch.depthDb - 0.05
      ? `As quantised, the notch from ${bandText(notch)} is ${formatDb(quantisedDb)} deep, and ${formatDb(notch.depthDb)} was asked for.`
      : [],
  );
}
