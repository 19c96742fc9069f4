// Finds the sequence triads that Theorem 14 can stack, without trying every pair.
import { crossCorrelationsCancelAt, rotate, stackTriads } from './constructions.ts';
import { reverseConjugations, TriadEquivalence } from './equivalence.ts';
import { permutations, type Triad } from './shape.ts';

/** Triads that agree in their outer `depth` chips, which alone decide a cross-correlation at the outer `depth` lags. */
class Group {
  private parts?: Group[];

  constructor(
    private readonly triads: Triad[],
    private readonly depth: number,
  ) {}

  /** Leaves out groups that fail `test` at an outer lag. What is left is still to be checked. */
  select(test: (triad: Triad, lag: number) => boolean, passed: Triad[] = []): Triad[] {
    const lag = this.triads[0][0].length - 1 - this.depth;
    if (lag < this.depth || this.triads.length === 1) passed.push(...this.triads);
    else {
      for (const part of (this.parts ??= this.split(lag))) {
        if (test(part.triads[0], lag) && test(part.triads[0], -lag)) part.select(test, passed);
      }
    }
    return passed;
  }

  private split(mirror: number): Group[] {
    const parts = new Map<number, Triad[]>();
    for (const triad of this.triads) {
      const chips = triad.reduce((key, row) => 9 * key + 3 * row[this.depth] + row[mirror], 0);
      if (!parts.get(chips)?.push(triad)) parts.set(chips, [triad]);
    }
    return Array.from(parts.values(), (triads) => new Group(triads, this.depth + 1));
  }
}

/** Every order of the three sequences, with every power of omega on the second and third. */
function arrangements(triad: Triad): Triad[] {
  const turned = [0, 1, 2].map((power) => rotate(triad, [power, power, power]));
  return permutations([0, 1, 2]).flatMap(([a, b, c]) =>
    turned.flatMap((second) => turned.map((third) => [triad[a], second[b], third[c]])),
  );
}

/** At least one of each class of array triads whose `rows` rows, 2 or 3, are triads from these classes. */
export function* stackedTriads(classes: Triad[], rows: number, stopped: () => boolean): Iterable<Triad> {
  if (classes.length === 0) return;
  const equivalence = new TriadEquivalence([classes[0][0].length]);
  const normalised = new Group(
    classes.flatMap((triad) => equivalence.members(triad)),
    0,
  );
  // Reverse conjugating an array moves its first row to the last, so here it is no symmetry of the first row.
  for (const triad of classes.flatMap(reverseConjugations)) {
    if (stopped()) return;
    for (const first of arrangements(triad)) {
      for (const last of normalised.select((other, lag) => crossCorrelationsCancelAt([first, other], lag))) {
        const pair = stackTriads([first, last]);
        if (pair) yield* rows === 2 ? [pair] : withMiddleRows(first, normalised, last);
      }
    }
  }
}

/** A linear offset down the rows fixes the middle row's power of omega, but then not the last row's. */
function* withMiddleRows(first: Triad, middles: Group, last: Triad): Iterable<Triad> {
  const tops = arrangements(first);
  for (const power of [0, 1, 2]) {
    for (const [i, arranged] of arrangements(last).entries()) {
      const [top, bottom] = [tops[i], rotate(arranged, [power, power, power])];
      for (const middle of middles.select((other, lag) => crossCorrelationsCancelAt([top, other, bottom], lag))) {
        const triad = stackTriads([top, middle, bottom]);
        if (triad) yield triad;
      }
    }
  }
}
