import type { Format } from './format.ts';
import { bladerf } from './bladerf.ts';
import { cf32 } from './cf32.ts';
import { ci16 } from './ci16.ts';
import { coe } from './coe.ts';
import { csv } from './csv.ts';
import { digits, onOff } from './digits.ts';
import { hackrf } from './hackrf.ts';
import { keysightM8190a } from './keysight-m8190a.ts';
import { keysightMxg } from './keysight-mxg.ts';
import { keysightVxg } from './keysight-vxg.ts';
import { mat } from './mat.ts';
import { mem } from './mem.ts';
import { mif } from './mif.ts';
import { npy } from './npy.ts';
import { pluto } from './pluto.ts';
import { rsWv } from './rs-wv.ts';
import { sigmf } from './sigmf.ts';
import { tekWfmx } from './tek-wfmx.ts';
import { wav } from './wav.ts';

const SAMPLED = {
  sigmf,
  csv,
  npy,
  mat,
  wav,
  cf32,
  ci16,
  hackrf,
  bladerf,
  pluto,
  'rs-wv': rsWv,
  'keysight-mxg': keysightMxg,
  'keysight-vxg': keysightVxg,
  'keysight-m8190a': keysightM8190a,
  'tek-wfmx': tekWfmx,
  coe,
  mif,
  mem,
} satisfies Record<string, Format>;

export const FORMATS = { ...SAMPLED, digits, 'on-off': onOff };

export type FormatName = keyof typeof FORMATS;
export const ALL_FORMAT_NAMES = Object.keys(FORMATS) as [FormatName, ...FormatName[]];
/** Those that hold samples. The others hold a modulator's digits. */
export const FORMAT_NAMES = Object.keys(SAMPLED) as [FormatName, ...FormatName[]];

/** The format as it holds complex samples, or real ones. */
export function formatOf({ format, real }: { format: FormatName; real: boolean }): Format {
  return { ...FORMATS[format], ...(real && FORMATS[format].real) };
}
