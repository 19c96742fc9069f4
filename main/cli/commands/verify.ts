import type { Command } from 'commander';
import { SHORTFALL_DB } from '../../../shared/analysis/capture/shortfall.ts';
import { InputError } from '../../../shared/errors.ts';
import { achievedTable, causeTable, channelTable, verdictOf } from '../../../shared/io/capture/report.ts';
import { readOptionsSchema } from '../../../shared/io/import/options.ts';
import { validate } from '../../../shared/validate.ts';
import { readVerifyFiles } from '../../service/capture-files.ts';
import { count, quantity } from '../arguments.ts';
import type { Session } from '../session.ts';

interface Options {
  manifest?: string;
  sampleRate?: number;
  failOnShortfall?: boolean;
  maxShortfall?: number;
}

/** The exit code when the train is absent or has a fault, or falls short where that was asked to fail. */
const FAULT_EXIT = 3;

async function verify(session: Session, paths: string[], given: Options): Promise<void> {
  const { manifest, sampleRate, failOnShortfall, maxShortfall, ...flags } = given;
  if (maxShortfall !== undefined && maxShortfall < 0) throw new InputError('--max-shortfall is 0 dB or more.');
  const options = validate(readOptionsSchema, flags);
  const result = await session.run('verify', { ...(await readVerifyFiles(paths, manifest)), sampleRate, options });
  const { headline, details } = verdictOf(result);
  const verdict = [headline, ...details, ...result.faults.map(({ message }) => message)].join('\n');
  const blocks = [verdict, causeTable(result), achievedTable(result), channelTable(result), result.notes.join('\n')];
  session.print(result, ...blocks.filter(({ length }) => length > 0));
  const allowed = maxShortfall ?? (failOnShortfall ? SHORTFALL_DB : Infinity);
  // A level that could not be found is not met.
  if (!result.ok || (result.headline?.shortfallDb ?? Infinity) > allowed) process.exitCode ??= FAULT_EXIT;
}

export function addVerify(program: Command, session: Session): void {
  program
    .command('verify')
    .description('check a capture, or the exported files, against an export’s manifest')
    .argument(
      '[files...]',
      'the manifest, and a capture or V’s and H’s; with no capture, the files beside the manifest',
    )
    .option('--manifest <file>', 'the manifest, if it is not among the files')
    .option(
      '--fail-on-shortfall',
      `exit 3 also if the level is more than ${SHORTFALL_DB} dB short of the designed one, or unknown`,
    )
    .option('--max-shortfall <dB>', 'the same, with this many dB allowed', quantity('decibels'))
    .option('--sample-rate <rate>', 'the capture’s (default: the file’s own, or the export’s)', quantity('frequency'))
    .option(
      '--sample-type <type>',
      'of a raw capture, such as cf32_le, ci16_le or cu8 (default: by its name, or the export’s)',
    )
    .option('--interleaved <n>', 'channels in a raw capture', count)
    .option('--variable <names>', 'the variables, columns or recordings that hold the capture')
    .option('--layout <layout>', 'which way the samples run, as for inspect')
    .action((paths: string[], options: Options) => verify(session, paths, options));
}
