import { Option, type Command } from 'commander';
import type { Code } from '../../shared/codes/code.ts';
import { trainedCode } from '../../shared/design/train/trained-code.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { WINDOW_DEFAULTS, WINDOW_NAMES, WINDOWS } from '../../shared/dsp/windows/index.ts';
import { InputError } from '../../shared/errors.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import { FILTER_GOALS, type FilterGoal } from '../../shared/waveform/receiver-spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { chipSettingsOf, type ChipSettings } from '../../shared/waveform/transmitter/chip-shape.ts';
import { waveformSpec, type WaveformSpec } from '../../shared/waveform/waveform.ts';
import { count, quantity } from './arguments.ts';
import { tolerancesOf, type BudgetOptions } from './error-budget.ts';
import { matchedReceiver, resolveMatched, type WindowOptions } from './matched-receiver.ts';
import { resolveMeasured, type MeasuredOptions } from './measured-options.ts';
import { resolveOwnFilter } from './own-filter.ts';
import { resolveSchedule, type ScheduleOptions } from './schedule-options.ts';
import type { Session } from './session.ts';
import { resolveTapsFile, tapsFileOptions, type TapsFileOptions } from './taps-file.ts';
import type { SourceOptions } from './waveform-source.ts';

export interface ReceiverOptions
  extends WindowOptions, TapsFileOptions, Pick<FilterGoal, 'goal' | 'taps' | 'tapsPerChip' | 'zone'> {
  bank?: boolean;
}

export function addReceiverOptions(command: Command): Command {
  const { attenuationDb, nbar, beta } = WINDOW_DEFAULTS;
  const options = [
    new Option(
      '--filter <kind>',
      'the receive filter, or a window on the matched one (default: the code’s own, or matched)',
    ).choices(['matched', 'designed', ...WINDOW_NAMES]),
    new Option('--bank', 'a filter at every Doppler of the range: its levels, and designed taps for each').implies({
      physical: true,
    }),
    new Option('--taps <m>', 'designed: taps for each pulse (default: one for each chip)').argParser(count),
    new Option('--taps-per-chip <k>', 'designed: smooth taps in each chip (default: 1, or 2 behind an amplifier)')
      .argParser(count)
      .implies({ physical: true }),
    new Option(
      '--goal <goal>',
      'designed: least squares or minimax (default: psl over a Doppler range, else isl)',
    ).choices(FILTER_GOALS),
    ...tapsFileOptions(),
    new Option('--doppler-window <name>', 'a window across the pulses').choices(WINDOW_NAMES),
    new Option('--max-doppler-sidelobe <dB>', 'limit on the response at zero delay and another speed, such as -30')
      .argParser(quantity('decibels'))
      .conflicts('dopplerWindow'),
    new Option(
      '--window-sidelobe <dB>',
      `taylor, chebyshev: the sidelobe level (default: -${attenuationDb})`,
    ).argParser(quantity('decibels')),
    new Option('--nbar <n>', `taylor: n-bar (default: ${nbar})`).argParser(count),
    new Option('--beta <b>', `kaiser: beta (default: ${beta})`).argParser(quantity('number')),
  ];
  for (const option of options) command.addOption(option.helpGroup('The receiver:'));
  return command;
}

/** A level may be given as -40 or as 40. */
const below = (level?: number): number | undefined => (level === undefined ? undefined : -Math.abs(level));

/** An option that the chosen receiver would ignore is refused, so that nobody believes it took effect. */
function refuseStrays({
  filter,
  taps,
  tapsPerChip,
  goal,
  dopplerWindow,
  windowSidelobe,
  nbar,
  beta,
}: ReceiverOptions): void {
  const takes = WINDOW_NAMES.filter((name) => name === filter || name === dopplerWindow).flatMap(
    (name) => WINDOWS[name].takes,
  );
  const strays = [
    filter !== 'designed' && taps !== undefined && '--taps goes with --filter designed.',
    filter !== 'designed' && tapsPerChip !== undefined && '--taps-per-chip goes with --filter designed.',
    filter !== 'designed' && goal !== undefined && '--goal goes with --filter designed.',
    filter === 'designed' &&
      dopplerWindow &&
      'Designed filters choose their own weights. Use --max-doppler-sidelobe in place of --doppler-window.',
    windowSidelobe !== undefined &&
      !takes.includes('attenuationDb') &&
      '--window-sidelobe goes with a taylor or chebyshev window.',
    nbar !== undefined && !takes.includes('nbar') && '--nbar goes with a taylor window.',
    beta !== undefined && !takes.includes('beta') && '--beta goes with a kaiser window.',
  ];
  for (const stray of strays) if (stray) throw new InputError(stray);
}

export interface ResolvedWaveform {
  /** The code that was given, or the one that a design with free phases made of it. */
  sent: Code;
  waveform: WaveformSpec;
  /** The middle of the Doppler range, and the range if one was given. */
  centre: number;
  range?: Interval;
}

