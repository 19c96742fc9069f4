// A frequency offset: sample i of a file is multiplied by exp(j 2 pi offset i / sample rate).
import { fraction } from '../../dsp/mixer.ts';
import { startSamples, type Timing } from '../formats/timing.ts';

/** Phases closer than this, in cycles, are the same. */
const SAME = 1e-9;

/** The phase at the start of pulse n, in cycles from 0 up to 1. Pulses of equal phase get equal numbers. */
function startPhase(n: number, cyclesPerPri: number): number {
  return fraction(Math.round(fraction(n * fraction(cyclesPerPri)) / SAME) / Math.round(1 / SAME));
}

/**
 * Gives the phase in cycles with which pulse n of a file starts: the offset's, which runs on through every repeat of the
 * train, plus that of the phase code across the pulses.
 */
export function pulsePhaser(offset: number, timing: Timing, pulses: number, code?: number[]): (n: number) => number {
  const starts = startSamples(timing, pulses);
  const ofOffset = (n: number): number =>
    timing.stagger
      ? startPhase(Math.floor(n / pulses) * starts[pulses] + starts[n % pulses], offset / timing.sampleRate)
      : startPhase(n, (offset * timing.samplesPerPri) / timing.sampleRate);
  return code ? (n) => startPhase(1, ofOffset(n) + code[n % pulses] / (2 * Math.PI)) : ofOffset;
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
