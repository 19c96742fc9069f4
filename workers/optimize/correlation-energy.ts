import type { Objective, Terms } from '../../shared/design/optimize/objective.ts';
import { transformSize } from '../transform-size.ts';
import type { ComplexMatrix, ComplexVector, RealVector } from './buffers.ts';
import type { Address } from './kernel.ts';
import type { ObjectiveFunction, Point } from './objective-function.ts';
import type { Workspace } from './workspace.ts';

/** Receives an evaluation's intermediate results, from which the majorisation-minimisation (MM) bounds are made. */
export interface Observer {
  /** w(k) R_ij(k) / size, in circular order. For the summed autocorrelation i and j are -1. */
  lags?(lags: ComplexVector, i: number, j: number): void;
  /** The spectrum of the weighted summed autocorrelation is `scale` times this plane. */
  spectrum?(plane: Address<'plane'>, scale: number): void;
}

/** Where `weightLags` adds up a point's value and its gap. */
const VALUE = 0;
const GAP = 1;

/** An objective's weighted correlation energy and its gradient, by transforms just long enough that no lag aliases. */
export class CorrelationEnergy implements ObjectiveFunction {
  readonly offset: number;
  /** Points in a transform. */
  readonly size: number;
  private readonly spectra: ComplexMatrix;
  private readonly gradientSpectra: ComplexMatrix;
  private readonly scratch: ComplexVector;
  private readonly sums: RealVector;
  /**
   * The weights of the summed or separate autocorrelations, by circular lag. The real parts weigh a point's `value`,
   * and the imaginary parts its `gap`.
   */
  private readonly autoWeights: ComplexVector;
  private readonly crossWeights: ComplexVector;
  /** The one weight of a summed autocorrelation that counts alike at every lag; otherwise 0. */
  private flatWeight = 0;

  constructor(
    private readonly space: Workspace,
    readonly definition: Objective,
  ) {
    const { length, count, maxLag, offset, terms } = definition;
    const size = transformSize(length + maxLag);
    space.kernel.plan(size);
    this.offset = offset;
    this.size = size;
    this.spectra = space.complexMatrix(count, size);
    this.gradientSpectra = space.complexMatrix(count, size);
    this.scratch = space.complexVector(size);
    this.autoWeights = space.complexVector(size);
    this.crossWeights = space.complexVector(size);
    this.sums = space.realVector(2);
    this.reweight(terms);
  }

  /** Sets the weights of a point's `value` and gradient. Its `gap` keeps the objective's own. */
  reweight(working: Terms): void {
    const { terms, length, maxLag } = this.definition;
    this.writeWeights(this.autoWeights, working.summed ?? working.auto, terms.summed ?? terms.auto);
    this.writeWeights(this.crossWeights, working.cross, terms.cross);
    const { summed } = terms;
    const flat = working === terms && maxLag === length - 1 && summed?.every((w, k) => k === 0 || w === summed[1]);
    this.flatWeight = flat && summed ? summed[1] : 0;
  }

  evaluate(point: Point, observer?: Observer): void {
    const { kernel, length, count } = this.space;
    const { summed, cross } = this.definition.terms;
    const { sums, gradientSpectra } = this;
    sums.clear();
    this.transform(this.spectra, point.chips);
    if (summed) this.summedTerm(observer);
    else this.autoTerms(observer);
    if (cross) this.crossTerms(observer);
    for (let m = 0; m < count; m++)
      kernel.recoverChips(point.gradient.rows[m].address, gradientSpectra.rows[m].address, length);
    point.value = sums.get(VALUE);
    point.gap = sums.get(GAP);
  }

  /** Each sequence's spectrum, of `size` points. */
  transform(spectra: ComplexMatrix, chips: ComplexMatrix): void {
    const { kernel, length, count } = this.space;
    for (let m = 0; m < count; m++) kernel.transformChips(spectra.rows[m].address, chips.rows[m].address, length);
  }

  private summedTerm(observer?: Observer): void {
    const { kernel, length, count } = this.space;
    const { spectra, gradientSpectra, scratch, sums, size, flatWeight } = this;
    const power = scratch.planes[0];
    // With the same weight at every lag, Parseval's theorem gives the energy from the spectrum, which saves two FFTs.
    const parseval = flatWeight > 0 && !observer?.lags;
    const scale = parseval ? flatWeight / size : 1;
    if (!parseval) scratch.clear();
    kernel.powerSpectrum(power, spectra.address, count, count * length);
    if (parseval) {
      const energy = scale * kernel.planeEnergy(power);
      sums.set(VALUE, energy);
      sums.set(GAP, energy);
    } else {
      this.weightLags(this.autoWeights, -1, -1, observer);
    }
    observer?.spectrum?.(power, scale * size);
    for (let m = 0; m < count; m++)
      kernel.filter(gradientSpectra.rows[m].address, spectra.rows[m].address, power, 2 * scale);
  }

  /** Power spectra are real, so two share a transform, unless an observer needs them apart. */
  private autoTerms(observer?: Observer): void {
    const { kernel, length, count } = this.space;
    const { spectra, gradientSpectra, scratch } = this;
    for (let m = 0, packed; m < count; m += packed) {
      packed = m + 1 < count && !observer ? 2 : 1;
      if (packed === 1) scratch.clear();
      for (let p = 0; p < packed; p++) kernel.powerSpectrum(scratch.planes[p], spectra.rows[m + p].address, 1, length);
      this.weightLags(this.autoWeights, m, m, observer);
      for (let p = 0; p < packed; p++) {
        kernel.filter(gradientSpectra.rows[m + p].address, spectra.rows[m + p].address, scratch.planes[p], 2);
      }
    }
  }

  private crossTerms(observer?: Observer): void {
    const { kernel, count } = this.space;
    const { spectra, gradientSpectra, scratch } = this;
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++) {
        const a = spectra.rows[i].address;
        const b = spectra.rows[j].address;
        kernel.crossSpectrum(scratch.address, a, b);
        this.weightLags(this.crossWeights, i, j, observer);
        kernel.crossFilter(gradientSpectra.rows[i].address, gradientSpectra.rows[j].address, a, b, scratch.address);
      }
    }
  }

  /** Turns `scratch` from a correlation's spectrum into the weighted correlation's, and adds its part of the sums. */
  private weightLags(weights: ComplexVector, i: number, j: number, observer?: Observer): void {
    const { kernel } = this.space;
    const { scratch } = this;
    kernel.inverse(scratch.address);
    kernel.weightLags(scratch.address, weights.address, this.definition.maxLag, this.sums.address);
    observer?.lags?.(scratch, i, j);
    kernel.forward(scratch.address);
  }

  /** Lays weights out by circular lag, over size^2 to pay for the two unscaled inverse transforms. */
  private writeWeights(out: ComplexVector, working?: Float64Array, own?: Float64Array): void {
    if (!working || !own) return;
    const { size } = this;
    for (let k = 1 - own.length; k < own.length; k++) {
      out.set(k < 0 ? k + size : k, working[Math.abs(k)] / (size * size), own[Math.abs(k)] / (size * size));
    }
  }
}
