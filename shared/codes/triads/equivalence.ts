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
  const image = new Uint8Array(row.length);
  for (let cell = 0; cell <= last; cell++) image[cell] = (row[last] + 2 * row[last - cell]) % 3;
  return image;
}

/** The eight triads with each array kept or reverse conjugated. */
export function reverseConjugations(triad: Triad): Triad[] {
  const [a, b, c] = triad.map((row) => [row, reverseConjugate(row)]);
  return a.flatMap((first) => b.flatMap((second) => c.map((third) => [first, second, third])));
}

function rowKey(row: Digits): string {
  const characters = new Array<number>(row.length);
  for (let cell = 0; cell < row.length; cell++) characters[cell] = 0x30 + row[cell];
  return String.fromCharCode(...characters);
}

function conjugateKeys(row: Digits): string[] {
  return [rowKey(row), rowKey(reverseConjugate(row))];
}

/** Such as `00010 01221 00212`. */
export function triadKey(triad: Triad): string {
  return triad.map(rowKey).join(' ');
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

function lesserConjugate(row: Digits): Digits {
  const conjugate = reverseConjugate(row);
  return compareRows(conjugate, row) < 0 ? conjugate : row;
}

/** The arrays in the order that makes their images end with 0, 1 and 2. */
function inNormalOrder(triad: Triad, { sources, offsets }: Symmetry): Triad {
  const last = sources.length - 1;
  if (last === 0) return triad;
  const ordered = [...triad];
  for (const row of triad) ordered[(row[sources[last]] + offsets[last] + 2 * row[sources[0]]) % 3] = row;
  return ordered;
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
    let first: Triad | undefined;
    for (const sources of this.exchanges) {
      const exchanged = gather(triad, sources);
      for (const symmetry of this.symmetries) {
        const [a, ...rest] = inNormalOrder(exchanged, symmetry);
        const lead = lesserConjugate(transform(a, symmetry));
        if (first && compareRows(lead, first[0]) > 0) continue;
        const image = [lead, ...rest.map((row) => lesserConjugate(transform(row, symmetry)))];
        if (!first || compareTriads(image, first) < 0) first = image;
      }
    }
    return first ?? triad;
  }

  /** The canonical members of these triads' classes, once each. */
  classes(triads: Iterable<Triad>): Triad[] {
    const classes = new Map<string, Triad>();
    for (const triad of triads) {
      const canonical = this.canonical(triad);
      classes.set(triadKey(canonical), canonical);
    }
    return [...classes.values()];
  }

  /** Every normalised triad of the class. */
  members(triad: Triad): Triad[] {
    return distinctTriads(
      this.symmetries.flatMap((symmetry) =>
        reverseConjugations(inNormalOrder(triad, symmetry).map((row) => transform(row, symmetry))),
      ),
    );
  }

  /** How many arrays, normalised or not, lie in a triad of these classes. */
  golayCount(classes: Triad[]): number {
    const seen = new Set<string>();
    let count = 0;
    for (const row of classes.flat()) {
      const orbit = new Set(this.symmetries.flatMap((symmetry) => conjugateKeys(transform(row, symmetry))));
      const name = [...orbit].sort()[0];
      if (!seen.has(name)) count += 3 * orbit.size;
      seen.add(name);
    }
    return count;
  }
}
