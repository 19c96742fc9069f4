import { concat } from './byte-source.ts';
import { markerBytes, planar } from './encoders.ts';
import { eachStream, plainDecimal, type Format } from './format.ts';
import { encodeStreams, sampleCount } from './sample-stream.ts';

function filesOf(signal: 'IQ' | 'Real'): Format['files'] {
  return (playback) =>
    eachStream(playback, 'wfmx', (stream) => {
      const { markers, sampleRate } = playback;
      const planes = [
        planar('f32le', 're'),
        ...(signal === 'IQ' ? [planar('f32le', 'im')] : []),
        ...(markers ? [markerBytes] : []),
      ];
      return concat(
        '<DataFile><DataSetsCollection><DataSets version="1"><DataDescription>',
        `<NumberSamples>${sampleCount(stream)}</NumberSamples><MarkersIncluded>${markers}</MarkersIncluded>`,
        `</DataDescription><ProductSpecific><SignalFormat>${signal}</SignalFormat>`,
        `<RecSamplingRate units="Hz">${plainDecimal(sampleRate)}</RecSamplingRate>`,
        '</ProductSpecific></DataSets></DataSetsCollection><Setup /></DataFile>',
        ...planes.map((plane) => encodeStreams([stream], plane)),
      );
    });
}

export const tekWfmx: Format = {
  title: 'Tektronix AWG (.wfmx)',
  kind: 'generator',
  layout: 'an XML header, then all I and all Q as little-endian float32',
  precision: 'float32',
  markers: 'pulse gate on marker 1, train start on marker 2',
  length: { least: 4800, multiple: 2 },
  files: filesOf('IQ'),
  real: { layout: 'an XML header, then real samples as little-endian float32', files: filesOf('Real') },
};
