// A frequency offset: sample i of a file is multiplied by exp(j 2 pi offset i / sample rate).
import { fraction } from '../../dsp/mixer.ts';

/** Phases closer than this, in cycles, are the same. */
const SAME = 1e-9;

/** The phase at the start of pulse n, in cycles from 0 up to 1. Pulses of equal phase get equal numbers. */
export function startPhase(n: number, cyclesPerPri: number): number {
  return fraction(Math.round(fraction(n * fraction(cyclesPerPri)) / SAME) / Math.round(1 / SAME));
}

/** Undefined if the offset makes whole cycles in `samples`; otherwise the nearest that does, and the phase step in degrees. */
export function loopFault(
  offset: number,
  sampleRate: number,
  samples: number,
): { nearest: number; degrees: number } | undefined {
  const cycles = (offset * samples) / sampleRate;
  const excess = cycles - Math.round(cycles);
  // An offset is named to twelve digits, and one that was typed so must pass.
  if (Math.abs(excess) <= Math.max(1e-7, 1e-11 * Math.abs(cycles))) return undefined;
  return { nearest: (Math.round(cycles) * sampleRate) / samples + 0, degrees: 360 * Math.abs(excess) };
}
