import type { Command } from 'commander';
import { verdictOf } from '../../../shared/io/import/explain.ts';
import { printCode } from '../code-output.ts';
import { addReadOptions, importFile, type ReadOptions } from '../read-code.ts';
import type { Session } from '../session.ts';
import { addWaveformOption, withSavedWaveform, type SourceOptions } from '../waveform-source.ts';

export function addInspect(program: Command, session: Session): void {
  addReadOptions(addWaveformOption(program.command('inspect')))
    .description('read a code from a file and say what it is')
    .argument(
      '<file>',
      'text, source code, .xlsx, MAT, NumPy, SigMF, WAV, raw IQ, an FPGA memory or a project; - is standard input',
    )
    .option('--out <file>', 'save the code as .json, .csv, .mat or .npy')
    .action(async (file: string, flags: ReadOptions & SourceOptions & { out?: string }) => {
      const { saved, ...options } = await withSavedWaveform(session, file, flags);
      if (saved) return printCode(session, saved.code, { out: options.out, json: { notes: [] } });
      const imported = await importFile(session, file, options, Infinity);
      const notes = [...imported.notes, verdictOf(imported)].filter(Boolean);
      await printCode(session, imported.code, { out: options.out, json: { notes, sampleRate: imported.sampleRate } });
    });
}
