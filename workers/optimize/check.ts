import { largest } from '../../shared/codes/sequence.ts';
import { objectiveOf } from '../../shared/optimize/objective.ts';
import { evaluatePlainly } from '../../shared/optimize/plain.ts';
import type { DesignCheck } from '../../shared/optimize/result.ts';

/** Of the summed peak: how far the two paths' root-sum-square sidelobes may differ. */
const AGREEMENT = 1e-11;

/** Throws unless fft.js finds the objective that the kernels reported. */
export function checkDesign({ spec, sequences, excess }: DesignCheck): null {
  const objective = objectiveOf(spec);
  const { terms, length, count } = objective;
  const heaviest = Math.max(...Object.values<Float64Array>({ ...terms }).map((weights) => largest(weights)));
  const plain = evaluatePlainly(objective, sequences).excess;
  if (Math.abs(Math.sqrt(plain) - Math.sqrt(excess)) <= AGREEMENT * Math.sqrt(heaviest) * length * count) return null;
  throw new Error(`The design was withheld: its objective, ${excess}, came to ${plain} when worked out again.`);
}
