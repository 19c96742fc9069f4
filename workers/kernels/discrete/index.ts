// Tabu search over few phases. workers/optimize/discrete chooses where each walk starts, and how long it is.
export { allocate, release, reserve } from '../heap';
export { binaryBest, binaryLoad, binaryPeakWalk, binaryPlan, binaryWalk } from './binary';
export { setLink, setWeight } from './correlations';
export { setMaskPoint } from './mask';
export { polyphaseBest, polyphaseLoad, polyphasePlan, polyphaseWalk } from './polyphase';
export { seedTenures } from './random';
