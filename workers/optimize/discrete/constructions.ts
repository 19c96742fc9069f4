// Constructed codes for a walk to begin from. Each is a formula or a recursion, and none is a table of search results.
import type { Digits } from '../../../shared/codes/digits.ts';
import { familyCode, nearestLengths } from '../../../shared/codes/families/index.ts';
import { setConstruction } from '../../../shared/codes/sets/set-construction.ts';
import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import type { Sequence } from '../../../shared/dsp/sequence.ts';

/** The nearest digits, once each sequence is turned to begin at phase 0, which changes no objective. */
export function nearestDigits(sequences: Sequence[], phases: number): Digits {
  const rows = sequences.map(({ re, im }) => {
    const first = Math.atan2(im[0], re[0]);
    const digitAt = (n: number): number => Math.round(((Math.atan2(im[n], re[n]) - first) * phases) / (2 * Math.PI));
    return Array.from(re, (_, n) => (digitAt(n) + 2 * phases) % phases);
  });
  return Uint8Array.from(rows.flat());
}

/** The chirp-like codes that have this length. */
export function chirpLikeCodes(length: number): Sequence[][] {
  return (['px', 'frank', 'p4', 'golomb'] as const)
    .filter((family) => nearestLengths(family, length)[0] === length)
    .map((family) => familyCode({ family, length }).sequences);
}

/** The Legendre sequences nearest in length, cut or extended to it, at rotations near a quarter, which is best. */
function* legendreCodes(length: number): Generator<Digits> {
  const periods = nearestLengths('legendre', length).map((prime) =>
    nearestDigits(familyCode({ family: 'legendre', length: prime }).sequences, 2),
  );
  for (let away = 0; away <= length / 2; away++) {
    for (const period of periods) {
      const shift = Math.round(period.length / 4) + (away % 2 ? (away + 1) / 2 : period.length - away / 2);
      yield new Uint8Array(length).map((_, n) => period[(n + shift) % period.length]);
    }
  }
}

function* permutations(items: number[]): Generator<number[]> {
  if (items.length === 0) yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of permutations(items.toSpliced(index, 1))) yield [item, ...rest];
  }
}

/**
 * Davis and Jedwab's binary Golay pair of length 2^m. With b_i the bits of n, taken in `order`, x[n] has the digit
 * sum b_i b_{i+1} + (n . linear), and y[n] has that plus b_0.
 */
function standardPair(order: number[], linear: number): Digits {
  const length = 2 ** order.length;
  const digits = new Uint8Array(2 * length);
  for (const [place, bit] of order.entries()) {
    const next = order[place + 1] ?? order.length;
    for (let n = 0; n < length; n++) digits[n] ^= (n >> bit) & ((n >> next) ^ (linear >> bit)) & 1;
  }
  for (let n = 0; n < length; n++) digits[length + n] = digits[n] ^ ((n >> order[0]) & 1);
  return digits;
}

/**
 * All these pairs are complementary, but their cross-correlations differ widely. Negating every other chip changes no
 * magnitude, so the linear terms leave out bit 0. Past length 64 there are too many to list, and they are drawn.
 */
function* standardPairs(length: number, random: () => number): Generator<Digits> {
  const bits = Array.from({ length: Math.log2(length) }, (_, bit) => bit);
  while (length > 64) {
    const keys = bits.map(random);
    yield standardPair(
      bits.toSorted((a, b) => keys[a] - keys[b]),
      Math.floor(random() * length),
    );
  }
  for (const order of permutations(bits)) {
    for (let linear = 0; linear < length; linear += 2) yield standardPair(order, linear);
  }
}

/**
 * The most promising come first, since a caller may not try them all. Codes of a smaller alphabet are left to that
 * alphabet's own starts.
 */
export function* constructions(request: OptimizeRequest, phases: number, random: () => number): Generator<Digits> {
  const { length, count } = request;
  if (phases === 2 || phases === 3 || phases === 4) {
    const rows = setConstruction(count, length, phases)?.build();
    if (rows) yield Uint8Array.from(rows.flatMap((row) => [...row]));
  }
  if (count === 1 && phases > 2) yield* chirpLikeCodes(length).map((code) => nearestDigits(code, phases));
  if (count === 1 && phases === 2) yield* legendreCodes(length);
  if (count === 2 && phases === 2 && Number.isInteger(Math.log2(length))) yield* standardPairs(length, random);
}
