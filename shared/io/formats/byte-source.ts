// Bytes whose number is known before they are made.

export interface ByteSource {
  size: number;
  /** A chunk may be given again and again: never change one. */
  chunks(): Iterable<Uint8Array>;
}

type Part = ByteSource | Uint8Array | string;

export const utf8 = (text: string): Uint8Array => new TextEncoder().encode(text);

function sourceOf(part: Part): ByteSource {
  if (typeof part === 'string') return sourceOf(utf8(part));
  return part instanceof Uint8Array ? { size: part.length, chunks: () => [part] } : part;
}

export function concat(...parts: Part[]): ByteSource {
  const sources = parts.map(sourceOf);
  return {
    size: sources.reduce((sum, { size }) => sum + size, 0),
    *chunks() {
      for (const source of sources) yield* source.chunks();
    },
  };
}

/** The first `size` bytes. */
export function head(source: ByteSource, size: number): ByteSource {
  return {
    size,
    *chunks() {
      let left = size;
      for (const chunk of source.chunks()) {
        yield chunk.subarray(0, left);
        if ((left -= chunk.length) <= 0) return;
      }
    },
  };
}

/** JSON that quotes earlier files' checksums, so it is made again when its turn comes. */
export function json(make: () => unknown): ByteSource {
  const bytes = (): Uint8Array => utf8(`${JSON.stringify(make(), null, 2)}\n`);
  return { size: bytes().length, chunks: () => [bytes()] };
}

/** Little-endian unsigned integers of `width` bytes. */
export function unsigned(width: 2 | 4, ...values: number[]): Uint8Array {
  return Uint8Array.from(values.flatMap((value) => Array.from({ length: width }, (_, i) => value >>> (8 * i))));
}
