import { InputError } from '../errors.ts';
import type { Schedule, Slot } from './schedule.ts';
import type { ScheduleSpec } from './spec.ts';

/** The digit sum of n in base `count`, modulo `count`: the Prouhet-Thue-Morse sequence when count is 2. */
export function ptmDigit(n: number, count = 2): number {
  let sum = 0;
  for (let rest = n; rest > 0 && count > 1; rest = Math.floor(rest / count)) sum += rest % count;
  return sum % count;
}

/** Pezeshki et al. (57), Wang et al. (67): order 0 sends (x, y), negated in odd pulses; order 1 sends (-~y, ~x). */
function alamouti(order: number[]): Pick<Schedule, 'v' | 'h'> {
  const slot = (sequence: number, reversed: boolean, negated: boolean): Slot => ({ sequence, reversed, negated });
  return {
    v: order.map((m, n) => (m ? slot(1, true, true) : slot(0, false, n % 2 === 1))),
    h: order.map((m, n) => (m ? slot(0, true, false) : slot(1, false, n % 2 === 1))),
  };
}

/** The pulses of a schedule, for a code of `count` sequences. */
export function buildSchedule({ kind, pulses, polarimetric }: ScheduleSpec, count: number): Schedule {
  if (pulses % count !== 0) throw new InputError(`${count} sequences need a multiple of ${count} pulses.`);
  if (polarimetric && count !== 2) throw new InputError('A polarimetric schedule needs a pair.');
  const order = Array.from({ length: pulses }, (_, n) => (kind === 'ptm' ? ptmDigit(n, count) : n % count));
  const slots = polarimetric
    ? alamouti(order)
    : { v: order.map((sequence) => ({ sequence, reversed: false, negated: false })) };
  return { ...slots, weights: order.map(() => 1), centre: 0 };
}
