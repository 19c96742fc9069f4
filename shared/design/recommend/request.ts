import * as z from 'zod';
import type { BankLevelsDb } from '../../analysis/bank-figures.ts';
import type { Code } from '../../codes/code.ts';
import { formatCount, formatQuantity } from '../../format.ts';
import { DEFAULT_MODEL, modelSchema, physicalHardware, type Hardware } from '../../waveform/model.ts';
import { radarSchema } from '../../waveform/radar.ts';
import { thetaSchema, zoneSchema } from '../../waveform/region.ts';
import { requiredChips, requiredDoppler, requirementsSchema } from '../../waveform/requirements.ts';
import { pulseFault } from '../../waveform/timing.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';
import type { StaggerOffer } from './stagger.ts';

export const RECOMMEND_LIMITS = {
  /** In the pulse. */
  chips: 16_384,
  /** In a candidate's designed bank: what a project holds comfortably. */
  bankTaps: 2 ** 21,
  /** Those taps times the Doppler lobes in half of the range, where it is too wide for pulses to cancel. */
  wideBankWork: 2 ** 22,
} as const;

const fields = requirementsSchema.extend({
  radar: radarSchema.omit({ sampleRate: true }),
  /** Every candidate is measured behind this transmitter, in the physical model whatever its `kind`. */
  model: modelSchema.default(DEFAULT_MODEL),
  /** Only lags |k| < zone count; by default all do. */
  zone: zoneSchema.optional(),
});

export type RecommendRequest = z.output<typeof fields>;

function faultOf(request: RecommendRequest): string | undefined {
  const { radar, pulseWidth } = request;
  const chips = requiredChips(request, radar);
  const pulse = `A pulse of ${formatQuantity(pulseWidth, 'time')} at ${formatQuantity(radar.chipRate, 'frequency')}`;
  if (chips < 2)
    return `${pulse} holds fewer than 2 chips, so there is nothing to code. Lengthen it, or raise the chip rate.`;
  if (chips > RECOMMEND_LIMITS.chips) {
    return `${pulse} holds ${formatCount(chips)} chips, and Recommend takes at most ${formatCount(RECOMMEND_LIMITS.chips)}.`;
  }
  return pulseFault(chips, radar) ?? thetaSchema.safeParse(requiredDoppler(request, radar)).error?.issues[0].message;
}

export const recommendRequestSchema = fields.superRefine(
  (request, context) => {
    const message = faultOf(request);
    if (message) context.addIssue({ code: 'custom', message });
  },
  { when: ({ issues }) => issues.length === 0 },
);

export function hardwareFor({ radar, model }: RecommendRequest): Hardware {
  return physicalHardware(radar, model);
}

/** A waveform that meets the request, with its levels in the bank and its costs. */
export interface Candidate extends Omit<BankLevelsDb, 'bankSnrLossDb'>, Omit<WaveformSettings, 'measured'> {
  name: string;
  code: Code;
  /** The receiver's, in its worst filter. */
  snrLossDb: number;
  /** What a pulse shorter than the one allowed, or of uneven amplitude, gives up at the same peak power. */
  energyLossDb: number;
  /** The receiver's complex multiplies for each delay, by direct correlation. */
  multiplies: number;
  /** The windowed chirp, there to be compared with. */
  baseline: boolean;
}

export interface Recommendation {
  /** Best first. */
  candidates: Candidate[];
  /** What limits the request and what would help, as sentences. */
  notes: string[];
  /** If the top speed aliases. */
  stagger?: StaggerOffer;
}

/** By the level in any filter, to a tenth of a decibel; then in a target's own filter; then by cost. */
export function compareCandidates(a: Candidate, b: Candidate): number {
  const tenths = (level: number): number => Math.round(10 * Math.max(level, -300));
  return (
    tenths(a.anyFilterDb) - tenths(b.anyFilterDb) ||
    tenths(a.ownFilterDb) - tenths(b.ownFilterDb) ||
    a.multiplies - b.multiplies ||
    (a.name < b.name ? -1 : 1)
  );
}
