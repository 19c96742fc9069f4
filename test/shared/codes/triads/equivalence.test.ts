import fc from 'fast-check';
import { expect, test } from 'vitest';
import { derivableTriads } from '../../../../shared/codes/triads/derive.ts';
import { triadKey, TriadEquivalence } from '../../../../shared/codes/triads/equivalence.ts';
import { parseTriad } from '../../../../shared/codes/triads/seeds.ts';
import { isArrayTriad, type Shape } from '../../../../shared/codes/triads/shape.ts';
import { equivalentsOf, isGolayByDefinition, never } from '../../../support/triads.ts';

const classesOf = (shape: Shape) => derivableTriads(shape, never)!;

const examples = fc.oneof(
  ...[[2], [7], [9], [14], [2, 3], [3, 3], [5, 3], [2, 7], [2, 3, 3]].map((shape) =>
    fc
      .constantFrom(...classesOf(shape))
      .chain((triad) => equivalentsOf(triad, shape).map((image) => ({ shape, triad, image }))),
  ),
);

test('equivalent triads have one canonical member, the first of their class', () => {
  const property = fc.property(examples, ({ shape, triad, image }) => {
    const equivalence = new TriadEquivalence(shape);
    const members = equivalence.members(image).map(triadKey).sort();
    expect(isGolayByDefinition(image, shape)).toBe(true);
    expect(triadKey(equivalence.canonical(image))).toBe(triadKey(triad));
    expect(members[0]).toBe(triadKey(triad));
    expect((8 * 6 ** shape.length) % members.length).toBe(0);
    expect(members.filter((key) => !/^0\d*0 0\d*1 0\d*2$/.test(key))).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test('the exact check agrees with the definition when a chip changes or the array is folded otherwise', () => {
  const property = fc.property(examples, fc.nat(), fc.nat(2), fc.boolean(), ({ shape, image }, at, by, refolded) => {
    const changed = image.map((row) => row.slice());
    const [row, cell] = [changed[at % 3], Math.floor(at / 3) % image[0].length];
    row[cell] = (row[cell] + by) % 3;
    const folded = refolded ? shape.toReversed() : shape;
    expect(isArrayTriad(changed, folded)).toBe(isGolayByDefinition(changed, folded));
  });
  fc.assert(property, { seed: 2, numRuns: 400 });
});

test("the canonical members are the paper's, at length 5 and shape 2x7", () => {
  expect(classesOf([5]).map(triadKey)).toEqual(['00010 01221 00212', '00100 00121 00212', '00110 00121 00202']);
  expect(classesOf([2, 7]).map(triadKey)).toEqual([
    '00010220020110 02012000222021 01021110122202',
    '00010222021000 00201102011121 00102012002212',
    '00010222202120 01111021120121 01002201110212',
  ]);
});

test.each([
  [[3], { 1: 1, 8: 1 }],
  [[9], { 8: 15, 16: 33, 24: 25, 48: 32 }],
  [[15], { 8: 36, 16: 306, 24: 51, 48: 126 }],
  [[3, 3], { 24: 1, 48: 7, 96: 3 }],
  [[2, 9], { 48: 18, 96: 45, 288: 18, 144: 18 }],
  [[2, 3, 3], { 144: 2, 288: 9, 576: 4 }],
])('the classes of %j have the sizes in Tables 1 and 2', (shape, expected) => {
  const equivalence = new TriadEquivalence(shape);
  const sizes: Record<number, number> = {};
  for (const { length } of classesOf(shape).map((triad) => equivalence.members(triad))) {
    sizes[length] = (sizes[length] ?? 0) + 1;
  }
  expect(sizes).toEqual(expected);
});

test('a square array and its transpose are one class', () => {
  const equivalence = new TriadEquivalence([3, 3]);
  for (const triad of classesOf([3, 3])) {
    const transposed = triad.map((row) => row.map((_, cell) => row[3 * (cell % 3) + Math.floor(cell / 3)]));
    expect(equivalence.canonical(transposed)).toEqual(triad);
  }
});

test('a sequence triad need not fold into an array triad', () => {
  expect(isArrayTriad(parseTriad('000110 020221 012202'), [6])).toBe(true);
  expect(isArrayTriad(parseTriad('000110 020221 012202'), [2, 3])).toBe(false);
});
