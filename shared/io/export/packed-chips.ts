// A code's chips in JSON, exactly, and small enough for the largest codes.
import * as z from 'zod';
import { zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { interleaved } from '../formats/encoders.ts';

declare function btoa(binary: string): string;
declare function atob(base64: string): string;

const MOST_SYMBOLS = 256;
const COMPLEX_BYTES = 16;
/** Arguments that one call takes safely. */
const BLOCK = 8192;

/**
 * Each sequence is base64. With an `alphabet` of [re, im], it holds a byte a chip, the index of its value; without, it
 * holds little-endian complex128.
 */
export const packedChipsSchema = z.object({
  alphabet: z.array(z.tuple([z.number(), z.number()])).optional(),
  sequences: z.array(z.string()),
});
export type PackedChips = z.infer<typeof packedChipsSchema>;

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += BLOCK) {
    binary += String.fromCharCode.apply(null, bytes.subarray(at, at + BLOCK) as unknown as number[]);
  }
  return btoa(binary);
}

function fromBase64(text: string): Uint8Array {
  try {
    const binary = atob(text);
    return new Uint8Array(binary.length).map((_, n) => binary.charCodeAt(n));
  } catch {
    throw new InputError('The manifest’s chips are damaged: they are not base64.');
  }
}

/** Undefined if the chips have too many values for a byte. */
function indexed(sequences: Sequence[]): PackedChips | undefined {
  const alphabet: [number, number][] = [];
  const known = new Map<number, Map<number, number>>();
  const rows: string[] = [];
  for (const { re, im } of sequences) {
    const indices = new Uint8Array(re.length);
    for (let n = 0; n < re.length; n++) {
      let byImaginary = known.get(re[n]);
      if (!byImaginary) known.set(re[n], (byImaginary = new Map<number, number>()));
      let index = byImaginary.get(im[n]);
      if (index === undefined) byImaginary.set(im[n], (index = alphabet.push([re[n], im[n]]) - 1));
      if (index >= MOST_SYMBOLS) return undefined;
      indices[n] = index;
    }
    rows.push(toBase64(indices));
  }
  return { alphabet, sequences: rows };
}

export function packChips(sequences: Sequence[]): PackedChips {
  const bytesOf = (x: Sequence): Uint8Array => interleaved('f64le')([x], { gate: false, start: false });
  return indexed(sequences) ?? { sequences: sequences.map((x) => toBase64(bytesOf(x))) };
}

/** A chip that is missing or outside the alphabet comes out as NaN, which a code's schema refuses. */
export function unpackChips({ alphabet, sequences }: PackedChips): Sequence[] {
  return sequences.map(fromBase64).map((bytes) => {
    const x = zeros(alphabet ? bytes.length : Math.ceil(bytes.length / COMPLEX_BYTES));
    const view = new DataView(bytes.buffer);
    const part = (at: number): number => (at + 8 <= bytes.length ? view.getFloat64(at, true) : NaN);
    for (let n = 0; n < x.re.length; n++) {
      [x.re[n], x.im[n]] = alphabet
        ? (alphabet[bytes[n]] ?? [NaN, NaN])
        : [part(COMPLEX_BYTES * n), part(COMPLEX_BYTES * n + 8)];
    }
    return x;
  });
}
