// An export's own files, read back: whether they are as written, and the trains in them.
import { sampleSourceOf, spacedPulses, spanOf, type SampleSource } from '../../analysis/capture/sample-source.ts';
import type { Capture } from '../../analysis/capture/verify.ts';
import { rotate, type Sequence } from '../../dsp/sequence.ts';
import { formatCount } from '../../format.ts';
import { sampleIntervals } from '../formats/timing.ts';
import type { ImportFile } from '../import/contents.ts';
import { isSampleType, type ReadOptions } from '../import/options.ts';
import type { Recording } from '../import/recording.ts';
import type { NamedRecording } from './channels.ts';
import { entriesOf } from './design.ts';
import { isSameName, listedRoleOf, playedFiles, type ListedFile, type Manifest } from './manifest.ts';

interface PresentFile {
  listed: ListedFile;
  file: ImportFile;
}

/** What the pure core has none of. */
export interface VerifyTools {
  read(files: ImportFile[], options: ReadOptions): Recording;
  /** In hex. */
  checksum(name: 'sha256' | 'sha512' | 'crc32', bytes: Uint8Array): string;
}

/** Names that say nothing of the sample type. */
export const UNTYPED = /\.(bin|raw|dat|iq)$/i;

/** The options that read the export's format. */
export function formatOptions({ export: { format, bits, real } }: Manifest, listed?: ListedFile): ReadOptions {
  if (bits) return real ? { packing: 'signed', wordBits: bits } : { packing: 'iq', wordBits: 2 * bits };
  if (!isSampleType(format)) return {};
  return {
    sampleType: real && isSampleType(`${format}-real`) ? `${format}-real` : format,
    interleaved: listed?.holds.includes('channel 2') ? 2 : undefined,
  };
}

function damage(file: ImportFile, listed: ListedFile, { checksum }: VerifyTools): string | undefined {
  if (file.cut) return undefined;
  if (file.bytes.length !== listed.bytes) {
    return `${file.name} has ${formatCount(file.bytes.length)} bytes, and was written with ${formatCount(listed.bytes)}.`;
  }
  const name = (['sha256', 'sha512', 'crc32'] as const).find((one) => listed[one]);
  if (!name || checksum(name, file.bytes) === listed[name]?.toLowerCase()) return undefined;
  return `${file.name} was changed after it was exported: it does not match its checksum in the manifest.`;
}

/** A sentence for each file that is not as it was written. */
export function damageIn(present: PresentFile[], tools: VerifyTools): string[] {
  return present.flatMap(({ file, listed }) => damage(file, listed, tools) ?? []);
}

/** Those of the wanted files that are at hand. */
export function among(wanted: ListedFile[], files: ImportFile[]): PresentFile[] {
  return wanted.flatMap((listed) => {
    const file = files.find(({ name }) => isSameName(name, listed.name));
    return file ? [{ listed, file }] : [];
  });
}

/** The export's own files, as trains. */
export class ExportedFiles {
  readonly present: PresentFile[];
  readonly recordings: NamedRecording[] = [];

  constructor(
    private readonly manifest: Manifest,
    files: ImportFile[],
    private readonly tools: VerifyTools,
  ) {
    this.present = among(playedFiles(manifest), files);
  }

  /** V's and H's, where the files at hand give them. A pulse table is put in the manifest's order. */
  trains(): (Omit<Capture, 'sampleRate'> | undefined)[] {
    const { manifest } = this;
    const { radar, schedule, export: written } = manifest;
    const holding = (role: ReturnType<typeof listedRoleOf>): (Capture & ListedFile)[] =>
      this.present.filter(({ listed }) => listedRoleOf(listed) === role).flatMap((one) => this.read(one));
    const { phases } = schedule;
    const [whole] = holding('table');
    const length = written.samplesPerPulse;
    const table: Sequence[] = whole
      ? schedule.table.map((_, entry) => spanOf(whole.signal, entry * length, (entry + 1) * length))
      : holding('entry').map(({ signal }) => spanOf(signal, 0, length));
    if (table.length === schedule.table.length) {
      return entriesOf(manifest).map((order, c) => ({
        name: `${whole?.name ?? 'the segments'} in ${'VH'[c]}’s order`,
        signal: spacedPulses(
          order.map((entry, n) => sampleSourceOf(phases ? rotate(table[entry], phases[n]) : table[entry])),
          sampleIntervals(radar),
        ),
      }));
    }
    const trains = holding('train');
    // A file that holds both has V first.
    const h = trains.findLast(({ holds }) => holds.includes('H train'));
    return [trains.find(({ holds }) => holds.startsWith('the V')), ...(schedule.h ? [h] : [])];
  }

  private read({ listed, file }: PresentFile): (Capture & ListedFile)[] {
    const others = this.present.map((one) => one.file).filter((other) => other !== file);
    // The manifest says all that SigMF's metadata would.
    const isData = file.name.endsWith('.sigmf-data') && !others.some(({ name }) => name.endsWith('.sigmf-meta'));
    const files = isData ? [{ ...file, name: `${file.name}.cf32` }] : [file, ...others];
    const recording = this.tools.read(files, formatOptions(this.manifest, listed));
    this.recordings.push({ ...recording, files: [file], notes: [] });
    return recording.groups[0].signals.map((signal: SampleSource) => ({ ...listed, signal }));
  }
}
