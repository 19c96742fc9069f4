// The stage that turns chips into samples, and the receiver's filter that turns samples back into chips.
import * as z from 'zod';
import { dot } from '../../dsp/linear-algebra.ts';
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { mapShapes, type Pulses } from '../pulse.ts';
import type { Train } from '../train.ts';
import { rootRaisedCosineChip, tailChips } from './root-raised-cosine.ts';
import type { Stage, StageSettings } from './stage.ts';

export const CHIP_SHAPES = ['rectangular', 'band-limited', 'msk'] as const;
export const CHIP_SHAPE_NAMES = { rectangular: 'Rectangular', 'band-limited': 'Band-limited', msk: 'MSK' } as const;
export const ROLL_OFF = { range: [0.1, 1], usual: 0.35 } as const;

const rollOffRule = `The roll-off must be between ${ROLL_OFF.range[0]} and ${ROLL_OFF.range[1]}.`;

export const chipSettingsSchema = z.object({
  /** The shape of each chip; rectangular when left out. */
  chips: z.enum(CHIP_SHAPES).optional(),
  /** Of band-limited chips. */
  rollOff: z.number(rollOffRule).min(ROLL_OFF.range[0], rollOffRule).max(ROLL_OFF.range[1], rollOffRule).optional(),
});

export type ChipSettings = z.output<typeof chipSettingsSchema>;

/** The chip shape alone, of a waveform or of a command's flags. What is undefined is left out. */
export function chipSettingsOf({ chips, rollOff }: ChipSettings): ChipSettings {
  return { ...(chips && { chips }), ...(rollOff !== undefined && { rollOff }) };
}

/** What decides the shape of a chip. */
export interface ShapeSettings extends ChipSettings {
  /** Whether rectangular chips have their edges smoothed. */
  smoothed?: boolean;
}

/** Rectangular chips have a constant envelope only until a modulator smooths them, so an amplifier gets them smoothed. */
export function shapeSettings(
  { chips, rollOff, amplifier }: ChipSettings & { amplifier?: object },
  sampling?: object,
): ShapeSettings {
  const smoothed = !!amplifier && !sampling && (chips ?? 'rectangular') === 'rectangular';
  return { chips, rollOff, smoothed };
}

/** Whether the chips are anything but plain rectangles. */
export function isShaped({ chips = 'rectangular', smoothed = false }: ShapeSettings): boolean {
  return chips !== 'rectangular' || smoothed;
}

/** A chip g(t) that is not rectangular. It is real and even, so the samples of ~x are those of x, reversed and conjugated. */
export interface ChipShape {
  /** Of `values`: the train's own if that is a whole number, and otherwise a fine grid to interpolate from. */
  samplesPerChip: number;
  /** Chips by which it extends before and after its own interval: a whole number, or a half. */
  tail: number;
  /** Of unit energy. Value k is at (k + 0.5) / samplesPerChip - tail chips from the start of the chip's own interval. */
  values: Float64Array;
  /** Whether it is free of interference only at whole chips of delay, so that levels are taken only there. */
  wholeChipDelays: boolean;
  /** What gives the same shape on another grid. */
  settings: ShapeSettings;
}

/** How a train's chips become its samples. */
export type ChipGrid = Pick<Train, 'samplesPerChip' | 'chipShape'>;

/** Values a chip in the shape that a fractional sample rate is interpolated from. */
const FINE = 32;
/** In chips: a sample that only rounding puts before a chip's edge is on it. */
const EDGE = 1e-9;

/** Chips that last two intervals, at u chips from their middle. The second is a rectangle through a Hann window of one chip. */
const halfCosine = (u: number): number => Math.cos((Math.PI * u) / 2);
const smoothedRectangle = (u: number): number => 1 - u + Math.sin(2 * Math.PI * u) / (2 * Math.PI);

function twoChipsLong(g: (u: number) => number, samplesPerChip: number): Float64Array {
  const values = new Float64Array(2 * samplesPerChip).map((_, k) =>
    g(Math.abs(k + 0.5 - samplesPerChip) / samplesPerChip),
  );
  const norm = Math.sqrt(dot(values, values));
  return values.map((value) => value / norm);
}

/** Undefined for plain rectangular chips. */
export function chipShapeOf(
  { chips, rollOff = ROLL_OFF.usual, smoothed }: ShapeSettings,
  samplesPerChip: number,
): ChipShape | undefined {
  if (!isShaped({ chips, smoothed })) return undefined;
  if (samplesPerChip < 2) {
    throw new InputError(`${CHIP_SHAPE_NAMES[chips ?? 'rectangular']} chips need at least 2 samples a chip.`);
  }
  const grid = Number.isInteger(samplesPerChip) ? samplesPerChip : FINE;
  if (chips !== 'band-limited') {
    const values = twoChipsLong(chips === 'msk' ? halfCosine : smoothedRectangle, grid);
    return { samplesPerChip: grid, tail: 0.5, values, wholeChipDelays: false, settings: { chips, smoothed } };
  }
  return {
    samplesPerChip: grid,
    tail: tailChips(rollOff),
    values: rootRaisedCosineChip(grid, rollOff),
    wholeChipDelays: true,
    settings: { chips, rollOff },
  };
}

/** The rectangular chip that is being sent at sample i of a pulse. */
export function chipAt(i: number, samplesPerChip: number): number {
  return Math.floor(i / samplesPerChip + EDGE);
}

/** The samples whose times fall within so many chips. */
export function samplesIn(chips: number, samplesPerChip: number): number {
  return Math.ceil((chips - EDGE) * samplesPerChip);
}

