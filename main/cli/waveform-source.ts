// Where a command's waveform comes from: a code and the flags, or with --waveform a project.
import type { Command } from 'commander';
import { InputError } from '../../shared/errors.ts';
import { readOptionsSchema } from '../../shared/io/import/options.ts';
import type { Project } from '../../shared/io/project/project.ts';
import { savedWaveform, type SavedWaveform } from '../../shared/io/project/saved-waveform.ts';
import { chipSettingsOf } from '../../shared/waveform/transmitter/chip-shape.ts';
import { readSavedProject } from '../service/saved-project.ts';
import { count } from './arguments.ts';
import { modelChanges, type HardwareOptions } from './hardware-options.ts';
import type { ReadOptions } from './read-code.ts';
import type { ReceiverOptions } from './receiver-options.ts';
import { dopplerRange, type ScheduleOptions } from './schedule-options.ts';
import type { Session } from './session.ts';

export interface SourceOptions {
  waveform?: number;
  /** What --waveform brought. */
  saved?: SavedWaveform;
}

type Flags = SourceOptions & ReadOptions & ScheduleOptions & ReceiverOptions & HardwareOptions;

/** The flags that choose a code or make a schedule or a receiver, all of which a saved waveform has already. */
const MAKING_FLAGS = [
  ...['schedule', 'pulses', 'polarimetric', 'maxSnrLoss', 'train', 'centreDoppler', 'centreSpeed', 'order', 'weights'],
  ...[
    'channels',
    'filter',
    'taps',
    'tapsPerChip',
    'goal',
    'dopplerWindow',
    'maxDopplerSidelobe',
    'windowSidelobe',
    'nbar',
    'beta',
  ],
  ...Object.keys(readOptionsSchema.shape),
];

export function addWaveformOption(command: Command): Command {
  const help = 'of a project: this waveform, from 1, with its radar, schedule, transmitter and taps';
  return command.option('--waveform <n>', help, count);
}

/** A flag that only repeats what was saved may stay. */
function refuseMakingFlags(flags: Flags, { settings: { schedule } }: SavedWaveform): void {
  const same: Record<string, unknown> = { ...schedule, schedule: schedule.kind, maxSnrLoss: undefined };
  const [key] =
    Object.entries(flags).find(([name, value]) => MAKING_FLAGS.includes(name) && value !== same[name]) ?? [];
  if (!key) return;
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  throw new InputError(
    `${flag} does not go with --waveform, which brings its own code, schedule and receiver. To make another waveform of a project’s code, use --code in its place.`,
  );
}

function choose(project: Project, number: number, flags: Flags): SavedWaveform {
  const { carrier, waveSpeed, pri, stagger, recovery, chipRate, zone } = flags;
  const changes = {
    radar: { carrier, waveSpeed, pri, stagger, recovery, chipRate },
    model: modelChanges(flags, project.model),
    zone,
    ...chipSettingsOf(flags),
  };
  const saved = savedWaveform(project, number, changes);
  // A new limit is on each side of the saved range's middle. As a speed, it needs the saved radar.
  const { maxDoppler } = dopplerRange({ ...flags, ...saved.radar });
  if (maxDoppler === undefined) return saved;
  const middle = (saved.range[0] + saved.range[1]) / 2;
  return savedWaveform(project, number, { ...changes, range: [middle - maxDoppler, middle + maxDoppler] });
}

/** With --waveform, the flags as the project completes them: those that were given take the place of its values. */
export async function withSavedWaveform<T extends Flags>(session: Session, file: string, flags: T): Promise<T> {
  if (flags.waveform === undefined) return flags;
  const saved = choose(await readSavedProject(file), flags.waveform, flags);
  refuseMakingFlags(flags, saved);
  for (const note of saved.notes) session.warn(`note: ${note}`);
  const { radar, zone, settings } = saved;
  const { carrier, waveSpeed, pri, stagger, recovery, chipRate } = radar;
  const { polarimetric } = settings.schedule;
  const physical = flags.physical ?? saved.isPhysical;
  return {
    ...flags,
    ...chipSettingsOf(settings),
    carrier,
    waveSpeed,
    pri,
    stagger,
    recovery,
    pulsePhases: flags.pulsePhases ?? settings.pulsePhases,
    chipRate,
    zone,
    polarimetric,
    physical,
    saved,
  };
}
