// The reduction modulo 4. With t = n - 1 - lag, and H, K and S continued to the full length, a binary pair has
// sum of (-1)^(s_i + s_j) = 0 over the i < j with i + j = t, h_i != h_j and k_i != k_j.
// So half of those terms are negative, which modulo 2 is linear in S.
import { low, reverse, setWord, weight, word } from './bits.ts';
import { foundQuads, running } from './host.ts';
import { System } from './system.ts';

const system = new System();
/** By t: the quads with a term whose other quad is in the same half, and those whose other is in the mirror half. */
const near = memory.data(128 * 8);
const far = memory.data(128 * 8);
const reversedBasis = memory.data(64 * 8);

let orientations = 0;

/** How many solutions of the reduction modulo 2 have come this far. */
export function orientationCount(): i32 {
  return orientations;
}

function addEquation(m: i32, t: i32, nearTerms: u64, farTerms: u64): void {
  setWord(near, t, nearTerms);
  setWord(far, t, farTerms);
  const terms = (weight(nearTerms) >> 1) + weight(farTerms);
  system.add(((nearTerms ^ farTerms ^ (farTerms << (2 * m - 1 - t))) & ~1) | ((terms >> 1) & 1));
}

function balances(m: i32, t: i32, signs: u64, reversed: u64): bool {
  const nearTerms = word(near, t);
  const farTerms = word(far, t);
  const partners = t < m ? reversed >> (m - 1 - t) : reversed << (t - m + 1);
  const negative = weight(nearTerms & (signs ^ partners)) + 2 * weight(farTerms & (signs ^ (signs >> (2 * m - 1 - t))));
  return 2 * negative === weight(nearTerms) + 2 * weight(farTerms);
}

/** Reports every pair of m quads with these orientations, which solve the reduction modulo 2 and start with 0. */
export function solveSigns(m: i32, h: u64, k: u64): void {
  orientations++;
  const hReversed = reverse(h, m);
  const kReversed = reverse(k, m);
  system.clear();
  // Negating the Q quads is a symmetry, so the first of them is positive.
  system.add((h ^ k) & (0 - (h ^ k)));
  for (let t = 1; t < m; t++) {
    addEquation(m, t, (h ^ (hReversed >> (m - 1 - t))) & (k ^ (kReversed >> (m - 1 - t))) & low(t + 1), 0);
  }
  for (let lag = m - 1; lag > 0; lag--) {
    const shift = m - lag;
    const nearTerms = (h ^ (hReversed << shift)) & (k ^ (kReversed << shift)) & (low(lag) << shift);
    addEquation(m, 2 * m - 1 - lag, nearTerms, ~((h ^ (h >> lag)) | (k ^ (k >> lag))) & low(shift));
    if ((shift & 15) === 8 && !system.eliminate()) return;
  }
  if (!system.eliminate()) return;

  system.solve(m);
  for (let i = 0; i < system.nullity; i++) setWord(reversedBasis, i, reverse(word(system.basis, i), m));
  let signs = system.origin;
  let reversed = reverse(signs, m);
  for (let index: u64 = 0; index >> system.nullity === 0 && running(); index++) {
    let t = 2 * m - 2;
    while (t > 0 && balances(m, t, signs, reversed)) t--;
    if (t === 0) foundQuads(h, k, signs);
    signs ^= system.step(index);
    reversed ^= word(reversedBasis, ctz(~index) as i32);
  }
}
