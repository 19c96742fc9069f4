import type { Format } from './format.ts';
import { rawFiles } from './raw.ts';

export const pluto: Format = {
  title: 'ADALM-Pluto (.bin)',
  kind: 'radio',
  layout: 'I then Q, 12 bits at the top of little-endian int16 (full scale is 2047 × 16), no header',
  precision: 12,
  files: rawFiles('bin', 'i16le', 4),
};
