import * as z from 'zod';
import { windowName, windowSchema } from '../dsp/windows/index.ts';
import { LIMITS } from '../limits.ts';
import { hardwareSchema } from './model.ts';
import { dopplerRangeSchema, thetaSchema, zoneSchema } from './region.ts';
import { pulsesSchema, snrBudgetSchema } from './schedule/spec.ts';

export const RECEIVER_LIMITS = {
  /** Taps for one pulse. */
  taps: 4 * LIMITS.length,
  tapsPerChip: 4,
  /** Pulses that filters are designed for at once. A longer train repeats a block. */
  pulses: 256,
  /** Memory for one polarisation's design. */
  designBytes: 900 * 2 ** 20,
  /** Taps in one designed filter of one polarisation, over all its pulses. */
  filterTaps: 2 ** 18,
  /** Taps in a designed bank, over all its filters and both polarisations. */
  bankTaps: 2 ** 23,
} as const;

export const FILTER_GOALS = ['isl', 'psl'] as const;

const tapsRule = `A filter has 1 to ${RECEIVER_LIMITS.taps} taps for each pulse.`;
const spacingRule = `A filter has 1 to ${RECEIVER_LIMITS.tapsPerChip} taps a chip.`;
const sidelobeRule = 'The limit on the Doppler sidelobe is between −120 and −14 dB.';

/** What designed filters are asked to be. */
export const filterGoalSchema = z.object({
  /** Least squares lowers the sidelobes' energy, and minimax their peak. By default psl over a Doppler range, else isl. */
  goal: z.enum(FILTER_GOALS, 'The goal is isl or psl.').optional(),
  /** For each pulse; by default one for each chip, or with several a chip enough for three pulse lengths. */
  taps: z.int(tapsRule).min(1, tapsRule).max(RECEIVER_LIMITS.taps, tapsRule).optional(),
  /** More than 1 makes the filter smooth between its taps: see `smooth-taps.ts`. By default it is chosen. */
  tapsPerChip: z.int(spacingRule).min(1, spacingRule).max(RECEIVER_LIMITS.tapsPerChip, spacingRule).optional(),
  /** Only lags |k| < zone count; by default all do. */
  zone: zoneSchema.optional(),
  /** The targets' Dopplers, in radians per pulse. */
  range: dopplerRangeSchema,
  /** A filter for every Doppler of the bank, and not only the middle of the range. */
  bank: z.boolean().default(false),
  /** dB, for weights and taps together. Left out, the loss is whatever the lowest sidelobes cost. */
  maxSnrLoss: snrBudgetSchema.optional(),
  /** dB, below zero. */
  maxDopplerSidelobe: z.number(sidelobeRule).min(-120, sidelobeRule).max(-14, sidelobeRule).optional(),
});

export type FilterGoal = z.output<typeof filterGoalSchema>;

const plane = z.custom<Float64Array>((value) => value instanceof Float64Array, 'Expected a Float64Array.');

/** Pulse 0's taps, then pulse 1's and so on, without the steering exp(j n doppler). */
const tapsSchema = z
  .object({ re: plane, im: plane })
  .refine(({ re, im }) => re.every(Number.isFinite) && im.every(Number.isFinite), 'A tap is not a finite number.');

const designedSchema = filterGoalSchema
  .required({ goal: true, taps: true })
  .extend({
    kind: z.literal('designed'),
    /** The transmitter that it was designed for; left out for the ideal model. */
    hardware: hardwareSchema.optional(),
    /** The name of the file that they came from, if they are the user's own. Their goal then says nothing. */
    source: z.string().max(LIMITS.name).optional(),
    /** Co-polar delays of fewer chips than this were left to the main lobe. */
    mainLobe: z.number().min(1).max(LIMITS.length),
    /** Each of `filters` is then a set of taps for this many pulses, which the train repeats: see `tap-block.ts`. */
    block: pulsesSchema.optional(),
    /** Tapers across the repeats of a block. */
    dopplerWindow: windowSchema.optional(),
    /** By rising Doppler. A lone filter is steered to wherever it is wanted. */
    filters: z.array(z.object({ doppler: thetaSchema, v: tapsSchema, h: tapsSchema.optional() })).min(1),
  })
  .refine(
    ({ filters, taps }) => {
      const { length } = filters[0]?.v.re ?? [];
      const planes = filters.flatMap(({ v, h }) => [v.re, v.im, ...(filters[0].h ? [h?.re, h?.im] : [])]);
      return length > 0 && length % taps === 0 && planes.every((one) => one?.length === length);
    },
    {
      message: 'The designed filters do not all hold the same whole number of pulses.',
      when: ({ issues }) => issues.length === 0,
    },
  )
  .refine(({ taps, tapsPerChip = 1 }) => taps % tapsPerChip === 0, 'The taps do not span a whole number of chips.')
  .refine(
    ({ block, dopplerWindow }) => block ?? !dopplerWindow,
    'Designed filters take a Doppler window only with a block.',
  );

/** A receiver as a project stores it. `signalChain` turns it into taps. */
export const receiverSpecSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('matched'),
    /** Tapers the receiver's copy of each pulse. */
    window: windowSchema.optional(),
    /** Tapers across the pulses, on top of the schedule's weights. */
    dopplerWindow: windowSchema.optional(),
  }),
  designedSchema,
]);

export type ReceiverSpec = z.output<typeof receiverSpecSchema>;
export type MatchedReceiver = Extract<ReceiverSpec, { kind: 'matched' }>;
export type DesignedReceiver = Extract<ReceiverSpec, { kind: 'designed' }>;

export const MATCHED: ReceiverSpec = { kind: 'matched' };

/** Complex values that a receiver stores. */
export function storedTaps(spec: ReceiverSpec = MATCHED): number {
  if (spec.kind === 'matched') return 0;
  return spec.filters.reduce((sum, { v, h }) => sum + v.re.length + (h?.re.length ?? 0), 0);
}

export function receiverName(spec: ReceiverSpec = MATCHED): string {
  const copy =
    spec.kind === 'designed'
      ? `${spec.source === undefined ? 'designed' : 'imported'} ${spec.filters.length > 1 ? 'bank' : 'filter'}`
      : spec.window
        ? `${windowName(spec.window)} window`
        : 'matched filter';
  return spec.dopplerWindow ? `${copy}, ${windowName(spec.dopplerWindow)} across pulses` : copy;
}
