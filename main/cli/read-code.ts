import { readFile } from 'node:fs/promises';
import { parse } from 'node:path';
import type { Command } from 'commander';
import { makeCode, type Code } from '../../shared/codes/code.ts';
import { sequenceOf } from '../../shared/codes/sequence.ts';
import { fileError } from '../service/files.ts';
import type { Session } from './session.ts';

export interface ReadOptions {
  variable?: string;
}

/** The flags that choose how FILE is read. */
export function addReadOptions(command: Command): Command {
  return command.option('--variable <names>', 'which variables of the file to read');
}

export async function readCode(session: Session, path: string, options: ReadOptions): Promise<Code> {
  void [session, options];
  const text = await readFile(path, 'utf8').catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  const { sequences } = JSON.parse(text) as { sequences: { re: number[]; im?: number[] }[] };
  const planes = sequences.map(({ re, im }) => sequenceOf(re, im));
  return makeCode(parse(path).name, planes, { method: 'import', parameters: {} });
}
