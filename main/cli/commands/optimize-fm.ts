import { Command, Option } from 'commander';
import { plainSequences } from '../../../shared/codes/code.ts';
import { FM_DEFAULTS, fmRequestSchema, type FmRequest, type FmResult } from '../../../shared/design/fm/request.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatDb, formatDuration, formatNumber, formatQuantity, type QuantityKind } from '../../../shared/format.ts';
import { writeCodeJson } from '../../../shared/io/code-json.ts';
import { validate } from '../../../shared/validate.ts';
import { DEFAULT_MODEL, type Model } from '../../../shared/waveform/model.ts';
import { ownChipRate } from '../../../shared/waveform/own-filter.ts';
import { FILTER_GOALS } from '../../../shared/waveform/receiver-spec.ts';
import { withDefined } from '../../../shared/with-defined.ts';
import { checkWritable } from '../../service/files.ts';
import { quantity } from '../arguments.ts';
import { addCarrierOptions, assumedMedium } from '../carrier-options.ts';
import { codeFile } from '../code-output.ts';
import { addHardwareOptions, modelChanges, type HardwareOptions } from '../hardware-options.ts';
import { addMaskOptions, resolveMask, type MaskOptions } from '../mask-options.ts';
import { resolveMeasured, type MeasuredOptions } from '../measured-options.ts';
import { saveAndPrint } from '../out-file.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import type { Block, Session } from '../session.ts';

interface Options
  extends
    Partial<Omit<FmRequest, 'pulse' | 'measured' | 'mask' | 'transmitter' | 'targetDb'>>,
    Omit<HardwareOptions, 'pri'>,
    MaskOptions,
    MeasuredOptions,
    ReadOptions {
  pulse?: string;
  pri?: number;
  target?: number;
  out?: string;
}

const { maxSnrLoss, mainLobe, oversampling, filterLength, starts } = FM_DEFAULTS;
const SETTINGS: [flags: string, kind: QuantityKind, help: string][] = [
  ['--time-bandwidth <bt>', 'number', 'the pulse width times B, the band that holds 99% of the power'],
  ['--pulse-width <time>', 'time', 'such as 10us'],
  ['--occupied-bandwidth <frequency>', 'frequency', 'B, such as 20MHz'],
  ['--resolution <distance>', 'distance', 'or the main lobe’s 3 dB width, such as 10m'],
  ['--doppler-cycles <c>', 'number', 'the top Doppler times the pulse width (default: 0)'],
  ['--max-speed <speed>', 'speed', 'or the top speed, with --carrier'],
  ['--max-snr-loss <dB>', 'decibels', `the filter’s SNR budget (default: ${maxSnrLoss})`],
  ['--main-lobe <w>', 'number', `sidelobes begin W / B from the peak (default: ${mainLobe})`],
  ['--oversampling <s>', 'number', `values in 1 / B (default: ${oversampling})`],
  ['--rise-time <time>', 'time', 'of each edge (default: 2% of the pulse and at least 1 / B, or what the mask needs)'],
  ['--filter-length <pulses>', 'number', `in pulse widths (default: ${filterLength})`],
  ['--speed-bands <n>', 'count', 'divide the speeds among N filters (default: 1)'],
  ['--starts <k>', 'count', `sweeps to start from (default: ${starts})`],
  ['--effort <times>', 'number', 'the limit of work, as a multiple of the usual'],
  ['--target <dB>', 'number', 'end once the level is this low, such as -80'],
  ['--chip-rate <rate>', 'frequency', 'with --pulse: the rate of its values'],
  ['--pri <time>', 'time', 'with --measured: the interval between the captured pulses'],
];

/** Flags of the physical model that mean nothing for one smooth pulse, or something else here. */
const NOT_HARDWARE = ['physical', 'chips', 'rollOff', 'oversampling', 'jitter', 'jitterSeed', 'tapsPerChip'];

async function requestOf(session: Session, options: Options): Promise<FmRequest> {
  const pulse = options.pulse === undefined ? undefined : await readCode(session, options.pulse, options);
  const chipRate =
    options.chipRate ?? (pulse && !options.pulseWidth && !options.occupiedBandwidth ? ownChipRate(pulse) : undefined);
  const exact = { oversampling: DEFAULT_MODEL.oversampling, phaseBits: null, amplitudeBits: null };
  const transmitter = options.physical
    ? withDefined<Model>({ ...exact, kind: 'physical' }, modelChanges({ ...options, oversampling: undefined }))
    : undefined;
  const { pri } = options;
  if (options.measured && !(pulse && chipRate && pri)) {
    throw new InputError('--measured needs the pulse that was sent, and how: --pulse, --chip-rate and --pri.');
  }
  if (pri && !options.measured) throw new InputError('--pri goes with --measured.');
  const hardware = chipRate && pri ? { ...exact, chipRate, pri } : undefined;
  const schedule = { kind: 'conventional', pulses: 1, polarimetric: false } as const;
  return validate(fmRequestSchema, {
    ...{ ...options, pulse, chipRate, transmitter },
    measured: await resolveMeasured(session, options, pulse ?? { sequences: [] }, schedule, hardware),
    mask: await resolveMask(options),
    targetDb: options.target === undefined ? undefined : -Math.abs(options.target),
  });
}

