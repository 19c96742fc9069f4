import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Argument, Option, type Command } from 'commander';
import { chipCount } from '../../../shared/codes/code.ts';
import { warningFor, type Advice } from '../../../shared/design/optimize/advice.ts';
import { bestKnownText } from '../../../shared/design/optimize/records.ts';
import {
  DEFAULT_MAX_SECONDS,
  DEFAULT_NOTCH_DEPTH_DB,
  GOALS,
  isConstrained,
  optimizeRequestSchema,
  METHODS,
  OPTIMIZE_LIMITS,
  OBJECTIVE_NAMES,
  type OptimizeRequest,
  type ObjectiveName,
} from '../../../shared/design/optimize/request.ts';
import { ENDINGS, maskWarning } from '../../../shared/design/optimize/result.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatDb, formatDuration, formatNumber, significant } from '../../../shared/format.ts';
import { parseLags } from '../../../shared/io/numbers/lags.ts';
import { parseLagWeights } from '../../../shared/io/numbers/weights.ts';
import { decodeText } from '../../../shared/io/text.ts';
import { validate } from '../../../shared/validate.ts';
import { checkWritable, fileError } from '../../service/files.ts';
import { count, quantity } from '../arguments.ts';
import { printCode } from '../code-output.ts';
import { notchesFrom, type NotchOptions } from '../notch-options.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import type { Session } from '../session.ts';

interface Options
  extends
    ReadOptions,
    NotchOptions,
    Partial<Omit<OptimizeRequest, 'problem' | 'lags' | 'weights' | 'initial' | 'notches'>> {
  lags?: string;
  weights?: string;
  weightsFile?: string;
  from?: string;
  out?: string;
}

const PROBLEM_HELP = `
Problems:
  css     complementary set: the summed autocorrelation's sidelobes
  corr    every auto- and cross-correlation, at every lag
  wecorr  every auto- and cross-correlation, at chosen lags
  qozcp   a pair: the summed sidelobes and the cross-correlation, in a zone`;

async function weightsText({ weights, weightsFile }: Options): Promise<string | undefined> {
  if (weightsFile === undefined) return weights;
  const most = OPTIMIZE_LIMITS.weightsBytes;
  const bytes = await buffer(createReadStream(weightsFile, { end: most })).catch((error: unknown) => {
    throw fileError('read', weightsFile, error);
  });
  if (bytes.length > most) throw new InputError(`A file of weights holds at most ${most / 2 ** 20} MiB.`);
  return decodeText(bytes).text;
}

async function requestOf(session: Session, problem: ObjectiveName, options: Options): Promise<OptimizeRequest> {
  const initial = options.from === undefined ? undefined : await readCode(session, options.from, options);
  const length = options.length ?? (initial && chipCount(initial));
  if (length === undefined) throw new InputError('Give --length, or --from with a code to start from.');
  const weights = await weightsText(options);
  return validate(optimizeRequestSchema, {
    ...options,
    problem,
    length,
    count: options.count ?? initial?.sequences.length,
    lags: options.lags === undefined ? undefined : parseLags(options.lags),
    weights: weights === undefined ? undefined : parseLagWeights(weights),
    initial: initial?.sequences,
    notches: notchesFrom(options),
  });
}

async function adviceOn(request: OptimizeRequest): Promise<Pick<Advice, 'warning' | 'bestKnown'>> {
  if (!isConstrained(request)) return { warning: warningFor(request) };
  const { fullAdviceFor } = await import('../../../shared/design/optimize/constrained-advice.ts');
  return fullAdviceFor(request);
}

async function optimize(session: Session, problem: ObjectiveName, options: Options): Promise<void> {
  const request = await requestOf(session, problem, options);
  await checkWritable(options.out);
  const { warning, bestKnown } = await adviceOn(request);
  if (warning) session.warn(warning);
  const { code, ...result } = await session.run('optimize', request);
  const missed = maskWarning(result);
  if (missed) session.warn(missed);
  const rows = [
    [request.goal === 'psl' ? 'Peak sidelobe' : 'Objective', significant(result.objective, 12)],
    ...(bestKnown ? [['Best known', bestKnownText(bestKnown)]] : []),
    ...(result.bound > 0 ? [['Lower bound', significant(result.bound, 12)]] : []),
    ...(result.notches ?? []).map(({ low, high, depthDb, achievedDb }) => [
      `Notch ${formatNumber(low, 4)} to ${formatNumber(high, 4)}`,
      `${formatDb(achievedDb)} deep, of ${formatDb(depthDb)} asked for`,
    ]),
    ['Ended', ENDINGS[result.ending]],
    ['Starts', result.starts],
    ['Iterations', result.iterations],
    ['Time', result.seconds < 1 ? `${(1000 * result.seconds).toFixed(1)} ms` : formatDuration(result.seconds)],
  ];
  await printCode(session, code, { out: options.out, json: { ...result, warning, bestKnown }, blocks: [rows] });
}

export function addOptimize(program: Command, session: Session): void {
  const number = quantity('number');
  const command = program
    .command('optimize')
    .alias('optimise')
    .description('design sequences numerically; Ctrl+C keeps the best so far')
    .addArgument(new Argument('<problem>', 'what must be low').choices(OBJECTIVE_NAMES))
    .option('--length <n>', 'chips in each sequence', count)
    .option('--count <m>', 'number of sequences (default: 2)', count)
    .option('--zone <z>', 'the lags |k| < Z (default: all for css, N/4 for qozcp, N/3M for wecorr)', count)
    .option('--lags <a:b>', 'the lags A <= |k| <= B')
    .option('--weights <list>', 'a weight for each lag from 0, such as 0,1,1,0.5')
    .addOption(new Option('--weights-file <file>', 'the same list, from a text file').conflicts('weights'))
    .option('--alpha <a>', "qozcp: the summed sidelobes' share of the weight (default: 0.5)", number)
    .option('--papr <p>', 'limit on peak over mean chip power (default: 1, constant amplitude)', number)
    .option(
      '--alphabet <q>',
      `use only Q evenly spaced phases, 2 to ${OPTIMIZE_LIMITS.phases} (default: any phase)`,
      count,
    )
    .addOption(new Option('--goal <name>', "lower the sidelobes' energy, or the largest (default: isl)").choices(GOALS))
    .option(
      '--notch <low:high[:db]>',
      'keep a band empty, in cycles per chip or with a unit such as MHz; may be repeated',
      (text, earlier: string[] = []) => [...earlier, text],
    )
    .option('--notch-depth <db>', `under the mean power (default: ${DEFAULT_NOTCH_DEPTH_DB} dB)`, quantity('decibels'))
    .option('--chip-rate <rate>', 'for a notch in hertz', quantity('frequency'))
    .addOption(new Option('--method <name>', 'mm is the published algorithm (default: auto)').choices(METHODS))
    .option('--seed <s>', 'seed of the random starts (default: 1)', count)
    .option('--starts <k>', 'keep the best of K starts (default: restart only if zero was missed)', count)
    .option('--target <v>', 'end once the objective is this low', number)
    .option('--tolerance <t>', 'end a start once an iteration gains less than this fraction', number)
    .option('--max-seconds <s>', `time limit (default: ${DEFAULT_MAX_SECONDS}; none with --starts)`, quantity('time'))
    .option('--from <file>', 'start from this code')
    .option('--out <file>', 'save the code as .json, .csv, .mat or .npy')
    .addHelpText('after', PROBLEM_HELP);
  addReadOptions(command).action((problem: ObjectiveName, options: Options) => optimize(session, problem, options));
}
