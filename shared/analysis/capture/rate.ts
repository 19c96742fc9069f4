// A capture's sample rate, from its data.
import { linspace } from '../../dsp/interval.ts';
import { magnitudes, type Sequence } from '../../dsp/sequence.ts';
import { acquire, LEAST_LIKENESS, quietPower, strongestPlaces, type Sought, type Survey } from './acquire.ts';
import { climb, mean } from './estimates.ts';
import { CAPTURE_LIMITS } from './limits.ts';
import type { SampleSource } from './sample-source.ts';

/** The span whose power most exceeds a threshold, by Kadane's algorithm for the maximum subarray. */
function burstOf(powers: Float64Array, threshold: number): Float64Array {
  let [best, from, to] = [0, 0, 0];
  for (let n = 0, sum = 0, start = 0; n < powers.length; n++) {
    // A cap on what one sample adds keeps a spike from passing for a pulse.
    sum += Math.min(powers[n], 3 * threshold) - threshold;
    if (sum <= 0) [sum, start] = [0, n + 1];
    if (sum > best) [best, from, to] = [sum, start, n + 1];
  }
  return powers.subarray(from, to);
}

/** The width in samples of the strongest pulse, at about half its power. It holds up to a duty cycle of about 40%. */
function pulseWidth(x: Sequence, typicalPower: number, noise = 0): number {
  const powers = magnitudes(x).map((size) => size * size);
  const rough = burstOf(powers, noise + 0.35 * (typicalPower - noise));
  if (rough.length === 0) return 0;
  const half = burstOf(powers, noise + 0.45 * (mean([...rough]) - noise)).length;
  // The weak end of a tilted pulse lies under that level, and far above the noise.
  const whole = burstOf(powers, 4 * noise + 0.02 * typicalPower).length;
  return whole > 1.1 * half + 4 && whole < 4 * half ? whole : half;
}

/**
 * Rates that are tried around the one that the pulse's width suggests, the effort of each search, the samples that give
 * the pulse's power, and the likeness that ends the scan.
 */
const SCAN = { rates: 33, effort: 1 / 64, span: 16, enough: 0.88 };

/**
 * A transmitter that bends a sweep's phase makes it fit best at another rate, by up to this share. A rate that is known
 * or likely is kept within it.
 */
export const SWEEP_SLACK = 0.03;

/**
 * The ratio of the capture's rate to a reference rate at which its pulse is most like one of the shapes.
 *
 * @param soughtAt - The shapes at any ratio.
 * @param chips - Chips in a pulse. A ratio must be right to a share of a chip over the pulse.
 * @param likely - Ratios that are tried besides those near the pulse's width.
 */
export function findRatio(
  signal: SampleSource,
  survey: Survey,
  soughtAt: (ratio: number) => Sought,
  chips: number,
  likely: number[],
): { ratio: number; likeness: number } {
  const { shapes, isSwept } = soughtAt(1);
  const [reference] = shapes;
  const [place] = strongestPlaces(survey, SCAN.span);
  const span = (from: number, to: number): Sequence => signal.read(Math.max(0, from), Math.min(signal.length, to));
  const powerOf = (x: Sequence): number => mean(Array.from(magnitudes(x), (size) => size * size));
  const around = span(place - CAPTURE_LIMITS.pulseSamples, place + CAPTURE_LIMITS.pulseSamples);
  const width = pulseWidth(around, powerOf(span(place, place + SCAN.span)), quietPower(survey, SCAN.span));
  const suggested = width / pulseWidth(reference, powerOf(reference));
  const doubt = 0.02 + 2 / width;
  const count = Math.min(SCAN.rates, 1 + 2 * Math.ceil(2 * doubt * chips));
  const near = width > 1 ? [...linspace([suggested * (1 - doubt), suggested * (1 + doubt)], count)] : [];
  const likenessAt = (ratio: number): number => {
    const samples = ratio * reference.re.length;
    if (!(samples >= chips / 2 && samples <= Math.min(signal.length + 1, CAPTURE_LIMITS.pulseSamples))) return 0;
    return acquire(signal, survey, soughtAt(ratio), SCAN.effort).likeness;
  };
  const distance = (ratio: number): number => Math.abs(Math.log(ratio / suggested)) || 0;
  const byDistance = (ratios: number[]): number[] => ratios.toSorted((a, b) => distance(a) - distance(b));
  const isNear = (ratio: number): boolean => distance(ratio) <= doubt;
  let best = { ratio: 1, likeness: 0 };
  for (const ratio of [...likely.filter(isNear), ...byDistance(near), ...likely.filter((one) => !isNear(one))]) {
    const likeness = likenessAt(ratio);
    if (likeness > best.likeness) best = { ratio, likeness };
    if (likeness > SCAN.enough) break;
  }
  if (best.likeness === 0) return best;
  const refined = climb(likenessAt, best.ratio, [(0.25 * best.ratio) / chips]);
  const isAsGood = (round: number): boolean => {
    const change = Math.abs(round / refined - 1);
    return change < 0.3 / chips || (isSwept && change < SWEEP_SLACK && likenessAt(round) >= LEAST_LIKENESS);
  };
  const ratio = likely.find(isAsGood) ?? refined;
  return { ratio, likeness: likenessAt(ratio) };
}
