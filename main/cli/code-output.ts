import { extname } from 'node:path';
import { chipCount, plainSequences, type Code } from '../../shared/codes/code.ts';
import { summaryRows } from '../../shared/codes/describe.ts';
import { writeCodeCsv } from '../../shared/io/code-csv.ts';
import { writeCodeJson } from '../../shared/io/code-json.ts';
import { saveAndPrint } from './out-file.ts';
import type { Block, Session } from './session.ts';

/** In the format that the name says, and otherwise as JSON. */
export async function codeFile(session: Session, code: Code, path: string): Promise<string | Uint8Array> {
  const ending = extname(path).toLowerCase();
  if (!['.csv', '.mat', '.npy'].includes(ending)) return writeCodeJson(code);
  const lost = code.filter ? 'the pulse’s filter, and how it is sampled' : code.sampling && 'how the pulse is sampled';
  if (lost) session.warn(`${path} holds the samples alone. Only a JSON file keeps ${lost}.`);
  if (ending === '.csv') return writeCodeCsv(code);
  // A bare matrix does not say which way it runs, and import takes its longer side for the chips.
  if (code.sequences.length > 1 && code.sequences.length >= chipCount(code)) {
    session.warn(`To read ${path}, give --layout ${ending === '.mat' ? 'columns' : 'rows'}.`);
  }
  const { writeCodeMat, writeCodeNpy } = await import('../../shared/io/code-arrays.ts');
  return ending === '.mat' ? writeCodeMat(code) : writeCodeNpy(code);
}

/** Prints a code and what it is, with a command's own keys and rows, and saves it if `out` is given. */
export async function printCode(
  session: Session,
  code: Code,
  { out, json = {}, blocks = [] }: { out?: string; json?: object; blocks?: Block[] },
): Promise<void> {
  const summary = await session.call('describe', { sequences: code.sequences, sampling: code.sampling });
  const { name, recipe } = code;
  const object = { name, recipe, ...summary, ...json, sequences: plainSequences(code.sequences) };
  const file = { content: (path: string) => codeFile(session, code, path), text: () => writeCodeJson(code) };
  await saveAndPrint(session, out, file, (...last) =>
    session.print(object, name, summaryRows(summary), ...blocks, ...last),
  );
}
