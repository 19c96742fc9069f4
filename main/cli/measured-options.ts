import { Option } from 'commander';
import type { Code } from '../../shared/codes/code.ts';
import { InputError } from '../../shared/errors.ts';
import { LAYOUTS, type ReadOptions } from '../../shared/io/import/options.ts';
import type { MeasuredPulses } from '../../shared/waveform/measured.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import type { ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import type { ChipSettings } from '../../shared/waveform/transmitter/chip-shape.ts';
import { count, quantity } from './arguments.ts';
import type { Session } from './session.ts';

export interface MeasuredOptions extends Pick<ChipSettings, 'chips'> {
  measured?: string[];
  measuredRate?: number;
  measuredOffset?: number;
  measuredType?: string;
  measuredChannels?: number;
  measuredVariable?: string;
  measuredLayout?: ReadOptions['layout'];
}

/** They are part of the physical model's flags. */
export function measuredOptions(): Option[] {
  const frequency = quantity('frequency');
  return [
    new Option('--measured <file>', 'send the pulses of this loop-back capture; give it twice for V and H')
      .argParser((file, files?: string[]) => [...(files ?? []), file])
      .implies({ physical: true })
      .conflicts(['droop', 'phaseDroop', 'bandwidth']),
    new Option('--measured-rate <rate>', 'its sample rate (default: from the file, or the pulses)').argParser(
      frequency,
    ),
    new Option('--measured-offset <frequency>', 'roughly its frequency offset (default: found)').argParser(frequency),
    new Option('--measured-type <type>', 'its sample type, if it is raw: cf32_le, ci16_le, cu8, ...'),
    new Option('--measured-channels <n>', 'its interleaved channels, if it is raw').argParser(count),
    new Option('--measured-variable <names>', 'the variables or columns that hold it'),
    new Option('--measured-layout <layout>', 'which way its samples run').choices(LAYOUTS),
  ];
}

/** The pulses of --measured, if it was given. `schedule` is the order that they probably have; any other will do. */
export async function resolveMeasured(
  session: Session,
  options: MeasuredOptions,
  { sequences }: Pick<Code, 'sequences'>,
  schedule: ScheduleSpec,
  hardware?: Hardware,
): Promise<MeasuredPulses | undefined> {
  if (!options.measured || !hardware) {
    const stray = measuredOptions().find((one) => options[one.attributeName() as keyof MeasuredOptions] !== undefined);
    if (stray) throw new InputError(`${stray.long} goes with --measured.`);
    return undefined;
  }
  const { readCaptures } = await import('../service/capture-files.ts');
  const { measured, notes } = await session.run('measurePulses', {
    ...{ sequences, schedule, chipRate: hardware.chipRate, pri: hardware.pri, chips: options.chips },
    captures: await readCaptures(options.measured),
    sampleRate: options.measuredRate,
    offset: options.measuredOffset,
    options: {
      sampleType: options.measuredType,
      interleaved: options.measuredChannels,
      variable: options.measuredVariable,
      layout: options.measuredLayout,
    },
  });
  for (const note of notes) session.warn(`note: ${note}`);
  return measured;
}
