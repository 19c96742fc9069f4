import { Option, type Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import type { QuantityKind } from '../../shared/format.ts';
import { DEFAULT_MODEL, physicalHardware, type Hardware, type Model } from '../../shared/waveform/model.ts';
import { CHIP_SHAPES, ROLL_OFF, type ChipSettings } from '../../shared/waveform/transmitter/chip-shape.ts';
import { withDefined } from '../../shared/with-defined.ts';
import { amplifierChanges, amplifierOptions, type AmplifierOptions } from './amplifier-options.ts';
import { quantity } from './arguments.ts';
import { measuredOptions } from './measured-options.ts';

export interface HardwareOptions extends ChipSettings, AmplifierOptions {
  physical?: boolean;
  chipRate?: number;
  pri?: number;
  stagger?: number[];
  oversampling?: number;
  phaseBits?: number;
  amplitudeBits?: number;
  droop?: number;
  phaseDroop?: number;
  bandwidth?: number;
  jitter?: number;
  jitterSeed?: number;
}

/** The physical model's flags. The command adds --chip-rate and --pri. */
export function addHardwareOptions(command: Command): Command {
  const { oversampling, phaseBits, amplitudeBits } = DEFAULT_MODEL;
  const settings: [flags: string, kind: QuantityKind, help: string][] = [
    ['--roll-off <fraction>', 'number', `band-limited chips: the excess bandwidth (default: ${ROLL_OFF.usual})`],
    ['--oversampling <n>', 'count', `delay samples a chip (default: ${oversampling})`],
    ['--phase-bits <n>', 'count', `bits of phase, 0 for exact (default: ${phaseBits})`],
    ['--amplitude-bits <n>', 'count', `bits of amplitude, 0 for exact (default: ${amplitudeBits})`],
    ['--droop <dB>', 'decibels', 'how far the amplitude falls from the first chip to the last'],
    ['--phase-droop <angle>', 'angle', 'how far the phase rises meanwhile, such as 5deg'],
    ['--bandwidth <frequency>', 'frequency', 'the transmitter’s width between its 3 dB points (default: no limit)'],
    ['--jitter <angle>', 'angle', 'the rms error of each pulse’s phase, such as 0.1deg'],
    ['--jitter-seed <s>', 'count', 'seed of those errors (default: 1)'],
  ];
  const options = [
    new Option('--physical', 'add Doppler within the pulse, and the transmitter; needs --chip-rate and --pri'),
    new Option('--chips <shape>', 'the chips’ shape (default: rectangular)')
      .choices(CHIP_SHAPES)
      .implies({ physical: true }),
    ...settings.map(([flags, kind, help]) =>
      new Option(flags, help).argParser(quantity(kind)).implies({ physical: true }),
    ),
    ...amplifierOptions(),
    ...measuredOptions(),
  ];
  for (const option of options) command.addOption(option.helpGroup('The physical model:'));
  return command;
}

/** What the flags say of the transmitter. Those that were not given are undefined. */
export function modelChanges(options: HardwareOptions, saved?: Model): Partial<Model> {
  const { oversampling, droop: droopDb, phaseDroop, bandwidth, jitter, jitterSeed } = options;
  const [phaseBits, amplitudeBits] = [options.phaseBits, options.amplitudeBits].map((n) => (n === 0 ? null : n));
  const power = amplifierChanges(options, saved);
  return { oversampling, phaseBits, amplitudeBits, ...power, droopDb, phaseDroop, bandwidth, jitter, jitterSeed };
}

/** The hardware that the options describe, or undefined for the ideal model. */
export function resolveHardware(options: HardwareOptions & { saved?: { model: Model } }): Hardware | undefined {
  const { physical, chipRate, pri, stagger, saved } = options;
  if (!physical) return undefined;
  if (options.rollOff !== undefined && options.chips !== 'band-limited') {
    throw new InputError('--roll-off goes with --chips band-limited.');
  }
  if (chipRate === undefined || pri === undefined) {
    throw new InputError('The physical model needs --chip-rate and --pri, to know how long a pulse lasts.');
  }
  return physicalHardware(
    { chipRate, pri, stagger },
    saved?.model ?? withDefined(DEFAULT_MODEL, modelChanges(options)),
  );
}
