import { clamp } from '../../dsp/interval.ts';
import { largest } from '../../dsp/sequence.ts';
import { componentsOf, evenEmphasis, gramMatrices, type DopplerBand } from './band.ts';
import { ridgeFactors, type RidgeSolution, type RidgeSolver } from './ridge.ts';

/** A factor this low (-292 dB) is rounding error, and no more SNR is spent on it. */
export const FLOOR = 2.5e-15;
/** The range of ln(lambda), its longest step, and the most steps that one fit takes. */
const [LOWEST, HIGHEST, LONGEST_STEP, STEPS] = [-30, 80, 7, 60];
/** A fit ends once its power is within this share of the least that the budget allows. */
const GAP = 1e-3;
/** Keeps the weighted system well conditioned when the emphasis gathers on a few peaks. */
const LEAST_EMPHASIS = 1e-7;
/**
 * Lawson's iteration multiplies each point's emphasis by its power raised to an exponent. The larger exponent converges
 * faster, but only 1/2 is sure not to cycle.
 */
const LAWSON_EXPONENT = { bold: 0.75, safe: 0.5 };
/** The shares of a new fit that are tried in a blend with the best so far. */
const BLENDS = [1, 0.5, 0.25, 0.1];

/** Weights, as a `RidgeSolution` scales them, and the real components of their schedule factor at the band's points. */
interface Fitted {
  vector: Float64Array;
  components: Float64Array;
}

function blend(from: Float64Array, to: Float64Array, share: number): Float64Array {
  const blended = new Float64Array(to.length);
  for (let i = 0; i < to.length; i++) blended[i] = (1 - share) * from[i] + share * to[i];
  return blended;
}

/**
 * The minimax weights of one order within an SNR budget, by Lawson's iteration: each round is a least-squares fit that
 * stresses the Dopplers that leaked most in the last. The problem is convex, and is closed in on from both sides.
 */
export class WeightFitter {
  /** The best fit so far, and its largest squared schedule factor at the band's points. */
  best?: Fitted;
  upper = Infinity;
  /** A lower bound on that squared factor, over all weights for this order within the budget. */
  lower = 0;
  rounds = 0;
  private readonly emphasis: Float64Array;
  private exponent: number = LAWSON_EXPONENT.bold;

  constructor(
    private readonly band: DopplerBand,
    /** The Gram matrices when every Doppler has the same emphasis. */
    private readonly grams: Float64Array[][],
    private readonly solver: RidgeSolver,
    /** The SNR budget, as a power ratio. */
    private readonly budget: number,
    public lambda: number,
  ) {
    this.emphasis = evenEmphasis(band);
  }

  /** One round of Lawson's iteration. It gives up as soon as the lower bound passes `cutoff`. */
  advance(cutoff: number): void {
    const before = this.lower;
    const fit = this.fit(this.rounds++ ? gramMatrices(this.band, this.emphasis) : this.grams, cutoff);
    if (!fit) return;
    this.lambda = fit.lambda;
    // The bound rises in every round, unless the last step overshot.
    if (fit.power < (1 - GAP) * before) this.exponent = LAWSON_EXPONENT.safe;
    const components = componentsOf(this.band, fit.inBand);
    this.offer({ vector: fit.vector, components });
    const powers = this.powersOf(components);
    const worst = largest(powers);
    if (worst === 0) return;
    const { emphasis, exponent } = this;
    let sum = 0;
    for (let g = 0; g < emphasis.length; g++) sum += emphasis[g] *= (powers[g] / worst) ** exponent;
    for (let g = 0; g < emphasis.length; g++)
      emphasis[g] = Math.max(emphasis[g] / sum, LEAST_EMPHASIS / emphasis.length);
  }

  private powersOf(components: Float64Array): Float64Array {
    const powers = new Float64Array(this.band.points);
    for (let i = 0; i < components.length;) for (let g = 0; g < powers.length; g++) powers[g] += components[i++] ** 2;
    return powers;
  }

  /** Successive fits overshoot at different Dopplers. A blend of two is within the budget too, and often beats both. */
  private offer(fit: Fitted): void {
    const { best = fit } = this;
    const { points } = this.band;
    const [from, to] = [best.components, fit.components];
    let chosen = 0;
    for (const share of BLENDS) {
      let worst = 0;
      // The worst is most often at the band's edge, which is its last point.
      for (let g = points - 1; g >= 0 && worst < this.upper; g--) {
        let power = 0;
        for (let i = g; i < to.length; i += points) power += (from[i] + share * (to[i] - from[i])) ** 2;
        if (!(power <= worst)) worst = power;
      }
      if (!(worst < this.upper)) continue;
      this.upper = worst;
      chosen = share;
    }
    if (chosen === 1) this.best = fit;
    else if (chosen)
      this.best = { vector: blend(best.vector, fit.vector, chosen), components: blend(from, to, chosen) };
  }

  /**
   * The least power within the budget. Loss rises with lambda, so this is a root in ln(lambda), found by secants and
   * then the Illinois method. At wide ranges the best weights lose less than the budget, and there is no root: the
   * duality gap, which closes in either case, is what ends the search.
   */
  private fit(grams: Float64Array[][], cutoff: number): RidgeSolution | undefined {
    type Point = { at: number; excess: number };
    let [within, beyond, last]: (Point | undefined)[] = [];
    let found: RidgeSolution | undefined;
    for (let step = 0, at = Math.log(this.lambda); step < STEPS; step++) {
      const lambda = Math.exp(at);
      const fit = this.solver.solve(grams, ridgeFactors(grams, lambda), lambda);
      const bound = fit.value - this.budget / fit.vector.length / lambda;
      if (bound > this.lower) this.lower = bound;
      if (this.lower > cutoff) return undefined;
      const spent = Math.log(Math.max(fit.loss - 1, 1e-16) / (this.budget - 1));
      const excess = Math.max(spent, Math.log(FLOOR / Math.sqrt(Math.max(fit.power, 1e-60))));
      const point = { at, excess: Number.isNaN(excess) ? 1 : excess };
      const allowed = point.excess <= 0;
      if (spent <= 0 && (allowed || at <= LOWEST)) {
        if (!found || fit.power < found.power) found = fit;
        if (bound >= (1 - GAP) * fit.power || fit.power <= 2 * FLOOR ** 2) break;
      }
      const [same, other] = allowed ? [within, beyond] : [beyond, within];
      if (other && same === last) other.excess /= 2;
      if (allowed) within = point;
      else beyond = point;
      if (within && beyond) {
        const width = beyond.at - within.at;
        if (width < GAP / 4) break;
        at = within.at + width * clamp(within.excess / (within.excess - beyond.excess), 0.002, 0.998);
      } else {
        const slope = last ? Math.max((point.excess - last.excess) / (at - last.at), 1e-9) : 0.2;
        // A little past the root, so as to bracket it.
        const length = clamp(Math.abs((1.05 * point.excess) / slope), GAP / 2, LONGEST_STEP);
        at = clamp(at + (allowed ? length : -length), LOWEST, HIGHEST);
        if (at === point.at) break;
      }
      last = point;
    }
    return found;
  }
}
