import { concat, utf8 } from './byte-source.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams, type Encoder } from './sample-stream.ts';

function filesOf(header: string, line: (re: number, im: number) => string): Format['files'] {
  const rows: Encoder = ([{ re, im }]) => utf8(Array.from(re, (value, n) => line(value, im[n])).join(''));
  rows.variableWidth = true;
  return (playback) => eachStream(playback, 'csv', (stream) => concat(header, encodeStreams([stream], rows)));
}

export const csv: Format = {
  title: 'CSV',
  kind: 'data',
  layout: 'a header, then I,Q on each line, with a decimal point and every digit',
  precision: 'float64',
  files: filesOf('I,Q\n', (re, im) => `${re},${im}\n`),
  real: {
    layout: 'a header, then a real sample on each line, with a decimal point and every digit',
    files: filesOf('Real\n', (re) => `${re}\n`),
    load: (file) => [`NumPy: numpy.loadtxt("${file}", skiprows=1)`, `MATLAB: readmatrix("${file}")`],
  },
  load: (file) => [
    `NumPy: numpy.loadtxt("${file}", delimiter=",", skiprows=1) @ [1, 1j]`,
    `MATLAB: readmatrix("${file}") * [1; 1i]`,
  ],
};
