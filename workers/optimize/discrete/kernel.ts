import { Arena, type HeapKernel } from '../../arena.ts';

/** workers/kernels/discrete, where each function is described. */
export interface DiscreteKernel extends HeapKernel {
  seedTenures(seed: number): void;

  binaryPlan(length: number): number;
  binaryLoad(byPeak: boolean): void;
  binaryBest(byPeak: boolean): number;
  binaryWalk(steps: number, tenure: number, spread: number, target: number, byPeak: boolean): void;
  binaryPeakWalk(steps: number, tenure: number, spread: number, target: number, shortlist: number, floor: number): void;

  polyphasePlan(
    length: number,
    count: number,
    phases: number,
    maxLag: number,
    correlations: number,
    linksEach: number,
    frequencies: number,
    byPeak: boolean,
  ): number;
  setWeight(correlation: number, lag: number, weight: number): void;
  setLink(sequence: number, index: number, correlation: number, a: number, b: number): void;
  setMaskPoint(index: number, frequency: number, limit: number): void;
  polyphaseLoad(twinned: boolean, firstPressure: number): void;
  polyphaseBest(): number;
  polyphaseWalk(
    from: number,
    to: number,
    tenure: number,
    spread: number,
    target: number,
    shortlist: number,
    floorShare: number,
    extraMoves: number,
  ): void;
}

/** The thread's one instance, emptied. Whatever was planned in it before is gone. */
export function emptyKernel(seed: number): DiscreteKernel {
  const { kernel } = new Arena<DiscreteKernel>('discrete');
  kernel.seedTenures(seed);
  return kernel;
}
