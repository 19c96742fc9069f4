import type { Command } from 'commander';
import type { Levels } from '../../../shared/analysis/ambiguity/cuts.ts';
import { nullOrderName } from '../../../shared/analysis/ambiguity/taylor.ts';
import { plainArrays } from '../../../shared/analysis/arrays.ts';
import { emissionRows } from '../../../shared/analysis/emission.ts';
import { motionNotes } from '../../../shared/analysis/target-motion.ts';
import { chipCount } from '../../../shared/codes/code.ts';
import type { Analysis } from '../../../shared/contract/analysis.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import type { Interval } from '../../../shared/dsp/interval.ts';
import { formatDb, formatQuantity, significant } from '../../../shared/format.ts';
import { pulsesText } from '../../../shared/io/project/names.ts';
import { SMOOTHING_NOTE } from '../../../shared/waveform/amplifier.ts';
import { LEAST_ENERGY_LOSS_DB } from '../../../shared/waveform/energy-loss.ts';
import { noiseNote } from '../../../shared/waveform/measured.ts';
import { ownChipRate } from '../../../shared/waveform/own-filter.ts';
import { receiverName } from '../../../shared/waveform/receiver-spec.ts';
import { scheduleName } from '../../../shared/waveform/schedule/spec.ts';
import { requirePulseFits } from '../../../shared/waveform/timing.ts';
import { isShaped, shapeSettings } from '../../../shared/waveform/transmitter/chip-shape.ts';
import { count, quantity } from '../arguments.ts';
import { assumedMedium } from '../carrier-options.ts';
import { doppler, foldNotes, thetaOf, type TypedDoppler } from '../doppler.ts';
import { addBudgetOptions, resolveBudget, tolerancesOf, type BudgetOptions } from '../error-budget.ts';
import { addHardwareOptions, resolveHardware, type HardwareOptions } from '../hardware-options.ts';
import { addMaskOptions, resolveMask, type MaskOptions } from '../mask-options.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import { addReceiverOptions, resolveWaveform, type ReceiverOptions } from '../receiver-options.ts';
import { addScheduleOptions, type ScheduleOptions } from '../schedule-options.ts';
import type { Block, Session } from '../session.ts';
import { addWaveformOption, withSavedWaveform, type SourceOptions } from '../waveform-source.ts';

interface Options
  extends SourceOptions, ReadOptions, ScheduleOptions, HardwareOptions, ReceiverOptions, BudgetOptions, MaskOptions {
  arrays?: boolean;
  doppler?: TypedDoppler[];
}

const SHOWN_PULSES = 16;
const HARDWARE_HINT =
  'For the levels that a radar gets, add --physical --bank with --chip-rate, --pri and a Doppler range.';
const BANK_HINT = 'These are of one filter. For the levels in every Doppler filter, add --bank with a Doppler range.';

function blocksOf(analysis: Analysis, range: Interval | undefined, shaped: boolean): Block[] {
  const { peak, v, h, nullOrder, cuts, cutPeaks, worst, isl, energyLossDb, compression } = analysis;
  const strip = (label: string, names: string[]): string[] => [
    label,
    ...names.slice(0, SHOWN_PULSES),
    names.length > SHOWN_PULSES ? '...' : '',
  ];
  const row = (label: string, { sidelobe, cross }: Levels): string[] => [
    label,
    ...(h ? [sidelobe, cross] : [sidelobe]).map((level) => formatDb(toDb(level / peak))),
  ];
  const span = range?.map((theta) => significant(theta, 4)).join(' to ');
  return [
    h ? [strip('V', v), strip('H', h)] : [strip('Pulses', v)],
    [
      ['Peak', significant(peak, 9)],
      ['SNR loss', formatDb(analysis.snrLossDb, 2)],
      ...(shaped || energyLossDb > LEAST_ENERGY_LOSS_DB
        ? [['Energy lost at the same peak', formatDb(energyLossDb, 2)]]
        : []),
      ...(analysis.blindRange ? [['Blind range', formatQuantity(analysis.blindRange, 'distance')]] : []),
      ...(compression
        ? [['Main-lobe widening', `${significant(compression.widening, 3)} × the intended pulse’s, matched`]]
        : []),
    ],
    [
      ['Doppler (rad/pulse)', 'Sidelobe', h ? 'Cross-polar' : ''],
      ...cuts.map((cut) => row(String(significant(cut.doppler, 10)), cut)),
      ...cuts.map(({ doppler }, i) => [`Main lobe at ${significant(doppler, 10)}`, formatDb(toDb(cutPeaks[i] / peak))]),
      ...(worst && isl ? [row(`Worst, ${span}`, worst), row(`Integrated, ${span}`, isl)] : []),
      ['Null order', ...Object.values(nullOrder).map(nullOrderName)],
      ...(analysis.evenNullOrder
        ? [['Null order, if evenly spaced', ...Object.values(analysis.evenNullOrder).map(nullOrderName)]]
        : []),
    ],
  ];
}

