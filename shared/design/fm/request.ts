// What `optimize fm` is asked, and what it gives. B is the band that holds 99% of the pulse's power, and T its width.
import * as z from 'zod';
import { emissionMaskSchema } from '../../analysis/emission-mask.ts';
import { codeSchema, type Code } from '../../codes/code.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { formatNumber } from '../../format.ts';
import { measuredSchema } from '../../waveform/measured.ts';
import { hardwareSchema } from '../../waveform/model.ts';
import { radarSchema } from '../../waveform/radar.ts';
import { FILTER_GOALS } from '../../waveform/receiver-spec.ts';

export const FM_LIMITS = {
  timeBandwidth: [4, 16_000],
  /** Of the fastest target over the pulse, in all. */
  dopplerCycles: [0, 256],
  /** The same, from the middle of one filter's band of speeds to its edge. */
  cyclesPerFilter: 8,
  maxSnrLoss: [0, 10],
  mainLobe: [1, 16],
  oversampling: [2, 64],
  filterLength: [1, 4],
  speedBands: [1, 32],
  starts: [1, 16],
  effort: [0.01, 100],
} as const;

export const FM_DEFAULTS = { maxSnrLoss: 0.5, mainLobe: 3, oversampling: 4, filterLength: 1.5, starts: 3 } as const;

function within(what: string, [low, high]: readonly [number, number], unit = ''): z.ZodNumber {
  const rule = `${what} must be between ${formatNumber(low)} and ${formatNumber(high)}${unit}.`;
  return z.number(rule).min(low, rule).max(high, rule);
}

/** The size is `timeBandwidth`, or two of it, `pulseWidth` and the band; or that of a fixed `pulse`. */
export const fmRequestSchema = z.object({
  timeBandwidth: within('The time-bandwidth product', FM_LIMITS.timeBandwidth).optional(),
  /** T, in seconds, with both edges. */
  pulseWidth: within('The pulse width', [1e-12, 1e3], ' s').optional(),
  /** B, in hertz. */
  occupiedBandwidth: within('The occupied bandwidth', [1e-3, 1e11], ' Hz').optional(),
  /** In metres, in place of B: the most that the main lobe's 3 dB width may be. */
  resolution: within('The resolution', [1e-9, 1e9], ' m').optional(),
  /** The top Doppler times T. Or give `maxSpeed`; with neither, targets are at rest. */
  dopplerCycles: within('The Doppler over the pulse', FM_LIMITS.dopplerCycles, ' cycles').optional(),
  /** In m/s, closing or opening. It needs the carrier. */
  maxSpeed: within('The top speed', [0, 3e8], ' m/s').optional(),
  carrier: radarSchema.shape.carrier.optional(),
  waveSpeed: radarSchema.shape.waveSpeed,
  /** In dB, against the filter that is matched to the pulse as it is sent. */
  maxSnrLoss: within('The SNR budget', FM_LIMITS.maxSnrLoss, ' dB').default(FM_DEFAULTS.maxSnrLoss),
  /** Sidelobes are all that lies this many 1 / B or more from the peak. */
  mainLobe: within('The main lobe', FM_LIMITS.mainLobe, ' times 1 / B each side').default(FM_DEFAULTS.mainLobe),
  /** Values in 1 / B of the pulse and the taps. A fixed pulse keeps its own. */
  oversampling: within('The oversampling', FM_LIMITS.oversampling).default(FM_DEFAULTS.oversampling),
  /** Of each edge, in seconds. By default 2% of T and at least 1 / B, or longer if the mask needs it. */
  riseTime: within('The rise time', [1e-15, 1e3], ' s').optional(),
  /** In pulse widths. */
  filterLength: within('The filter length', FM_LIMITS.filterLength, ' pulse widths').default(FM_DEFAULTS.filterLength),
  /** The peak sidelobe, or the integrated ones. */
  goal: z.enum(FILTER_GOALS, 'The goal is isl or psl.').default('psl'),
  /** Design the pulse for its matched filter. */
  matched: z.boolean().default(false),
  /** Divide the speeds among this many filters. */
  speedBands: within('The number of speed bands', FM_LIMITS.speedBands).int('Speed bands are whole.').default(1),
  /** In hertz. */
  mask: emissionMaskSchema.optional(),
  /** The physical model's settings. Left out, the pulse is sent as it is. */
  transmitter: hardwareSchema.omit({ chipRate: true, pri: true }).optional(),
  /** Keep this pulse, and design the filter alone. */
  pulse: codeSchema.optional(),
  /** How that pulse really leaves the transmitter. */
  measured: measuredSchema.optional(),
  /** Of that pulse's values, in hertz, in place of `pulseWidth`. */
  chipRate: radarSchema.shape.chipRate.optional(),
  /** Sweeps to start from. The most promising is finished. */
  starts: within('The number of starts', FM_LIMITS.starts).int('Starts are whole.').default(FM_DEFAULTS.starts),
  /** The limit of work, as a multiple of the usual. */
  effort: within('The effort', FM_LIMITS.effort).default(1),
  /** End once the goal's level is this low, in dB. */
  targetDb: within('The target', [-300, 0], ' dB').optional(),
});

export type FmRequest = z.output<typeof fmRequestSchema>;

/** Of the pulse as the transmitter sends it: the worst for any target up to the top speed, between samples too. */
export interface FmFigures {
  pslDb: number;
  islDb: number;
  /** For a target in the middle of the filter's band of speeds. */
  snrLossDb: number;
  /** How much further the peak falls for the fastest target. */
  dopplerLossDb: number;
  /** The main lobe's 3 dB width, in 1 / B. */
  width3Db: number;
  /** The share of the power that lies outside B. */
  outOfBand: number;
}

/** The filter for one band of speeds. */
export interface SpeedBand {
  /** Its middle, in Doppler cycles over the pulse. */
  dopplerCycles: number;
  taps: Sequence;
}

export interface FmResult extends FmFigures {
  /** The pulse. Its `filter` holds the same taps, unless the design is matched. */
  code: Code;
  /** Centred on the pulse, at its rate, for the band of speeds about zero. */
  taps: Sequence;
  /** If more than one was asked for, by rising Doppler. */
  bands?: SpeedBand[];
  timeBandwidth: number;
  dopplerCycles: number;
  /** The rate of the code's values in hertz, which its waveform needs. It and the next four need a size in SI units. */
  chipRate?: number;
  pulseWidth?: number;
  /** B */
  occupiedBandwidth?: number;
  riseTime?: number;
  /** The 3 dB width in metres. */
  resolution?: number;
  /** The least distance under the mask, in dB. */
  maskMarginDb?: number;
  /** Whether Stop cut the design short. */
  stopped: boolean;
  /** Of the cost and its gradient. */
  evaluations: number;
  seconds: number;
  notes: string[];
}
