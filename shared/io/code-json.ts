import { plainSequences, type Code } from '../codes/code.ts';

export const CODE_FORMAT = { format: 'sidelobe-code', version: 1 } as const;

/** A code file. Numbers are written in their shortest exact form, so they read back unchanged. */
export function writeCodeJson({ name, recipe, sampling, sequences, filter: own }: Code): string {
  const filter = own && { ...own, taps: plainSequences([own.taps])[0] };
  return `${JSON.stringify({ ...CODE_FORMAT, name, recipe, sampling, sequences: plainSequences(sequences), filter })}\n`;
}
