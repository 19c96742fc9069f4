import type { Pair } from './primitives.ts';

/**
 * Chips i and n-1-i of both sequences of a binary Golay pair: three alike and one odd (Borwein and Ferguson, section 2).
 * P is [[+, +], [+, -]], Q is [[+, -], [+, +]], and a star exchanges the columns.
 */
export interface Quad {
  /** 1 when the odd chip is on the left: P* or Q*. */
  h: number;
  /** 1 when the odd chip is in the second sequence: P or P*. */
  v: number;
  /** 1 when the three like chips are negative. */
  sign: number;
}

/** Outermost first. */
export function quadsOf([a, b]: Pair): Quad[] {
  const quads: Quad[] = [];
  for (let i = 0, mirror = a.length - 1; i < mirror; i++, mirror--) {
    const v = a[i] ^ a[mirror] ^ 1;
    quads.push({ h: a[i] ^ b[i], v, sign: v ? a[i] : b[i] });
  }
  return quads;
}

export function pairOfQuads(quads: Quad[]): Pair {
  const length = 2 * quads.length;
  const pair: Pair = [new Uint8Array(length), new Uint8Array(length)];
  quads.forEach(({ h, v, sign }, i) => {
    const mirror = length - 1 - i;
    pair[0][i] = pair[0][mirror] = pair[1][i] = pair[1][mirror] = sign;
    pair[v][h ? i : mirror] ^= 1;
  });
  return pair;
}
