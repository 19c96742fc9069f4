// What the FPGA memory files share: one fixed-width hex word to a line, at full depth.
import { formatCount, formatNumber } from '../../format.ts';
import { concat, utf8, type ByteSource } from './byte-source.ts';
import { eachStream, type Format, type Playback } from './format.ts';
import { encodeStreams, sampleCount } from './sample-stream.ts';

export interface Memory {
  /** Bits in a word. */
  width: number;
  depth: number;
  /** Every word, between the same two texts. */
  lines(before: string, after: string): ByteSource;
}

/** Bits that a double holds exactly. */
const EXACT_BITS = 53;

const hex = (word: number | bigint, width: number): string =>
  word
    .toString(16)
    .toUpperCase()
    .padStart(Math.ceil(width / 4), '0');

/** A common size of block, and as many bits as a small FPGA has in all. */
const BLOCK_RAM = { bits: 36 * 1024, noted: 2e6 };

function blockRamCaution({ streams }: Playback, width: number): string | false {
  const [{ pulses, startsTrain }] = streams;
  const bits = width * streams.reduce((sum, stream) => sum + sampleCount(stream), 0);
  const distinct = new Set(streams.flatMap((stream) => stream.pulses.map(({ name }) => name))).size;
  const megabits = (count: number): string => `${formatNumber(count / 1e6, 3)} Mbit`;
  const table = ` The pulse table (--content table) needs ${megabits(width * distinct * pulses[0].samples)}.`;
  return (
    bits > BLOCK_RAM.noted &&
    `This needs ${megabits(bits)} of block RAM: at least ${formatCount(Math.ceil(bits / BLOCK_RAM.bits))} blocks of 36 kbit.${startsTrain ? table : ''}`
  );
}

export function memoryFormat(
  title: string,
  extension: string,
  file: (memory: Memory) => ByteSource,
  load: string,
): Format {
  /** For words of I and Q, or of one real part. */
  function wordsOf(parts: 1 | 2): Pick<Format, 'files' | 'load' | 'cautions'> {
    const widthOf = ({ fullScale }: Playback): number => parts * Math.round(Math.log2(fullScale + 1) + 1);
    return {
      files(playback) {
        const [range, width] = [2 * (playback.fullScale + 1), widthOf(playback)];
        const half = (value: number): number => (Math.round(value * playback.fullScale) + range) % range;
        const word = (i: number, q: number): number | bigint => {
          if (parts === 1) return half(i);
          return width <= EXACT_BITS ? half(i) * range + half(q) : BigInt(half(i)) * BigInt(range) + BigInt(half(q));
        };
        return eachStream(playback, extension, (stream) => {
          const lines: Memory['lines'] = (before, after) =>
            encodeStreams([stream], ([{ re, im }]) =>
              utf8(Array.from(re, (i, n) => before + hex(word(i, im[n]), width) + after).join('')),
            );
          return file({ width, depth: sampleCount(stream), lines });
        });
      },
      load: (name, playback) => [
        load.replace('FILE', name),
        `The memory is ${widthOf(playback)} bits wide and ${sampleCount(playback.streams[0])} words deep.`,
      ],
      cautions: (playback) => [blockRamCaution(playback, widthOf(playback))],
    };
  }
  return {
    title,
    kind: 'memory',
    layout: 'a hex word for each sample: I in the high half and Q in the low, both two’s complement',
    precision: 'chosen',
    ...wordsOf(2),
    real: { layout: 'a hex word for each real sample, in two’s complement', ...wordsOf(1) },
    orderFile(stem, entries) {
      const bits = entries.some((order) => order.some((entry) => entry > 0xff)) ? 16 : 8;
      const width = bits * entries.length;
      const words = entries[0].map((_, n) => entries.reduce((word, order) => word * 2 ** bits + order[n], 0));
      const lines: Memory['lines'] = (before, after) =>
        concat(words.map((word) => before + hex(word, width) + after).join(''));
      const holds = `each pulse’s entry in ${bits} bits${entries.length > 1 ? ': V high, H low' : ''}`;
      return { name: `${stem}.${extension}`, holds, ...file({ width, depth: words.length, lines }) };
    },
  };
}
