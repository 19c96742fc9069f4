// Rohde & Schwarz waveforms. Values hold no spaces or exponents, which R&S's own Python loader drops or misreads.
import { concat } from './byte-source.ts';
import { interleaved } from './encoders.ts';
import { eachStream, plainDecimal, type Format } from './format.ts';
import { encodeStreams, pulseStarts, sampleCount, type PlayedPulse, type SampleStream } from './sample-stream.ts';

const CHECKSUM_SEED = 0xa50f74ff;
const BLOCK = 2 ** 15;

/** The seed XOR every sample as a little-endian u32. A word that comes an even number of times cancels. */
function checksum({ pulses, repeats }: SampleStream, fullScale: number): number {
  const odd = new Set<PlayedPulse>();
  for (const pulse of pulses) if ((pulse.hold * repeats) % 2 === 1 && !odd.delete(pulse)) odd.add(pulse);
  let sum = CHECKSUM_SEED;
  for (const pulse of odd) {
    const count = pulse.samples / pulse.hold;
    for (let from = 0; from < count; from += BLOCK) {
      const { re, im } = pulse.values(from, Math.min(count, from + BLOCK));
      for (let n = 0; n < re.length; n++)
        sum ^= (Math.round(re[n] * fullScale) & 0xffff) | (Math.round(im[n] * fullScale) << 16);
    }
  }
  return sum >>> 0;
}

/** `position:state` at each change, for a marker that is high during these pulses. */
function markerList(pulses: ReturnType<typeof pulseStarts>, samples: number): string {
  const states = new Map([[0, 0]]);
  for (const { at, pulse } of pulses) states.set(at, 1).set(at + pulse.samples, 0);
  return [...states]
    .filter(([at, state], i, all) => at < samples && state !== all[i - 1]?.[1])
    .map((change) => change.join(':'))
    .join(';');
}

function markerTags(stream: SampleStream): string[] {
  const [pulses, samples] = [pulseStarts(stream), sampleCount(stream)];
  const lists = [pulses, pulses.filter(({ start }) => start)];
  return [`CONTROL LENGTH:${samples}`, ...lists.map((list, n) => `MARKER LIST ${n + 1}:${markerList(list, samples)}`)];
}

export const rsWv: Format = {
  title: 'Rohde & Schwarz (.wv)',
  kind: 'generator',
  layout: 'tags, then I and Q as little-endian int16',
  precision: 16,
  limitsModulus: true,
  declaresLevel: true,
  markers: 'pulse gate on marker 1, train start on marker 2',
  files: (playback) =>
    eachStream(playback, 'wv', (stream) => {
      const { title, sampleRate, fullScale, headroom, markers } = playback;
      const data = encodeStreams([stream], interleaved('i16le', fullScale));
      const tags = [
        `TYPE:SMU-WV,${checksum(stream, fullScale)}`,
        `COMMENT:${title.replace(/[^\w.]+/g, ' ').trim()}`,
        `CLOCK:${plainDecimal(sampleRate)}`,
        `LEVEL OFFS:${[headroom.rms, headroom.peak].map((level) => Math.max(0, level).toFixed(6)).join()}`,
        `SAMPLES:${sampleCount(stream)}`,
        ...(markers ? markerTags(stream) : []),
      ];
      return concat(...tags.map((tag) => `{${tag}}`), `{WAVEFORM-${data.size + 1}:#`, data, '}');
    }),
  cautions: (playback) => [
    sampleCount(playback.streams[0]) < 512 && 'The instrument may need at least 512 samples, and this has fewer.',
  ],
};
