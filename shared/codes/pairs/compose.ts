import type { Pair } from './primitives.ts';

/**
 * Golay's doubling: blocks of A alternate with blocks of B, then with blocks of -B.
 * A block of the whole length concatenates and a block of one chip interleaves; those two suit every pair.
 */
export function doublePair([a, b]: Pair, block = a.length): Pair {
  const doubled: Pair = [new Uint8Array(2 * a.length), new Uint8Array(2 * a.length)];
  for (let n = 0; n < a.length; n++) {
    const at = 2 * n - (n % block);
    doubled[0][at] = doubled[1][at] = a[n];
    doubled[0][at + block] = b[n];
    doubled[1][at + block] = b[n] ^ 1;
  }
  return doubled;
}

/**
 * Turyn's product (Borwein and Ferguson, Corollary 4.2), with (A, B) of length n and * for reversal:
 * C(x^n) (A + B)/2 + D*(x^n) (A - B)/2 and D(x^n) (A + B)/2 - C*(x^n) (A - B)/2.
 */
export function turynProduct([c, d]: Pair, [a, b]: Pair): Pair {
  const product: Pair = [new Uint8Array(c.length * a.length), new Uint8Array(c.length * a.length)];
  for (let i = 0, mirror = c.length - 1, at = 0; i < c.length; i++, mirror--) {
    for (let j = 0; j < a.length; j++, at++) {
      product[0][at] = a[j] ^ (a[j] === b[j] ? c[i] : d[mirror]);
      product[1][at] = a[j] ^ (a[j] === b[j] ? d[i] : c[mirror] ^ 1);
    }
  }
  return product;
}
