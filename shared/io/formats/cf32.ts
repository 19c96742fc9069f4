import type { Format } from './format.ts';
import { rawFiles } from './raw.ts';

export const cf32: Format = {
  title: 'GNU Radio and USRP, float (.cf32)',
  kind: 'radio',
  layout: 'I then Q, little-endian float32, no header',
  precision: 'float32',
  files: rawFiles('cf32', 'f32le'),
};
