// A matched receiver's windows from the command's flags, and the schedule that keeps the SNR budget beside them.
import type { Code } from '../../shared/codes/code.ts';
import { windowSchema, windowValues, type WindowName, type WindowSpec } from '../../shared/dsp/windows/index.ts';
import { InputError } from '../../shared/errors.ts';
import { formatDb } from '../../shared/format.ts';
import { validate } from '../../shared/validate.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import type { ReceiverSpec } from '../../shared/waveform/receiver-spec.ts';
import { windowedWeights } from '../../shared/waveform/receiver.ts';
import { buildSchedule } from '../../shared/waveform/schedule/build.ts';
import { snrLossDb } from '../../shared/waveform/schedule/schedule.ts';
import { snrBudgetSchema, type ScheduleSpec } from '../../shared/waveform/schedule/spec.ts';
import { stateCount } from '../../shared/waveform/schedule/states.ts';
import { waveformSpec } from '../../shared/waveform/waveform.ts';
import { resolveSchedule, type ResolvedSchedule, type ScheduleOptions } from './schedule-options.ts';
import type { Session } from './session.ts';

export interface WindowOptions {
  filter?: 'matched' | 'designed' | WindowName;
  dopplerWindow?: WindowName;
  maxDopplerSidelobe?: number;
  windowSidelobe?: number;
  nbar?: number;
  beta?: number;
}

type MatchedReceiver = Extract<ReceiverSpec, { kind: 'matched' }>;
type Chips = Pick<Code, 'sequences' | 'sampling'>;

/** Undefined for the plain matched filter. */
export function matchedReceiver(options: WindowOptions): MatchedReceiver | undefined {
  const { filter, windowSidelobe, nbar, beta, maxDopplerSidelobe } = options;
  const named = (name?: string, level = windowSidelobe): WindowSpec | undefined =>
    name === undefined || name === 'matched'
      ? undefined
      : validate(windowSchema, { name, attenuationDb: level === undefined ? undefined : Math.abs(level), nbar, beta });
  const window = named(filter);
  const dopplerWindow =
    maxDopplerSidelobe === undefined ? named(options.dopplerWindow) : named('chebyshev', maxDopplerSidelobe);
  return (window ?? dopplerWindow) && { kind: 'matched', window, dopplerWindow };
}

/** 10 log10(sum p w^2 sum p / (sum p w)^2), for the power p in each chip of the code. */
function windowLossDb({ sequences }: Chips, window?: WindowSpec): number {
  if (!window) return 0;
  const taper = windowValues(window, sequences[0].re.length);
  const moment = (power: number): number =>
    sequences.reduce(
      (sum, { re, im }) => taper.reduce((own, w, i) => own + w ** power * (re[i] ** 2 + im[i] ** 2), sum),
      0,
    );
  return 10 * Math.log10((moment(2) * moment(0)) / moment(1) ** 2);
}

/** An order that was designed for equal weights, or the states in turn, whichever does better under the window. */
async function orderUnderWindow(
  session: Session,
  code: Chips,
  receiver: MatchedReceiver,
  { spec, range }: ResolvedSchedule,
  zone?: number,
): Promise<ScheduleSpec> {
  if (spec.kind !== 'designed') return spec;
  const states = stateCount(code.sequences.length, spec.polarimetric);
  const inTurn = { ...spec, order: spec.order.map((_, n) => n % states) };
  const [designed, alternating] = await Promise.all(
    [spec, inTurn].map(async (schedule) => {
      const request = { ...waveformSpec(code, { schedule, receiver }), dopplers: [], range, zone };
      const { worst } = await session.call('analyze', request);
      return Math.max(worst?.sidelobe ?? 0, worst?.cross ?? 0);
    }),
  );
  return alternating < designed ? inTurn : spec;
}

/** `--max-snr-loss` is for the windows and the weights together. A window across the pulses takes the weights' place. */
export async function resolveMatched(
  session: Session,
  options: ScheduleOptions & WindowOptions,
  code: Chips,
  hardware?: Hardware,
): Promise<ResolvedSchedule & { receiver?: MatchedReceiver }> {
  const receiver = matchedReceiver(options);
  const { window, dopplerWindow } = receiver ?? {};
  const budget = validate(snrBudgetSchema.optional(), options.maxSnrLoss);
  const spent = windowLossDb(code, window);
  const maxSnrLoss = budget && (dopplerWindow ? 0 : Math.max(0, budget - spent));
  const use = { hardware, sampling: code.sampling };
  const resolved = await resolveSchedule(session, { ...options, maxSnrLoss }, code.sequences, use);
  const { weights } = buildSchedule(resolved.spec, (resolved.sequences ?? code.sequences).length);
  if (options.maxDopplerSidelobe !== undefined && weights.some((q) => Math.abs(q / weights[0] - 1) > 1e-9)) {
    throw new InputError(
      '--max-doppler-sidelobe sets the weights, and this schedule has its own. Choose one with equal weights, or add --filter designed.',
    );
  }
  const loss = spent + snrLossDb(windowedWeights(weights, dopplerWindow));
  if (budget !== undefined && loss > budget + 1e-9) {
    session.warn(
      receiver
        ? `note: The windows and weights together lose ${formatDb(loss, 2)}, over --max-snr-loss. Use a milder window, or --filter designed, which keeps to it.`
        : `note: These weights lose ${formatDb(loss, 2)}, over --max-snr-loss. --schedule designed keeps to it.`,
    );
  }
  const isReordered = receiver && dopplerWindow && !options.train;
  const spec = isReordered ? await orderUnderWindow(session, code, receiver, resolved, options.zone) : resolved.spec;
  return { ...resolved, spec, receiver };
}
