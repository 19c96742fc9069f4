import { chipCount, type Code } from '../../codes/code.ts';
import { clamp } from '../../dsp/interval.ts';

/**
 * The Doppler, in cycles per chip, that a textbook's plot reaches: the bandwidth, where a chirp's ridge ends, but
 * between 3 and 128 times 1 / duration. A periodic signal's plot reaches its fourth line.
 */
export function defaultMaxDoppler(code: Pick<Code, 'sequences' | 'sampling'>, isPeriodic: boolean): number {
  const chips = chipCount(code);
  return (isPeriodic ? 4 : clamp(chips / (code.sampling?.oversampling ?? 1), 3, 128)) / chips;
}
