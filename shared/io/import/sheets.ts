// Which sheet of a workbook is read. Each that holds values is a text of its own.
import { InputError } from '../../errors.ts';
import { listed, quoted } from '../quote.ts';
import type { Contents, Sheet, SheetText } from './contents.ts';
import type { Alternative } from './hypotheses.ts';
import { checkLimit } from './limits.ts';
import type { ReadOptions } from './options.ts';
import { textAlternatives } from './text/index.ts';

/** The sheet's notes go with each reading and with each refusal, whose cause they may be. */
function alternativesOf({ text, notes }: SheetText, options: ReadOptions): Alternative<Contents>[] {
  const fail = (error: unknown): never => {
    throw error instanceof InputError ? new InputError([error.message, ...notes].join(' ')) : error;
  };
  try {
    return textAlternatives(text, options).map((alternative) => ({
      ...alternative,
      read: () => {
        try {
          const contents = alternative.read();
          return { ...contents, notes: [...contents.notes, ...notes] };
        } catch (error) {
          return fail(error);
        }
      },
    }));
  } catch (error) {
    return [{ read: () => fail(error) }];
  }
}

function sheetNamed(sheets: Sheet[], wanted: string): Sheet {
  const sheet = sheets.find(({ name }) => name === wanted) ?? sheets.find((_, n) => wanted === `${n + 1}`);
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quoted(name));
  throw new InputError(`It has no sheet ${quoted(wanted)}; it has ${listed(names, 24)}.`);
}

export function sheetAlternatives(sheets: Sheet[], options: ReadOptions): Alternative<Contents>[] {
  const chosen = options.sheet === undefined ? sheets : [sheetNamed(sheets, options.sheet)];
  let values = 0;
  for (const sheet of chosen) checkLimit('values', (values += sheet.countValues()));
  if (options.sheet !== undefined) return alternativesOf(chosen[0].read(), options);
  const filled = sheets
    .map((sheet) => ({ name: sheet.name, ...sheet.read() }))
    .filter(({ text, notes }) => notes.length > 0 || /(?:^|\t)"?[-+(\d]/m.test(text));
  if (filled.length < 2) return alternativesOf(filled.at(0) ?? { text: '', notes: [] }, options);
  return filled.flatMap((sheet) =>
    alternativesOf(sheet, options).map((alternative) => ({
      ...alternative,
      options: { sheet: sheet.name, ...alternative.options },
      label: [`sheet ${sheet.name}`, alternative.label].filter(Boolean).join('; '),
    })),
  );
}
