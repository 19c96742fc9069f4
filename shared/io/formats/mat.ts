// Level 5, little-endian, not compressed.
import { InputError } from '../../errors.ts';
import { concat, unsigned, type ByteSource } from './byte-source.ts';
import { planar } from './encoders.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams, sampleCount } from './sample-stream.ts';

const TYPE = { int8: 1, int32: 5, uint32: 6, double: 9, matrix: 14 };
const DOUBLE_CLASS = 6;
const COMPLEX = 0x800;
/** MATLAB keeps a variable of 2 GiB or more only in its HDF5 format. */
const MAX_SAMPLES = 2 ** 27 - 8;

export const MAT_HEADER = `${'MATLAB 5.0 MAT-file, written by Sidelobe'.padEnd(124)}\x00\x01IM`;

function element(type: number, data: ByteSource): ByteSource {
  return concat(unsigned(4, type, data.size), data, new Uint8Array((8 - (data.size % 8)) % 8));
}

/** An array of doubles, from its real plane and perhaps its imaginary one. The first dimension runs fastest. */
export function matVariable(name: string, dimensions: number[], ...planes: ByteSource[]): ByteSource {
  return element(
    TYPE.matrix,
    concat(
      element(TYPE.uint32, concat(unsigned(4, DOUBLE_CLASS | (planes.length > 1 ? COMPLEX : 0), 0))),
      element(TYPE.int32, concat(unsigned(4, ...dimensions))),
      element(TYPE.int8, concat(name)),
      ...planes.map((plane) => element(TYPE.double, plane)),
    ),
  );
}

function filesOf(...parts: ('re' | 'im')[]): Format['files'] {
  return (playback) =>
    eachStream(playback, 'mat', (stream) => {
      if (sampleCount(stream) > MAX_SAMPLES) {
        throw new InputError(
          `A MAT file holds at most ${MAX_SAMPLES} samples, not ${sampleCount(stream)}. Use npy or sigmf, or export the pulse table.`,
        );
      }
      const rate = new DataView(new ArrayBuffer(8));
      rate.setFloat64(0, playback.sampleRate, true);
      const { array } = stream;
      const planes = parts.map((plane) => encodeStreams([stream], planar('f64le', plane)));
      return concat(
        MAT_HEADER,
        matVariable(array?.name ?? 'iq', array?.shape.toReversed() ?? [sampleCount(stream), 1], ...planes),
        array ? '' : matVariable('sample_rate', [1, 1], concat(new Uint8Array(rate.buffer))),
      );
    });
}

export const mat: Format = {
  title: 'MATLAB (.mat)',
  kind: 'data',
  layout: 'Level 5: iq, a column of complex doubles, and sample_rate',
  precision: 'float64',
  files: filesOf('re', 'im'),
  real: { layout: 'Level 5: iq, a column of real doubles, and sample_rate', files: filesOf('re') },
  load: (file) => [`MATLAB or Octave: load("${file}") gives iq and sample_rate.`],
};
