// The optimiser's inner loops, two doubles at a time. workers/optimize/ holds the algorithms that call them.
export { holdPeaks, limitPeak, makeUnimodular, phaseGradient, restrict, spin, surrogateTarget, turn } from './chips';
export { cholesky, linearise, solve } from './dense';
export { forward, inverse, plan } from './fft';
export { allocate, release } from './simd';
export {
  addMagnitudes,
  addVariation,
  crossFilter,
  crossSpectrum,
  filter,
  largestLag,
  largestWindow,
  pickLags,
  planeEnergy,
  planeMaximum,
  power,
  recoverChips,
  transformChips,
  weigh,
} from './spectra';
export { clear, combine, copy, dot } from './vectors';
