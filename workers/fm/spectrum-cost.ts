// What keeps the pulse's spectrum inside the band and under the mask.
import { maskLevelDb } from '../../shared/analysis/emission-mask.ts';
import { OUT_OF_BAND, type FmProblem } from '../../shared/design/fm/problem.ts';
import { Limit } from './limit.ts';
import type { Workspace } from './workspace.ts';

/** The result's own samples may have a little more outside the band than the design's. */
const BAND_SHARE = 0.99;
/** In dB: the spectrum between the bins may be higher than on them. */
const MASK_GUARD = 1;
/** The spectrum over the mask, and the spectrum's peak, are norms of this order in power: 2^SQUARINGS. */
const SQUARINGS = 5;
const ORDER = 2 ** SQUARINGS;
const LEAST = 10 ** (-100 / ORDER);

/**
 * Weights whose sum with a power spectrum is exactly the power beyond `edge` cycles a sample, between the bins too: the
 * transform of that band's own correlation. The pulse must fill at most half of the transform.
 */
function powerBeyond(space: Workspace, edge: number): number {
  const weights = space.weights((n) => {
    const lag = space.lagAt(n);
    return lag ? -Math.sin(2 * Math.PI * edge * lag) / (Math.PI * lag) : 1 - 2 * edge;
  });
  space.kernel.forward(weights);
  return weights;
}

export class SpectrumCost {
  readonly band = new Limit(20, 0.02);
  readonly mask = new Limit(20, 0.03);
  private readonly outside: number;
  private readonly spill: number;
  /** 1 / the mask's amplitude in each bin, or 0 where it sets no limit; and room for two gradients. */
  private readonly masked?: { weights: number; over: number; peak: number };
  private spilt = NaN;
  private energy = NaN;
  private factors = [0, 0];
  /** What the ratio of the two norms lacks of the ratio of the two peaks: at the last point, and as the cost takes it. */
  private error = 0;
  private smoothing = 0;

  constructor(
    { oversampling, mask }: FmProblem,
    private readonly space: Workspace,
    private readonly spectrum: number,
  ) {
    const { frequencies, size } = space;
    this.outside = powerBeyond(space, 0.5 / oversampling);
    this.spill = space.array();
    if (!mask) return;
    const weightAt = (k: number): number => {
      const levels = [-1, 0, 1].map((side) => maskLevelDb(mask, (frequencies[k] + side / size) * oversampling));
      const level = Math.min(...levels);
      return level < 0 ? 10 ** ((Math.min(MASK_GUARD, -level) - level) / 20) : 0;
    };
    const weights = space.weights(weightAt);
    if (space.energy(weights) > 0) this.masked = { weights, over: space.array(), peak: space.array() };
  }

  value(): number {
    const { space, spectrum, masked } = this;
    const { kernel } = space;
    kernel.times(this.spill, spectrum, this.outside);
    this.spilt = kernel.dot(this.spill, spectrum, space.bytes);
    this.energy = space.energy(spectrum);
    const penalty = this.band.penalty(Math.log(this.spilt / this.energy / (BAND_SHARE * OUT_OF_BAND)));
    if (!masked) return penalty;
    const { weights, over, peak } = masked;
    kernel.times(over, spectrum, weights);
    const [highest, top] = [kernel.largestPower(over), kernel.largestPower(spectrum)];
    const sums = [kernel.powerSum(over, over, 1 / highest, SQUARINGS, LEAST), 0];
    sums[1] = kernel.powerSum(peak, spectrum, 1 / top, SQUARINGS, LEAST);
    this.factors = [2 / (sums[0] * highest), 2 / (sums[1] * top)];
    const excess = Math.log(highest / top);
    const maskPenalty = this.mask.penalty(excess + Math.log(sums[0] / sums[1]) / ORDER + this.smoothing);
    this.mask.excess = excess;
    this.error = -Math.log(sums[0] / sums[1]) / ORDER;
    return penalty + maskPenalty;
  }

  /** Takes the norms' error at the last point to hold from now on. */
  follow(): void {
    this.smoothing = this.error;
  }

  /** Adds the gradient of the last `value`, and `byLogEnergy` times that of the log of the pulse's energy. */
  addGradient(bySpectrum: number, byLogEnergy: number): void {
    const { space, band, mask, masked } = this;
    space.combine(
      this.spill,
      (2 * band.slope) / this.spilt,
      this.spill,
      (2 * (byLogEnergy - band.slope)) / this.energy,
      this.spectrum,
    );
    space.combine(bySpectrum, 1, bySpectrum, 1, this.spill);
    if (!masked || mask.slope === 0) return;
    const { weights, over, peak } = masked;
    space.kernel.times(over, over, weights);
    space.combine(over, this.factors[0], over, -this.factors[1], peak);
    space.combine(bySpectrum, 1, bySpectrum, mask.slope, over);
  }
}
