import * as z from 'zod';
import { validate } from '../contract/validate.ts';
import { InputError, messageOf } from '../errors.ts';
import { decodeText } from '../formats/import/text/decode.ts';
import { problemSchema, type Problem } from './problem.ts';
import { rangeTotal, shardSchema, tidyRanges, unitsInShard, type Range, type Shard } from './units.ts';

const FORMAT = { format: 'sidelobe-search', version: 1 } as const;

export const MAX_SEARCH_FILE_BYTES = 64 * 2 ** 20;
export const SEARCH_FILE_TOO_LARGE = `a search file holds at most ${MAX_SEARCH_FILE_BYTES / 2 ** 20} MiB`;

/** An equivalence class: its canonical member, and how many members it adds to the count. */
export interface FoundClass {
  sequences: string[];
  members: number;
}

/** A search or one shard of it, finished or not: both a checkpoint and a result file. */
export interface SearchRecord {
  problem: Problem;
  shard: Shard;
  /** In the whole search; 0 when a theorem settled it. */
  units: number;
  /** Which way of cutting the search into units. */
  layout: number;
  done: Range[];
  /** Wall time, over every run that contributed. */
  seconds: number;
  found: FoundClass[];
}

export function classKey({ sequences }: Pick<FoundClass, 'sequences'>): string {
  return sequences.join(' ');
}

/** Each class once, in an order that does not depend on how the search ran. */
export function sortedClasses(found: Iterable<FoundClass>): FoundClass[] {
  const byKey = new Map(Array.from(found, (one) => [classKey(one), one]));
  return [...byKey].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, one]) => one);
}

export function memberCount(found: FoundClass[]): number {
  return found.reduce((count, { members }) => count + members, 0);
}

/** 0 to 1, and exactly 1 only when the shard is finished. */
export function fractionDone({ units, shard, done }: SearchRecord): number {
  const size = unitsInShard(units, shard);
  return size === 0 ? 1 : rangeTotal(done) / size;
}

/** Rounded down, so that unfinished work never reads 100%. */
export function formatFraction(fraction: number): string {
  return `${Math.floor(1000 * fraction) / 10}%`;
}

/** All of a search file but its list of classes. */
export function fileHeader(record: SearchRecord): object {
  const { found, ...header } = record;
  const totals = { complete: fractionDone(record) === 1, count: memberCount(found), classes: found.length };
  return { ...FORMAT, ...header, ...totals };
}

/** Why a record is not the whole list of its problem, if it is not. */
export function shortfallOf(record: SearchRecord): string | undefined {
  const { index, count } = record.shard;
  const fraction = fractionDone(record);
  if (fraction < 1) return `Stopped at ${formatFraction(fraction)}: the list is not complete`;
  return count > 1 ? `Shard ${index}/${count} only: merge all ${count} for the whole list` : undefined;
}

export function writeSearchFile(record: SearchRecord): string {
  const lines = record.found.map((one) => `\n${JSON.stringify(one)}`);
  return `${JSON.stringify(fileHeader(record)).slice(0, -1)},"found":[${lines.join(',')}\n]}\n`;
}

const whole = z.int().min(0);

const fileSchema = z
  .object({
    problem: problemSchema,
    shard: shardSchema,
    units: whole,
    layout: whole,
    done: z.array(z.tuple([whole, whole])).transform(tidyRanges),
    seconds: z.number().min(0),
    count: whole,
    classes: whole,
    found: z.array(z.object({ sequences: z.array(z.string().regex(/^([+-]+|[0-3]+)$/)), members: whole })),
  })
  .refine(({ done, units, shard }) => done.every(([, to]) => to <= unitsInShard(units, shard)), {
    error: 'It lists work that is not in its shard.',
  })
  .refine(
    ({ found, count, classes }) =>
      found.length === classes && sortedClasses(found).length === classes && memberCount(found) === count,
    {
      error: 'Its list of classes does not match its totals.',
    },
  );

/** Reads a search file's structure; its codes are yet to be verified. A Windows shell's `>` writes UTF-16. */
export function parseSearchFile(bytes: Uint8Array, name: string): SearchRecord {
  let json: Partial<Record<keyof typeof FORMAT, unknown>> | null;
  try {
    json = JSON.parse(decodeText(bytes).text) as typeof json;
  } catch {
    throw new InputError(`${name} is not a search file: it is not JSON, or is cut short.`);
  }
  if (json?.format !== FORMAT.format) {
    throw new InputError(`${name} is not a search file. "sidelobe search" writes one with --out or --checkpoint.`);
  }
  if (typeof json.version === 'number' && json.version > FORMAT.version) {
    throw new InputError(`${name} is a version ${json.version} search file, which needs a newer Sidelobe.`);
  }
  try {
    validate(z.object({ version: z.literal(FORMAT.version) }), json);
    const { problem, shard, units, layout, done, seconds, found } = validate(fileSchema, json);
    return { problem, shard, units, layout, done, seconds, found };
  } catch (error) {
    throw new InputError(`${name} is damaged. ${messageOf(error)}`);
  }
}
