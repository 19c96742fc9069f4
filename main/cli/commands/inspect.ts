import type { Command } from 'commander';
import { printCode } from '../code-output.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import type { Session } from '../session.ts';

export function addInspect(program: Command, session: Session): void {
  addReadOptions(program.command('inspect'))
    .description('read a code from a file and say what it is')
    .argument('<file>', 'JSON, CSV, text, MAT, NPY, SigMF or .wv')
    .option('--out <file>', 'save the code as JSON')
    .action(async (file: string, options: ReadOptions & { out?: string }) => {
      await printCode(session, await readCode(session, file, options), { out: options.out });
    });
}
