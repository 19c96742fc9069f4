// The mismatched-filter designer's inner loops. workers/receiver/ holds the algorithms that call them.
export { allocate, release, reserve } from '../heap';
export { cholesky, choleskySolve } from './cholesky';
export { forward, inverse } from './fft';
export { combine, dots, multiply, realDot } from './matrix';
export { timesConjugate, timesConjugateAdjoint } from './products';
export { largestPower, mix, powerSum, unmix } from './response';
