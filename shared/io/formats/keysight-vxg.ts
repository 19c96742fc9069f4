import type { Format } from './format.ts';
import { rawFiles } from './raw.ts';

export const keysightVxg: Format = {
  title: 'Keysight VXG (.bin)',
  kind: 'generator',
  layout: 'I then Q, big-endian int16, no header',
  precision: 16,
  length: { least: 512, multiple: 8 },
  files: rawFiles('bin', 'i16be'),
};
