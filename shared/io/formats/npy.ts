import { concat, unsigned, utf8 } from './byte-source.ts';
import { interleaved, planar } from './encoders.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams, sampleCount, type Encoder } from './sample-stream.ts';

/** Version 1.0, padded so that the data begin at byte 128. */
const HEADER_BYTES = 118;

/** Everything before the data. `descr` is NumPy's name for the type, such as `<c16`. */
export function npyHeader(descr: string, shape: number[]): Uint8Array {
  const header = `{'descr': '${descr}', 'fortran_order': False, 'shape': (${shape.join(', ')}${shape.length === 1 ? ',' : ''}), }`;
  return Uint8Array.of(
    0x93,
    ...utf8('NUMPY\x01\x00'),
    ...unsigned(2, HEADER_BYTES),
    ...utf8(`${header.padEnd(HEADER_BYTES - 1)}\n`),
  );
}

function filesOf(descr: string, encode: Encoder): Format['files'] {
  return (playback) =>
    eachStream(playback, 'npy', (stream) =>
      concat(npyHeader(descr, stream.array?.shape ?? [sampleCount(stream)]), encodeStreams([stream], encode)),
    );
}

export const npy: Format = {
  title: 'NumPy (.npy)',
  kind: 'data',
  layout: 'a vector of complex128',
  precision: 'float64',
  files: filesOf('<c16', interleaved('f64le')),
  real: { layout: 'a vector of float64', files: filesOf('<f8', planar('f64le', 're')) },
  load: (file) => [`NumPy: numpy.load("${file}")`],
};
