// `verify` from its files: which of them are captures and which the export's own, and what can be said of each.
import type { Design } from '../../analysis/capture/design.ts';
import { assumesTransmitter } from '../../analysis/capture/levels.ts';
import { CAPTURE_LIMITS } from '../../analysis/capture/limits.ts';
import { spacedPulses } from '../../analysis/capture/sample-source.ts';
import { isForOtherPulses } from '../../analysis/capture/shortfall.ts';
import { verifyCaptures, type Capture, type Fault, type Verification } from '../../analysis/capture/verify.ts';
import type { CaptureProgress } from '../../analysis/capture/progress.ts';
import { InputError } from '../../errors.ts';
import { formatDb } from '../../format.ts';
import { sampleIntervals } from '../formats/timing.ts';
import type { ImportFile } from '../import/contents.ts';
import { groupsIn, readingNotes, type NamedRecording } from './channels.ts';
import { designWith, entriesOf, rebuiltDesign, requireVerifiable, tableIn } from './design.ts';
import { among, damageIn, ExportedFiles, formatOptions, UNTYPED, type VerifyTools } from './exported-files.ts';
import { isSameName, playedFiles, readManifest, tapFiles, type ListedFile, type Manifest } from './manifest.ts';
import type { CaptureSettings } from './request.ts';

export interface VerifyInput extends CaptureSettings {
  manifest: ImportFile;
  /** Each a file and its companions. With none, the exported files themselves are verified. */
  captures: ImportFile[][];
  /** Those of the export's own files that are at hand. */
  exported: ImportFile[];
}

function capturesIn(recordings: NamedRecording[], manifest: Manifest, sampleRate?: number): Capture[] {
  const captures = groupsIn(recordings, sampleRate).flatMap(({ name, rows, rate }) => {
    if (rows.length <= 2) {
      const named = (c: number): string => (rows.length > 1 ? `${name}, channel ${c + 1}` : name);
      return rows.map((signal, c) => ({ name: named(c), signal, sampleRate: rate?.value }));
    }
    const { radar, schedule } = manifest;
    const longest = rows.reduce((most, { length }) => Math.max(most, length), 0);
    const intervals = sampleIntervals(radar).map((samples) =>
      Math.max(longest, Math.round((samples * (rate?.value ?? radar.sampleRate)) / radar.sampleRate)),
    );
    const ofTrain = schedule.v.map((_, n) => intervals[n % intervals.length]);
    return [{ name, signal: spacedPulses(rows, ofTrain), sampleRate: rate?.value }];
  });
  if (captures.length <= 2) return captures;
  const names = captures.slice(0, 4).map(({ name }) => name);
  throw new InputError(`Give one capture, or V’s and H’s. These are ${captures.length}: ${names.join('; ')}.`);
}

export function designFromFiles(manifest: Manifest, exported: ExportedFiles): Design {
  const trains = exported.trains().map((train) => train?.signal);
  const table = tableIn(manifest, trains);
  if (table) return designWith(manifest, table);
  const names = playedFiles(manifest).map(({ name }) => name);
  throw new InputError(
    `${manifest.name} is from a Sidelobe that did not record the code’s chips, so the design is read from the exported files. Keep ${names.slice(0, 4).join(' and ')}${names.length > 4 ? ' and the rest' : ''} with it, or export again with the same settings.`,
  );
}

const OLD_MANIFEST = {
  capture: 'The manifest does not record the code’s chips, so the design is taken from the exported files, as rounded.',
  own: 'The manifest does not record the code’s chips, so the files are compared with their own first pulses. Their checksums and their levels are what count.',
};

/** What the levels leave out of the exported receiver. */
function receiverNote(manifest: Manifest, hasTaps: boolean, { levels }: Verification): string | false {
  const names = tapFiles(manifest).map(({ name }) => name);
  if (levels.length === 0 || names.length === 0) return false;
  if (!hasTaps) {
    return `The levels are not those of the exported taps. For those, keep ${names.join(' and ')} with the manifest, as written and within ${CAPTURE_LIMITS.bytes / 2 ** 20} MiB each.`;
  }
  const stated = manifest.levels.real?.exported?.ownFilterDb ?? -Infinity;
  const own = levels.find(({ kind }) => kind === 'ownFilter') ?? levels[0];
  return (
    isForOtherPulses(own, stated) &&
    `The manifest gives ${formatDb(stated)} in a target’s own filter. “Designed” in the table is of the exported pulses through the modelled transmitter, without any measured pulses that the taps were designed for.`
  );
}

