import * as z from 'zod';
import { emissionMaskSchema } from '../../analysis/emission-mask.ts';
import { codeSchema, nameSchema } from '../../codes/code.ts';
import { hardwareSchema } from '../../waveform/model.ts';
import { radarSchema } from '../../waveform/radar.ts';
import { dopplerRangeSchema, zoneSchema } from '../../waveform/region.ts';
import { tapBitsSchema } from '../../waveform/rounded-taps.ts';
import { CHIP_SHAPES, chipSettingsSchema, ROLL_OFF } from '../../waveform/transmitter/chip-shape.ts';
import { waveformSettingsSchema } from '../../waveform/waveform.ts';
import { DEVICE_NAMES } from '../devices/index.ts';
import { ALL_FORMAT_NAMES } from '../formats/index.ts';
import { EXPORT_LIMITS } from './limits.ts';

function within(what: string, [low, high]: readonly [number, number], unit = ''): z.ZodNumber {
  const message = `${what} must be between ${low} and ${high}${unit}.`;
  return z.number(message).min(low, message).max(high, message);
}

export const CONTENTS = ['train', 'table'] as const;
/** What a declared RMS level is the mean over: the pulses alone, or the gaps too. */
export const RMS_INTERVALS = ['pulse', 'train'] as const;
export const TAP_FORMATS = ['npy', 'mat', 'csv', 'coe', 'mif', 'mem'] as const;

export const exportSettingsSchema = z.object({
  format: z.enum(ALL_FORMAT_NAMES),
  /** What will play the files; by default the device that the format is made for. */
  device: z.enum(DEVICE_NAMES).optional(),
  /** Every sample, or the distinct pulses and their order. */
  content: z.enum(CONTENTS).default('train'),
  chips: z.enum(CHIP_SHAPES).default('rectangular'),
  rollOff: chipSettingsSchema.shape.rollOff.unwrap().default(ROLL_OFF.usual),
  backOffDb: within('The back-off', EXPORT_LIMITS.backOffDb, ' dB').default(0),
  /** Of I and of Q, in a memory word. */
  bits: within('The number of bits', EXPORT_LIMITS.bits).int('The number of bits must be whole.').default(16),
  markers: z.boolean().default(true),
  /** Also write the receiver's references and weights. */
  references: z.boolean().default(false),
  /** SHA checksums for large files too, in place of CRC-32. */
  alwaysSha: z.boolean().default(false),
  /** What a declared RMS level is the mean over. */
  level: z.enum(RMS_INTERVALS).default('pulse'),
  /** Allow a chip, or a PRI, that is not a whole number of samples. */
  resample: z.boolean().default(false),
  /** Hz. Sample i of a file is multiplied by exp(j 2 pi offset i / sample rate). */
  offset: z.number('The offset is a frequency.').default(0),
  /** Keep only the real part. */
  real: z.boolean().default(false),
  /** Of the taps' files. Given, it has even a plain matched filter's taps written. */
  tapFormat: z.enum(TAP_FORMATS).optional(),
  /** Of a tap's real and of its imaginary part. By default 16 in a memory file, and not rounded in any other. */
  tapBits: tapBitsSchema.optional(),
  /** Also write the taps reversed and conjugated, for a FIR block, and in FIR Compiler's own format. */
  firTaps: z.boolean().optional(),
  /** Also write the receiver as a Python script and as one for MATLAB and Octave. */
  scripts: z.boolean().optional(),
});
export type ExportSettings = z.output<typeof exportSettingsSchema>;

export const exportRequestSchema = exportSettingsSchema.extend({
  code: codeSchema,
  ...waveformSettingsSchema.omit({ chips: true, rollOff: true }).shape,
  /** The transmitter that the real levels assume; the physical model's default when left out. */
  hardware: hardwareSchema.omit({ chipRate: true, pri: true, stagger: true }).optional(),
  radar: radarSchema.partial({ carrier: true }),
  /** What the files' names begin with; by default the code's name and the schedule's. */
  name: nameSchema.optional(),
  /** Where the levels are measured: every lag, at the tuned Doppler, by default. */
  zone: zoneSchema.optional(),
  doppler: dopplerRangeSchema.optional(),
  /** What the spectrum is held against. */
  mask: emissionMaskSchema.optional(),
});
export type ExportRequest = z.output<typeof exportRequestSchema>;
