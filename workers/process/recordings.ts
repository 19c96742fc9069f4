// The files of a recording, opened as the V receiver's signal and the H receiver's.
import { createHash } from 'node:crypto';
import { closeSync, createReadStream, openSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PROCESS_LIMITS } from '../../shared/analysis/process/limits.ts';
import type { RecordingFile } from '../../shared/contract/process.ts';
import { InputError } from '../../shared/errors.ts';
import { formatCount } from '../../shared/format.ts';
import { polarisationIn } from '../../shared/io/capture/channels.ts';
import { hertz } from '../../shared/io/formats/timing.ts';
import { readRecording } from '../../shared/io/import/recording.ts';
import { fileSignal, partOf, signalOf, type Signal } from './signals.ts';

export interface OpenRecording {
  /** V's, then H's if there is one. */
  channels: { name: string; signal: Signal }[];
  /** In hertz, if the files say. */
  sampleRate?: number;
  notes: string[];
}

async function openFile(file: RecordingFile, descriptors: number[]): Promise<OpenRecording> {
  const numbered = (name: string, c: number, count: number): string => (count > 1 ? `${name}, channel ${c + 1}` : name);
  if ('stored' in file) {
    const { signals, sampleRate } = file.stored;
    requireChannels(signals.length);
    const channels = signals.map((stored, c) => {
      descriptors.push(openSync(join(file.folder, stored.file), 'r'));
      const name = numbered(stored.file, c, signals.filter((other) => other.file === stored.file).length);
      return { name, signal: fileSignal(descriptors[descriptors.length - 1], stored) };
    });
    return { channels, sampleRate, notes: [] };
  }
  const tools = await (await import('../import/tools.ts')).toolsFor(file.whole);
  const { groups, sampleRate, notes } = readRecording(file.whole, file.options, tools);
  const channels = groups.flatMap(({ name, signals }) =>
    signals.map((source, c) => ({
      name: numbered(groups.length > 1 ? `${file.whole[0].name}, ${name}` : file.whole[0].name, c, signals.length),
      signal: signalOf(source),
    })),
  );
  return { channels, sampleRate, notes };
}

function requireChannels(count: number): void {
  if (count === 1 || count === 2) return;
  throw new InputError(
    `A recording has one channel, or V’s and H’s, each as one run of samples. This has ${formatCount(count)}. Choose with --variable, or save the pulses one after another.`,
  );
}

/**
 * Lends `work` the open recording.
 *
 * @param realPair - Whether two real channels are expected. A stereo file then holds V and H, and not I and Q.
 */
export async function withRecording<T>(
  files: RecordingFile[],
  realPair: boolean,
  work: (recording: OpenRecording) => T | Promise<T>,
): Promise<T> {
  const descriptors: number[] = [];
  try {
    const opened: OpenRecording[] = [];
    for (const file of files) opened.push(await openFile(file, descriptors));
    const rates = [...new Set(opened.flatMap(({ sampleRate }) => sampleRate ?? []))];
    if (rates.length > 1)
      throw new InputError(`V and H were recorded at different rates: ${rates.map(hertz).join(' and ')}.`);
    let channels = opened.flatMap((one) => one.channels);
    requireChannels(channels.length);
    const notes = opened.flatMap((one) => one.notes);
    const [{ name, signal }] = channels;
    if (realPair && channels.length === 1 && files.every(holdsRealPair)) {
      channels = [0, 1].map((part) => ({ name: `${name}, channel ${part + 1}`, signal: partOf(signal, part) }));
      notes.push(`The export is real, so the two channels of ${name} are taken as V and H, and not as I and Q.`);
    }
    // Two files are in the order given. The variables of one file may be in any order.
    if (files.length === 1 && channels.map((one) => polarisationIn(one.name)).join() === 'H,V') channels.reverse();
    return await work({ channels, sampleRate: rates[0], notes });
  } finally {
    for (const descriptor of descriptors) closeSync(descriptor);
  }
}

function holdsRealPair(file: RecordingFile): boolean {
  return 'stored' in file && file.stored.paired === true;
}

/** Throws InputError unless each file of a moderate size matches the SHA-512 that its metadata records. */
export async function checkHashes(files: RecordingFile[]): Promise<void> {
  for (const file of files) {
    if (!('stored' in file)) continue;
    for (const { file: name, sha512 } of file.stored.hashes) {
      const [path, hash] = [join(file.folder, name), createHash('sha512')];
      if (statSync(path).size > PROCESS_LIMITS.hashedBytes) continue;
      for await (const part of createReadStream(path)) hash.update(part as Buffer);
      if (hash.digest('hex') === sha512.toLowerCase()) continue;
      throw new InputError(`${name} is cut short, damaged or was changed: it does not match its recorded SHA-512.`);
    }
  }
}
