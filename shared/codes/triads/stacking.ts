// Finds the sequence triads that Theorem 14 can stack, without trying every pair.
import { canStack, crossCorrelationsCancelAt, rotatePhases, stackTriads } from './constructions.ts';
import { reverseConjugations, TriadEquivalence } from './equivalence.ts';
import { permutations, type Triad } from './shape.ts';

const ORDERS = permutations([0, 1, 2]);

/** Up to this many pairs, trying them all is quicker than splitting their groups further. */
const FEW_PAIRS = 4;

/** Triads that agree in their outer `depth` chips, which alone decide a cross-correlation at the outer `depth` lags. */
class Group {
  private split?: Group[];

  constructor(
    readonly triads: Triad[],
    readonly depth = 0,
  ) {}

  get parts(): Group[] {
    if (this.split) return this.split;
    const parts = new Map<number, Triad[]>();
    for (const triad of this.triads) {
      const chips = triad.reduce((key, row) => 9 * key + 3 * row[this.depth] + row[row.length - 1 - this.depth], 0);
      if (!parts.get(chips)?.push(triad)) parts.set(chips, [triad]);
    }
    return (this.split = Array.from(parts.values(), (triads) => new Group(triads, this.depth + 1)));
  }
}

/**
 * Theorem 14 for every triad of `left` with every triad of `right`. `rowsOf` puts such a pair in rows, and two groups
 * whose rows fail at an outer lag are dropped together.
 */
function stackAll(
  left: Group,
  right: Group,
  rowsOf: (a: Triad, b: Triad) => Triad[],
  stopped: () => boolean,
): Triad[][] {
  const stacks: Triad[][] = [];
  const descend = (upper: Group, lower: Group): void => {
    const lag = upper.triads[0][0].length - 1 - upper.depth;
    if (lag < upper.depth || upper.triads.length * lower.triads.length <= FEW_PAIRS) {
      for (const a of upper.triads) {
        for (const b of lower.triads) if (canStack(rowsOf(a, b))) stacks.push(rowsOf(a, b));
      }
    } else if (!stopped()) {
      for (const a of upper.parts) {
        for (const b of lower.parts) {
          const rows = rowsOf(a.triads[0], b.triads[0]);
          if (crossCorrelationsCancelAt(rows, lag) && crossCorrelationsCancelAt(rows, -lag)) descend(a, b);
        }
      }
    }
  };
  descend(left, right);
  return stacks;
}

/** Every order of the three sequences, with every power of omega on the second and third. */
function arrangements(triad: Triad): Triad[] {
  const turned = [0, 1, 2].map((power) => rotatePhases(triad, [power, power, power]));
  return ORDERS.flatMap(([a, b, c]) =>
    turned.flatMap((second) => turned.map((third) => [triad[a], second[b], third[c]])),
  );
}

/** At least one of each class of array triads whose `rows` rows, 2 or 3, are triads from these classes. */
export function stackedTriads(classes: Triad[], rows: number, stopped: () => boolean): Triad[] {
  if (classes.length === 0) return [];
  const equivalence = new TriadEquivalence([classes[0][0].length]);
  const normalised = new Group(classes.flatMap((triad) => equivalence.members(triad)));
  // Reverse conjugating an array moves its first row to the last, so here it is no symmetry of the first row.
  // At the outermost lags the product of its first chips must be that of the last row's, which is 1.
  const firsts = classes.flatMap((triad) =>
    reverseConjugations(triad)
      .flatMap(arrangements)
      .filter(([a, b, c]) => (a[0] + b[0] + c[0]) % 3 === 0),
  );
  const pairs = stackAll(new Group(firsts), normalised, (first, last) => [first, last], stopped);
  if (rows === 2) return pairs.map(stackTriads);

  // A linear offset down the rows fixes the middle row's power of omega, but then not the last row's.
  const frames = pairs.flatMap(([first, last]) => {
    const tops = arrangements(first);
    return arrangements(last).flatMap((bottom, i) =>
      [0, 1, 2].map((power) => [...tops[i], ...rotatePhases(bottom, [power, power, power])]),
    );
  });
  if (frames.length === 0) return [];
  const framed = (frame: Triad, middle: Triad): Triad[] => [frame.slice(0, 3), middle, frame.slice(3)];
  return stackAll(new Group(frames), normalised, framed, stopped).map(stackTriads);
}