function tunedDoppler({ schedule, receiver }: WaveformSpec): number {
  if (receiver?.kind === 'designed') return (receiver.range[0] + receiver.range[1]) / 2;
  return 'centre' in schedule ? schedule.centre : 0;
}

/** The schedule and receiver that the options ask for, for this code, designing them if need be. */
export async function resolveWaveform(
  session: Session,
  options: ScheduleOptions & ReceiverOptions & BudgetOptions & MeasuredOptions & SourceOptions & ChipSettings,
  code: Code,
  hardware?: Hardware,
): Promise<ResolvedWaveform> {
  const timing = { stagger: options.stagger, pulsePhases: options.pulsePhases };
  if (options.tapsVariable !== undefined && options.tapsFile === undefined) {
    throw new InputError('--taps-variable goes with --taps-file.');
  }
  if (options.saved) {
    const { settings, range } = options.saved;
    const train = { schedule: settings.schedule, range, dopplerWindow: settings.receiver?.dopplerWindow };
    const receiver = (await resolveTapsFile(session, options, code, train)) ?? settings.receiver;
    const measured = (await resolveMeasured(session, options, code, settings.schedule, hardware)) ?? settings.measured;
    const waveform = { ...waveformSpec(code, { ...settings, receiver, measured }), ...timing };
    return { sent: code, waveform, centre: tunedDoppler(waveform), range };
  }
  refuseStrays(options);
  const { sequences } = code;
  const chips = chipSettingsOf(options);
  if (options.bank && options.maxDoppler === undefined && options.maxSpeed === undefined) {
    throw new InputError('--bank needs a Doppler range: --max-doppler, or --max-speed with --carrier and --pri.');
  }
  if (options.tapsFile !== undefined) {
    const {
      spec: schedule,
      centre,
      range,
    } = await resolveSchedule(session, options, sequences, { designedFilters: true });
    const { dopplerWindow } = matchedReceiver(options) ?? {};
    const receiver = await resolveTapsFile(session, options, code, {
      schedule,
      ...((options.droopTolerance ?? options.phaseDroopTolerance) !== undefined && {
        tolerances: tolerancesOf(options),
      }),
      range: range ?? [centre, centre],
      dopplerWindow,
    });
    const measured = await resolveMeasured(session, options, code, schedule, hardware);
    const waveform = waveformSpec(code, { schedule, receiver, measured, ...chips, ...timing });
    return { sent: code, waveform, centre, range };
  }
  if (code.filter && !options.filter) return resolveOwnFilter(session, options, code, hardware);
  if (options.filter !== 'designed') {
    const { spec, receiver, sequences: made, centre, range } = await resolveMatched(session, options, code, hardware);
    if (made && options.measured) {
      throw new InputError('This design makes new pulses, which no capture holds. Export them, then capture those.');
    }
    const measured = await resolveMeasured(session, options, code, spec, hardware);
    const { maxSnrLoss, bank, zone } = options;
    const { pulses, polarimetric } = spec;
    const goal = {
      pulses,
      polarimetric,
      maxDoppler: range && range[1] - centre,
      centre,
      maxSnrLoss,
      bank,
      zone,
      hardware,
    };
    const sent = trainedCode(code, goal, { sequences: made });
    const waveform = waveformSpec(
      { ...code, sequences: sent.sequences },
      { schedule: spec, receiver, measured, ...chips },
    );
    return { sent, waveform: { ...waveform, ...timing }, centre, range };
  }

  const { maxSnrLoss, goal, taps, tapsPerChip, zone, bank } = options;
  const hasOrder = stateCount(sequences.length, options.polarimetric ?? false) > 1;
  const wantsOrder = options.schedule === 'designed' || (!options.schedule && options.order === undefined);
  const shape = { ...options, maxSnrLoss: undefined, ...(wantsOrder && { schedule: 'conventional' as const }) };
  const { spec, centre, range } = await resolveSchedule(session, shape, sequences, { designedFilters: true });
  const hasRange = range !== undefined && range[0] < range[1];
  const chooseOrder = wantsOrder && hasOrder && hasRange;
  if (options.schedule === 'designed' && hasOrder && !hasRange) {
    throw new InputError('A design needs a Doppler range: --max-doppler, or --max-speed with --carrier and --pri.');
  }
  const measured = await resolveMeasured(session, options, code, spec, hardware);
  const { notes, ...settings } = await session.run('designReceiver', {
    ...waveformSpec(code, { schedule: spec, measured, ...chips }),
    ...{ ...timing, hardware, chooseOrder, maxSnrLoss, goal, taps, tapsPerChip, zone, bank },
    range: range ?? [centre, centre],
    maxDopplerSidelobe: below(options.maxDopplerSidelobe),
  });
  for (const note of notes) session.warn(`note: ${note}`);
  return {
    sent: code,
    waveform: { ...waveformSpec(code, { ...settings, measured, ...chips }), ...timing },
    centre,
    range,
  };
}
