import { join, utf8, type Body } from '../body.ts';
import { memoryFormat } from './memory.ts';

const [ZERO, NINE] = utf8('09');

/** Counts in the first `digits` bytes of `count` lines of one length. A chunk holds whole lines. */
function numbered(lines: Body, count: number, digits: number): Body {
  const lineBytes = lines.size / count;
  return {
    size: lines.size,
    *chunks() {
      const address = new Uint8Array(digits).fill(ZERO);
      for (const chunk of lines.chunks()) {
        const copy = chunk.slice();
        for (let at = 0; at < copy.length; at += lineBytes) {
          for (let d = 0; d < digits; d++) copy[at + d] = address[d];
          let d = digits - 1;
          for (; address[d] === NINE; d--) address[d] = ZERO;
          if (d >= 0) address[d]++;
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
    const digits = String(depth - 1).length;
    return join(
      `WIDTH=${width};\nDEPTH=${depth};\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n`,
      numbered(lines(`${'0'.repeat(digits)} : `, ';\n'), depth, digits),
      'END;\n',
    );
  },
  'Give FILE to a Quartus ROM or RAM as its initial content.',
);
