import * as z from 'zod';
import { amplifierSchema } from './amplifier.ts';
import { between } from './between.ts';
import { radarSchema, type Radar } from './radar.ts';

export const MODEL_LIMITS = {
  /** Delay samples in one chip. */
  oversampling: 16,
  /** Bits of phase or of amplitude. */
  bits: 32,
  /** The size of the droop, in dB. */
  droopDb: 20,
  /** Chips by which a band-limited chip reaches out on each side. */
  tail: 64,
  /** Complex values held for one waveform: delays, times series terms, times the kinds of pulse in every channel. */
  values: 2 ** 24,
} as const;

const samplesRange = `Oversampling is a whole number from 1 to ${MODEL_LIMITS.oversampling}.`;
const bitsRange = `A transmitter has 1 to ${MODEL_LIMITS.bits} bits.`;
/** null: not quantised. */
const bits = z.int(bitsRange).min(1, bitsRange).max(MODEL_LIMITS.bits, bitsRange).nullable();

/** The ideal model is the papers': Doppler turns the phase only between pulses. It ignores the other settings. */
export const modelSchema = z.object({
  kind: z.enum(['ideal', 'physical']),
  oversampling: z.int(samplesRange).min(1, samplesRange).max(MODEL_LIMITS.oversampling, samplesRange),
  phaseBits: bits,
  amplitudeBits: bits,
  /** The power amplifier; a linear one when left out. */
  amplifier: amplifierSchema.optional(),
  /** Whether the samples are bent so that the amplifier straightens them. */
  predistort: z.boolean().optional(),
  /** How far the amplitude falls from the first chip to the last, evenly in dB. */
  droopDb: between('The droop', -MODEL_LIMITS.droopDb, MODEL_LIMITS.droopDb, ' dB').optional(),
  /** How far the phase rises meanwhile, in radians. */
  phaseDroop: between('The phase droop', -6.283, 6.283, ' rad').optional(),
  /** The transmitter's whole width between its 3 dB points, in hertz; no limit when left out. */
  bandwidth: between('The bandwidth', 1e-3, 1e12, ' Hz').optional(),
  /** The rms error of each pulse's phase, in radians, and the seed that draws the errors. */
  jitter: between('The jitter', 0, 1, ' rad').optional(),
  jitterSeed: between('The seed', 0, 2 ** 32 - 1)
    .int('The seed must be a whole number.')
    .optional(),
});
export type Model = z.infer<typeof modelSchema>;

export const DEFAULT_MODEL: Model = { kind: 'ideal', oversampling: 2, phaseBits: 12, amplitudeBits: 12 };

/** What the physical model needs to know. */
export const hardwareSchema = modelSchema
  .omit({ kind: true })
  .extend(radarSchema.pick({ chipRate: true, pri: true, stagger: true }).shape);

export type Hardware = z.infer<typeof hardwareSchema>;

/** Undefined in the ideal model. */
export function hardwareOf(radar: Pick<Radar, 'chipRate' | 'pri' | 'stagger'>, model: Model): Hardware | undefined {
  return model.kind === 'physical' ? physicalHardware(radar, model) : undefined;
}

/** The model's transmitter, whichever kind the plots use. */
export function physicalHardware(
  { chipRate, pri, stagger }: Pick<Radar, 'chipRate' | 'pri' | 'stagger'>,
  model: Model,
): Hardware {
  const hardware: Hardware & Partial<Model> = { ...model, chipRate, pri, ...(stagger && { stagger }) };
  delete hardware.kind;
  return hardware;
}
