import { InputError } from '../../errors.ts';
import { concat, unsigned } from './byte-source.ts';
import { interleaved, planar } from './encoders.ts';
import { eachStream, type Format } from './format.ts';
import { encodeStreams, sampleCount } from './sample-stream.ts';
import { hertz } from './timing.ts';

/** The byte rate and the file's size are 32-bit fields. */
const MAX_RATE = 2 ** 30 - 1;
const MAX_SAMPLES = 2 ** 30 - 12;

function filesOf(channels: 1 | 2): Format['files'] {
  return (playback) =>
    eachStream(playback, 'wav', (stream) => {
      const { sampleRate, fullScale } = playback;
      if (!Number.isInteger(sampleRate) || sampleRate > MAX_RATE) {
        throw new InputError(
          `A WAV file’s sample rate is a whole number of hertz up to ${MAX_RATE}, and this is ${hertz(sampleRate)}. Change it, or use sigmf.`,
        );
      }
      if (sampleCount(stream) > MAX_SAMPLES) {
        throw new InputError(
          `A WAV file holds at most ${MAX_SAMPLES} samples, not ${sampleCount(stream)}. Use sigmf or ci16, or export the pulse table.`,
        );
      }
      const data = encodeStreams(
        [stream],
        channels > 1 ? interleaved('i16le', fullScale) : planar('i16le', 're', fullScale),
      );
      const [pcm, bits, frameBytes] = [1, 16, 2 * channels];
      const layout = concat(
        unsigned(2, pcm, channels),
        unsigned(4, sampleRate, sampleRate * frameBytes),
        unsigned(2, frameBytes, bits),
      );
      const wave = concat('WAVEfmt ', unsigned(4, layout.size), layout, 'data', unsigned(4, data.size), data);
      return concat('RIFF', unsigned(4, wave.size), wave);
    });
}

export const wav: Format = {
  title: 'WAV',
  kind: 'data',
  layout: '16-bit PCM stereo, I left and Q right',
  precision: 16,
  files: filesOf(2),
  real: {
    layout: '16-bit PCM mono',
    files: filesOf(1),
    load: (file) => [`SciPy: scipy.io.wavfile.read("${file}")[1] / 32767`],
  },
  load: (file) => [`SciPy: scipy.io.wavfile.read("${file}")[1] @ [1, 1j] / 32767`],
};
