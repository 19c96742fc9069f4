import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { SearchResult } from '../../shared/contract/search.ts';
import { formatDuration } from '../../shared/radar/duration.ts';
import { exclusionOf, problemName } from '../../shared/search/problem.ts';
import { formatFraction, fractionDone, memberCount, writeSearchFile } from '../../shared/search/record.ts';
import { totalRows } from '../../shared/search/totals.ts';
import { fileError, saveFile } from '../service/files.ts';
import type { Block, Session } from './session.ts';

const CLASSES_SHOWN = 10;

/** Fails now, and not after hours of searching. */
export async function checkWritable(path: string | undefined): Promise<void> {
  if (path === undefined) return;
  try {
    await access(`${dirname(path)}/`, constants.W_OK);
    if ((await stat(path).catch(() => undefined))?.isDirectory()) throw new Error('it is a folder');
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Prints a search's counts and first classes, and saves the whole list if `out` is given. */
export async function printSearch(
  session: Session,
  { record, totals, resumed }: SearchResult,
  out?: string,
): Promise<void> {
  const { problem, shard, units, seconds, found } = record;
  const fraction = fractionDone(record);
  const excluded = exclusionOf(problem);
  if (out) await saveFile(out, writeSearchFile(record));

  const rows: Block = totalRows(record, totals);
  if (shard.count > 1)
    rows.push(['Shard', `${shard.index}/${shard.count}; shards can share classes, so merge them for the totals`]);
  if (resumed > 0) rows.push(['From the checkpoint', formatFraction(resumed)]);
  rows.push(['Time', formatDuration(seconds)]);
  const blocks: Block[] = [`All ${problemName(problem)}`, rows];
  if (fraction < 1) blocks.push(`Stopped at ${formatFraction(fraction)}: the list is not complete.`);
  if (excluded)
    blocks.push(units > 0 ? excluded : `${excluded} Nothing was searched; --ignore-theorems searches anyway.`);
  if (found.length > 0) {
    const shown = found.slice(0, CLASSES_SHOWN).map(({ sequences, members }) => [members, ...sequences]);
    blocks.push([['Members', 'Canonical'], ...shown]);
  }
  if (out) blocks.push(`Saved ${out}`);
  else if (found.length > CLASSES_SHOWN)
    blocks.push(`and ${found.length - CLASSES_SHOWN} more: --out FILE or --json gives them all.`);

  const counts = { count: memberCount(found), classes: found.length, ...totals };
  session.print(
    {
      problem,
      shard,
      complete: fraction === 1,
      ...counts,
      seconds,
      resumed,
      searched: units > 0 && problem.method === 'search',
      excluded,
      found,
    },
    ...blocks,
  );
}
