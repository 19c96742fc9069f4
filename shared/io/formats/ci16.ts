import type { Format } from './format.ts';
import { sampleCount } from './sample-stream.ts';
import { rawFiles } from './raw.ts';

export const ci16: Format = {
  title: 'USRP and GNU Radio, 16-bit (.ci16)',
  kind: 'radio',
  layout: 'I then Q, little-endian int16, no header',
  precision: 16,
  files: rawFiles('ci16', 'i16le'),
  cautions: ({ streams: [stream] }) => [
    stream.startsTrain &&
      sampleCount(stream) % 2 === 1 &&
      'UHD’s replay example drops the last of an odd number of samples, which shortens the last PRI. For it, use an even number of pulses.',
  ],
};
