// A user's own taps as a receiver: centred on the pulse, with the main lobe that their own response has.
import type { Code } from '../codes/code.ts';
import { lobeAboutPeak } from '../codes/main-lobe.ts';
import { interpolationOf, isHeldChips, wrappedBandCentre } from '../codes/sampling.ts';
import { correlate } from '../dsp/correlation.ts';
import { toDb } from '../dsp/decibels.ts';
import type { Interval } from '../dsp/interval.ts';
import { upsample } from '../dsp/resample.ts';
import {
  accumulate,
  conjugateReverse,
  delay,
  energy,
  largest,
  magnitudes,
  zeros,
  type Sequence,
} from '../dsp/sequence.ts';
import type { WindowSpec } from '../dsp/windows/index.ts';
import { InputError } from '../errors.ts';
import { formatCount, formatDb } from '../format.ts';
import { LIMITS } from '../limits.ts';
import { RECEIVER_LIMITS, type DesignedReceiver } from './receiver-spec.ts';
import { buildSchedule } from './schedule/build.ts';
import { chipsOf, slotName, type Slot } from './schedule/schedule.ts';
import type { ScheduleSpec } from './schedule/spec.ts';

export interface GivenFilterRequest extends Pick<Code, 'sequences' | 'sampling'> {
  schedule: ScheduleSpec;
  /** The targets' Dopplers, in radians per pulse. */
  range: Interval;
  dopplerWindow?: WindowSpec;
}

export interface GivenFilter {
  receiver: DesignedReceiver;
  /** What was assumed or changed, as sentences. */
  notes: string[];
}

/** A peak below this share of the matched filter's is too weak to say where the taps belong. */
const LEAST_LIKENESS = 0.3;
/** A later reading, or the reverse order, must give this many times the peak to be preferred. */
const CLEARLY_BETTER = 1.02;
/** Rows that differ by less than this share of their energy are one row under weights, rounded. */
const SAME_ROW = 1e-4;
/** A code's main lobe is one chip wide, unless the next chip has this share of the peak: more than any sidelobe worth having. */
const WIDENED = 1 / 3;
/** Squares of the response must neither overflow nor vanish. */
const ENERGY_RANGE = [1e-60, 1e60];

/** sum a conj(b), as [re, im]. */
function innerProduct(a: Sequence, b: Sequence): number[] {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.re.length; i++) {
    re += a.re[i] * b.re[i] + a.im[i] * b.im[i];
    im += a.im[i] * b.re[i] - a.re[i] * b.im[i];
  }
  return [re, im];
}

/** The strongest row, if there are several that matter and all are multiples of it. */
function commonRow(rows: Sequence[]): Sequence | undefined {
  const energies = rows.map(energy);
  const most = largest(energies);
  const row = rows[energies.indexOf(most)];
  const isMultiple = (x: Sequence, n: number): boolean =>
    energies[n] - Math.hypot(...innerProduct(x, row)) ** 2 / most <= SAME_ROW * most;
  return energies.filter((own) => own > 0.01 * most).length > 1 && rows.every(isMultiple) ? row : undefined;
}

function cutInto(x: Sequence, count: number): Sequence[] {
  const length = x.re.length / count;
  return Array.from({ length: count }, (_, n) => delay(x, -n * length, length));
}

/** An export lists every pulse's taps, in rows or end to end. Gives the sets that a reading may stand for. */
function setsIn(rows: Sequence[], chips: number, slots: Slot[], isOnePulse: boolean): Sequence[][] {
  const total = rows[0].re.length;
  if (rows.length > 1) {
    const common = isOnePulse ? commonRow(rows) : undefined;
    return common ? [[common]] : slots.length % rows.length === 0 && total >= chips ? [rows] : [];
  }
  for (let count = Math.min(LIMITS.pulses, Math.floor(total / chips)); isOnePulse && count > 1; count--) {
    const common = total % count === 0 ? commonRow(cutInto(rows[0], count)) : undefined;
    if (common) return [[common]];
  }
  const isList = slots.length > 1 && total % slots.length === 0 && total >= slots.length * chips;
  return isList ? [rows, cutInto(rows[0], slots.length)] : [rows];
}

interface Fit {
  rows: Sequence[];
  /** Of the block's pulses through their taps, with zero delay at `origin`. */
  response: Sequence;
  origin: number;
  /** Its peak over that of the matched filter, at the same noise. */
  likeness: number;
}

/** At zero delay, tap i meets chip i - floor((M - L) / 2). Short taps get zeros at both ends. */
function fitOf(given: Sequence[], pulses: Sequence[]): Fit {
  const [chips, count] = [pulses[0].re.length, given[0].re.length];
  const taps = Math.max(chips, count);
  const rows = given.map((x) => delay(x, Math.ceil((taps - count) / 2), taps));
  const centred = (x: Sequence): Sequence => delay(x, Math.floor((taps - chips) / 2), taps);
  const response = rows.reduce((sum, h, n) => accumulate(sum, correlate(centred(pulses[n]), h)), zeros(2 * taps - 1));
  const total = (all: Sequence[]): number => all.reduce((sum, x) => sum + energy(x), 0);
  return {
    rows,
    response,
    origin: taps - 1,
    likeness: largest(magnitudes(response)) / Math.sqrt(total(rows) * total(pulses)),
  };
}