/** Samples in a pulse of so many chips, tails included. */
export function pulseSamples(chips: number, { samplesPerChip, chipShape }: ChipGrid): number {
  return samplesIn(chips + 2 * (chipShape?.tail ?? 0), samplesPerChip);
}

/** A run of samples and a run of chips, each counted from the first of a pulse's own. */
export interface ChipSpan {
  firstSample: number;
  samples: number;
  firstChip: number;
  chips: number;
}

/**
 * Calls `visit` with g(t_i - m) for each sample i and chip m that overlap, both as indices into their runs. g has a
 * mean power of 1 over a chip. A shaped chip is taken at t_i = (i + 0.5) / samplesPerChip - tail, and between its
 * values it is the cubic through the nearest four.
 */
function eachOverlap(
  { samplesPerChip, chipShape }: ChipGrid,
  { firstSample, samples, firstChip, chips }: ChipSpan,
  visit: (i: number, m: number, g: number) => void,
): void {
  if (!chipShape) {
    for (let i = 0; i < samples; i++) {
      const m = chipAt(firstSample + i, samplesPerChip) - firstChip;
      if (m >= 0 && m < chips) visit(i, m, 1);
    }
    return;
  }
  const { values, tail, samplesPerChip: grid } = chipShape;
  // Zeros at each end spare the loop its tests.
  const margin = 2 * grid + 2;
  const g = new Float64Array(values.length + 2 * margin);
  values.forEach((value, k) => (g[margin + k] = value * Math.sqrt(grid)));
  for (let i = 0; i < samples; i++) {
    const sample = firstSample + i;
    const place = grid === samplesPerChip ? sample : ((sample + 0.5) * grid) / samplesPerChip - 0.5;
    const k = Math.floor(place);
    const u = place - k;
    const [a, b] = [(-u * (u - 1) * (u - 2)) / 6, ((u + 1) * (u - 1) * (u - 2)) / 2];
    const [c, d] = [(-(u + 1) * u * (u - 2)) / 2, ((u + 1) * u * (u - 1)) / 6];
    const latest = Math.floor(k / grid);
    for (let m = Math.max(firstChip, latest - 2 * tail - 1); m < Math.min(firstChip + chips, latest + 2); m++) {
      const at = k - m * grid + margin;
      visit(i, m - firstChip, u ? a * g[at - 1] + b * g[at] + c * g[at + 1] + d * g[at + 2] : g[at]);
    }
  }
}

/** sum_m x[m] g(t_i - m). By default x is a pulse's own chips, and the result is that whole pulse. */
export function shapeChips(x: Sequence, grid: ChipGrid, span: Partial<Omit<ChipSpan, 'chips'>> = {}): Sequence {
  const chips = x.re.length;
  const { firstSample = 0, samples = pulseSamples(chips, grid), firstChip = 0 } = span;
  if (grid.samplesPerChip === 1 && firstSample === firstChip && samples === chips) return x;
  const { re, im } = zeros(samples);
  eachOverlap(grid, { firstSample, samples, firstChip, chips }, (i, m, g) => {
    re[i] += x.re[m] * g;
    im[i] += x.im[m] * g;
  });
  return { re, im };
}

/**
 * The filter matched to one chip, at each whole chip: sum_i x[i] g(t_i - m) / samplesPerChip, which for rectangular
 * chips is their mean. Correlating with shaped taps is the same as this filter, then correlating at the chip rate.
 */
export function filterChips(x: Sequence, grid: ChipGrid, span: Omit<ChipSpan, 'samples'>): Sequence {
  const { re, im } = zeros(span.chips);
  const share = 1 / grid.samplesPerChip;
  eachOverlap(grid, { ...span, samples: x.re.length }, (i, m, g) => {
    re[m] += x.re[i] * g * share;
    im[m] += x.im[i] * g * share;
  });
  return { re, im };
}

/** Pulses of one value a chip, as samples. Only on a grid that divides the chips is ~x the reversal of x's samples. */
export function shapePulses(pulses: Pulses, grid: ChipGrid, span?: Partial<Omit<ChipSpan, 'chips'>>): Pulses {
  return mapShapes(pulses, (x) => shapeChips(x, grid, span), { reversible: Number.isInteger(grid.samplesPerChip) });
}

/** The highest response of a matched chip between one and two chips of delay, over its peak. */
export function chipSkirt({ values, samplesPerChip }: ChipShape): number {
  const responseAt = (lag: number): number => Math.abs(dot(values.subarray(lag), values));
  return Math.max(...Array.from({ length: samplesPerChip }, (_, i) => responseAt(samplesPerChip + i)));
}

/** The train's own grid when each chip has `oversampling` samples of the shape that is asked for. */
export function onChipGrid(train: Train, settings: StageSettings): Train {
  const { oversampling: samplesPerChip } = settings;
  const chipShape = chipShapeOf(shapeSettings(settings, train.sampling), samplesPerChip);
  const times = { ...train.times, sampleRate: train.times.sampleRate * samplesPerChip };
  return { ...train, samplesPerChip, times, chipShape, rectangular: !chipShape };
}

/** Chips by which a shape widens the main lobe, where delays between chips count. */
export function spreadOf(shape?: ChipShape): number {
  return shape && !shape.wholeChipDelays ? 2 * shape.tail : 0;
}

export const chipShape: Stage = (sent, settings) => {
  const train = onChipGrid(sent.train, settings);
  return { ...sent, train: { ...train, pulses: shapePulses(train.pulses, train) }, spread: spreadOf(train.chipShape) };
};
