import { expect, test } from 'vitest';
import { largeDivisors, multipleConditions } from '../../../../workers/search/pairs/divisors.ts';

const degree = (p: number) => 31 - Math.clz32(p);

function gcd(a: number, b: number): number {
  while (b !== 0 && degree(a) >= degree(b)) a ^= b << (degree(a) - degree(b));
  return b === 0 ? a : gcd(b, a);
}

const isEven = (word: bigint) => word.toString(2).replaceAll('0', '').length % 2 === 0;

// x^7 + 1 has factors that are not their own reciprocals.
test.each([4, 8, 12, 16, 20, 24, 28])('at length %i the families hold every H that shares half of J', (length) => {
  const families = largeDivisors(length).map((divisor) => multipleConditions(length, divisor));
  const [expected, listed]: number[][] = [[], []];
  for (let half = 0; half < 2 ** (length / 2); half += 2) {
    let h = half;
    for (let i = 0; i < length / 2; i++) h |= (~(half >> i) & 1) << (length - 1 - i);
    if (2 * degree(gcd(2 ** length - 1, h)) >= length) expected.push(half);
    if (families.some((rows) => rows.every((row) => isEven(row & BigInt(half | 1))))) listed.push(half);
  }
  expect(expected.length).toBeGreaterThan(0);
  expect(listed).toEqual(expected);
});
