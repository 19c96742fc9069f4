import { concat, utf8, type ByteSource } from './byte-source.ts';
import { memoryFormat } from './memory.ts';

const GROUP = 10_000;
/** The allocator reuses small blocks, and maps large ones afresh each time. */
const COPIED_LINES = 2048;

function* copies(source: ByteSource, most: number): Generator<Uint8Array> {
  for (const chunk of source.chunks()) for (let at = 0; at < chunk.length; at += most) yield chunk.slice(at, at + most);
}

/** Writes the address in the first `groups` fours of digits of `count` lines of one length. A chunk holds whole lines. */
function numbered(lines: ByteSource, count: number, groups: number): ByteSource {
  const lineBytes = lines.size / count;
  return {
    size: lines.size,
    *chunks() {
      const text = Array.from({ length: GROUP }, (_, n) => String(n).padStart(4, '0')).join('');
      const fours = new DataView(utf8(text).buffer);
      let address = 0;
      for (const copy of copies(lines, COPIED_LINES * lineBytes)) {
        const view = new DataView(copy.buffer);
        // Within a run, only the last four digits change.
        for (let from = 0; from < copy.length;) {
          const run = Math.min(GROUP - (address % GROUP), (copy.length - from) / lineBytes);
          for (let place = 0; place < groups; place++) {
            const first = 4 * (Math.floor(address / GROUP ** place) % GROUP);
            const [at, step] = [from + 4 * (groups - 1 - place), place === 0 ? 4 : 0];
            for (let n = 0; n < run; n++)
              view.setInt32(at + n * lineBytes, fours.getInt32(first + n * step, true), true);
          }
          address += run;
          from += run * lineBytes;
        }
        yield copy;
      }
    },
  };
}

export const mif = memoryFormat(
  'Intel (.mif)',
  'mif',
  ({ width, depth, lines }) => {
    const groups = Math.ceil(String(depth - 1).length / 4);
    return concat(
      `WIDTH=${width};\nDEPTH=${depth};\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n`,
      numbered(lines(`${'0000'.repeat(groups)} : `, ';\n'), depth, groups),
      'END;\n',
    );
  },
  'Give FILE to a Quartus ROM or RAM as its initial content.',
);
