import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { emissionRows } from '../../../shared/analysis/emission.ts';
import { InputError } from '../../../shared/errors.ts';
import { formatBytes, formatNumber } from '../../../shared/format.ts';
import { DEVICE_NAMES, DEVICES } from '../../../shared/io/devices/index.ts';
import { defaultClock } from '../../../shared/io/export/default-clock.ts';
import { ALL_FORMAT_NAMES, FORMATS } from '../../../shared/io/formats/index.ts';
import { dopplerText, levelTable, realLevelsIn, realLevelTable } from '../../../shared/io/export/levels.ts';
import { notchTable } from '../../../shared/io/export/notches.ts';
import { overloads, peakText } from '../../../shared/io/export/peak.ts';
import type { ExportPreview } from '../../../shared/io/export/preview.ts';
import { receiverSummary } from '../../../shared/io/export/receiver-sheet.ts';
import {
  CONTENTS,
  exportSettingsSchema,
  RMS_INTERVALS,
  TAP_FORMATS,
  type ExportSettings,
} from '../../../shared/io/export/request.ts';
import { hertz, sampleIntervals } from '../../../shared/io/formats/timing.ts';
import { validate } from '../../../shared/validate.ts';
import type { Hardware } from '../../../shared/waveform/model.ts';
import { isShaped } from '../../../shared/waveform/transmitter/chip-shape.ts';
import { ownChipRate } from '../../../shared/waveform/own-filter.ts';
import { count, quantity } from '../arguments.ts';
import { assumedMedium } from '../carrier-options.ts';
import { foldNotes } from '../doppler.ts';
import { addHardwareOptions, resolveHardware, type HardwareOptions } from '../hardware-options.ts';
import { addMaskOptions, resolveMask, type MaskOptions } from '../mask-options.ts';
import { addReadOptions, readCode, type ReadOptions } from '../read-code.ts';
import { addReceiverOptions, resolveWaveform, type ReceiverOptions } from '../receiver-options.ts';
import { addScheduleOptions, type ScheduleOptions } from '../schedule-options.ts';
import type { Block, Session } from '../session.ts';
import { addWaveformOption, withSavedWaveform, type SourceOptions } from '../waveform-source.ts';

interface Options
  extends
    SourceOptions,
    ReadOptions,
    ScheduleOptions,
    ReceiverOptions,
    HardwareOptions,
    MaskOptions,
    Partial<Omit<ExportSettings, 'backOffDb' | 'chips' | 'rollOff'>> {
  chipRate?: number;
  chipWidth?: number;
  sampleRate?: number;
  out: string;
  name?: string;
  backOff?: number;
  overwrite?: boolean;
  dryRun?: boolean;
}

/** An option that the export would ignore is refused, so that nobody believes it took effect. */
function settingsOf(options: Options): ExportSettings {
  const device = options.device && DEVICES[options.device];
  const format = options.format ?? device?.formats[0];
  if (!format) throw new InputError('An export needs --format or --device, such as --format sigmf or --device usrp.');
  const { precision, declaresLevel, kind } = FORMATS[format];
  const shaping = [options.offset, options.real, options.backOff, isShaped(options)];
  const strays = [
    options.bits !== undefined && precision !== 'chosen' && '--bits goes with --format coe, mif or mem.',
    options.level !== undefined && !declaresLevel && '--level goes with --format rs-wv.',
    kind === 'modulator' &&
      shaping.some(Boolean) &&
      `--format ${format} holds no samples, so it takes no --offset, --real, --back-off or shaped chips.`,
  ];
  for (const stray of strays) if (stray) throw new InputError(stray);
  const real = options.real ?? device?.realOnly;
  return validate(exportSettingsSchema, { ...options, format, real, backOffDb: options.backOff });
}

/** The sample rate that was given, or one that fits. */
function clockOf(
  options: Options,
  settings: ExportSettings,
  chipRate: number,
  pri: number,
  hardware?: Hardware,
): { sampleRate: number; resample: boolean } {
  if (options.sampleRate !== undefined) return { sampleRate: options.sampleRate, resample: settings.resample };
  const both = options.polarimetric ?? false;
  const clock = defaultClock(
    settings,
    { chipRate, pri, stagger: options.stagger, sampleRate: options.saved?.radar.sampleRate },
    both,
    hardware,
  );
  if (!clock) throw new InputError('An export needs --sample-rate, such as --sample-rate 40MS/s, or a --device.');
  return clock;
}