function bankBlocks({
  ownFilterDb,
  anyFilterDb,
  dopplerSidelobeDb,
  bankSnrLossDb,
  bankFilters,
  aliasLossDb,
  withErrorsDb,
  secondTripDb,
}: Analysis): Block[] {
  const withErrors = withErrorsDb === undefined ? [] : [['With errors', formatDb(withErrorsDb)]];
  if (ownFilterDb === undefined || anyFilterDb === undefined || bankSnrLossDb === undefined)
    return withErrors.map((row) => [row]);
  return [
    [
      ['Filters in the bank', String(bankFilters)],
      ['Own filter', formatDb(ownFilterDb)],
      ['Any filter', formatDb(anyFilterDb)],
      ...withErrors,
      ['Doppler sidelobe', typeof dopplerSidelobeDb === 'number' ? formatDb(dopplerSidelobeDb) : 'none in the range'],
      ['Second trip', formatDb(secondTripDb ?? -Infinity)],
      ['Greatest SNR loss', formatDb(bankSnrLossDb, 2)],
      ...(aliasLossDb === undefined ? [] : [['Further loss of the fastest target', formatDb(aliasLossDb, 2)]]),
    ],
  ];
}

async function analyze(session: Session, file: string, flags: Options): Promise<void> {
  const options = await withSavedWaveform(session, file, flags);
  const mask = await resolveMask(options, options.saved?.mask);
  if (mask) options.physical = true;
  // A saved waveform has a Doppler range, so its levels in every filter need no asking for.
  if (options.saved && options.physical) options.bank = true;
  const code = options.saved?.code ?? (await readCode(session, file, options));
  options.chipRate ??= ownChipRate(code);
  const hardware = resolveHardware(options);
  const { chipRate, pri, stagger, zone, bank, arrays } = options;
  if (chipRate && pri) requirePulseFits(chipCount(code), { chipRate, pri, stagger });
  const dopplers = options.doppler?.map((typed) => thetaOf(typed, options, '--doppler'));
  const resolved = await resolveWaveform(session, options, code, hardware);
  const { sent, waveform, centre, range } = resolved;
  const analysis = await session.call('analyze', {
    ...waveform,
    zone,
    dopplers: dopplers ?? [centre],
    range,
    hardware,
    radar: { chipRate, waveSpeed: options.waveSpeed, recovery: options.recovery },
    bank,
    arrays,
    tolerances: tolerancesOf(options),
    mask,
  });
  const { budget, blocks } = await resolveBudget(session, options, resolved, hardware);
  const { schedule, receiver, measured } = waveform;
  if (receiver?.kind !== 'designed') for (const note of analysis.notes ?? []) session.warn(`note: ${note}`);
  const model = `${hardware ? 'physical' : 'ideal'} model`;
  const title = `${sent.name}: ${scheduleName(schedule)}, ${pulsesText(schedule.pulses)}, ${receiverName(receiver)}, ${model}`;
  const hints = [measured && noiseNote(measured), !bank && (hardware ? BANK_HINT : HARDWARE_HINT)].filter(
    (hint) => typeof hint === 'string',
  );
  const targets = [...(range ?? []), ...(dopplers ?? [centre])];
  const shape = shapeSettings({ ...waveform, amplifier: hardware?.amplifier }, waveform.sampling);
  const motion = [
    ...(shape.smoothed && !measured ? [SMOOTHING_NOTE] : []),
    ...foldNotes(targets, options),
    ...motionNotes([{ code: sent, schedule, receiver }], options, targets),
  ];
  const notes = motion.length > 0 ? [...(analysis.notes ?? []), ...motion] : analysis.notes;
  session.print(
    { ...analysis, notes, ...plainArrays(analysis), budget, noiseLimitDb: measured?.noiseLimitDb },
    title,
    ...blocksOf(analysis, range, isShaped(shape)),
    ...bankBlocks(analysis),
    ...(analysis.spectrum ? [emissionRows(analysis.spectrum)] : []),
    ...motion,
    ...blocks,
    ...assumedMedium(options),
    ...hints,
  );
}

export function addAnalyze(program: Command, session: Session): void {
  const command = program
    .command('analyze')
    .alias('analyse')
    .description('sidelobes and cross-polar levels of a code on a schedule, through a receiver')
    .argument('<file>', 'any file that can be imported')
    .option('--zone <z>', 'count only lags |k| < z (default: every lag)', count)
    .option(
      '--doppler <a,b,c>',
      'Dopplers to cut at, in radians per pulse, hertz or m/s; may be repeated (default: 0)',
      (list, earlier: TypedDoppler[] = []) => [...earlier, ...list.split(',').map(doppler)],
    )
    .option('--chip-rate <rate>', 'chips a second, such as 10MHz', quantity('frequency'))
    .option('--arrays', 'with --json: also the train as sent, and the filters’ taps');
  for (const add of [
    addWaveformOption,
    addScheduleOptions,
    addReceiverOptions,
    addHardwareOptions,
    addMaskOptions,
    addBudgetOptions,
    addReadOptions,
  ])
    add(command);
  command.action((file: string, options: Options) => analyze(session, file, options));
}
