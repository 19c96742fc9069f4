// Reads an export's manifest: what the files are, and how the train lies in them.
import * as z from 'zod';
import { windowSchema } from '../../dsp/windows/index.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { staggerSchema } from '../../waveform/radar.ts';
import { filterGoalSchema } from '../../waveform/receiver-spec.ts';
import { dopplerRangeSchema, thetaSchema, zoneSchema } from '../../waveform/region.ts';
import { tapBitsSchema } from '../../waveform/rounded-taps.ts';
import { priOf } from '../../waveform/stagger.ts';
import { chipSettingsSchema } from '../../waveform/transmitter/chip-shape.ts';
import { MANIFEST_FORMAT as FORMAT } from '../export/rebuild.ts';
import { TAP_FORMATS } from '../export/request.ts';
import { sampleIntervals } from '../formats/timing.ts';
import type { ImportFile } from '../import/contents.ts';
import { quoted } from '../quote.ts';
import { decodeStrictly } from '../text.ts';

/** The largest code's chips take 90 MB of a manifest. */
export const MANIFEST_LIMITS = { bytes: 96 * 2 ** 20, files: 1024, table: 4 * LIMITS.sequences } as const;

const count = z.int().min(1);
const hex = z.string().regex(/^[\da-f]+$/i);
const entries = z.array(z.int().min(0)).min(1).max(LIMITS.pulses);

/** The part of the manifest's `receiver` that says how to apply the files of taps. */
const tapSheetSchema = z.object({
  name: z.string(),
  kind: z.string(),
  mainLobe: z.number().min(1),
  tapsPerChip: filterGoalSchema.shape.tapsPerChip,
  filters: z
    .array(z.object({ doppler: thetaSchema, set: z.int().min(0), step: z.number().positive(), steer: z.number() }))
    .min(1),
  block: z
    .object({
      pulses: count,
      dopplerWindow: windowSchema.optional(),
      sets: z.array(z.object({ doppler: thetaSchema, step: z.number().positive() })).min(1),
    })
    .optional(),
  files: z.object({
    v: z.string(),
    h: z.string().optional(),
    format: z.enum(TAP_FORMATS),
    bits: tapBitsSchema.optional(),
    shape: z.tuple([count, count, count]),
  }),
});
export type TapSheet = z.output<typeof tapSheetSchema>;

const manifestSchema = z.object({
  code: z.object({ name: z.string(), chips: count.max(LIMITS.length) }),
  radar: z.object({
    sampleRate: z.number().positive(),
    samplesPerChip: z.number().min(1),
    samplesPerPri: z.number().min(1),
    stagger: staggerSchema.optional(),
  }),
  export: z.object({
    format: z.string(),
    bits: count.nullish(),
    real: z.boolean().optional(),
    samplesPerPulse: count,
    smoothed: z.boolean().optional(),
    ...chipSettingsSchema.shape,
  }),
  levels: z.object({
    zone: zoneSchema.nullable(),
    worst: z.array(z.object({ doppler: dopplerRangeSchema })),
    real: z.object({ exported: z.object({ ownFilterDb: z.number().nullable() }).optional() }).optional(),
  }),
  files: z
    .array(
      z.object({
        name: z.string(),
        holds: z.string(),
        bytes: z.int().min(0),
        ...{ sha256: hex.optional(), sha512: hex.optional(), crc32: hex.optional() },
      }),
    )
    .max(MANIFEST_LIMITS.files),
  schedule: z.object({
    table: z.array(z.string()).min(1).max(MANIFEST_LIMITS.table),
    v: entries,
    h: entries.nullish(),
    weights: z.array(z.number().min(0)),
    centre: thetaSchema,
    /** The phase code across the pulses, in radians. */
    phases: z.array(z.number()).optional(),
  }),
  /** The request that made the samples. The first release did not write it. */
  design: z.unknown().optional(),
  receiver: tapSheetSchema.partial({ files: true }).optional(),
});

export type Manifest = z.output<typeof manifestSchema> & { name: string; json: unknown };
export type ListedFile = Manifest['files'][number];

/** By its name or its first bytes. */
export function isManifest({ name, bytes }: ImportFile): boolean {
  const start = new TextDecoder().decode(bytes.subarray(0, 512)).replaceAll('\0', '');
  return /-manifest\.json$/i.test(name) || start.includes(`"${FORMAT.format}"`);
}

function jsonOf(file: ImportFile): Record<string, unknown> {
  const { bytes, cut } = file;
  if (cut || bytes.length > MANIFEST_LIMITS.bytes) {
    throw new InputError(`A manifest holds at most ${MANIFEST_LIMITS.bytes / 2 ** 20} MiB.`);
  }
  const text = decodeStrictly(bytes);
  if (text?.trim() === '') throw new InputError('It is empty.');
  try {
    return (JSON.parse(text ?? '') ?? {}) as Record<string, unknown>;
  } catch {
    if (isManifest(file)) throw new InputError('It is cut short or damaged: it is not whole JSON.');
    return {};
  }
}

