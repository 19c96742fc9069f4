import { head, concat } from './byte-source.ts';
import { memoryFormat } from './memory.ts';

export const coe = memoryFormat(
  'Xilinx (.coe)',
  'coe',
  ({ lines }) => {
    const words = lines('', ',\n');
    return concat(
      'memory_initialization_radix=16;\nmemory_initialization_vector=\n',
      head(words, words.size - 2),
      ';\n',
    );
  },
  'Give FILE to the Block Memory Generator as its init file.',
);
