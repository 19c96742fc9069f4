// The sheets of an .xlsx workbook (ECMA-376), as text. Readers of whole workbooks give an error cell or a formula with
// no saved value as an empty cell, which would shorten a code unseen, so only the XML is left to a library.
import { Parser } from 'saxen';
import { InputError } from '../../shared/errors.ts';
import type { Sheet, SheetText } from '../../shared/io/import/contents.ts';
import { BYTES_MESSAGE, checkLimit, IMPORT_LIMITS } from '../../shared/io/import/limits.ts';
import { zipEntries } from '../../shared/io/import/zip.ts';
import { quoted } from '../../shared/io/quote.ts';
import { decodeText } from '../../shared/io/text.ts';
import { FormulaValues, NO_VALUE } from './formula-values.ts';

/** An attribute's value, by its name without a prefix. */
type Attribute = (name: string) => string | undefined;

interface Visitor {
  open(tag: string, attribute: Attribute): void;
  text?(tag: string, text: string): void;
  close?(tag: string): void;
}

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);
const damaged = (what: string): InputError => new InputError(`It is damaged: ${what}.`);

const [SPACE, COLON, OPENING, CLOSING, T, V] = [...' :<>tv'].map((character) => character.charCodeAt(0));

/** The elements `v` and `t` that hold text, found in the bytes without parsing them. */
function countValues(xml: Uint8Array): number {
  let count = 0;
  for (let n = 2; n < xml.length - 1; n++) {
    if (xml[n] !== CLOSING || (xml[n - 1] !== V && xml[n - 1] !== T)) continue;
    if ((xml[n - 2] === OPENING || xml[n - 2] === COLON) && xml[n + 1] > SPACE && xml[n + 1] !== OPENING) count++;
  }
  return count;
}

/** `AB12` is in column 27. Without letters it is -1. */
function columnOf(reference: string): number {
  let column = 0;
  for (let n = 0; n < 3 && reference.charCodeAt(n) >= 65; n++) column = 26 * column + (reference.charCodeAt(n) & 31);
  return column - 1;
}

class Workbook {
  private readonly entries;
  /** A sheet is inflated once, to be counted and then read. */
  private readonly inflated = new Map<string, Uint8Array>();
  private isCalculated = true;
  private strings?: string[];
  /** Cells, empty ones too, and characters in the sheets so far. One string may stand in millions of cells. */
  private readonly used = { cells: 0, characters: 0 };

  constructor(bytes: Uint8Array) {
    this.entries = zipEntries(bytes);
  }

  sheets(): Sheet[] {
    const parts = new Map<string | undefined, string>();
    this.visit('xl/_rels/workbook.xml.rels', {
      open(_, attribute) {
        const target = attribute('Target') ?? '';
        parts.set(attribute('Id'), target.startsWith('/') ? target.slice(1) : `xl/${target}`);
      },
    });
    const sheets: Sheet[] = [];
    this.visit('xl/workbook.xml', {
      open: (tag, attribute) => {
        if (tag === 'calcPr')
          this.isCalculated =
            !/^(1|true)$/.test(attribute('fullCalcOnLoad') ?? '') &&
            !/^(0|false)$/.test(attribute('calcCompleted') ?? '');
        if (tag !== 'sheet') return;
        const name = attribute('name') ?? '';
        const path = parts.get(attribute('id')) ?? name;
        const sheet = { name, countValues: () => countValues(this.part(path)), read: () => this.sheetText(path) };
        checkLimit('files', sheets.push(sheet));
      },
    });
    return sheets;
  }

  private part(path: string): Uint8Array {
    const entry = this.entries.find(({ name }) => name.toLowerCase() === path.toLowerCase());
    if (!entry) throw damaged(`${quoted(path)} is missing from it`);
    const bytes = this.inflated.get(entry.name) ?? entry.read();
    this.inflated.set(entry.name, bytes);
    return bytes;
  }

  private visit(path: string, visitor: Visitor): void {
    const open: string[] = [];
    new Parser()
      .on('openTag', (name, attributes, decode) => {
        open.push(unprefixed(name));
        visitor.open(unprefixed(name), (wanted) => {
          const all = attributes();
          for (const key in all) if (unprefixed(key) === wanted) return decode(all[key]);
          return undefined;
        });
      })
      // rPh holds the pronunciation of Japanese text.
      .on('text', (text, decode) => open.at(-2) !== 'rPh' && visitor.text?.(open.at(-1) ?? '', decode(text)))
      .on('closeTag', () => {
        const tag = open.pop() ?? '';
        visitor.close?.(tag);
      })
      .on('error', () => {
        throw damaged(`${quoted(path)} is not whole XML`);
      })
      .parse(decodeText(this.part(path)).text);
  }

  private sharedString(index: string): string {
    if (!this.strings) {
      const strings: string[] = (this.strings = []);
      this.visit('xl/sharedStrings.xml', {
        open: (tag) => tag === 'si' && checkLimit('values', strings.push('')),
        text: (tag, text) => tag === 't' && strings.length > 0 && (strings[strings.length - 1] += text),
      });
    }
    if (!/^\d+$/.test(index) || Number(index) >= this.strings.length)
      throw damaged('a cell names a text that is not in it');
    return this.strings[Number(index)];
  }

  /** Tabs between cells, and row n on line n. */
  private sheetText(path: string): SheetText {
    const formulas = new FormulaValues();
    let width = 0;
    const lines: string[] = [];
    let cells: string[] = [];
    let cell = { type: 'n', column: 0, value: '', hasFormula: false };
    const endCell = (): void => {
      const { type, column, value, hasFormula } = cell;
      const stored = type === 's' ? this.sharedString(value) : value;
      // An empty text is a formula's true value only if the workbook was calculated.
      const isDoubtful = hasFormula && (!this.isCalculated || (stored === '' && type !== 'str' && type !== 's'));
      if (isDoubtful) formulas.add({ row: lines.length, column }, stored);
      const text = stored || (isDoubtful ? NO_VALUE : '');
      if (text === '') return;
      checkLimit('values', (this.used.cells += Math.max(1, column + 1 - cells.length)));
      if ((this.used.characters += text.length) > IMPORT_LIMITS.bytes) throw new InputError(BYTES_MESSAGE);
      width = Math.max(width, column + 1);
      cells[column] = /[\t\n";|]|\p{L},|, /u.test(text) ? `"${text.replace(/[\s"]+/g, ' ')}"` : text;
    };
    this.visit(path, {
      open(tag, attribute) {
        if (tag === 'f') cell.hasFormula = true;
        if (tag === 'row') {
          const number = Number(attribute('r') ?? lines.length + 1);
          if (!Number.isInteger(number) || number <= lines.length) throw damaged('its rows are out of order');
          checkLimit('lines', number);
          [lines.length, cells, cell.column] = [number - 1, [], -1];
        }
        if (tag !== 'c') return;
        const column = columnOf(attribute('r') ?? '');
        cell = {
          type: attribute('t') ?? 'n',
          column: column < 0 ? cell.column + 1 : column,
          value: '',
          hasFormula: false,
        };
      },
      text: (tag, text) => (tag === 'v' || tag === 't') && (cell.value += text),
      close(tag) {
        if (tag === 'c') endCell();
        if (tag === 'row') lines.push(cells.join('\t'));
      },
    });
    const notes = formulas.settle(lines, width > lines.length ? 'row' : 'column');
    return { text: lines.join('\n'), notes };
  }
}

export function readWorkbook(bytes: Uint8Array): Sheet[] {
  return new Workbook(bytes).sheets();
}
