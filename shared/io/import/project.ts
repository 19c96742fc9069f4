// A project file, each of whose codes is an alternative.
import { chipCount, type Code } from '../../codes/code.ts';
import { InputError } from '../../errors.ts';
import { readProject } from '../project/read.ts';
import { listed, quoted } from '../quote.ts';
import { sequenceFrom } from './binary.ts';
import type { Contents } from './contents.ts';
import type { Alternative } from './hypotheses.ts';

function contentsOfCode(code: Code): Contents {
  const { name, recipe, sampling, filter, sequences } = code;
  const [rows, columns] = [sequences.length, chipCount(code)];
  const plane = (part: 're' | 'im') => (n: number) => sequences[Math.floor(n / columns)][part][n % columns];
  const load = (): Code['sequences'][number] => sequenceFrom(rows * columns, plane('re'), plane('im'));
  return {
    variables: [{ name: '', rows, columns, load, along: 'rows', unit: 'chips' }],
    notes: [],
    origin: { name, recipe, sampling, filter },
  };
}

/** `wanted` is a code's name, or else its position from 1. */
export function readProjectCodes(bytes: Uint8Array, wanted?: string): Alternative<Contents>[] {
  const { codes } = readProject(bytes);
  if (codes.length === 0) throw new InputError('It is a project with no codes.');
  const find = (selector: string): Code | undefined =>
    codes.find(({ name }) => name === selector) ??
    codes.find((_, n) => selector === `${n + 1}` || selector === `#${n + 1}`);
  if (wanted === undefined) {
    return codes.map((code, n) => ({
      read: () => contentsOfCode(code),
      options: { code: find(code.name) === code ? code.name : `#${n + 1}` },
      label: code.name,
    }));
  }
  const code = find(wanted);
  if (!code)
    throw new InputError(
      `It has no code ${quoted(wanted)}; it has ${listed(
        codes.map(({ name }) => quoted(name)),
        24,
      )}.`,
    );
  return [{ read: () => contentsOfCode(code) }];
}
