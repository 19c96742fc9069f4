import { ZERO_LEVEL } from '../../codes/describe.ts';
import { dot } from '../../dsp/linear-algebra.ts';
import { accumulate, largest, magnitudes, sequenceOf, zeros, type Sequence } from '../../dsp/sequence.ts';
import type { Cut } from './cuts.ts';
import { rebaseFactors, type PulseGroup } from './groups.ts';
import type { IdealAmbiguity } from './ideal.ts';
import { sidelobeSpans } from './sidelobes.ts';
import { isCoPolar, type Channel } from './surface.ts';

/** The highest order through which every coefficient vanishes: -1 if not even order 0 does. */
export type NullOrder = number | 'all';

/** A moment below this fraction of the weights' norm is rounding. PTM's first true one at 4,096 pulses is 6e-12. */
const ROUNDING = 1e-13;

/** Each profile's factor when exp(j n theta) is replaced by polynomial[n]. */
function moments(groups: PulseGroup[], polynomial: Float64Array): number[] {
  return rebaseFactors(groups.map(({ weights }) => sequenceOf([dot(weights, polynomial)]))).map(({ re }) => re[0]);
}

function combine(profiles: Sequence[], scales: number[]): Sequence {
  return profiles.reduce((sum, profile, t) => accumulate(sum, profile, scales[t]), zeros(profiles[0].re.length));
}

/**
 * sum_n q_n n^m R_{a_n b_n}(k) at every lag: C_m for a co-polar channel and B_m for a cross-polar one,
 * Pezeshki et al. (20) and (48). G is the sum over m of these times (j theta)^m / m!. With a stagger, n is the pulse's start.
 */
export function taylorCoefficient(ambiguity: IdealAmbiguity, channel: Channel, m: number): Sequence {
  const surface = ambiguity.surface(channel);
  const powers = ambiguity.starts.map((start) => start ** m);
  return combine(surface.profiles, moments(ambiguity.overlaps(channel)[0].groups, powers));
}

/** |C_m| or |B_m| at every lag, over C_m at lag 0. */
export function taylorCut(ambiguity: IdealAmbiguity, channel: Channel, m: number): Cut {
  const coPolar = taylorCoefficient(ambiguity, 'VV', m).re;
  const origin = (coPolar.length - 1) / 2;
  const values = magnitudes(taylorCoefficient(ambiguity, channel, m)).map((value) => value && value / coPolar[origin]);
  return { at: values.map((_, k) => k - origin), values };
}

/** Orthonormal polynomials on the pulses' starts, by rising degree. They span what 1, n, n^2, ... do without losing digits. */
function* orthonormalPolynomials(starts: Float64Array): Generator<Float64Array> {
  const points = starts.length;
  const basis: Float64Array[] = [];
  for (let next = new Float64Array(points).fill(1); basis.length < points;) {
    for (const earlier of [...basis, ...basis]) {
      const overlap = dot(next, earlier);
      for (let n = 0; n < points; n++) next[n] -= overlap * earlier[n];
    }
    const norm = Math.sqrt(dot(next, next));
    const unit = next.map((value) => value / norm);
    basis.push(unit);
    yield unit;
    next = unit.map((value, n) => value * (starts[n] - starts[points - 1] / 2));
  }
}

/** Beyond this degree the coefficients are taken to vanish for good. */
const HIGHEST_ORDER = 256;

function channelNullOrder(ambiguity: IdealAmbiguity, channel: Channel, zone?: number): number {
  const surface = ambiguity.surface(channel);
  const spans = sidelobeSpans(surface, channel, zone);
  const inZone = (x: Sequence): number => {
    const sizes = magnitudes(x);
    return Math.max(0, ...spans.map((span) => largest(sizes, ...span)));
  };
  const [{ groups }] = ambiguity.overlaps(channel);
  const weights = groups.flatMap((group) => Array.from(group.weights, Math.abs));
  const pulseEnergy = ambiguity.peak / weights.reduce((sum, q) => sum + q);
  const norm = Math.sqrt(weights.reduce((sum, q) => sum + q * q, 0));
  const sizes = surface.profiles.map(inZone).map((size) => (size > ZERO_LEVEL * 2 * pulseEnergy ? size : 0));
  if (sizes.every((size) => size === 0)) return Infinity;
  let m = 0;
  for (const polynomial of orthonormalPolynomials(ambiguity.starts)) {
    const scales = moments(groups, polynomial).map((v, t) => (sizes[t] && Math.abs(v) > ROUNDING * norm ? v : 0));
    const uncancelled = scales.reduce((sum, v, t) => sum + Math.abs(v) * sizes[t], 0);
    if (uncancelled && inZone(combine(surface.profiles, scales)) > ZERO_LEVEL * uncancelled) return m - 1;
    if (++m > HIGHEST_ORDER) break;
  }
  return Infinity;
}

/** The null order in the zone of the co-polar sidelobes (C_m) and, if there are two channels, of the cross-polar level (B_m). */
export function nullOrders(ambiguity: IdealAmbiguity, zone?: number): { sidelobe: NullOrder; cross?: NullOrder } {
  const lowest = (coPolar: boolean): NullOrder => {
    const channels = ambiguity.channels.filter((channel) => isCoPolar(channel) === coPolar);
    const order = Math.min(...channels.map((channel) => channelNullOrder(ambiguity, channel, zone)));
    return order === Infinity ? 'all' : order;
  };
  return ambiguity.channels.length > 1 ? { sidelobe: lowest(true), cross: lowest(false) } : { sidelobe: lowest(true) };
}

export function nullOrderName(order: NullOrder): string {
  return order === -1 ? 'none' : String(order);
}
