// IQBIN, for the interpolated IQ modes; BIN, for real samples in the 14-bit mode.
import { interleaved, planar } from './encoders.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams, pulseStarts, type Encoder } from './sample-stream.ts';

interface Mode {
  /** Samples in a memory vector. The sync bit is read only on the first of each. */
  vector: number;
  sampleBytes: number;
  /** The sync bit's byte within a sample, and its place in that byte. The sample marker is the lowest bit of all. */
  sync: [byte: number, bit: number];
  words(fullScale: number): Encoder;
}

function modeOf({
  vector,
  sampleBytes,
  sync: [byte, bit],
  words,
}: Mode): Pick<Format, 'length' | 'files' | 'cautions'> {
  return {
    length: { least: 240, multiple: vector },
    files: (playback) =>
      eachStream(playback, 'bin', (stream) =>
        encodeStreams([stream], (channels, markerStates) => {
          const bytes = words(playback.fullScale)(channels, markerStates);
          for (let at = 0; playback.markers && at < bytes.length; at += sampleBytes) {
            bytes[at] |= Number(markerStates.gate);
            bytes[at + byte] |= Number(markerStates.start) << bit;
          }
          return bytes;
        }),
      ),
    cautions: ({ markers, streams: [stream] }) => [
      markers &&
        pulseStarts(stream).some(({ start, at }) => start && at % vector !== 0) &&
        `The sync marker is read every ${vector} samples, so for later trains in the file it comes late, or not at all if the pulse is shorter. The pulse gate is exact.`,
    ],
  };
}

export const keysightM8190a: Format = {
  title: 'Keysight M8190A, IQBIN (.bin)',
  kind: 'generator',
  layout: 'I then Q, 15 bits above a marker bit in little-endian int16, no header',
  precision: 15,
  markers: 'pulse gate on the sample marker, train start on the sync marker',
  ...modeOf({ vector: 24, sampleBytes: 4, sync: [2, 0], words: (fullScale) => interleaved('i16le', 2 * fullScale) }),
  real: {
    layout: 'BIN: real, 14 bits above two marker bits in little-endian int16, no header',
    precision: 14,
    ...modeOf({ vector: 48, sampleBytes: 2, sync: [0, 1], words: (fullScale) => planar('i16le', 're', 4 * fullScale) }),
  },
};