function print(session: Session, preview: ExportPreview, options: Options, seconds?: number): void {
  const { out, dryRun } = options;
  const {
    files,
    samples,
    repeats,
    bytes,
    timing,
    fullScale,
    levels,
    receiver,
    peak,
    notches,
    spectrum,
    load,
    notes,
    firstPulses,
  } = preview;
  const real = realLevelsIn(levels);
  const paths = files.map(({ name }) => join(out, name));
  const blocks: Block[] = [
    [
      [dryRun ? 'Would write' : 'Wrote', 'Size', 'Holds'],
      ...files.map((file, n) => [paths[n], formatBytes(file.bytes), file.holds]),
    ],
    `${samples} samples at ${hertz(timing.sampleRate)}: ${formatNumber(timing.samplesPerChip, 7)} a chip, ${sampleIntervals(timing).join(', ')} a PRI`,
    [
      ['Doppler between pulses only', 'Ideal', 'As quantised'],
      ...levelTable(levels, firstPulses.length > 1, preview.receiver.kind),
    ],
    ...(real
      ? [[[`In a real radar, ${dopplerText(real.doppler)}`, 'As designed', 'As exported'], ...realLevelTable(real)]]
      : []),
    ...(levels.length > 1 || options.saved
      ? []
      : ['For moving targets, add --max-doppler, or --max-speed with --carrier.']),
    ...(notches.length > 0 ? [[['Notch', 'Asked for', 'As quantised'], ...notchTable(notches)]] : []),
    [['Spectrum', 'As transmitted', 'As written'], ...emissionRows(spectrum.transmitted, spectrum.written)],
    ...(spectrum.missing ? [spectrum.missing] : []),
    ...assumedMedium(options),
    receiverSummary(receiver),
    ...(peak && !overloads(peak) ? [peakText(peak)] : []),
    load.join('\n'),
  ];
  for (const note of notes) session.warn(`note: ${note}`);
  const written = dryRun ? { files: [], planned: paths } : { files: paths, seconds };
  session.print(
    {
      ...written,
      samples,
      repeats,
      bytes,
      ...timing,
      fullScale,
      levels,
      ...real?.exported,
      receiver,
      peak,
      notches,
      spectrum,
      load,
      notes,
    },
    ...blocks,
  );
}

