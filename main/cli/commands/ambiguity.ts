import { extname } from 'node:path';
import { Option, type Command } from 'commander';
import { CHANNELS, type Channel } from '../../../shared/analysis/ambiguity/surface.ts';
import type { Compression } from '../../../shared/analysis/pulse/compression.ts';
import { SURFACE_KINDS, type SurfaceRequest } from '../../../shared/analysis/pulse/surface-grid.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import type { Interval } from '../../../shared/dsp/interval.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatDb, formatNumber, type QuantityKind } from '../../../shared/format.ts';
import { parseAnyQuantity } from '../../../shared/io/numbers/quantity.ts';
import { surfaceCsv, surfaceNpy } from '../../../shared/io/surface-file.ts';
import { dopplerFrequency } from '../../../shared/waveform/radar.ts';
import { drawnRange } from '../../../shared/waveform/requirements.ts';
import { receiverName } from '../../../shared/waveform/receiver-spec.ts';
import { checkWritable } from '../../service/files.ts';
import { count, quantity } from '../arguments.ts';
import { assumedMedium } from '../carrier-options.ts';
import { foldNotes } from '../doppler.ts';
import { addHardwareOptions, resolveHardware, type HardwareOptions } from '../hardware-options.ts';
import { saveOut } from '../out-file.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import { addReceiverOptions, resolveWaveform, type ReceiverOptions } from '../receiver-options.ts';
import { addScheduleOptions, type ScheduleOptions } from '../schedule-options.ts';
import type { Block, Session } from '../session.ts';
import { addWaveformOption, withSavedWaveform, type SourceOptions } from '../waveform-source.ts';

interface Options extends SourceOptions, ReadOptions, ScheduleOptions, HardwareOptions, ReceiverOptions {
  out: string;
  kind?: SurfaceRequest['kind'];
  delay?: string;
  doppler?: string;
  columns?: number;
  rows?: number;
  pulse?: number;
  periods?: number;
  channel?: Channel;
  db?: boolean;
}

const WRITERS = { '.npy': surfaceNpy, '.csv': surfaceCsv };
const TITLES = { pulse: 'single-pulse', periodic: 'periodic', train: 'train’s' };

/** `FROM:TO`, or one value for so much either way. */
function spanOf(text: string | undefined, read: (end: string) => number): Interval | undefined {
  const ends = text?.split(':').map(read);
  if (!ends) return undefined;
  if (ends.length > 2) throw new InputError('A span is FROM:TO, or one value for so much either way.');
  return ends.length === 2 ? [ends[0], ends[1]] : [0 - Math.abs(ends[0]), Math.abs(ends[0])];
}

function needed(value: number | undefined, flag: string, end: string): number {
  if (value === undefined) throw new InputError(`A span that ends at ${end} needs ${flag}.`);
  return value;
}

function chipsOf(end: string, { chipRate }: Options): number {
  const { kind, value } = parseAnyQuantity(end, ['number', 'time']);
  return kind === 'time' ? value * needed(chipRate, '--chip-rate', end) : value;
}

/** In radians per pulse for a train, and otherwise in cycles per chip. */
function dopplerOf(end: string, isTrain: boolean, { chipRate, pri, carrier, waveSpeed }: Options): number {
  const kinds: QuantityKind[] = [isTrain ? 'angle' : 'number', 'frequency', 'speed'];
  const { kind, value } = parseAnyQuantity(end, kinds);
  if (kind === kinds[0]) return value;
  const hertz =
    kind === 'speed' ? dopplerFrequency(value, { carrier: needed(carrier, '--carrier', end), waveSpeed }) : value;
  return isTrain ? 2 * Math.PI * hertz * needed(pri, '--pri', end) : hertz / needed(chipRate, '--chip-rate', end);
}

function compressionRows({ pslDb, islDb, snrLossDb, resolution3Db, widening }: Compression): Block {
  const level = (db: number | null): string => (db === null ? 'exactly 0' : formatDb(db));
  return [
    ['PSL', level(pslDb)],
    ['ISL', level(islDb)],
    ['SNR loss', formatDb(snrLossDb, 2)],
    ['Width at −3 dB', `${formatNumber(resolution3Db, 4)} chips, ${formatNumber(widening, 3)} × the matched filter’s`],
  ];
}

