import { memoryFormat } from './memory.ts';

// Vivado takes one word to a line and nothing else, not even a comment.
export const mem = memoryFormat(
  'Verilog $readmemh (.mem)',
  'mem',
  ({ lines }) => lines('', '\n'),
  'Verilog: initial $readmemh("FILE", rom);',
);
