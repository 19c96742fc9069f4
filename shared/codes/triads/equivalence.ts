// Avis and Jedwab, "Three-phase Golay sequence and array triads", Lemmas 2 and 8.
import type { Digits } from '../digits.ts';
import { coordinates, gather, permutations, strideOf, transposition, type Shape, type Triad } from './shape.ts';

/** A reversal and linear offset of all three arrays: cell i becomes row[sources[i]] + offsets[i]. */
export interface Symmetry {
  sources: number[];
  offsets: number[];
}

/** The 6 symmetries along each of `axes`, and their products. */
export function symmetriesOf(shape: Shape, axes: number[] = [...shape.keys()]): Symmetry[] {
  const cells = [...coordinates(shape, 0).keys()];
  let symmetries: Symmetry[] = [{ sources: cells, offsets: cells.map(() => 0) }];
  for (const axis of axes) {
    const [index, stride] = [coordinates(shape, axis), strideOf(shape, axis)];
    symmetries = symmetries.flatMap(({ sources, offsets }) => {
      const reversed = sources.map((source, cell) => source + (shape[axis] - 1 - 2 * index[cell]) * stride);
      return [0, 1, 2].flatMap((slope) => {
        const sloped = offsets.map((offset, cell) => (offset + slope * index[cell]) % 3);
        return [sources, reversed].map((cellOrder) => ({ sources: cellOrder, offsets: sloped }));
      });
    });
  }
  return symmetries;
}

/** The image under a symmetry, offset to start with 0. */
export function transform(row: Digits, { sources, offsets }: Symmetry): Digits {
  const image = new Uint8Array(row.length);
  const start = 3 - row[sources[0]];
  for (let cell = 0; cell < row.length; cell++) image[cell] = (row[sources[cell]] + offsets[cell] + start) % 3;
  return image;
}

/** Reversed along every axis and conjugated, offset to start with 0. It has the same autocorrelation. */
function reverseConjugate(row: Digits): Digits {
  const last = row.length - 1;
  return row.map((_, cell) => (row[last] + 2 * row[last - cell]) % 3);
}

/** The eight triads with each array kept or reverse conjugated. */
export function reverseConjugations(triad: Triad): Triad[] {
  const [a, b, c] = triad.map((row) => [row, reverseConjugate(row)]);
  return a.flatMap((first) => b.flatMap((second) => c.map((third) => [first, second, third])));
}

export function triadKey(triad: Triad): string {
  return triad.map((row) => row.join('')).join(' ');
}

export function distinctTriads(triads: Triad[]): Triad[] {
  return [...new Map(triads.map((triad) => [triadKey(triad), triad])).values()];
}

function compareRows(a: Digits, b: Digits): number {
  for (let cell = 0; cell < a.length; cell++) if (a[cell] !== b[cell]) return a[cell] - b[cell];
  return 0;
}

export function compareTriads(a: Triad, b: Triad): number {
  return compareRows(a[0], b[0]) || compareRows(a[1], b[1]) || compareRows(a[2], b[2]);
}

function least<T>(items: T[], compare: (a: T, b: T) => number): T {
  return items.reduce((best, item) => (compare(item, best) < 0 ? item : best));
}

/**
 * The equivalence of triads of one shape. A normalised triad's arrays start with 0 and end with 0, 1 and 2.
 * As in the paper's Table 2, classes that differ only by an exchange of equal sides are one, counted as the first.
 */
export class TriadEquivalence {
  private readonly symmetries: Symmetry[];
  /** The exchanges of equal sides, as cells to gather. */
  private readonly exchanges: number[][];

  constructor(shape: Shape) {
    this.symmetries = symmetriesOf(shape);
    this.exchanges = permutations([...shape.keys()])
      .filter((axes) => axes.every((axis, k) => shape[axis] === shape[k]))
      .map((axes) => transposition(shape, axes));
  }

  /** The lexicographically first normalised triad of the class, as the paper prints it. */
  canonical(triad: Triad): Triad {
    const images = this.exchanges.flatMap((sources) => this.images(gather(triad, sources)));
    return least(
      images.map((image) => image.map((row) => least([row, reverseConjugate(row)], compareRows))),
      compareTriads,
    );
  }

  /** The canonical members of these triads' classes, once each. */
  classes(triads: Triad[]): Triad[] {
    return distinctTriads(triads.map((triad) => this.canonical(triad)));
  }

  /** Every normalised triad of the class. */
  members(triad: Triad): Triad[] {
    return distinctTriads(this.images(triad).flatMap(reverseConjugations));
  }

  /** How many arrays, normalised or not, lie in a triad of these classes. */
  golayCount(classes: Triad[]): number {
    const rows = classes.flatMap((triad) => this.images(triad).flat());
    return 3 * new Set(rows.flatMap((row) => [row.join(''), reverseConjugate(row).join('')])).size;
  }

  private images(triad: Triad): Triad[] {
    const last = triad[0].length - 1;
    return this.symmetries.map((symmetry) =>
      triad.map((row) => transform(row, symmetry)).sort((a, b) => a[last] - b[last]),
    );
  }
}
