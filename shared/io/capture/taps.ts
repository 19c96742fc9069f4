// The receiver that an export's files of taps make.
import { rotate, stride, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { dopplerPhase, type PulseTimes } from '../../waveform/doppler.ts';
import type { AnyReceiver } from '../../waveform/signal-path.ts';
import { sequenceFrom, numbersIn } from '../import/binary.ts';
import { readMemoryWords } from '../import/memory-words.ts';
import type { TapSheet } from './manifest.ts';

/** A MAT element's tag, which stands between the real and the imaginary plane, in doubles. */
const MAT_TAG = 1;

/** Every tap of one polarisation. The file has matched its checksum, so it is laid out as it was written. */
function tapsIn(bytes: Uint8Array, { format, bits = 0, shape: [sets, pulses, taps] }: TapSheet['files']): Sequence {
  const count = sets * pulses * taps;
  const read = (holds: number, at: (n: number, part: number) => number): Sequence => {
    if (holds < count) throw new InputError('The manifest is damaged: it lists more taps than their file holds.');
    return sequenceFrom(
      count,
      (n) => at(n, 0),
      (n) => at(n, 1),
    );
  };
  if (format === 'npy' || format === 'mat') {
    const last = numbersIn(bytes.subarray(-8 * (2 * count + (format === 'mat' ? MAT_TAG : 0))), 'f8', true);
    return read(bytes.length / 16 - 1, (n, part) =>
      last(format === 'mat' ? n + part * (count + MAT_TAG) : 2 * n + part),
    );
  }
  const text = new TextDecoder().decode(bytes);
  if (format === 'csv') {
    const cells = text.split(/[,\n]/).slice(2);
    return read(cells.length >> 1, (n, part) => Number(cells[2 * n + part]));
  }
  const { words, shortLast } = readMemoryWords(text, 16);
  if (shortLast) throw new InputError('It is cut short: its last word has fewer digits than the others.');
  return read(words.length, (n, part) => Number(BigInt.asIntN(bits, part ? words[n] : words[n] >> BigInt(bits))));
}

/**
 * It follows the manifest's `receiver.apply`.
 *
 * @param files - The bytes of V's taps, then H's.
 * @param phases - The phase code across the pulses, which the files hold unless they are of a block.
 */
export function exportedReceiver(
  sheet: TapSheet,
  files: Uint8Array[],
  times: PulseTimes,
  phases?: number[],
): AnyReceiver {
  const [, pulses, taps] = sheet.files.shape;
  const values = files.map((bytes) => tapsIn(bytes, sheet.files));
  const { block } = sheet;
  const listed = block?.sets.map((one, set) => ({ ...one, set, steer: 0 })) ?? sheet.filters;
  const sets = new Map(listed.map((filter) => [filter.set, filter]));
  const filters = [...sets.values()].map(({ set, step, steer, doppler: steered }) => {
    const doppler = steered - steer;
    const [v, h] = values.map((all) => {
      // A receiver holds its taps without the steering and the phase code that the file has.
      const own = stride(all, set * pulses * taps, 1, pulses * taps);
      for (let n = 0; n < pulses; n++) {
        const turn = dopplerPhase(times, doppler, n) + (block ? 0 : (phases?.[n] ?? 0));
        const { re, im } = rotate(stride(own, n * taps, 1, taps), -turn, step);
        own.re.set(re, n * taps);
        own.im.set(im, n * taps);
      }
      return own;
    });
    return { doppler, v, h };
  });
  return {
    kind: 'designed',
    taps,
    tapsPerChip: sheet.tapsPerChip,
    mainLobe: sheet.mainLobe,
    filters,
    ...(block && { block: block.pulses, dopplerWindow: block.dopplerWindow }),
  };
}