function blocksOf(result: FmResult): Block[] {
  const { taps, code, bands, timeBandwidth, dopplerCycles, width3Db, outOfBand, maskMarginDb, seconds } = result;
  const measure = (label: string, value: number | undefined, kind: QuantityKind): string[][] =>
    value === undefined ? [] : [[label, formatQuantity(value, kind)]];
  return [
    [
      ['Peak sidelobe', formatDb(result.pslDb)],
      ['Integrated sidelobes', formatDb(result.islDb)],
      ['SNR loss', formatDb(result.snrLossDb, 2)],
      ...(dopplerCycles ? [['Further loss of the fastest target', formatDb(result.dopplerLossDb, 2)]] : []),
      ['3 dB width', `${formatNumber(width3Db, 3)} / B`],
      ...measure('Resolution', result.resolution, 'distance'),
      ['Power within B', `${(100 * (1 - outOfBand)).toFixed(2)}%`],
      ...(maskMarginDb === undefined ? [] : [['Mask margin', formatDb(maskMarginDb)]]),
    ],
    [
      ['Time-bandwidth product', formatNumber(timeBandwidth, 6)],
      ['Doppler cycles over the pulse', formatNumber(dopplerCycles, 4)],
      ...(bands
        ? [['Middles of the speed bands', bands.map((band) => formatNumber(band.dopplerCycles, 3)).join(', ')]]
        : []),
      ...measure('Pulse width', result.pulseWidth, 'time'),
      ...measure('Occupied bandwidth, B', result.occupiedBandwidth, 'frequency'),
      ...measure('Rise time', result.riseTime, 'time'),
      ...measure('Chip rate', result.chipRate, 'frequency'),
      ['Values and taps', `${code.sequences[0].re.length} and ${taps.re.length}`],
      ['Time', formatDuration(seconds)],
    ],
  ];
}

async function optimizeFm(session: Session, options: Options): Promise<void> {
  const request = await requestOf(session, options);
  await checkWritable(options.out);
  const result = await session.run('optimizeFm', request);
  const { code, taps, bands, ...figures } = result;
  for (const note of result.notes) session.warn(`note: ${note}`);
  const object = {
    ...{ name: code.name, ...figures, recipe: code.recipe, sampling: code.sampling },
    filter: code.filter && { ...code.filter, taps: undefined },
    sequences: plainSequences(code.sequences),
    taps: plainSequences([taps])[0],
    bands: bands?.map((band) => ({ ...band, taps: plainSequences([band.taps])[0] })),
  };
  const file = { content: (path: string) => codeFile(session, code, path), text: () => writeCodeJson(code) };
  await saveAndPrint(session, options.out, file, (...last) =>
    session.print(object, code.name, ...blocksOf(result), ...assumedMedium(options), ...last),
  );
}

/** `optimize` reads the flags that it has too, wherever they stand. Those that this command lacks are refused. */
function optionsOf(command: Command, parent: Command): Options {
  const isOwn = ({ long }: Option): boolean => command.options.some((option) => option.long === long);
  const stray = parent.options.find(
    (option) => !isOwn(option) && parent.getOptionValueSource(option.attributeName()) === 'cli',
  );
  if (stray) throw new InputError(`${stray.long} does not go with optimize fm. Its flags are in: optimize fm --help.`);
  return { ...parent.opts<Options>(), ...command.opts<Options>() };
}

export function addOptimizeFm(program: Command, session: Session): void {
  const parent = program.commands.find((command) => command.name() === 'optimize') as Command;
  const command = parent
    .command('fm')
    .description('an FM pulse and its mismatched filter, inside a band; Ctrl+C keeps the best so far');
  for (const [flags, kind, help] of SETTINGS) command.option(flags, help, quantity(kind));
  command
    .addOption(
      new Option('--goal <name>', 'lower the peak sidelobe, or the integrated ones (default: psl)').choices(
        FILTER_GOALS,
      ),
    )
    .option('--matched', 'design the pulse for its matched filter')
    .option('--pulse <file>', 'keep this sampled pulse, and design the filter alone')
    .option('--out <file>', 'save the pulse with its filter, as .json');
  for (const option of addHardwareOptions(new Command()).options) {
    if (NOT_HARDWARE.includes(option.attributeName())) continue;
    option.description = option.description.replace(/, 0 for exact.*/, ' (default: exact)');
    command.addOption(option.helpGroup('The transmitter:'));
  }
  for (const add of [addCarrierOptions, addMaskOptions, addReadOptions]) add(command);
  command.action(() => optimizeFm(session, optionsOf(command, parent)));
}
