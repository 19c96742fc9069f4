import { markerBytes } from './encoders.ts';
import type { Format } from './format.ts';
import { encodeStreams } from './sample-stream.ts';
import { rawFiles } from './raw.ts';

export const keysightMxg: Format = {
  title: 'Keysight MXG, EXG and PSG (.bin)',
  kind: 'generator',
  layout: 'I then Q, big-endian int16, no header',
  precision: 16,
  markers: 'pulse gate on marker 1, train start on marker 2, in a file of their own',
  length: { least: 60, multiple: 2 },
  files(playback) {
    const [stream] = playback.streams;
    const waveforms = rawFiles('bin', 'i16be')(playback);
    if (!playback.markers) return waveforms;
    // Every stream has the same timing, so one marker file serves them all.
    const markers = encodeStreams([stream], markerBytes);
    return [...waveforms, { name: `${playback.stem}-markers.mkr`, holds: 'the markers of each waveform', ...markers }];
  },
};
