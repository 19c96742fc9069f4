// The receiver and the rate that a code brings with it, if it was designed with them.
import type { Code } from '../codes/code.ts';
import { chirpRequestOf } from '../codes/families/chirp-size.ts';
import { FM_METHOD } from '../codes/fm-pulse.ts';
import type { Interval } from '../dsp/interval.ts';
import { isSame } from '../dsp/sequence.ts';
import type { WindowSpec } from '../dsp/windows/index.ts';
import type { DesignedReceiver, ReceiverSpec } from './receiver-spec.ts';
import { buildSchedule } from './schedule/build.ts';
import type { ScheduleSpec } from './schedule/spec.ts';

/**
 * The code's own filter as one set of taps for all pulses. Undefined if it has none, or if the schedule sends anything
 * but the pulse itself. `range` is the targets' Dopplers, in radians per pulse.
 */
export function ownReceiver(
  { filter, sequences }: Pick<Code, 'filter' | 'sequences'>,
  schedule: ScheduleSpec,
  range: Interval = [0, 0],
  dopplerWindow?: WindowSpec,
): DesignedReceiver | undefined {
  if (!filter || sequences.length > 1) return undefined;
  const { v, h } = buildSchedule(schedule, 1);
  if ([...v, ...(h ?? [])].some(({ reversed, negated }) => reversed || negated)) return undefined;
  const { taps, mainLobe, goal } = filter;
  return {
    ...{ kind: 'designed', goal, taps: taps.re.length, range, bank: false, mainLobe, block: 1 },
    ...(dopplerWindow && { dopplerWindow }),
    filters: [{ doppler: (range[0] + range[1]) / 2, v: taps, ...(h && { h: taps }) }],
  };
}

export function isOwnReceiver(receiver: ReceiverSpec | undefined, { filter }: Pick<Code, 'filter'>): boolean {
  if (!filter || receiver?.kind !== 'designed' || receiver.filters.length > 1) return false;
  const [{ v, h = v }] = receiver.filters;
  return isSame(v, filter.taps) && isSame(h, filter.taps);
}

/** The rate of a chirp's or an FM pulse's values in hertz, if it was made for a band in hertz. */
export function ownChipRate({ recipe, sampling }: Pick<Code, 'recipe' | 'sampling'>): number | undefined {
  const band = recipe.method === FM_METHOD ? recipe.parameters.occupiedBandwidth : chirpRequestOf(recipe)?.bandwidth;
  return sampling && typeof band === 'number' && band > 0 ? band * sampling.oversampling : undefined;
}
