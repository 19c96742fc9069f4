import { expect, test } from 'vitest';
import { doublePair, turynProduct } from '../../../../shared/codes/pairs/compose.ts';
import { golayDigits, golayPair, isGolayLength } from '../../../../shared/codes/pairs/golay.ts';
import { whyNoGolayPair } from '../../../../shared/codes/pairs/lengths.ts';
import { primitivePairs } from '../../../../shared/codes/pairs/primitives.ts';
import { InputError } from '../../../../shared/errors.ts';
import { cancels, pairOf } from '../../../support/pairs.ts';

const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);

const LENGTHS = [1, 26, 676, 17_576]
  .flatMap((n) => [1, 10, 100, 1000, 10_000].map((tens) => n * tens))
  .flatMap((n) => upTo(17).map((k) => n * 2 ** (k - 1)))
  .filter((n) => n <= 65_536)
  .sort((a, b) => a - b);

/** X(z) X(1/z) times z^(N-1), modulo the prime 2^26 - 5. */
function powerAt(row: Uint8Array, z: number) {
  const prime = 2 ** 26 - 5;
  const horner = (chips: Uint8Array) => chips.reduce((sum, chip) => (sum * z + 1 - 2 * chip + prime) % prime, 0);
  const [forward, backward] = [horner(row), horner(row.toReversed())];
  const shift = row.reduce((power, _, n) => (n === 0 ? power : (power * z) % prime), 1);
  return { value: (forward * backward) % prime, flat: (shift * 2 * row.length) % prime, prime };
}

test('the known lengths are 2^a 10^b 26^c', () => {
  expect(upTo(65_536).filter(isGolayLength)).toEqual(LENGTHS);
});

test('every known length has a pair whose power is flat', () => {
  for (const length of LENGTHS) {
    const pair = golayDigits(length);
    expect(pair.map((row) => row.length)).toEqual([length, length]);
    if (length <= 1040) expect(cancels(pair), `length ${length}`).toBe(true);
    const [a, b] = pair.map((row) => powerAt(row, 31_415_926));
    expect((a.value + b.value) % a.prime, `length ${length}`).toBe(a.flat);
  }
});

test('a pair is a code that records how it was made', () => {
  expect(golayPair(52)).toMatchObject({ name: 'Golay 52', recipe: { method: 'golay', parameters: { length: 52 } } });
});

test("Golay's constructions concatenate and interleave", () => {
  const pair = pairOf('+++-', '++-+');
  expect(doublePair(pair)).toEqual(pairOf('+++-++-+', '+++---+-'));
  expect(doublePair(pair, 1)).toEqual(pairOf('+++++--+', '+-+-++--'));
});

test("Turyn's product of any two primitive pairs is a pair", () => {
  const primitives = [1, 10, 20, 26].flatMap(primitivePairs);
  for (const outer of primitives)
    for (const inner of primitives) expect(cancels(turynProduct(outer, inner))).toBe(true);
});

test("theorems leave Borwein and Ferguson's allowable lengths below 100", () => {
  const allowable = upTo(99).filter((length) => whyNoGolayPair(length)?.ground !== 'theorem');
  expect(allowable).toEqual([1, 2, 4, 8, 10, 16, 20, 26, 32, 34, 40, 50, 52, 58, 64, 68, 74, 80, 82]);
});

test.each([
  [13, /of length 13 exists: a length above 1 must be even.* 10 and 16\.$/],
  [18, /of length 18 exists: its prime factor 3 .* 16 and 20\.$/],
  [70, /its prime factor 7 .* 64 and 80\.$/],
  [34, /of length 34 exists: exhaustive search .* 32 and 40\.$/],
  [130, /of length 130 is known.* 128 and 160\.$/],
  [65_535, / 64000 and 65536\.$/],
  [0, /whole number from 1 to 65536/],
  [2.5, /whole number/],
  [131_072, /whole number from 1 to 65536/],
])('length %d is refused with the reason and the nearest lengths', (length, message) => {
  expect(() => golayPair(length)).toThrow(message);
  expect(() => golayPair(length)).toThrow(InputError);
});
