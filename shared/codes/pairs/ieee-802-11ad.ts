import { InputError } from '../../errors.ts';
import { makeExactCode, type Code } from '../code.ts';
import type { Pair } from './primitives.ts';

/** The delays D_k and weights W_k that IEEE 802.11ad gives for Ga and Gb of each length. */
const GENERATORS: Record<number, { delays: number[]; weights: number[] } | undefined> = {
  32: { delays: [1, 4, 8, 2, 16], weights: [-1, 1, -1, 1, -1] },
  64: { delays: [2, 1, 4, 8, 16, 32], weights: [1, 1, -1, -1, 1, -1] },
  128: { delays: [1, 8, 2, 4, 16, 32, 64], weights: [-1, -1, -1, -1, 1, -1, -1] },
};

export const IEEE_802_11AD_LENGTHS = Object.keys(GENERATORS).map(Number);

/**
 * Ga and Gb in the order they are sent: the reverses of A_K and B_K, where A_0 = B_0 = delta(n) and
 * A_k(n), B_k(n) = W_k A_{k-1}(n) +- B_{k-1}(n - D_k).
 */
export function ieee80211adPair(length: number): Code {
  const generator = GENERATORS[length];
  if (!generator) {
    throw new InputError(`IEEE 802.11ad has pairs of lengths ${IEEE_802_11AD_LENGTHS.join(', ')}, not ${length}.`);
  }
  const impulse = Array.from({ length }, (_, n): number => (n === 0 ? 1 : 0));
  const [a, b] = generator.delays.reduce<number[][]>(
    ([a, b], delay, k) =>
      [1, -1].map((sign) => a.map((chip, n) => generator.weights[k] * chip + (n < delay ? 0 : sign * b[n - delay]))),
    [impulse, impulse],
  );
  const sent = (chips: number[]): Pair[0] => Uint8Array.from(chips.toReversed(), (chip) => (chip < 0 ? 1 : 0));
  const recipe = { method: 'ieee-802.11ad', parameters: { length } };
  return makeExactCode(`802.11ad Ga${length}, Gb${length}`, [sent(a), sent(b)], 2, recipe);
}
