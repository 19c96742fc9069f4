import { sequenceName } from '../../codes/code.ts';
import { patternOf } from './build.ts';
import type { ScheduleSpec } from './spec.ts';
import { stateCount } from './states.ts';

export const EVEN_SPACING_NOTE =
  'The order and weights are designed for evenly spaced pulses. The levels are those that the stagger leaves; designed filters allow for it.';

/** What a user should know of a schedule that is valid but will not do what its kind promises. */
export function scheduleNote(spec: ScheduleSpec, count: number): string | undefined {
  if (spec.kind === 'simultaneous') {
    const [v, h] = spec.channels;
    return v === h ? `V and H both send ${sequenceName(v, count)}, so the receiver cannot part them.` : undefined;
  }
  if (spec.kind === 'listed') return undefined;
  const { kind, pulses, polarimetric } = spec;
  const states = stateCount(count, polarimetric);
  if (states === 1) {
    return kind === 'conventional'
      ? undefined
      : 'One sequence has no order, and its sidelobes do not cancel between pulses.';
  }
  if (kind === 'conventional' && pulses % states !== 0) {
    return `${pulses} pulses are not a multiple of ${states}, so sidelobes do not cancel even at zero Doppler.`;
  }
  if (spec.kind === 'designed' && pulses % states !== 0 && spec.weights.every((q) => q === 1)) {
    return `${pulses} equal weights cannot be shared evenly among ${states} kinds of pulse. Give an SNR budget, or use a multiple of ${states} pulses.`;
  }
  if (kind === 'ptm') {
    let full = states;
    while (full * states <= pulses) full *= states;
    if (pulses % full !== 0)
      return `PTM gains an order at each power of ${states}: ${full} pulses null more than ${pulses} do.`;
  }
  if (kind === 'custom' && new Set(patternOf(spec, count).order).size < states) {
    return `This order leaves out some of the ${states} kinds of pulse, so sidelobes do not cancel.`;
  }
  return undefined;
}
