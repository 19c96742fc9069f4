// The receiver of a code that was saved with its filter.
import type { Code } from '../../shared/codes/code.ts';
import { InputError } from '../../shared/errors.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import { ownReceiver } from '../../shared/waveform/own-filter.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { chipSettingsOf, type ChipSettings } from '../../shared/waveform/transmitter/chip-shape.ts';
import { waveformSpec } from '../../shared/waveform/waveform.ts';
import { matchedReceiver, type WindowOptions } from './matched-receiver.ts';
import { resolveMeasured, type MeasuredOptions } from './measured-options.ts';
import type { ResolvedWaveform } from './receiver-options.ts';
import { resolveSchedule, type ScheduleOptions } from './schedule-options.ts';
import type { Session } from './session.ts';

/** The same pulse each time, through the code's own taps, with any window across the pulses. */
export async function resolveOwnFilter(
  session: Session,
  options: ScheduleOptions & WindowOptions & MeasuredOptions & ChipSettings,
  code: Code,
  hardware?: Hardware,
): Promise<ResolvedWaveform> {
  const plain = {
    ...options,
    maxSnrLoss: undefined,
    schedule: options.schedule ?? (options.order ? undefined : ('conventional' as const)),
  };
  const { spec, centre, range } = await resolveSchedule(session, plain, code.sequences, { designedFilters: true });
  const receiver = ownReceiver(code, spec, range ?? [centre, centre], matchedReceiver(options)?.dopplerWindow);
  const { weights } = buildSchedule(spec, code.sequences.length);
  if (!receiver || weights.some((q) => q !== weights[0])) {
    throw new InputError(
      'This pulse’s own filter serves one channel, with the same pulse each time, and takes --doppler-window in place of weights. For another train, add --filter matched or --filter designed.',
    );
  }
  if (options.maxSnrLoss !== undefined) {
    session.warn('note: The pulse’s own filter keeps the budget that it was designed with, not --max-snr-loss.');
  }
  const measured = await resolveMeasured(session, options, code, spec, hardware);
  const timing = { stagger: options.stagger, pulsePhases: options.pulsePhases };
  const waveform = {
    ...waveformSpec(code, { schedule: spec, receiver, measured, ...chipSettingsOf(options) }),
    ...timing,
  };
  return { sent: code, waveform, centre, range };
}
