import type { SearchProblem } from './problem.ts';
import { rangeTotal, unitsInShard, type Shard, type UnitRange } from './units.ts';

/** An equivalence class: its canonical member, and how many members it adds to the count. */
export interface FoundClass {
  sequences: string[];
  members: number;
}

/** A search or one shard of it, finished or not: both a checkpoint and a result file. */
export interface SearchRecord {
  problem: SearchProblem;
  shard: Shard;
  /** The number of units in the whole search; 0 when a theorem settled it. */
  units: number;
  /** Identifies how the search was divided into units, so that unlike shards are not merged. */
  layout: number;
  done: UnitRange[];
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

/** Why a record is not the whole list of its problem, if it is not. */
export function shortfallOf(record: SearchRecord): string | undefined {
  const { index, count } = record.shard;
  const fraction = fractionDone(record);
  if (fraction < 1) return `Stopped at ${formatFraction(fraction)}: the list is not complete`;
  return count > 1 ? `Shard ${index}/${count} only: merge all ${count} for the whole list` : undefined;
}