/** In chips, on each side of zero delay. */
function mainLobeOf({ response, origin }: Fit, { sequences, sampling }: GivenFilterRequest): number {
  const sizes = magnitudes(response);
  if (!sampling && Math.max(sizes[origin - 1] ?? 0, sizes[origin + 1] ?? 0) < WIDENED * sizes[origin]) return 1;
  const factor = sampling && !isHeldChips(sequences, sampling) ? interpolationOf(sampling.oversampling, origin) : 1;
  const fine = upsample(response, factor, sampling && wrappedBandCentre(sequences, sampling));
  const { mainLobe, mainLobeShift } = lobeAboutPeak(fine, origin * factor);
  return Math.min(LIMITS.length, Math.max(1, (mainLobe + Math.abs(mainLobeShift)) / factor));
}

/**
 * The receiver for the reading that best compresses the pulse. The taps may be those that the echo is correlated with,
 * or an FIR filter's coefficients, which are the same reversed and conjugated.
 *
 * @param source - The file's name.
 */
export function givenFilter(
  readings: { rows: Sequence[]; label: string }[],
  request: GivenFilterRequest,
  source: string,
): GivenFilter {
  const { sequences, range, dopplerWindow } = request;
  const { v: slots, h } = buildSchedule(request.schedule, sequences.length);
  if (h) throw new InputError('One set of taps serves one polarisation, and this train has two.');
  const chips = sequences[0].re.length;
  const names = slots.map((slot) => slotName(slot, sequences.length));
  const repeatsEvery = (block: number): boolean => names.every((name, n) => name === names[n % block]);
  const pulsesOf = (block: number): Sequence[] => slots.slice(0, block).map((slot) => chipsOf(slot, sequences));

  let best: (Fit & { label: string; isReversed: boolean; wasRepeated: boolean }) | undefined;
  let fault = `It holds ${readings[0].rows.length} different rows of taps. Give one, or one for each of the ${slots.length} pulses.`;
  for (const { rows, label } of readings) {
    for (const set of setsIn(rows, chips, slots, repeatsEvery(1))) {
      const [count, total] = [set[0].re.length, set.reduce((sum, x) => sum + energy(x), 0)];
      if (!repeatsEvery(set.length)) {
        fault = `The train sends ${new Set(names).size} different pulses, which need a row of taps for each pulse in turn.`;
      } else if (count > RECEIVER_LIMITS.taps || count * set.length > RECEIVER_LIMITS.filterTaps) {
        fault = `It holds ${formatCount(count * set.length)} taps, and a filter has at most ${formatCount(RECEIVER_LIMITS.filterTaps)}.`;
      } else if (!(total > ENERGY_RANGE[0] && total < ENERGY_RANGE[1])) {
        fault = total === 0 ? 'Its taps are all zero.' : 'Its taps must be finite numbers. Scale them to about 1.';
      } else {
        for (const isReversed of [false, true]) {
          const fit = fitOf(isReversed ? set.map(conjugateReverse) : set, pulsesOf(set.length));
          if (best && (fit.likeness < CLEARLY_BETTER * best.likeness || fit.likeness < LEAST_LIKENESS)) continue;
          best = { ...fit, label, isReversed, wasRepeated: count * set.length < rows.length * rows[0].re.length };
        }
      }
    }
  }
  if (!best) throw new InputError(fault);

  const isClear = best.likeness >= LEAST_LIKENESS;
  const sizes = magnitudes(best.response);
  const top = sizes.indexOf(largest(sizes));
  // Taps that lie half a sample off centre have two equal peaks, and either will do.
  const late = isClear && sizes[best.origin] < (1 - 1e-3) * sizes[top] ? top - best.origin : 0;
  const padded = (x: Sequence): Sequence => delay(x, Math.max(0, 2 * late), x.re.length + 2 * Math.abs(late));
  const fit = late ? fitOf(best.rows.map(padded), pulsesOf(best.rows.length)) : best;
  const [block, taps] = [fit.rows.length, fit.rows[0].re.length];
  const v = zeros(block * taps);
  fit.rows.forEach(({ re, im }, n) => (v.re.set(re, n * taps), v.im.set(im, n * taps)));
  const notes = [
    readings.length > 1 && best.label && `The taps were read as: ${best.label}.`,
    best.wasRepeated &&
      'Every pulse has the same taps in the file, so one set is kept. Its weights across the pulses are not.',
    best.isReversed && 'The taps fit the pulse as an FIR filter’s coefficients, so they were reversed and conjugated.',
    late !== 0 && `The taps’ peak lay ${Math.abs(late)} chips off their centre, so zeros were added to centre it.`,
    !isClear &&
      `These taps lose at least ${formatDb(-toDb(best.likeness), 0)} on this pulse. They may be for another pulse, or at another rate than its values.`,
  ];
  return {
    receiver: {
      ...{ kind: 'designed', goal: 'psl', bank: false, source: source.slice(0, LIMITS.name), taps, range, block },
      ...(dopplerWindow && { dopplerWindow }),
      mainLobe: isClear ? mainLobeOf(fit, request) : (request.sampling?.oversampling ?? 1),
      // A row for each pulse holds its own steering.
      filters: [{ doppler: block > 1 ? 0 : (range[0] + range[1]) / 2, v }],
    },
    notes: notes.filter((note) => typeof note === 'string'),
  };
}
