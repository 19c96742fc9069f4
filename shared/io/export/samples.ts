// From chips to the values a converter is given.
import { chipCount, sequenceName, type Code } from '../../codes/code.ts';
import { fromDb } from '../../dsp/decibels.ts';
import { energy, scale as scaled, sequenceOf, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { chipsOf, slotName, type Schedule, type Slot } from '../../waveform/schedule/schedule.ts';
import {
  chipShapeOf,
  isShaped,
  samplesIn,
  shapeChips,
  shapeSettings,
  type ChipShape,
} from '../../waveform/transmitter/chip-shape.ts';
import { tailChips } from '../../waveform/transmitter/root-raised-cosine.ts';
import type { Format } from '../formats/format.ts';
import { EXPORT_LIMITS } from './limits.ts';
import type { ExportRequest } from './request.ts';
import { rounding, safeModulus } from './rounding.ts';
import type { PlayedPulse } from '../formats/sample-stream.ts';
import { hertz, sampleIntervals, seconds, type Timing } from '../formats/timing.ts';

export interface Samples {
  /** A slot as it is written, when the offset and any phase code come to `phase` cycles at its start; or at baseband, with no phase. */
  pulse(slot: Slot, phase?: number): PlayedPulse;
  /** The same, with those taken out again. A held value comes once. */
  received(slot: Slot, phase: number): Sequence;
  /** sum |sample|^2 */
  energyOf(slot: Slot): number;
  /** The largest modulus. */
  peak: number;
  /**
   * The code's sequences as written, with full scale at 1, if every pulse is one of them but for its sign and direction.
   * One that is never sent is empty.
   */
  sequences?: Sequence[];
  /** Samples that each value lasts. */
  hold: number;
  /** Of chips that are not plain rectangles. */
  chipShape?: ChipShape;
  /** The integer that 1 is written as; 1 in a float format. */
  fullScale: number;
  /** What every chip was multiplied by, on V and on H. */
  scale: number;
}

/** The shape of the file's chips, if they have one and the pulse with its tails fits the PRI and the limits. */
export function chipShapeFor(
  { code, chips, rollOff, hardware }: ExportRequest,
  { samplesPerChip, ...rates }: Timing,
): ChipShape | undefined {
  const { shapedSamples, shapedSamplesPerChip } = EXPORT_LIMITS;
  const settings = shapeSettings({ chips, rollOff, amplifier: hardware?.amplifier }, code.sampling);
  // A file of bare chips leaves their smoothing to the modulator.
  if (!isShaped(settings) || (settings.smoothed && samplesPerChip === 1 && !hardware?.predistort)) return undefined;
  const name = { rectangular: 'smoothed', 'band-limited': 'band-limited', msk: 'MSK' }[chips];
  if (samplesPerChip < 2 || samplesPerChip > shapedSamplesPerChip) {
    const [low, high] = [2, shapedSamplesPerChip].map((count) => hertz(count * rates.chipRate));
    throw new InputError(
      `${chips === 'msk' ? 'An' : 'A'} ${name} chip takes 2 to ${shapedSamplesPerChip} samples, not ${formatNumber(samplesPerChip, 6)}. Use a sample rate from ${low} to ${high}.`,
    );
  }
  const samples = samplesIn(
    chipCount(code) + 2 * (chips === 'band-limited' ? tailChips(rollOff) : 0.5),
    samplesPerChip,
  );
  const otherwise = settings.smoothed ? '' : ', or use rectangular chips';
  if (samples > Math.min(...sampleIntervals(rates))) {
    throw new InputError(
      `With the tails of its ${name} chips, the pulse outlasts the PRI. Use a PRI of at least ${seconds(samples / rates.sampleRate)}${otherwise}.`,
    );
  }
  if (samples * code.sequences.length > shapedSamples) {
    throw new InputError(
      `With ${name} chips the code takes ${samples * code.sequences.length} samples, and the most is ${shapedSamples}. Lower the sample rate${otherwise}.`,
    );
  }
  return chipShapeOf(settings, samplesPerChip);
}

/** sum_m x[m] g(t_i - m), with the values of g that the manifest gives. */
export function shape(x: Sequence, chipShape: ChipShape, samplesPerChip: number): Sequence {
  return scaled(shapeChips(x, { samplesPerChip, chipShape }), 1 / Math.sqrt(chipShape.samplesPerChip));
}

/** The largest modulus. */
export function largestModulus(sequences: Sequence[]): number {
  let most = 0;
  for (const { re, im } of sequences)
    for (let n = 0; n < re.length; n++) most = Math.max(most, re[n] ** 2 + im[n] ** 2);
  return Math.sqrt(most);
}

/** A slot for each shape that is sent: -x is no other shape than x. */
export function distinctShapes({ v, h = [] }: Schedule): Slot[] {
  const shapes = [...v, ...h].map(
    (slot) => [2 * slot.sequence + Number(slot.reversed), { ...slot, negated: false }] as const,
  );
  return [...new Map(shapes).values()];
}

export function requireNonzero(sequence: number, { sequences }: Code, nonzero: boolean): void {
  if (nonzero) return;
  throw new InputError(
    `Sequence ${sequenceName(sequence, sequences.length)} rounds to nothing in this format. Lower the back-off, or use more bits.`,
  );
}

/** The format's part in the samples. */
export interface Converter extends Pick<Format, 'precision' | 'limitsModulus'> {
  fullScale: number;
  chipShape?: ChipShape;
}

/**
 * For whole samples a chip at baseband, where each sequence is rounded once for all its pulses. The largest modulus on
 * either polarisation becomes full scale less the back-off, so nothing can clip or wrap.
 */
export function heldSamples(request: ExportRequest, slots: Slot[], timing: Timing, converter: Converter): Samples {
  const { precision, fullScale, chipShape } = converter;
  const sent = new Set(slots.map((slot) => slot.sequence));
  const round = rounding(precision, fullScale);
  const quantise = (top: number): { sequences: Sequence[]; scale: number } => {
    const sequences = request.code.sequences.map((x, m) =>
      !sent.has(m) ? zeros(0) : chipShape ? shape(x, chipShape, timing.samplesPerChip) : sequenceOf(x.re, x.im),
    );
    const peak = largestModulus(sequences);
    for (const plane of sequences.flatMap(({ re, im }) => [re, im])) {
      for (let n = 0; n < plane.length; n++) plane[n] = round((plane[n] / peak) * top);
    }
    return { sequences, scale: top / peak };
  };
  let quantised = quantise(fromDb(-request.backOffDb));
  if (converter.limitsModulus && largestModulus(quantised.sequences) > 1) quantised = quantise(safeModulus(fullScale));
  const { sequences, scale } = quantised;
  for (const m of sent) requireNonzero(m, request.code, largestModulus([sequences[m]]) > 0);
  const hold = chipShape ? 1 : timing.samplesPerChip;
  const energies = sequences.map((x) => hold * energy(x));
  function pulse(slot: Slot): PlayedPulse {
    const { re, im } = sequences[slot.sequence];
    // Only the part that is asked for is copied.
    const values: PlayedPulse['values'] = (from, to) => {
      const part = slot.reversed ? [re.length - to, re.length - from] : [from, to];
      return chipsOf({ ...slot, sequence: 0 }, [{ re: re.subarray(...part), im: im.subarray(...part) }]);
    };
    return { name: slotName(slot, sequences.length), values, hold, samples: re.length * hold };
  }
  return {
    pulse,
    received: (slot) => chipsOf(slot, sequences),
    energyOf: (slot) => energies[slot.sequence],
    peak: largestModulus(sequences),
    ...{ sequences, scale, hold, chipShape, fullScale },
  };
}
