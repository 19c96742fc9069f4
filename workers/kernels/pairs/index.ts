// Exhaustive searches for Golay pairs, by reductions modulo 2 and 4. A binary pair of 2m chips is m quads, with
// orientation vectors H and K = H + V + 1 and signs S, each a word whose bit i belongs to quad i.
export { conditionsAddress, searchMultiples, searchRegular } from './even-quads';
export { searchFourPhase } from './four-phase';
export { takeHalt } from './host';
export { searchOddQuads } from './odd-quads';
export { orientationCount } from './signs';
