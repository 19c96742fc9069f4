// The optimiser's inner loops, two doubles at a time. workers/optimize/ holds the algorithms that call them.
export { allocate, release, reserve } from '../heap';
export {
  embedPhases,
  findActiveSet,
  phaseGradient,
  projectPapr,
  projectTangent,
  projectUnimodular,
  rotatePhases,
  surrogateTarget,
} from './amplitude';
export { cholesky, choleskySolve, lineariseLag } from './dense';
export { forward, inverse, plan } from './fft';
export {
  addCrossDerivative,
  addMagnitudes,
  crossFilter,
  crossSpectrum,
  filter,
  gatherLags,
  largestLag,
  planeEnergy,
  planeMaximum,
  powerSpectrum,
  recoverChips,
  toeplitzNorm,
  transformChips,
  weightLags,
} from './spectra';
export { axpby, clear, copy, dot } from './vectors';
