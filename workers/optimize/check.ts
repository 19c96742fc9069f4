import type { Objective } from '../../shared/design/optimize/objective.ts';
import { referenceGap } from '../../shared/design/optimize/reference.ts';
import { OPTIMIZE_LIMITS } from '../../shared/design/optimize/request.ts';
import type { StartResult } from '../../shared/design/optimize/result.ts';
import { largest } from '../../shared/dsp/sequence.ts';

/** How far the kernel's and the reference's root-sum-square sidelobes may differ, as a fraction of the summed peak. */
const AGREEMENT = 1e-11;

/** Throws unless fft.js finds the objective that the kernels reported. A code too large for that passes. */
export function crossCheck(objective: Objective, { sequences, gap }: Pick<StartResult, 'sequences' | 'gap'>): void {
  const { terms, length, count } = objective;
  if (length * count * (terms.cross ? count : 1) > OPTIMIZE_LIMITS.checkedChips) return;
  const heaviest = Math.max(...Object.values<Float64Array>({ ...terms }).map((weights) => largest(weights)));
  const reference = referenceGap(objective, sequences);
  if (Math.abs(Math.sqrt(reference) - Math.sqrt(gap)) <= AGREEMENT * Math.sqrt(heaviest) * length * count) return;
  throw new Error(`The code was withheld: its objective, ${gap}, came to ${reference} when worked out again.`);
}
