import * as z from 'zod';
import { windowSchema } from '../../dsp/windows/index.ts';
import { formatNumber } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { samplingSchema } from '../sampling.ts';

function whole(what: string, least: number, most: number = LIMITS.length): z.ZodOptional<z.ZodInt> {
  const rule = `${what} must be a whole number from ${least} to ${most}.`;
  return z.int(rule).min(least, rule).max(most, rule).optional();
}

function between(what: string, low: number, high: number, unit: string): z.ZodOptional<z.ZodNumber> {
  const rule = `${what} must be between ${formatNumber(low)} and ${formatNumber(high)}${unit}.`;
  return z.number(rule).min(low, rule).max(high, rule).optional();
}

const fractionRule = 'The fractional bandwidth is the bandwidth over the carrier: above 0, and under 2.';
const productRule = `The time-bandwidth product must be from 1 to ${LIMITS.length}.`;
const taperRule = 'Each tapered edge takes 0 to 0.5 of the pulse.';

export const SWEEPS = ['up', 'down', 'both'] as const;

/** Every family's parameters. Each family lists those that it takes. */
export const familyRequestSchema = z.strictObject({
  family: z.string('Name a family, such as barker or lfm.').max(LIMITS.name),
  /** Chips; a plain pulse's samples; a Costas signal's hops. */
  length: whole('The length', 1),
  /** For a length that the family lacks, build the nearest that it has rather than refuse. */
  nearest: z.boolean().optional(),
  /** Zadoff-Chu's u. */
  root: whole('The root', 1),
  /** The length of the Barker code that is nested in the other. */
  inner: whole('The inner length', 2, 13),
  /** Which member of the family, from 0. */
  index: whole('The index', 0),
  /** So many members, from `index` on. */
  size: whole('The number of sequences', 1, LIMITS.designedSequences),
  /** Chips to rotate left by. */
  shift: whole('The shift', 0),
  timeBandwidth: z.number(productRule).min(1, productRule).max(LIMITS.length, productRule).optional(),
  /** Of a chirp, in seconds and hertz. Any two of these and the product give the third. */
  pulseWidth: between('The pulse width', 1e-12, 1e3, ' s'),
  bandwidth: between('The bandwidth', 1e-3, 1e11, ' Hz'),
  /** Of a hyperbolic sweep: the middle of its band in hertz, or the bandwidth over that. */
  carrier: between('The carrier', 1, 1e15, ' Hz'),
  fractionalBandwidth: z.number(fractionRule).gt(0, fractionRule).lt(2, fractionRule).optional(),
  oversampling: samplingSchema.shape.oversampling.optional(),
  /** `both` gives two sequences, up then down. */
  sweep: z.enum(SWEEPS, 'A sweep is up, down or both.').optional(),
  /** The shape of a nonlinear chirp's power spectrum. */
  spectrum: windowSchema.optional(),
  /** The part of the pulse that each raised-cosine edge takes. */
  taper: z.number(taperRule).min(0, taperRule).max(0.5, taperRule).optional(),
});

export type FamilyRequest = z.infer<typeof familyRequestSchema>;
export type FamilyParameter = Exclude<keyof FamilyRequest, 'family' | 'nearest'>;
