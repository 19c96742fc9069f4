// An emission mask: the most that the spectrum may be at each distance from the carrier, in dB over its own peak.
import * as z from 'zod';
import { formatDb, formatNumber, formatQuantity } from '../format.ts';

export const MASK_LIMITS = { points: 1024, hertz: 1e12, lowestDb: -200, slope: 200 } as const;

/** The level at which a roll-off starts, and at which the wider of the two bandwidths is taken. */
export const SKIRT_DB = -40;
/** A roll-off stops here unless it is told otherwise. It is also the lowest level that is drawn. */
export const SPECTRUM_FLOOR_DB = -100;

/** dB a decade, where a roll-off is not given: that of a pulse with hard edges. */
export const USUAL_MASK_SLOPE = 20;

const offsetRule = 'A mask’s frequencies are distances from the carrier, of at most 1 THz.';
const levelRule = `A mask’s levels are in dB over the spectrum’s peak, from 0 down to ${formatNumber(MASK_LIMITS.lowestDb)}.`;
const widthRule = 'The mask’s −40 dB width must be above 0, and at most 1 THz.';
const slopeRule = `The mask’s roll-off is between 0 and ${MASK_LIMITS.slope} dB a decade.`;
const floorRule = `The mask’s floor is between −40 and ${formatNumber(MASK_LIMITS.lowestDb)} dB.`;

const pointSchema = z.tuple([
  z.number(offsetRule).min(-MASK_LIMITS.hertz, offsetRule).max(MASK_LIMITS.hertz, offsetRule),
  z.number(levelRule).min(MASK_LIMITS.lowestDb, levelRule).max(0, levelRule),
]);

export const emissionMaskSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('points'),
    /**
     * [Hz from the carrier, dB], by rising frequency, joined by straight lines; two at one frequency make a step. The
     * outermost levels hold for ever. With no negative frequency the mask is mirrored, and is 0 dB inside its first point.
     */
    points: z
      .array(pointSchema)
      .min(1, 'A mask needs at least one point.')
      .max(MASK_LIMITS.points, `A mask has at most ${MASK_LIMITS.points} points.`)
      .refine(
        (points) => points.every(([hertz], i) => i === 0 || hertz >= points[i - 1][0]),
        'Give the mask’s points by rising frequency.',
      )
      .refine(
        (points) => points.length === 0 || points.some(([, level]) => level < 0),
        'A mask needs a level below 0 dB.',
      )
      .refine(
        (points) => points.length === 0 || points[0][0] >= 0 || points[points.length - 1][0] > 0,
        'Give the mask’s points on both sides of the carrier, or only above it to have them mirrored.',
      ),
  }),
  z.object({
    kind: z.literal('roll-off'),
    /** Hz, between the two points where the mask steps down to -40 dB. */
    width: z.number(widthRule).positive(widthRule).max(MASK_LIMITS.hertz, widthRule),
    /** dB by which it then falls for each tenfold of the distance from the carrier. */
    slope: z.number(slopeRule).min(0, slopeRule).max(MASK_LIMITS.slope, slopeRule),
    /** dB at which it stops falling; -100 when left out. */
    floorDb: z.number(floorRule).min(MASK_LIMITS.lowestDb, floorRule).max(SKIRT_DB, floorRule).optional(),
  }),
]);

export type EmissionMask = z.output<typeof emissionMaskSchema>;
type MaskPoint = z.output<typeof pointSchema>;

const isMirrored = (points: MaskPoint[]): boolean => points[0][0] >= 0;

/** The limit at `hertz` from the carrier, in dB over the spectrum's peak. 0 is no limit. At a step the lower level holds. */
export function maskLevelDb(mask: EmissionMask, hertz: number): number {
  if (mask.kind === 'roll-off') {
    const ratio = Math.abs(hertz) / (mask.width / 2);
    return ratio < 1 ? 0 : Math.max(mask.floorDb ?? SPECTRUM_FLOOR_DB, SKIRT_DB - mask.slope * Math.log10(ratio));
  }
  const { points } = mask;
  const at = isMirrored(points) ? Math.abs(hertz) : hertz;
  // Bisection finds the first point that is not below the frequency.
  let next = 0;
  for (let end = points.length; next < end;) {
    const middle = (next + end) >> 1;
    if (points[middle][0] < at) next = middle + 1;
    else end = middle;
  }
  if (next === points.length) return points[next - 1][1];
  if (points[next][0] === at) return Math.min(...points.filter(([f]) => f === at).map(([, level]) => level));
  if (next === 0) return isMirrored(points) ? 0 : points[0][1];
  const [[f0, level0], [f1, level1]] = [points[next - 1], points[next]];
  return level0 + ((level1 - level0) * (at - f0)) / (f1 - f0);
}

/** The frequencies, on both sides of the carrier, at which the mask steps or bends. It is level beyond the outermost. */
export function maskCorners(mask: EmissionMask): number[] {
  const mirrored = (offsets: number[]): number[] => [...offsets.toReversed().map((f) => 0 - f), ...offsets];
  if (mask.kind === 'points') {
    const offsets = mask.points.map(([hertz]) => hertz);
    return isMirrored(mask.points) ? mirrored(offsets) : offsets;
  }
  const decades = mask.slope && (SKIRT_DB - (mask.floorDb ?? SPECTRUM_FLOOR_DB)) / mask.slope;
  return mirrored([mask.width / 2, Math.min((mask.width / 2) * 10 ** decades, 1e3 * MASK_LIMITS.hertz)]);
}

/** The mask on another scale of frequency, such as cycles a sample. The result is not held to the limits in hertz. */
export function scaledMask(mask: EmissionMask, factor: number): EmissionMask {
  return mask.kind === 'points'
    ? { ...mask, points: mask.points.map(([hertz, level]) => [hertz * factor, level]) }
    : { ...mask, width: mask.width * factor };
}

export function maskName(mask: EmissionMask): string {
  if (mask.kind === 'points') return `${mask.points.length} ${mask.points.length === 1 ? 'point' : 'points'}`;
  const floor = formatDb(mask.floorDb ?? SPECTRUM_FLOOR_DB, 0);
  return `${formatQuantity(mask.width, 'frequency')} wide at −40 dB, then ${formatNumber(mask.slope)} dB a decade to ${floor}`;
}
