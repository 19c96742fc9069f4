import { Argument, type Command } from 'commander';
import { formatDigits, type ExactPhases } from '../../../shared/codes/digits.ts';
import { freePhaseAdvice } from '../../../shared/codes/existence.ts';
import { FAMILIES, FAMILY_NAMES, isFamilyName, type FamilyName } from '../../../shared/codes/families/index.ts';
import type { FamilyRequest } from '../../../shared/codes/families/request.ts';
import { digitsOf } from '../../../shared/codes/sets/compose.ts';
import { setName } from '../../../shared/codes/sets/construction.ts';
import { formOfRequest, type ConstructRequest } from '../../../shared/contract/construct.ts';
import type { Sent } from '../../../shared/contract/index.ts';
import { WINDOW_NAMES, type WindowName } from '../../../shared/dsp/windows/index.ts';
import { InputError } from '../../../shared/errors.ts';
import { checkWritable } from '../../service/files.ts';
import { count, quantity } from '../arguments.ts';
import { printCode } from '../code-output.ts';
import { printSearch } from '../search-output.ts';
import type { Session } from '../session.ts';

type ExactOptions = Partial<Omit<ConstructRequest, 'kind'>> & { all?: boolean; out?: string };
type FamilyOptions = Omit<FamilyRequest, 'family' | 'spectrum'> & {
  spectrum?: WindowName;
  windowSidelobe?: number;
  nbar?: number;
  beta?: number;
  out?: string;
};

const EXACT_OPTIONS = ['length', 'phases', 'size', 'standard', 'all', 'out'];
const ONLY_EXACT_OPTIONS = ['phases', 'standard', 'all'];

const SHOWN_CHIPS = 128;

function problemOf(request: ConstructRequest): Sent<'search'>['problem'] {
  const { kind, length, standard } = request;
  const { phases } = formOfRequest(request);
  const method = 'construction';
  if (kind === 'triad' && phases === 3) return { kind: 'triads', shape: [length], method };
  if (kind === 'pair' && phases === 2 && !standard) return { kind: 'pairs', length, phases, method };
  const instead =
    kind === 'pair' && phases === 4
      ? `Run: sidelobe search pairs --phases 4 --length ${length}`
      : 'Leave it out to get one code.';
  throw new InputError(`--all lists the binary pairs or the 3-phase triads of a length. ${instead}`);
}

async function constructExact(session: Session, kind: ConstructRequest['kind'], given: ExactOptions): Promise<void> {
  const { all, out, length, ...options } = given;
  if (length === undefined) throw new InputError(`A ${kind} needs --length, such as --length 64.`);
  const request = { kind, length, ...options };
  if (all) {
    const problem = problemOf(request);
    await checkWritable(out);
    // A length with no code is refused for the same reason as without --all.
    await session.call('construct', request);
    return printSearch(session, await session.run('search', { problem }), out);
  }
  const { code, steps } = await session.call('construct', request);
  const plan = steps.map(({ depth, text }) => `${'  '.repeat(depth)}${text}`).join('\n');
  const { phases } = formOfRequest(request);
  const chips =
    length <= SHOWN_CHIPS ? [code.sequences.map((x) => formatDigits(digitsOf(x, phases), phases)).join('\n')] : [];
  await printCode(session, code, { out, json: { steps }, blocks: [plan, ...chips] });
}

async function constructFamily(session: Session, family: FamilyName, given: FamilyOptions): Promise<void> {
  const { out, spectrum: name, windowSidelobe, nbar, beta, ...options } = given;
  const attenuationDb = windowSidelobe && Math.abs(windowSidelobe);
  const isShaped = (name ?? attenuationDb ?? nbar ?? beta) !== undefined;
  const spectrum = isShaped
    ? { name: name ?? (beta === undefined ? 'taylor' : 'kaiser'), attenuationDb, nbar, beta }
    : undefined;
  const code = await session.call('constructFamily', { family, ...options, spectrum });
  const { title, formula, source } = FAMILIES[family];
  const built = code.recipe.parameters.length;
  const notes = built === options.length ? [] : [`${title} has no length ${options.length}; this is the nearest.`];
  const isShown = code.sequences.every((x) => x.re.length <= SHOWN_CHIPS && x.re.every((re) => Math.abs(re) === 1));
  const chips = isShown ? [code.sequences.map((x) => formatDigits(digitsOf(x, 2), 2)).join('\n')] : [];
  const blocks = [`${formula} (${source})`, ...chips, ...notes];
  await printCode(session, code, { out, json: { formula, source, notes }, blocks });
}

