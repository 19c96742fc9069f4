// Choosing among the readings of a file, where the chips themselves leave no real doubt.
import type { CodeSummary } from '../../codes/describe.ts';
import { magnitudes, type Sequence } from '../../dsp/sequence.ts';
import type { Likelihood } from './hypotheses.ts';

/** Both tolerances are loose enough for chips typed to four decimals. */
const COMPLEMENTARY_LEVEL = 2e-4;
const MODULUS_SPREAD = 1e-3;

export const COMPLEMENTARY = 'its sequences are complementary';
export const CONSTANT_MODULUS = 'its chips have one modulus';

export function looksComplementary({ count, length, papr, sidelobe, peak }: CodeSummary): boolean {
  // Sequences with one chip on are complementary whatever they were meant to be.
  return count > 1 && papr < length - 0.5 && sidelobe <= COMPLEMENTARY_LEVEL * peak;
}

export function hasConstantModulus(sequences: Sequence[]): boolean {
  const modulus = Math.hypot(sequences[0].re[0], sequences[0].im[0]);
  return sequences.every((x) => magnitudes(x).every((size) => Math.abs(size - modulus) <= MODULUS_SPREAD * modulus));
}

export interface Contender {
  likelihood: Likelihood;
  evidence: string[];
}

/** The reading that has all the evidence any other has, and more; undefined where the user must choose. */
export function decide<C extends Contender>(all: C[]): { winner: C; reason?: string } | undefined {
  const likely = all.filter(({ likelihood }) => likelihood === 'likely');
  const known = new Set(likely.flatMap(({ evidence }) => evidence));
  const contenders = [
    ...likely,
    ...all.filter((c) => c.likelihood === 'remote' && c.evidence.some((fact) => !known.has(fact))),
  ];
  const beats = (a: C, b: C): boolean =>
    a.evidence.length > b.evidence.length && b.evidence.every((fact) => a.evidence.includes(fact));
  const winner = contenders.find((a) => contenders.every((b) => a === b || beats(a, b)));
  const decisive = winner?.evidence.filter((fact) => all.some((other) => !other.evidence.includes(fact)));
  return winner && { winner, reason: decisive?.join(' and ') || undefined };
}
