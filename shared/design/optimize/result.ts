import type { Notch } from '../../analysis/notch.ts';
import type { Code } from '../../codes/code.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { formatDb, formatNumber } from '../../format.ts';
import type { OptimizeRequest } from './request.ts';

/** Why the work ended. `zero` is the lower bound, to rounding. */
export type Ending = 'zero' | 'target' | 'converged' | 'iterations' | 'searched' | 'time' | 'stopped';

export interface OptimizeResult {
  code: Code;
  objective: number;
  /** The objective's lower bound. */
  bound: number;
  /** From the first start's first evaluation to the last start's last, on any thread. Start-up is left out. */
  seconds: number;
  ending: Ending;
  /** How many starts the code is the best of. */
  starts: number;
  /** The iterations of the start that gave the code. */
  iterations: number;
  /** With a mask: each notch, and its depth in the sequence that meets it least. */
  notches?: (Notch & { achievedDb: number })[];
  /** With a mask: whether every sequence meets all of it. */
  maskMet?: boolean;
}

export interface StartRequest {
  request: OptimizeRequest;
  /** Counts from 0, and with the seed fixes the random sequences. */
  index: number;
  /** What is left of the job's time. */
  seconds: number;
  /** The lowest gap of the starts that have ended, if any have. */
  incumbent?: number;
}

export interface StartResult {
  sequences: Sequence[];
  /** The objective less its offset, which would round small differences away. */
  gap: number;
  /** With a mask: each notch's depth, and the most by which one falls short, which outranks the gap. */
  depthsDb?: number[];
  shortfallDb?: number;
  /** For a peak: the sidelobes' energy, which decides between equal peaks. */
  energy?: number;
  ending: Ending;
  iterations: number;
  /** In seconds, on a clock that every thread shares. */
  began: number;
  ended: number;
}

/** What a search within one start gives. */
export type Found = Pick<StartResult, 'sequences' | 'iterations'>;

export type Score = Pick<StartResult, 'gap' | 'energy' | 'depthsDb' | 'shortfallDb'>;

/** Negative if `a` is the better: by the mask first, then the objective, then the energy under an equal peak. */
export function compareScores(a: Score, b: Score): number {
  return (a.shortfallDb ?? 0) - (b.shortfallDb ?? 0) || a.gap - b.gap || (a.energy ?? 0) - (b.energy ?? 0);
}

/** What to say of a result whose mask was not met. */
export function maskWarning({ notches = [] }: Pick<OptimizeResult, 'notches'>): string | undefined {
  const missed = notches.filter(({ achievedDb, depthDb }) => achievedDb < depthDb);
  const parts = missed.map(({ low, high, depthDb, achievedDb }) => {
    const band = `${formatNumber(low, 4)} to ${formatNumber(high, 4)} cycles per chip`;
    return `${band} is ${formatDb(achievedDb)} deep, not ${formatDb(depthDb)}`;
  });
  return parts.length > 0 ? `The mask is not met: ${parts.join('; ')}.` : undefined;
}

/** An ending in the user's words. */
export const ENDINGS: Record<Ending, string> = {
  zero: 'reached the lower bound, to rounding',
  target: 'reached the target',
  converged: 'no longer improving',
  iterations: 'still improving slowly; set a target or a tolerance to go on',
  searched: 'made its starts; set a target or a time limit to search on',
  time: 'ran out of time',
  stopped: 'stopped',
};