function inconsistency(manifest: z.output<typeof manifestSchema>): unknown {
  const { code, radar, export: written, schedule, files, receiver } = manifest;
  const [sets, pulses, taps] = receiver?.files?.shape ?? [];
  const { table, v, h, weights } = schedule;
  const intervals = sampleIntervals(radar);
  const perChip = receiver?.tapsPerChip ?? 1;
  const outside = files.find(({ name }) => /[/\\\0]|^\.*$/.test(name));
  return [
    [weights, h, schedule.phases].some((list) => list && list.length !== v.length) &&
      'its lists of pulses differ in length',
    [...v, ...(h ?? [])].some((entry) => entry >= table.length) && 'a pulse is not in its table',
    table.some((_, entry) => !v.includes(entry) && !h?.includes(entry)) && 'a pulse of its table is never sent',
    !weights.some((q) => q > 0) && 'its weights are all zero',
    !intervals.every(Number.isSafeInteger) && 'its PRI is not a whole number of samples',
    priOf(intervals).pri !== radar.samplesPerPri && 'its PRI is not the mean of its intervals',
    written.samplesPerPulse > Math.min(...intervals) && 'its pulse outlasts its PRI',
    written.samplesPerPulse + 1 < code.chips * radar.samplesPerChip && 'its chips do not fit its pulse',
    receiver?.files &&
      (pulses !== (receiver.block?.pulses ?? v.length) ||
        pulses > v.length ||
        (receiver.block && receiver.block.sets.length !== sets) ||
        !(taps && taps >= code.chips * perChip && taps % perChip === 0) ||
        !receiver.files.h !== !h ||
        receiver.filters.some(({ set }) => !(sets && set < sets))) &&
      'its taps are not those of its train',
    outside && `it names ${quoted(outside.name)}, which is not in its own folder`,
  ].find(Boolean);
}

/** Reads a manifest of any release. Throws InputError, naming the file and the cause. */
export function readManifest(file: ImportFile): Manifest {
  try {
    const json = jsonOf(file);
    if (json.format !== FORMAT.format) {
      throw new InputError('It is not the manifest of a Sidelobe export, whose name ends in -manifest.json.');
    }
    if (typeof json.version === 'number' && json.version > FORMAT.version) {
      throw new InputError(`A newer Sidelobe wrote it: its format is version ${json.version}. Update Sidelobe.`);
    }
    if (!Number.isInteger(json.version) || Number(json.version) < 1)
      throw new InputError('It is damaged: its version is not a whole number from 1.');
    const { data, error } = manifestSchema.safeParse(json);
    if (!data) throw new InputError(`It is damaged at ${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
    const fault = inconsistency(data);
    if (typeof fault === 'string') throw new InputError(`It is damaged: ${fault}.`);
    return { ...data, name: file.name, json };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`Cannot read ${file.name}. ${error.message}`) : error;
  }
}

/** What a file of samples holds: trains, the whole pulse table, or one entry of it. Undefined for any other file. */
export function listedRoleOf({ holds }: ListedFile): 'train' | 'table' | 'entry' | undefined {
  if (/^the [VH] train/.test(holds)) return 'train';
  if (holds.startsWith('the distinct pulses')) return 'table';
  return holds.startsWith('one PRI with') ? 'entry' : undefined;
}

/** The files that hold what is played, with SigMF's metadata. */
export function playedFiles({ files }: Manifest): ListedFile[] {
  const metadata = new Set(files.filter(listedRoleOf).map(({ name }) => name.replace(/\.sigmf-data$/, '.sigmf-meta')));
  return files.filter((file) => listedRoleOf(file) ?? metadata.has(file.name));
}

/** The receiver, if only its files give it: designed taps, or rounded ones. A window is rebuilt from the design. */
export function tapSheetOf({ receiver }: Manifest): TapSheet | undefined {
  return receiver?.files && (receiver.kind === 'designed' || receiver.files.bits)
    ? { ...receiver, files: receiver.files }
    : undefined;
}

/** That receiver's files: V's, then H's. */
export function tapFiles(manifest: Manifest): ListedFile[] {
  const { v, h } = tapSheetOf(manifest)?.files ?? {};
  return [v, h].flatMap((name) => manifest.files.find((file) => file.name === name) ?? []);
}

/** File systems differ in how they compose accents. */
export function isSameName(a: string, b: string): boolean {
  return a.normalize() === b.normalize();
}