export function addConstruct(program: Command, session: Session): void {
  const number = quantity('number');
  program
    .command('construct')
    .description('build an exactly complementary pair, triad or set, a classic code, or a chirp')
    .addArgument(new Argument('<kind>').choices(['pair', 'triad', 'set', ...FAMILY_NAMES]))
    .option('--length <n>', 'chips in each sequence; samples of a plain pulse; hops of a Costas signal', count)
    .option('--phases <q>', 'pair, triad, set: 2, 3 or 4 (default: 3 for a triad, otherwise 2)', count)
    .option('--size <p>', 'sequences in a set (default: 4 if it can be built, or 8), or Gold or Kasami members', count)
    .option('--standard <name>', 'the pair of a standard: 802.11ad, at length 32, 64 or 128')
    .option('--all', 'pair, triad: list every class that the constructions give')
    .option('--nearest', 'for a length that a classic family lacks, build the nearest that it has')
    .option('--root <u>', 'zadoff-chu: the root (default: 1)', count)
    .option('--inner <n>', 'nested-barker: chips of the inner code (default: the most)', count)
    .option('--index <k>', 'm-sequence, gold, kasami: which one, from 0', count)
    .option('--shift <n>', 'm-sequence, legendre: chips to rotate left by', count)
    .option('--time-bandwidth <bt>', 'chirps: duration times swept bandwidth', number)
    .option('--pulse-width <time>', 'chirps: the duration, such as 10us', quantity('time'))
    .option('--bandwidth <frequency>', 'chirps: the swept band, such as 20MHz', quantity('frequency'))
    .option('--carrier <frequency>', 'hfm: the middle of that band', quantity('frequency'))
    .option('--fractional-bandwidth <ratio>', 'hfm: or the bandwidth over the carrier (default: 0.5)', number)
    .option('--oversampling <s>', 'chirps, costas: samples in 1 / bandwidth (default: 8)', number)
    .option('--sweep <way>', 'chirps: up (default), down, or both as two sequences')
    .option('--spectrum <window>', `nlfm: ${WINDOW_NAMES.join(', ')} (default: taylor)`)
    .option(
      '--window-sidelobe <dB>',
      'nlfm: a Taylor or Chebyshev spectrum’s level (default: -40)',
      quantity('decibels'),
    )
    .option('--nbar <n>', 'nlfm: a Taylor spectrum’s n-bar (default: 6)', count)
    .option('--beta <b>', 'nlfm: a Kaiser spectrum’s beta (default: 6)', number)
    .option('--taper <part>', 'pulse, chirps, costas: the part of the pulse in each raised-cosine edge', number)
    .option('--out <file>', 'save the code, or with --all the list')
    .action(
      async (kind: ConstructRequest['kind'] | FamilyName, options: ExactOptions & FamilyOptions, command: Command) => {
        const isFamily = isFamilyName(kind);
        const fits = (key: string): boolean =>
          isFamily ? !ONLY_EXACT_OPTIONS.includes(key) : EXACT_OPTIONS.includes(key);
        const stray = command.options.find(
          (option) => option.attributeName() in options && !fits(option.attributeName()),
        );
        if (stray) throw new InputError(`${stray.long} does not go with ${kind}.`);
        await (isFamily ? constructFamily(session, kind, options) : constructExact(session, kind, options));
      },
    );

  program
    .command('exists')
    .description('say which exact codes of a length exist, which cannot, and which are open')
    .requiredOption('--length <n>', 'chips in each sequence', count)
    .option('--phases <q>', '2, 3 or 4', count, 2)
    .option('--size <p>', 'also ask about a set of this many sequences', count)
    .action(async (options: { length: number; phases: ExactPhases; size?: number }) => {
      const answers = await session.call('existence', options);
      const rows = answers.map(({ size, status, reason, nearest }) => [
        setName(size),
        status,
        nearest.length > 0 ? `${reason} Nearest: ${nearest.join(' and ')}.` : reason,
      ]);
      const noPair = answers.some(({ size, status }) => size === 2 && status !== 'exists');
      session.print({ ...options, answers }, rows, ...(noPair ? [freePhaseAdvice(options.length)] : []));
    });
}