/** Throws InputError for files that cannot be read. A train that is absent or wrong is a result. */
export function verifyFiles(input: VerifyInput, tools: VerifyTools, progress: CaptureProgress): Verification {
  progress.report(0, 'Reading the files');
  const manifest = readManifest(input.manifest);
  requireVerifiable(manifest);
  const listedAs = ({ name }: ImportFile): ListedFile | undefined =>
    manifest.files.find((listed) => isSameName(listed.name, name));
  const isOwn = (files: ImportFile[]): boolean =>
    files.every((file) => listedAs(file)?.bytes === file.bytes.length || (file.cut && listedAs(file)));
  const foreign = input.captures.filter((files) => !isOwn(files));
  const given = input.captures.filter(isOwn).flat();
  if (foreign.length > 0 && given.length > 0) {
    throw new InputError('Give either captures or the exported files to verify. The manifest finds its own files.');
  }
  const own = new ExportedFiles(manifest, given.length > 0 ? given : input.exported, tools);
  const references = new ExportedFiles(manifest, [...input.exported, ...given], tools);
  const isOld = manifest.design === undefined;
  const [harm] = isOld && foreign.length > 0 ? damageIn(references.present, tools) : [];
  if (harm) throw new InputError(`${harm} This manifest needs it for the design: export again.`);
  const taps = among(tapFiles(manifest), [...input.exported, ...given]);
  const tapDamage = damageIn(taps, tools);
  const hasTaps = taps.length === entriesOf(manifest).length && !tapDamage.length && !taps.some(({ file }) => file.cut);
  const tapBytes = hasTaps ? taps.map(({ file }) => file.bytes) : undefined;
  const design = isOld ? designFromFiles(manifest, references) : rebuiltDesign(manifest, tapBytes);

  const recordings = foreign.map((files) => {
    const listed = listedAs(files[0]);
    const usual = listed || UNTYPED.test(files[0].name) ? formatOptions(manifest, listed) : {};
    const stated = Object.fromEntries(Object.entries(input.options).filter(([, value]) => value !== undefined));
    return { ...tools.read(files, { ...usual, ...stated }), files };
  });
  const captures =
    foreign.length > 0 ? capturesIn(recordings, manifest, input.sampleRate) : own.trains().flatMap((one) => one ?? []);
  if (captures.length === 0) {
    const names = playedFiles(manifest).map(({ name }) => name);
    if (names.length === 0)
      throw new InputError('This export holds no IQ samples. Give a capture of its transmission.');
    throw new InputError(`Give a capture, or the exported samples: ${names.slice(0, 8).join(', ')}.`);
  }
  const result = verifyCaptures(captures, design, progress);
  const damaged = [...(foreign.length > 0 ? [] : damageIn(own.present, tools)), ...tapDamage].map((message): Fault => ({
    kind: 'damaged-file',
    message,
  }));
  const isCut = own.present.some(({ file }) => file.cut);
  const notes = [
    ...readingNotes([...recordings, ...own.recordings]),
    foreign.length === 0 &&
      damaged.length === 0 &&
      (isCut
        ? 'A file that is read in part is not held to its checksum.'
        : 'The files match their checksums in the manifest.'),
    isOld && OLD_MANIFEST[foreign.length > 0 ? 'capture' : 'own'],
    ...result.notes,
    receiverNote(manifest, hasTaps, result),
    foreign.length === 0 &&
      assumesTransmitter(design) &&
      'The designed levels assume the transmitter’s droop or band limit, and the files hold none. Only a capture can reach them.',
  ];
  return {
    ...result,
    ok: result.ok && damaged.length === 0,
    faults: [...damaged, ...result.faults],
    notes: notes.filter((note) => note !== false),
  };
}