export function addExport(program: Command, session: Session): void {
  const choice = (flags: string, help: string, choices: readonly string[]): Option =>
    new Option(flags, help).choices(choices);
  const command = program
    .command('export')
    .description('write the sampled train, or its pulse table, as a transmitter plays it')
    .argument('<file>', 'any file that can be imported')
    .addOption(
      choice(
        '--device <name>',
        'what will play it: sets the format, the sample rate and the steps to load',
        DEVICE_NAMES,
      ),
    )
    .addOption(choice('--format <name>', 'the file format (default: the device’s)', ALL_FORMAT_NAMES))
    .requiredOption('--out <folder>', 'where to write; it is made if need be')
    .option(
      '--sample-rate <rate>',
      'such as 100MS/s (default: one that fits the device, or the saved waveform)',
      quantity('frequency'),
    )
    .option('--chip-rate <rate>', 'such as 10MHz', quantity('frequency'))
    .addOption(
      new Option('--chip-width <time>', 'the same as a time, such as 70ns')
        .argParser(quantity('time'))
        .conflicts('chipRate'),
    )
    .option('--resample', 'allow a chip that is not a whole number of samples, and move the PRI to the nearest')
    .option('--offset <frequency>', 'move the signal by this much, such as 5MHz', quantity('frequency'))
    .option('--real', 'keep only the real part, for a single-channel AWG or a sound card')
    .option('--name <stem>', 'what the files’ names begin with (default: the code and the schedule)')
    .addOption(
      choice('--content <what>', 'every sample, or distinct pulses and their order (default: train)', CONTENTS),
    )
    .option('--back-off <dB>', 'how far the peak is below full scale (default: 0)', quantity('decibels'))
    .option('--bits <n>', 'coe, mif, mem: bits of I and of Q (default: 16)', count)
    .addOption(
      choice('--level <over>', 'rs-wv: what the declared RMS is the mean over (default: pulse)', RMS_INTERVALS),
    )
    .option('--no-markers', 'leave out the pulse gate and the train start')
    .option('--references', 'also write the receiver’s references and weights')
    .addOption(
      choice('--tap-format <name>', 'the taps’ files (default: --format if it is one of these, else npy)', TAP_FORMATS),
    )
    .option('--tap-bits <n>', 'round the taps to this many bits (default: 16 in coe, mif and mem)', count)
    .option(
      '--fir-taps',
      'also write the taps in FIR order, and as FIR Compiler’s .coe (--tap-format coe is a block RAM’s)',
    )
    .option('--scripts', 'also write the receiver as a Python script and a MATLAB or Octave one')
    .option('--zone <z>', 'measure the levels only at lags |k| < z (default: every lag)', count)
    .option('--always-sha', 'give files over 128 MiB a SHA checksum too, in place of the faster CRC-32')
    .option('--overwrite', 'replace files of the same names')
    .option('--dry-run', 'show the files and levels, and write nothing');
  for (const add of [
    addWaveformOption,
    addScheduleOptions,
    addReceiverOptions,
    addHardwareOptions,
    addMaskOptions,
    addReadOptions,
  ])
    add(command);
  command.action(async (file: string, { chipWidth, ...flags }: Options) => {
    if (chipWidth !== undefined) flags.chipRate = 1 / chipWidth;
    const options = await withSavedWaveform(session, file, flags);
    const code = options.saved?.code ?? (await readCode(session, file, options));
    options.chipRate ??= ownChipRate(code);
    const { carrier, waveSpeed, pri, chipRate, name, zone, out, overwrite } = options;
    if (chipRate === undefined) throw new InputError('An export needs --chip-rate, such as --chip-rate 10MHz.');
    if (pri === undefined) throw new InputError('An export needs --pri, such as --pri 100us.');
    const settings = settingsOf(options);
    const mask = await resolveMask(options, options.saved?.mask);
    // An export knows its chip rate and PRI, so its filters are always designed in the physical model.
    const physical = { ...options, chipRate, physical: true };
    const hardware = resolveHardware(physical);
    const { sampleRate, resample } = clockOf(options, settings, chipRate, pri, hardware);
    // The file has its own sample rate, so shaped chips are modelled even if the plots take one sample a chip.
    if (hardware?.oversampling === 1 && settings.chips !== 'rectangular') hardware.oversampling = 2;
    const { sent, waveform, range } = await resolveWaveform(session, physical, code, hardware);
    if (process.exitCode) return session.warn('Stopped. Nothing was written.');
    for (const note of foldNotes(range ?? [], options)) session.warn(`note: ${note}`);
    // The tuned Doppler has its own row.
    const doppler = range && range[0] < range[1] ? range : undefined;
    const radar = {
      carrier,
      pri,
      stagger: options.stagger,
      recovery: options.recovery,
      chipRate,
      sampleRate,
      waveSpeed,
    };
    const request = {
      ...settings,
      resample,
      ...waveform,
      code: sent,
      hardware,
      radar,
      name,
      zone,
      doppler,
      mask,
    };
    if (options.dryRun) return print(session, await session.call('exportPreview', request), options);
    const started = performance.now();
    const result = await session.run('export', {
      ...request,
      place: session.service.fileHandles.grant(out),
      overwrite,
    });
    const seconds = (performance.now() - started) / 1000;
    if (result.status === 'stopped') return session.warn('Stopped. Nothing was written.');
    if (result.status === 'written') return print(session, result.preview, options, seconds);
    throw new InputError(
      `${out} already holds ${result.existing.join(', ')}. Add --overwrite to replace them, or choose another --name or --out.`,
    );
  });
}
