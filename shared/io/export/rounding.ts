import type { Format } from '../formats/format.ts';

/** Halves round away from zero, so -x and ~x quantise to the negation and the conjugate reversal of quantised x. */
export function rounding(precision: Format['precision'], fullScale: number): (value: number) => number {
  if (precision === 'float64') return (value) => value + 0;
  if (precision === 'float32') return (value) => Math.fround(value) + 0;
  return (value) => (Math.sign(value) * Math.round(Math.abs(value) * fullScale)) / fullScale + 0;
}

/** The largest modulus that rounding I and Q cannot take past 1: it can lengthen a sample by 1/sqrt(2) of a step. */
export function safeModulus(fullScale: number): number {
  return 1 - Math.SQRT1_2 / fullScale;
}
