// The formulas of a sheet whose stored values are missing, or may only stand in for them.
import { listed } from '../../shared/io/quote.ts';

/** Stands for a formula with no value. The table reader refuses it wherever a number belongs. */
export const NO_VALUE = '#FORMULA!';

/** Counted from 0. */
interface Place {
  row: number;
  column: number;
}

function lettersOf(column: number): string {
  return column < 0 ? '' : lettersOf(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}

function cellNames(places: Place[]): string {
  return listed(
    places.map(({ row, column }) => `${lettersOf(column)}${row + 1}`),
    4,
  );
}

/**
 * A program that writes formulas without calculating them, as XlsxWriter does, stores 0 for each and asks for a
 * calculation on loading. Its user may supply true values, 0 among them. So a 0 is believed only if another formula of
 * its sequence has another value: in its column, or in its row if the sheet is wider than it is long.
 */
export class FormulaValues {
  private readonly missing: Place[] = [];
  private readonly zeros: Place[] = [];
  private readonly valued = { row: new Set<number>(), column: new Set<number>() };

  add(place: Place, value: string): void {
    if (value === '') this.missing.push(place);
    else if (Number(value) === 0) this.zeros.push(place);
    else {
      this.valued.row.add(place.row);
      this.valued.column.add(place.column);
    }
  }

  /** Marks the values that are not believed in the sheet's lines, and gives the notes. */
  settle(lines: string[], along: keyof Place): string[] {
    const isBelieved = (place: Place): boolean => this.valued[along].has(place[along]);
    const [believed, doubted] = [this.zeros.filter(isBelieved), this.zeros.filter((place) => !isBelieved(place))];
    const rows = new Map<number, string[]>();
    for (const { row, column } of doubted) {
      const cells = rows.get(row) ?? lines[row].split('\t');
      rows.set(row, cells);
      cells[column] = NO_VALUE;
    }
    for (const [row, cells] of rows) lines[row] = cells.join('\t');
    const remedy = 'Recalculate the workbook in a spreadsheet program, and save it.';
    const unknown = [...this.missing, ...doubted];
    if (unknown.length > 0) return [`A formula was never calculated, in ${cellNames(unknown)}. ${remedy}`];
    const doubt = `The workbook is marked as not calculated, so a formula's 0 may only stand in for its value, in ${cellNames(believed)}. ${remedy}`;
    return believed.length > 0 ? [doubt] : [];
  }
}
