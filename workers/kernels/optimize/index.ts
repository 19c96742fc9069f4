// The optimiser's inner loops, two doubles at a time. workers/optimize/ holds the algorithms that call them.
export { holdPeaks, limitPeak, makeUnimodular, phaseGradient, restrict, surrogateTarget, turn } from './chips';
export { cholesky, gram, linearise, solve } from './dense';
export { forward, inverse, plan } from './fft';
export { allocate } from './simd';
export {
  addMagnitudes,
  crossFilter,
  crossSpectrum,
  filter,
  largestLag,
  largestWindow,
  planeEnergy,
  planeMaximum,
  power,
  recoverChips,
  transformChips,
  weigh,
} from './spectra';
export { clear, combine, copy, dot } from './vectors';
