// The receiver's taps as an export writes them: one value a chip or a few, whatever the sample rate.
import { conjugateReverse, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { polarisationsOf, pulseLength } from '../../waveform/pulse.ts';
import { steeredTaps } from '../../waveform/receiver.ts';
import type { ReceiverSpec } from '../../waveform/receiver-spec.ts';
import { tapWords } from '../../waveform/rounded-taps.ts';
import type { SignalChain } from '../../waveform/signal-path.ts';
import { storedPart } from '../../waveform/tap-block.ts';
import type { Format, OutputFile, Playback } from '../formats/format.ts';
import { FORMATS } from '../formats/index.ts';
import { firCompilerFile } from './fir-taps.ts';
import { EXPORT_LIMITS } from './limits.ts';
import { TAP_FORMATS, type ExportRequest, type ExportSettings } from './request.ts';
import type { PlayedPulse } from '../formats/sample-stream.ts';

const WORD_BITS = 16;

export interface ExportedTaps {
  format: (typeof TAP_FORMATS)[number];
  /** Of a real or an imaginary part, if the taps are rounded. */
  bits?: number;
  /** Of each polarisation's file. */
  shape: [sets: number, pulses: number, taps: number];
  /** For each set, what a value of the file is multiplied by to give the tap. */
  steps: number[];
  /** If the taps are also written in FIR order: the bits and steps of FIR Compiler's words. */
  fir?: { bits: number; steps: number[] };
  files(playback: Playback): OutputFile[];
}

/** Whether each pulse's own copy, times the schedule's weight, is all that the receiver needs. */
export function isPlainMatched(receiver?: ReceiverSpec): boolean {
  return !receiver || (receiver.kind === 'matched' && !receiver.window && !receiver.dopplerWindow);
}

/** The one asked for, or else the train's own if it can hold taps. */
export function tapFormatOf({ format, tapFormat }: ExportSettings): ExportedTaps['format'] {
  return tapFormat ?? TAP_FORMATS.find((one) => one === format) ?? 'npy';
}

/** Undefined when the receiver needs none and none were asked for. `chain` is in the ideal model. */
export function exportedTaps(request: ExportRequest, chain: SignalChain): ExportedTaps | undefined {
  const { receiver, tapFormat, tapBits } = request;
  // A predistorted file is no copy of the pulse as sent, and MSK's taps are not the code's chips.
  const isCopy = isPlainMatched(receiver) && request.chips !== 'msk' && !request.hardware?.predistort;
  const isOptional = isCopy && tapFormat === undefined && tapBits === undefined && !request.firTaps;
  // The code alone does not give a phase code's taps, so they are written wherever they fit.
  if (isOptional && !chain.phases) return undefined;
  const name = tapFormatOf(request);
  const format: Format = FORMATS[name];
  const words = format.kind === 'memory';
  const bits = tapBits ?? (words ? WORD_BITS : undefined);
  const { train } = chain;
  const filters = chain.stored.map(storedPart);
  const shape: ExportedTaps['shape'] = [filters.length, filters[0].taps.V.length, pulseLength(filters[0].taps)];
  const count = shape[0] * shape[1] * shape[2] * polarisationsOf(train.pulses).length;
  if (count > EXPORT_LIMITS.taps) {
    if (isOptional) return undefined;
    throw new InputError(
      `The receiver has ${formatCount(count)} taps, and an export holds at most ${formatCount(EXPORT_LIMITS.taps)}. Use fewer pulses, or export the plain matched filter’s references and apply the window yourself.`,
    );
  }
  const sets = filters.map((filter) => {
    if (bits === undefined)
      return { step: 1, channels: polarisationsOf(filter.taps).map((on) => steeredTaps(filter, train.times, on)) };
    const { step, v, h } = tapWords(filter, train.times, bits);
    return { step, channels: h ? [v, h] : [v] };
  });
  // A memory format multiplies by its full scale; the others write a value as it is.
  const fullScale = words && bits ? 2 ** (bits - 1) - 1 : 1;
  const rowOf = (taps: Sequence, row: number): PlayedPulse => ({
    name: String(row),
    hold: 1,
    samples: shape[2],
    values: (from, to) => ({
      re: taps.re.slice(from, to).map((part) => part / fullScale),
      im: taps.im.slice(from, to).map((part) => part / fullScale),
    }),
  });
  const firWords = request.firTaps ? filters.map((one) => tapWords(one, train.times, bits ?? WORD_BITS)) : undefined;
  const files = (playback: Playback): OutputFile[] => {
    const polarisations = polarisationsOf(train.pulses);
    const stemOf = (kind: string, on: string): string => `${playback.stem}-${kind}-${on.toLowerCase()}`;
    const written = (kind: string, order: string, arrange: (taps: Sequence) => Sequence): OutputFile[] => {
      const streams = polarisations.map((on, c) => ({
        stem: stemOf(kind, on),
        holds: `the receiver’s ${on} taps${order}${name === 'coe' ? ', for a block RAM' : ''}`,
        pulses: sets.flatMap(({ channels }) => channels[c].map(arrange)).map(rowOf),
        gap: 0,
        repeats: 1,
        startsTrain: false,
        array: { name: 'taps', shape },
      }));
      return format.files({ ...playback, streams, fullScale });
    };
    const plain = written('taps', '', (taps) => taps);
    if (!firWords) return plain;
    const forCompiler = polarisations.map((on) => ({
      name: `${stemOf('fir-compiler', on)}.coe`,
      holds: `the receiver’s ${on} taps, for FIR Compiler`,
      ...firCompilerFile(firWords.flatMap(({ v, h = v }) => (on === 'V' ? v : h))),
    }));
    return [...plain, ...written('fir', ' in FIR order', conjugateReverse), ...forCompiler];
  };
  const fir = firWords && { bits: bits ?? WORD_BITS, steps: firWords.map(({ step }) => step) };
  const steps = sets.map(({ step }) => step);
  return { format: name, bits, shape, steps, fir, files };
}
