import type { Format } from './format.ts';
import { rawFiles } from './raw.ts';

export const hackrf: Format = {
  title: 'HackRF (.cs8)',
  kind: 'radio',
  layout: 'I then Q, signed 8-bit, no header',
  precision: 8,
  files: rawFiles('cs8', 'i8'),
};
