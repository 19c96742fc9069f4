// The constructions applied in every way, as in section 5 of Avis and Jedwab.
import { increaseDimension, projectTriad, rotate, stackTriads, type ShapedTriad } from './constructions.ts';
import {
  compareTriads,
  distinctTriads,
  reverseConjugations,
  symmetriesOf,
  transform,
  TriadEquivalence,
} from './equivalence.ts';
import { checkShape, MAX_DERIVED_TRIAD_CELLS } from './limits.ts';
import { storedSeeds } from './seeds.ts';
import { gather, permutations, shapeName, transposition, type Shape, type Triad } from './shape.ts';

/** The longest rows tried in Theorem 14. The paper's are of 7 chips, and the work grows with the square of their number. */
const MAX_STACKED_LENGTH = 8;

const ascending = (shape: Shape): Shape => shape.toSorted((a, b) => a - b);

/** The same arrays, their sides in the order that `shape` has them. */
function reorder(source: ShapedTriad, shape: Shape): Triad {
  const axes: number[] = [];
  for (const side of shape) axes.push(source.shape.findIndex((other, axis) => other === side && !axes.includes(axis)));
  return gather(source.triad, transposition(source.shape, axes));
}

/** Every order of the three arrays, with every power of omega on the second and third. */
function arrangements(triad: Triad): Triad[] {
  const powers = [0, 1, 2].flatMap((second) => [0, 1, 2].map((third) => [0, second, third]));
  return permutations(triad).flatMap((order) => powers.map((power) => rotate(order, power)));
}

/** The classes that Theorems 10, 13 and 14 give from some seeds. Shapes have their sides ascending. */
export class TriadDerivation {
  private readonly known = new Map<string, Triad[]>();

  constructor(private readonly seeds: (shape: Shape) => Triad[]) {}

  /** The canonical member of each class that is a seed or is constructed. */
  classes(shape: Shape): Triad[] {
    const classes =
      this.known.get(shapeName(shape)) ??
      distinctTriads([...this.constructed(shape), ...new TriadEquivalence(shape).classes(this.seeds(shape))]);
    this.known.set(shapeName(shape), classes);
    return classes;
  }

  /** The classes that a theorem gives from those of other shapes: the ones the paper calls explained. */
  constructed(shape: Shape): Triad[] {
    const triads = [...this.projected(shape), ...this.increased(shape), ...this.stacked(shape)];
    return new TriadEquivalence(shape).classes(triads);
  }

  /** Theorem 10. Symmetries of the result stand in for all of the array's but those along the slow axis. */
  private *projected(shape: Shape): Iterable<Triad> {
    for (const side of new Set(shape)) {
      for (let factor = 2; factor < side; factor++) {
        if (side % factor !== 0) continue;
        const source = ascending(shape.toSpliced(shape.indexOf(side), 1, factor, side / factor));
        for (const [fast, slow] of axisPairs(source, factor, side / factor)) {
          const symmetries = symmetriesOf(source, [slow]);
          for (const triad of this.classes(source)) {
            for (const symmetry of symmetries) {
              const image = triad.map((row) => transform(row, symmetry));
              yield reorder(projectTriad({ shape: source, triad: image }, fast, slow), shape);
            }
          }
        }
      }
    }
  }

  /** Theorem 13. Symmetries of the result stand in for reversing the order and for two of the three powers of omega. */
  private *increased(shape: Shape): Iterable<Triad> {
    if (!shape.includes(3)) return;
    const slice = shape.toSpliced(shape.indexOf(3), 1);
    for (const triad of this.classes(slice.length > 0 ? slice : [1]).flatMap(reverseConjugations)) {
      for (const turn of [0, 1, 2]) {
        const order = [...triad.slice(turn), ...triad.slice(0, turn)];
        for (const power of [0, 1, 2]) {
          yield reorder({ shape: [3, ...slice], triad: increaseDimension(rotate(order, [0, 0, power])) }, shape);
        }
      }
    }
  }

  /** Theorem 14. */
  private *stacked(shape: Shape): Iterable<Triad> {
    const [rows, length] = shape;
    if (shape.length !== 2 || rows > 3 || length > MAX_STACKED_LENGTH) return;
    const equivalence = new TriadEquivalence([length]);
    const classes = this.classes([length]);
    const all = classes.flatMap((triad) => equivalence.members(triad)).flatMap(arrangements);
    // Reverse conjugating an array moves its first row to the last, so here it is no symmetry of the first row.
    for (const first of classes.flatMap(reverseConjugations)) {
      for (const last of all) {
        const pair = stackTriads([first, last]);
        if (!pair) continue;
        yield* rows === 2 ? [pair] : withMiddleRows(first, all, last);
      }
    }
  }
}

/** Theorem 14's arrays of three rows. A linear offset down the rows fixes the middle's power of omega, not the last's. */
function* withMiddleRows(first: Triad, middles: Triad[], last: Triad): Iterable<Triad> {
  for (const power of [0, 1, 2]) {
    const rotated = rotate(last, [power, power, power]);
    for (const middle of middles) {
      const triad = stackTriads([first, middle, rotated]);
      if (triad) yield triad;
    }
  }
}

/** The ordered pairs of different axes that have these sides. */
function axisPairs(shape: Shape, first: number, second: number): [number, number][] {
  const axes = (side: number): number[] => [...shape.keys()].filter((axis) => shape[axis] === side);
  return axes(first).flatMap((k) => axes(second).flatMap((l): [number, number][] => (k === l ? [] : [[k, l]])));
}

/**
 * The canonical member of every class of a length, `[21]`, or shape, `[3, 7]`, that the stored seeds and the
 * constructions give, in order. Through `TRIADS_SEARCHED_THROUGH` cells that is every class there is.
 */
export function derivableTriads(shape: Shape): Triad[] {
  checkShape(shape, MAX_DERIVED_TRIAD_CELLS, 'Listing every derivable triad');
  const sorted = ascending(shape);
  const classes = new TriadDerivation(storedSeeds).classes(sorted);
  if (sorted.every((side, axis) => side === shape[axis])) return classes.sort(compareTriads);
  const reordered = classes.map((triad) => reorder({ shape: sorted, triad }, shape));
  return new TriadEquivalence(shape).classes(reordered).sort(compareTriads);
}
