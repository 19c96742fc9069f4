// The FM design's cost and its gradient, in variables that make it well conditioned.
//
// The taps are not variables. The wanted response g is, and the taps are the window of ifft(S G / (|S|^2 + floor)) for
// the pulse's spectrum S. So when the phase moves, the filter follows it, and the sidelobes are nearly g itself.
import { TIGHT_BUDGET, type FmProblem } from '../../shared/design/fm/problem.ts';
import { ridgeSlope } from '../../shared/design/fm/zone.ts';
import { clamp } from '../../shared/dsp/interval.ts';
import { energy, zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import type { VectorSpace } from '../../shared/dsp/vector-space.ts';
import { Limit } from './limit.ts';
import { PhaseModel } from './phase-model.ts';
import { SidelobeCost, type Signals } from './sidelobe-cost.ts';
import { SpectrumCost } from './spectrum-cost.ts';
import { Workspace } from './workspace.ts';

/** In 1 / B: the taps fall to nothing over this much at each end, so that they stay band-limited. */
const TAPER = 1.5;
/** The filter's band starts to fall at this share of its highest frequency. */
const PASSBAND = 0.7;
/** Added to the pulse's power spectrum before dividing by it, as a share of its mean over B. */
const FLOOR = 5e-3;
/** The main lobe must move much further than the sidelobes, so its variables weigh more, over this share of it. */
const MAIN_LOBE = { scale: 20, width: 0.4 };
/** About as many as a design with its descent takes. */
const ARRAYS = 64;

const raisedCosine = (u: number): number => Math.sin((Math.PI / 2) * clamp(u, 0, 1)) ** 2;

/** A point is g at each lag, unless the filter is matched, and then the phase's variables, unless the pulse is fixed. */
export class FmCost {
  readonly space: Workspace;
  readonly points: VectorSpace<number>;
  readonly sidelobes: SidelobeCost;
  readonly phase?: PhaseModel;
  /** The SNR budget in dB. It may rise during a descent. */
  budget: number;
  private readonly spectrum?: SpectrumCost;
  private readonly loss: Limit;
  private readonly signals: Signals;
  private readonly by: Signals;
  private readonly taps: number;
  private readonly wanted: number;
  private readonly window: number;
  private readonly gate: number;
  private readonly scales: number;
  private readonly sent: Sequence;
  private readonly bySent: Sequence;
  private readonly tapCount: number;
  /** Where what is sent begins among the taps. */
  private readonly sentFrom: number;
  private readonly responseBytes: number;
  private readonly floor: number;

  constructor(private readonly problem: FmProblem) {
    const { pulse, samples, lead, oversampling, highest, matched, mirrored, maxSnrLoss, mainLobe, cycles } = problem;
    this.phase = pulse.kind === 'free' ? new PhaseModel(pulse, mirrored) : undefined;
    this.sent = pulse.kind === 'fixed' ? pulse.sent : (this.phase as PhaseModel).sent;
    const { length } = this.sent.re;
    const count = (this.tapCount = samples + 2 * lead);
    this.sentFrom = (count - length) / 2;
    this.bySent = zeros(length);
    const space = (this.space = new Workspace(
      Math.max(count + length, 2 * (mainLobe + 2 * cycles + 6) * oversampling),
      ARRAYS,
    ));
    const signals = (): Signals => ({
      pulse: space.array(),
      pulseSpectrum: space.array(),
      tapsSpectrum: space.array(),
    });
    [this.signals, this.by, this.taps, this.wanted] = [signals(), signals(), space.array(), space.array()];
    const taper = Math.min(TAPER * oversampling, Math.max(lead, 1));
    this.window = space.weights((n) => raisedCosine(Math.min(n + 0.5, count - n - 0.5) / taper) / space.size);
    const band = space.frequencies.map((f) => (Math.abs(f) * oversampling) / highest);
    this.gate = space.weights((k) => raisedCosine((1 - band[k]) / (1 - PASSBAND)));
    this.scales = space.weights(
      (n) => 1 + MAIN_LOBE.scale * Math.exp(-((space.lagAt(n) / (MAIN_LOBE.width * mainLobe * oversampling)) ** 2)),
    );
    // Under a tight budget the floor rises, so that the filter follows the pulse as a matched one does.
    this.floor = FLOOR * Math.max(1, (TIGHT_BUDGET / Math.max(maxSnrLoss, 0.01)) ** 3) * oversampling;
    this.sidelobes = new SidelobeCost(problem, space, this.signals);
    this.loss = new Limit(400, 0.001);
    this.budget = maxSnrLoss;
    this.responseBytes = matched ? 0 : space.bytes;
    this.points = space.space(this.responseBytes + 32 * Math.ceil((this.phase?.origin.length ?? 0) / 4));
    if (this.phase) this.spectrum = new SpectrumCost(problem, space, this.signals.pulseSpectrum);
    else space.write(this.signals.pulse, this.sent, this.sentFrom, 1 / Math.sqrt(energy(this.sent)));
    space.transform(this.signals.pulseSpectrum, this.signals.pulse);
  }

  get limits(): Limit[] {
    return [this.loss, ...this.sidelobes.limits, ...(this.spectrum ? [this.spectrum.band, this.spectrum.mask] : [])];
  }

  /** How far the last point was past the budget, the band and the mask, in nepers of power. */
  get excess(): number {
    return (
      Math.max(0, this.loss.excess) +
      Math.max(0, this.spectrum?.band.excess ?? 0) +
      Math.max(0, this.spectrum?.mask.excess ?? 0)
    );
  }

  /** How far the pulse of these spline coefficients is past the band and the mask, in nepers. It becomes the origin. */
  tryPhase(coefficients: Float64Array): { band: number; mask: number } {
    const { phase, spectrum } = this;
    phase?.origin.set(coefficients);
    this.setPulse(new Float64Array(coefficients.length));
    spectrum?.value();
    return { band: spectrum?.band.excess ?? 0, mask: spectrum?.mask.excess ?? 0 };
  }

  /** Sets x to this phase, if it is free, with its matched filter. */
  start(x: number, coefficients?: Float64Array): void {
    const { space, phase, signals } = this;
    this.points.axpby(x, 0, x, 0, x);
    if (coefficients) phase?.origin.set(coefficients);
    for (const limit of this.limits) limit.reset();
    this.setPulse(this.phaseVariables(x));
    if (!this.problem.matched) {
      space.kernel.timesConjugate(x, signals.pulseSpectrum, signals.pulseSpectrum, false);
      space.kernel.inverse(x);
      const scales = space.read(this.scales, 0, space.size).re;
      const { re, im } = space.read(x, 0, space.size);
      re[0] += this.floor * space.size;
      space.write(x, { re: re.map((v, n) => v / scales[n]), im: im.map((v, n) => v / scales[n]) }, 0, 1 / space.size);
    }
  }

  /** Moves what the cost holds fixed to where the point x has it: each Doppler's main lobe, and the spectrum's peaks. */
  follow(x: number): void {
    this.setPulse(this.phaseVariables(x));
    this.setTaps(x);
    this.sidelobes.follow(ridgeSlope(this.sent, this.problem.samples));
    this.spectrum?.value();
    this.spectrum?.follow();
  }

  /** The taps and the spline's coefficients at x. */
  read(x: number): { taps: Sequence; phase?: Float64Array } {
    this.setPulse(this.phaseVariables(x));
    this.setTaps(x);
    return { taps: this.space.read(this.taps, 0, this.tapCount), phase: this.phase?.coefficients.slice() };
  }

  value(x: number): number {
    const { space, sidelobes, problem } = this;
    this.setPulse(this.phaseVariables(x));
    this.setTaps(x);
    const value = (this.spectrum?.value() ?? 0) + sidelobes.value();
    if (problem.matched) return value;
    const loss = (space.energy(this.signals.pulse) * space.energy(this.taps)) / (sidelobes.peak / space.size) ** 2;
    return value + this.loss.penalty(Math.log(loss) - (this.budget * Math.LN10) / 10);
  }

  /** Of the last `value`. It can be taken once. */
  gradient(out: number): void {
    const { space, by, signals, phase, loss, problem, wanted } = this;
    const { kernel } = space;
    this.sidelobes.gradient(by, -2 * loss.slope, phase !== undefined);
    const byTaps = by.tapsSpectrum;
    kernel.inverse(byTaps);
    if (!problem.matched) {
      space.combine(byTaps, 1, byTaps, (2 * loss.slope) / space.energy(this.taps), this.taps);
      if (problem.mirrored) kernel.makeEven(byTaps, this.tapCount);
      kernel.times(byTaps, byTaps, this.window);
      kernel.forward(byTaps);
      kernel.equaliseAdjoint(byTaps, by.pulseSpectrum, signals.pulseSpectrum, wanted, this.gate, this.floor);
      kernel.inverse(wanted);
      kernel.times(out, wanted, this.scales);
    }
    if (!phase) return;
    this.spectrum?.addGradient(by.pulseSpectrum, loss.slope);
    kernel.inverse(by.pulseSpectrum);
    space.combine(by.pulse, 1, by.pulse, 1, by.pulseSpectrum);
    space.read(by.pulse, this.sentFrom, this.bySent.re.length, this.bySent);
    const byIntended = problem.matched ? space.read(byTaps, problem.lead, problem.samples) : undefined;
    phase.gradient(this.phaseVariables(out), this.bySent, byIntended);
  }

  private phaseVariables(x: number): Float64Array {
    return this.space.doubles.subarray((x + this.responseBytes) / 8);
  }

  private setPulse(variables: Float64Array): void {
    const { space, phase, signals } = this;
    if (!phase) return;
    phase.set(variables);
    space.write(signals.pulse, phase.sent, this.sentFrom, phase.gain);
    space.transform(signals.pulseSpectrum, signals.pulse);
  }

  private setTaps(x: number): void {
    const { space, phase, signals, taps, wanted, problem } = this;
    const { kernel } = space;
    if (problem.matched && phase) space.write(taps, phase.intended, problem.lead, phase.gain);
    else {
      kernel.times(wanted, x, this.scales);
      kernel.forward(wanted);
      kernel.equalise(taps, signals.pulseSpectrum, wanted, this.gate, this.floor);
      kernel.inverse(taps);
      kernel.times(taps, taps, this.window);
      if (problem.mirrored) kernel.makeEven(taps, this.tapCount);
    }
    space.transform(signals.tapsSpectrum, taps);
  }
}
