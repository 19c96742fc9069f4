// The sidelobes of a pulse through a filter at several Dopplers, as one smooth number, and its gradient.
import type { FmProblem } from '../../shared/design/fm/problem.ts';
import { dopplersTo, mainLobeZone } from '../../shared/design/fm/zone.ts';
import { largest, magnitudes, phasors } from '../../shared/dsp/sequence.ts';
import { Limit } from './limit.ts';
import { NearLobes } from './near-lobes.ts';
import type { Workspace } from './workspace.ts';

/** Cycles over the pulse between two Dopplers, and the most Dopplers each side of zero. */
const DOPPLERS = { step: 0.1, most: 12 };
/** In 1 / B. The main lobe's skirt is so steep that a slightly different count of it would cost decibels. */
const GUARD = 0.045;
/** The integrated level's share of the cost for each goal. The rest is the p-norm's. */
const INTEGRATED_SHARE = { psl: 0.2, isl: 0.9 };
/** The Dopplers' integrated levels are joined in a norm of this order. */
const WORST_OF = 4;
/** Added to every power, over the peak's: -200 dB. */
const TINY = 1e-20;

/** The arrays of one Doppler. */
interface Target {
  cycles: number;
  /** exp(j 2 pi cycles t / T) */
  turn: number;
  /** The echo's spectrum. */
  echo: number;
  /** The correlation with the taps, times the transform's size; then only its sidelobes. */
  response: number;
  byResponse: number;
  /** 1 at the lags that are sidelobes. */
  counted: number;
  near: NearLobes;
  width: Limit;
  /** Of the sidelobes, over the peak's power: their energy, and their share of the p-norm's sum. */
  energy: number;
  sum: number;
}

/** Where the cost's inputs are, and where their gradients go. */
export interface Signals {
  pulse: number;
  pulseSpectrum: number;
  tapsSpectrum: number;
}

export class SidelobeCost {
  /** The norm's order p is 2^(squarings + 1). */
  squarings = 0;
  /** At the last point: the goal's level in power, and how far the 3 dB points were too high, in nepers. */
  level = NaN;
  widthExcess = 0;
  private readonly targets: Target[];
  private top = NaN;
  private sum = NaN;
  private worst = NaN;
  private worstSum = NaN;

  constructor(
    private readonly problem: FmProblem,
    private readonly space: Workspace,
    private readonly signals: Signals,
  ) {
    const { cycles: top, samples, lead, mirrored } = problem;
    const steps = Math.min(DOPPLERS.most, Math.ceil(top / DOPPLERS.step));
    const times = new Float64Array(samples + 2 * lead).map((_, i) => (i + 0.5 - lead) / samples - 0.5);
    this.targets = dopplersTo(top, steps, mirrored).map((cycles) => ({
      cycles,
      turn: cycles && space.write(space.array(), phasors(times.map((t) => 2 * Math.PI * cycles * t))),
      echo: cycles ? space.array() : signals.pulseSpectrum,
      ...{ response: space.array(), byResponse: space.array(), counted: space.array() },
      ...{ near: new NearLobes(0, [-1, 1], 1, 1), width: new Limit(100, 0.03), energy: 0, sum: 0 },
    }));
  }

  get dopplers(): number {
    return this.targets.length;
  }

  /** At zero delay and Doppler, times the transform's size. */
  get peak(): number {
    return this.targets[0].near.peak;
  }

  get limits(): Limit[] {
    return this.targets.map(({ width }) => width);
  }

  /** Puts each Doppler's main lobe where the present signals have it. `slope` is the pulse's `ridgeSlope`. */
  follow(slope: number): void {
    const { space } = this;
    const { oversampling: unit, mainLobe, width3Db, cycles } = this.problem;
    for (const target of this.targets) {
      this.correlate(target);
      const ridge = slope * target.cycles;
      const centre = target.cycles && this.peakNear(target.response, ridge);
      const [low, high] = mainLobeZone((mainLobe - GUARD) * unit, centre, ridge, cycles);
      target.near = new NearLobes(centre, [low, high], (width3Db * unit) / 2, unit);
      space.weights((n) => Number(space.lagAt(n) < low || space.lagAt(n) > high), target.counted);
    }
  }