async function ambiguity(session: Session, file: string, flags: Options): Promise<void> {
  const options = await withSavedWaveform(session, file, flags);
  const { out, kind = options.periods === undefined ? 'pulse' : 'periodic', columns, rows, periods, channel } = options;
  const [, write] = Object.entries(WRITERS).find(([ending]) => ending === extname(out).toLowerCase()) ?? [];
  if (!write) throw new InputError('--out must end in .npy or .csv.');
  await checkWritable(out);
  const isTrain = kind === 'train';
  const delay = spanOf(options.delay, (end) => chipsOf(end, options));
  const doppler = spanOf(options.doppler, (end) => dopplerOf(end, isTrain, options));
  const hardware = resolveHardware(options);
  const code = options.saved?.code ?? (await readCode(session, file, options));
  // A lone sequence needs no train, and a filter that is designed for it should then work on one pulse.
  const isAlone = !isTrain && code.sequences.length === 1 && (options.order ?? options.pulse) === undefined;
  const train: Options = isAlone ? { schedule: 'conventional', pulses: 1, ...options } : options;
  const { waveform, range } = await resolveWaveform(session, train, code, hardware);
  const pulse = options.pulse === undefined ? undefined : options.pulse - 1;
  const request = {
    kind,
    hardware,
    delay,
    doppler: doppler ?? (isTrain ? range && drawnRange(range) : undefined),
    columns,
    rows,
  };
  const grid = await session.call('surface', { ...waveform, ...request, pulse, periods, channel });
  const compression = await session.call('compression', waveform);

  const units = {
    delay: 'chips',
    doppler: isTrain ? 'rad/pulse' : 'cycles/chip',
    value: options.db ? 'dB' : 'magnitude',
  };
  await saveOut(session, out, write({ ...grid, values: options.db ? grid.values.map(toDb) : grid.values }, units));
  const axis = (name: string, points: Float64Array, unit: string): string[] => {
    const [from, to] = [points[0], points[points.length - 1]].map((end) => formatNumber(end, 6));
    return [name, `${points.length}, from ${from} to ${to} ${unit}`];
  };
  const model = `${hardware ? 'physical' : 'ideal'} model`;
  const { pulses } = waveform.schedule;
  session.print(
    { file: out, kind, units, delays: [...grid.delays], dopplers: [...grid.dopplers], compression },
    `${code.name}: ${TITLES[kind]} ambiguity, ${channel ?? 'VV'}, ${receiverName(waveform.receiver)}, ${model}`,
    [
      axis('Rows (Doppler)', grid.dopplers, units.doppler),
      axis('Columns (delay)', grid.delays, units.delay),
      ['Values', `${units.value}, over the peak`],
    ],
    `${pulses === 1 ? 'One pulse' : `The train of ${pulses} pulses`} at rest, VV, ideal model:`,
    compressionRows(compression),
    ...(isTrain ? foldNotes([...grid.dopplers], options) : []),
    ...assumedMedium(options),
    `Saved ${out}`,
  );
}

export function addAmbiguity(program: Command, session: Session): void {
  const command = program
    .command('ambiguity')
    .description('write the ambiguity surface of one pulse, a periodic signal or a train, as NPY or CSV')
    .argument('<file>', 'any file that can be imported')
    .requiredOption('--out <file>', 'a .npy or .csv file, with a row for each Doppler')
    .addOption(new Option('--kind <kind>', 'which surface (default: pulse)').choices(SURFACE_KINDS))
    .option('--delay <span>', 'FROM:TO, or MAX either way, in chips or as a time (default: the whole pulse)')
    .option(
      '--doppler <span>',
      'FROM:TO, or MAX either way, in cycles per chip (a train: radians per pulse), Hz or m/s',
    )
    .option('--columns <n>', 'pulse, periodic: evenly spaced delays (default: every sample)', count)
    .option('--rows <n>', 'evenly spaced Dopplers (default: 257)', count)
    .option('--pulse <n>', 'pulse, periodic: which pulse of the train, from 1', count)
    .option('--periods <n>', 'periodic: periods in the receiver (default: 1)', count)
    .addOption(new Option('--channel <name>', 'of a polarimetric train (default: VV)').choices(CHANNELS))
    .option('--db', 'write 20 log10 of the magnitudes')
    .option('--chip-rate <rate>', 'chips a second, such as 10MHz', quantity('frequency'))
    .option('--zone <z>', 'designed filters: count only lags |k| < z (default: every lag)', count);
  for (const add of [addWaveformOption, addScheduleOptions, addReceiverOptions, addHardwareOptions, addReadOptions])
    add(command);
  command.action((file: string, options: Options) => ambiguity(session, file, options));
}
