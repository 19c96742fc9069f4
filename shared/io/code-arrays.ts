// A code as an array of complex doubles, for NumPy and MATLAB.
import type { Code } from '../codes/code.ts';
import { concat, type ByteSource } from './formats/byte-source.ts';
import { MAT_HEADER, matVariable } from './formats/mat.ts';
import { npyHeader } from './formats/npy.ts';

function doubles(values: number[]): ByteSource {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, i) => view.setFloat64(8 * i, value, true));
  return concat(new Uint8Array(view.buffer));
}

function bytesOf(source: ByteSource): Uint8Array {
  const bytes = new Uint8Array(source.size);
  let at = 0;
  for (const chunk of source.chunks()) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A sequence to a row; a lone sequence is a vector. */
export function writeCodeNpy({ sequences }: Pick<Code, 'sequences'>): Uint8Array {
  const shape = [...(sequences.length > 1 ? [sequences.length] : []), sequences[0].re.length];
  const values = sequences.flatMap(({ re, im }) => [...re].flatMap((real, n) => [real, im[n]]));
  return bytesOf(concat(npyHeader('<c16', shape), doubles(values)));
}

/** The variable `code`, a sequence to a column. */
export function writeCodeMat({ sequences }: Pick<Code, 'sequences'>): Uint8Array {
  const planes = (['re', 'im'] as const).map((plane) => doubles(sequences.flatMap((one) => [...one[plane]])));
  return bytesOf(concat(MAT_HEADER, matVariable('code', [sequences[0].re.length, sequences.length], ...planes)));
}
