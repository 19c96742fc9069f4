// SigMF 1.2.6: a recording for each polarisation, and a collection that binds the two.
import { json } from './byte-source.ts';
import { interleaved, planar } from './encoders.ts';
import type { Format, OutputFile, Playback } from './format.ts';
import { encodeStreams, pulseStarts, type SampleStream } from './sample-stream.ts';

export const VERSION = '1.2.6';
/** The schema's largest frequency, in Hz. */
export const MAX_FREQUENCY = 1e12;

function recordingFiles(stream: SampleStream, playback: Playback, real: boolean): [data: OutputFile, meta: OutputFile] {
  const { stem, streams, title, sampleRate, carrier, checksums } = playback;
  const data: OutputFile = {
    name: `${stream.stem}.sigmf-data`,
    holds: stream.holds,
    sha: 'sha512',
    ...encodeStreams([stream], real ? planar('f32le', 're') : interleaved('f32le')),
  };
  const meta = json(() => ({
    global: {
      'core:datatype': real ? 'rf32_le' : 'cf32_le',
      'core:version': VERSION,
      'core:sample_rate': sampleRate,
      'core:sha512': checksums.of(data).sha512,
      'core:description': `${title}: ${stream.holds}`,
      'core:recorder': 'Sidelobe',
      'core:collection': streams.length > 1 ? stem : undefined,
    },
    captures: [
      { 'core:sample_start': 0, 'core:frequency': carrier && Math.abs(carrier) <= MAX_FREQUENCY ? carrier : undefined },
    ],
    annotations: pulseStarts(stream).map(({ pulse, at }, n) => ({
      'core:sample_start': at,
      'core:sample_count': pulse.samples,
      'core:label': `${stream.startsTrain ? 'pulse' : 'entry'} ${n}: ${pulse.name}`,
    })),
  }));
  return [data, { name: `${stream.stem}.sigmf-meta`, holds: 'its metadata', sha: 'sha512', ...meta }];
}

function filesOf(playback: Playback, real: boolean): OutputFile[] {
  const { stem, streams, checksums } = playback;
  const recordings = streams.map((stream) => recordingFiles(stream, playback, real));
  if (streams.length === 1) return recordings.flat();
  const collection = json(() => ({
    collection: {
      'core:version': VERSION,
      'core:streams': recordings.map(([, meta], c) => ({ name: streams[c].stem, hash: checksums.of(meta).sha512 })),
    },
  }));
  return [...recordings.flat(), { name: `${stem}.sigmf-collection`, holds: 'V and H together', ...collection }];
}

const loadSteps = (file: string, type: string): string[] => [
  `Python: sigmf.fromfile("${file.replace(/data$/, 'meta')}").read_samples()`,
  `GNU Radio: a File Source of type ${type} on ${file}.`,
];

export const sigmf: Format = {
  title: 'SigMF',
  kind: 'data',
  layout: 'cf32_le, with an annotation for each pulse',
  precision: 'float32',
  files: (playback) => filesOf(playback, false),
  load: (file) => loadSteps(file, 'complex'),
  real: {
    layout: 'rf32_le, with an annotation for each pulse',
    files: (playback) => filesOf(playback, true),
    load: (file) => loadSteps(file, 'float'),
  },
};
