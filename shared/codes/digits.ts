import { zeros, type Sequence } from './sequence.ts';

/** A sequence over the q-th roots of unity: digit d stands for exp(2 pi j d / q). Binary: 0 is +, 1 is -. */
export type Digits = Uint8Array;

/** The alphabets that have exact constructions and searches. */
export type ExactPhases = 2 | 3 | 4;

/** exp(2 pi j digit / phases), exact on the axes. */
export function rootOfUnity(digit: number, phases: number): [re: number, im: number] {
  const snap = (v: number): number => (Math.abs(2 * v - Math.round(2 * v)) < 1e-14 ? Math.round(2 * v) / 2 + 0 : v);
  const turn = (2 * digit > phases ? digit - phases : digit) / phases;
  return [snap(Math.cos(2 * Math.PI * turn)), snap(Math.sin(2 * Math.PI * turn))];
}

export function digitsToSequence(digits: ArrayLike<number>, phases: number): Sequence {
  const roots = Array.from({ length: phases }, (_, digit) => rootOfUnity(digit, phases));
  const x = zeros(digits.length);
  for (let n = 0; n < digits.length; n++) [x.re[n], x.im[n]] = roots[digits[n]];
  return x;
}

/** Reads `++-+` or `0120`. */
export function parseDigits(text: string): Digits {
  return Uint8Array.from(text, (chip) => (chip === '+' ? 0 : chip === '-' ? 1 : Number(chip)));
}

export function formatDigits(digits: Digits, phases: number): string {
  return phases === 2 ? Array.from(digits, (digit) => '+-'[digit]).join('') : digits.join('');
}

/**
 * Whether the autocorrelations cancel at every non-zero lag, in integer arithmetic alone.
 * counts[d] holds, as base-2^24 digits of one big integer, how many chip pairs at each lag differ by d.
 * The sum of roots is zero when opposite counts are equal (2 and 4 phases) or all three are (3 phases).
 */
export function isExactlyComplementary(rows: Digits[], phases: ExactPhases): boolean {
  const length = rows[0].length;
  if (rows.some((row) => row.length !== length || row.some((digit) => digit >= phases))) return false;
  const pack = (row: Digits, value: number): bigint => {
    let hex = '0x0';
    for (const digit of row) hex += digit === value ? '000001' : '000000';
    return BigInt(hex);
  };
  const counts = new Array<bigint>(phases).fill(0n);
  counts[0] -= BigInt(rows.length * length) << BigInt(24 * (length - 1));
  for (const row of rows) {
    const reversed = row.toReversed();
    const backward = counts.map((_, value) => pack(reversed, value));
    for (let a = 0; a < phases; a++) {
      const forward = pack(row, a);
      for (let b = 0; b < phases; b++) counts[(a - b + phases) % phases] += forward * backward[b];
    }
  }
  const step = phases === 4 ? 2 : 1;
  return counts.every((count, d) => count === counts[(d + step) % phases]);
}
