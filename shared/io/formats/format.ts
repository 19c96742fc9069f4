// What a file format is given, and what it gives back. A new format is one file here and a line in index.ts.
import type { Code } from '../../codes/code.ts';
import type { Hardware } from '../../waveform/model.ts';
import type { Radar } from '../../waveform/radar.ts';
import type { WaveformSettings } from '../../waveform/waveform.ts';
import type { ByteSource } from './byte-source.ts';
import type { Checksums } from './checksum.ts';
import type { SampleStream } from './sample-stream.ts';

export interface OutputFile extends ByteSource {
  name: string;
  /** What it holds, for the manifest and the window. */
  holds: string;
  /** SHA-256 unless the format calls for SHA-512. */
  sha?: 'sha512';
}

/** What a device is given to play: the sample streams that are loaded together, and their settings. */
export interface Playback {
  /** What the names of its files begin with. */
  stem: string;
  /** V, then H if there is one; or a pulse table's one stream, or a sequencer's segments. */
  streams: SampleStream[];
  /** In one unit of the device. */
  transmitters?: number;
  /** Whether the format's markers are wanted. */
  markers: boolean;
  /** The code's name and the schedule's. It is the user's text: escape it. */
  title: string;
  /** samples/s */
  sampleRate: number;
  /** Hz: where the middle of the file's band belongs, which is the radar's carrier less the offset. */
  carrier?: number;
  /** The integer that 1 is written as; 1 in a float format. */
  fullScale: number;
  /** In dB below full scale, over every stream of the export. */
  headroom: { rms: number; peak: number };
  /** A file may quote those of the files before it. */
  checksums: Checksums;
}

/** The numbers of samples that a device takes in a file. */
export interface LengthRule {
  least: number;
  multiple: number;
}

/** The parts of an export's request that a format may read or change. */
export interface FormatRequest extends WaveformSettings {
  code: Code;
  radar: Pick<Radar, 'chipRate' | 'sampleRate'>;
  hardware?: Omit<Hardware, 'chipRate' | 'pri' | 'stagger'>;
}

export interface Format {
  title: string;
  /** A generator's sequencer plays whole segments; the others' tables are one file. */
  kind: 'data' | 'radio' | 'generator' | 'memory' | 'modulator';
  /** How one sample is stored. */
  layout: string;
  /** A float type, or the width of an integer; `chosen` is the user's. */
  precision: 'float32' | 'float64' | 'chosen' | number;
  /** The device limits sqrt(I² + Q²), not I and Q apart. */
  limitsModulus?: boolean;
  /** Its header declares an RMS level. */
  declaresLevel?: boolean;
  /** Where the pulse gate and the train start go, if anywhere. */
  markers?: string;
  length?: LengthRule;
  /** What differs when it holds real samples. Without this, they are written with a Q of zero. */
  real?: Partial<Format>;
  /** The request as this format can serve it. Throws InputError if it cannot. */
  adapt?<Request extends FormatRequest>(request: Request): Request;
  /** Throws InputError if the format cannot hold the samples. */
  files(playback: Playback): OutputFile[];
  /** The order as a file of its own kind, from each stream's table entries. */
  orderFile?(stem: string, entries: number[][]): OutputFile;
  /** How to load `file`, the first that `files` gave. A format that is made for a device leaves this to the device. */
  load?(file: string, playback: Playback): string[];
  /** What may go wrong on the device with these samples. */
  cautions?(playback: Playback): (string | false)[];
}

/** One file for each stream. */
export function eachStream(
  playback: Playback,
  extension: string,
  source: (stream: SampleStream) => ByteSource,
): OutputFile[] {
  return playback.streams.map((stream) => ({
    name: `${stream.stem}.${extension}`,
    holds: stream.holds,
    ...source(stream),
  }));
}

/** A number for a header or a command: a point, and no exponent. */
export function plainDecimal(value: number): string {
  return value.toLocaleString('en-US', { useGrouping: false, maximumSignificantDigits: 17 });
}