  /** (1 - share) ln ||sidelobes||_p + share ln ||sidelobes||_2, each Doppler's over its own peak; and the width's penalty. */
  value(): number {
    const { space, targets, squarings } = this;
    const { kernel } = space;
    let [top, worst, penalty, widthExcess] = [TINY, TINY, 0, 0];
    for (const target of targets) {
      const { response, near, width } = target;
      this.correlate(target);
      near.read(space, response);
      kernel.times(response, response, target.counted);
      let [most, energy] = [kernel.largestPower(response), space.energy(response)];
      for (const size of near.sidelobes) {
        most = Math.max(most, size * size);
        energy += size * size;
      }
      target.energy = energy / near.peak ** 2 + TINY;
      top = Math.max(top, most / near.peak ** 2);
      worst = Math.max(worst, target.energy);
      penalty += width.penalty(Math.log((Math.SQRT2 * near.flank) / near.peak));
      widthExcess = Math.max(widthExcess, width.excess);
    }
    const order = 2 ** squarings;
    const least = 10 ** (-100 / order);
    let [sum, worstSum] = [0, 0];
    for (const target of targets) {
      const { sidelobes, bySidelobe, peak } = target.near;
      const scale = 1 / (top * peak * peak);
      target.sum = kernel.powerSum(target.byResponse, target.response, scale, squarings, least);
      for (let n = 0; n < sidelobes.length; n++) {
        let q = Math.max(least, scale * sidelobes[n] * sidelobes[n]);
        let weight = 1;
        for (let i = 0; i < squarings; i++, q *= q) weight *= q;
        target.sum += q;
        bySidelobe[n] = weight * sidelobes[n];
      }
      sum += target.sum;
      worstSum += (target.energy / worst) ** WORST_OF;
    }
    Object.assign(this, { top, sum, worst, worstSum, widthExcess });
    // The main lobe's energy is about its peak's power times its 3 dB width.
    this.level = this.problem.goal === 'psl' ? top : worst / this.problem.oversampling;
    const share = INTEGRATED_SHARE[this.problem.goal];
    const [norm, integrated] = [Math.log(top) + Math.log(sum) / order, Math.log(worst) + Math.log(worstSum) / WORST_OF];
    return ((1 - share) * norm + share * integrated) / 2 + penalty;
  }

  /** Sets the gradients of the last `value`, plus `byLogPeak` times that of ln `peak`. The pulse's is in two parts. */
  gradient(by: Signals, byLogPeak: number, wantsPulse: boolean): void {
    const { space, targets, top, sum, worst, worstSum } = this;
    const { kernel } = space;
    const share = INTEGRATED_SHARE[this.problem.goal];
    kernel.clear(by.pulse, space.bytes);
    for (const target of targets) {
      const { near, width, byResponse, cycles } = target;
      const { peak, sidelobes, bySidelobe } = near;
      const ofNorm = (1 - share) / (sum * top * peak * peak);
      const energyShare = (share * (target.energy / worst) ** WORST_OF) / worstSum;
      const ofEnergy = energyShare / (target.energy * peak * peak);
      space.combine(byResponse, ofNorm, byResponse, ofEnergy, target.response);
      for (let n = 0; n < sidelobes.length; n++) bySidelobe[n] = ofNorm * bySidelobe[n] + ofEnergy * sidelobes[n];
      const byPeak = (cycles ? 0 : byLogPeak) - ((1 - share) * target.sum) / sum - energyShare - width.slope;
      near.addGradient(space, byResponse, byPeak / peak, width.slope / near.flank);
      kernel.forward(byResponse);
      kernel.timesConjugate(by.tapsSpectrum, target.echo, byResponse, cycles !== 0);
      if (!wantsPulse) continue;
      kernel.times(cycles ? byResponse : by.pulseSpectrum, byResponse, this.signals.tapsSpectrum);
      if (!cycles) continue;
      kernel.inverse(byResponse);
      kernel.timesConjugate(by.pulse, byResponse, target.turn, true);
    }
  }

  private correlate({ cycles, turn, echo, response }: Target): void {
    const { kernel } = this.space;
    if (cycles) {
      kernel.times(echo, this.signals.pulse, turn);
      kernel.forward(echo);
    }
    kernel.timesConjugate(response, echo, this.signals.tapsSpectrum, false);
    kernel.inverse(response);
  }

  /** The top of a parabola through the highest lag within a main lobe of `lag`. */
  private peakNear(response: number, lag: number): number {
    const reach = Math.ceil(this.problem.mainLobe * this.problem.oversampling);
    const first = Math.round(lag) - reach;
    const sizes = magnitudes(this.space.read(response, first, 2 * reach + 1));
    const at = sizes.indexOf(largest(sizes, 1, 2 * reach), 1);
    const bend = 2 * sizes[at] - sizes[at - 1] - sizes[at + 1];
    const offset = bend > 0 ? (sizes[at + 1] - sizes[at - 1]) / (2 * bend) : 0;
    return first + at + Math.max(-1, Math.min(1, offset));
  }
}
