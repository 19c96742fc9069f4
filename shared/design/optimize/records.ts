// The best published values for one sequence over all its lags. They are only shown: no search reads them.
import { lagWeights } from './objective.ts';
import type { OptimizeRequest } from './request.ts';

export interface BestKnown {
  /** In the objective's own units. */
  value: number;
  /** Whether nothing lower exists. */
  proven: boolean;
  source: string;
}

/** To follow the words "Best known". */
export function bestKnownText({ value, proven, source }: BestKnown): string {
  return `${value}${proven ? ', the least possible' : ''} (${source})`;
}

/** The least sum_{k>0} R(k)^2 of a binary code, from length 2 to 66 (OEIS A102780). */
const LEAST_ENERGIES = [
  1, 1, 2, 2, 7, 3, 8, 12, 13, 5, 10, 6, 19, 15, 24, 32, 25, 29, 26, 26, 39, 47, 36, 36, 45, 37, 50, 62, 59, 67, 64, 64,
  65, 73, 82, 86, 87, 99, 108, 108, 101, 109, 122, 118, 131, 135, 140, 136, 153, 153, 166, 170, 175, 171, 192, 188, 197,
  205, 218, 226, 235, 207, 208, 240, 257,
];

/** Binary lengths up to here have been searched exhaustively for their least peak. */
const PEAKS_PROVEN_THROUGH = 68;

function leastBinaryPeak(length: number): BestKnown | undefined {
  if (length > 105) return undefined;
  if (length > PEAKS_PROVEN_THROUGH) {
    // Later work may have reached 4 at 83 to 85, so those are left out.
    if (length >= 83 && length <= 85) return undefined;
    return { value: length <= 82 ? 4 : 5, proven: false, source: 'Nunn and Coxson' };
  }
  const isBarker = length <= 5 || [7, 11, 13].includes(length);
  const value = isBarker
    ? 1
    : length <= 21 || length === 25 || length === 28
      ? 2
      : length <= 48 || length === 51
        ? 3
        : 4;
  return { value, proven: true, source: 'Leukhin and Potekhin' };
}

/** Whether a constant-amplitude sequence with no sidelobe above 1 has been published. */
function hasPolyphaseBarker(length: number): boolean {
  return length <= 70 || [72, 76, 77].includes(length);
}

/** One constant-amplitude sequence with no mask, and a weight of 1 at every lag. */
export function isPlainSequence(request: OptimizeRequest): boolean {
  const { length, count, papr, notches } = request;
  if (count > 1 || papr > 1 || notches?.length) return false;
  const weights = lagWeights(request);
  return weights.length === length && weights.every((w, k) => k === 0 || w === 1);
}

export function bestKnownFor(request: OptimizeRequest): BestKnown | undefined {
  const { problem, length, alphabet, goal } = request;
  if (!isPlainSequence(request)) return undefined;
  if (goal === 'psl' && alphabet === undefined && hasPolyphaseBarker(length)) {
    return { value: 1, proven: true, source: length <= 63 ? 'Borwein and Ferguson' : 'Nunn and Coxson' };
  }
  if (alphabet !== 2) return undefined;
  if (goal === 'psl') return leastBinaryPeak(length);
  const energy = LEAST_ENERGIES.at(length - 2);
  // Every objective but css counts lags k and -k separately.
  return energy
    ? { value: problem === 'css' ? energy : 2 * energy, proven: true, source: 'Packebusch and Mertens' }
    : undefined;
}
