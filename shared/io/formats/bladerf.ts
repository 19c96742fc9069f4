import { interleaved } from './encoders.ts';
import type { Format } from './format.ts';
import { encodeStreams } from './sample-stream.ts';
import { rawFiles } from './raw.ts';

export const bladerf: Format = {
  title: 'bladeRF (.bin)',
  kind: 'radio',
  layout:
    'SC16 Q11: I then Q, 12 bits in little-endian int16; V and H interleaved in one file, unless the radio has one transmitter',
  precision: 12,
  files(playback) {
    const { stem, streams, fullScale, transmitters } = playback;
    if (streams.length === 1 || transmitters === 1) return rawFiles('bin', 'i16le')(playback);
    const source = encodeStreams(streams, interleaved('i16le', fullScale));
    return [{ name: `${stem}-vh.bin`, holds: 'the V train on channel 1 and the H train on channel 2', ...source }];
  },
};
