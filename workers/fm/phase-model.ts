// From the variables of the phase to the pulse as it is sent, and from a gradient in that pulse back to them.
import { sampleTimes, SplineBasis } from '../../shared/codes/fm-pulse.ts';
import type { FreePulse } from '../../shared/design/fm/problem.ts';
import { energy, zeros, type Sequence } from '../../shared/dsp/sequence.ts';

/** A unit of a variable is a step of this many radians, times the root of the coefficients' number. */
const STEP = 4;
/** A step dies away by this many nepers over the pulse, so that the slowest changes do not outweigh the rest. */
const LEAK = 5;

/** out[i] = sum_m taps[m] x[i + m - shift], for even taps. */
function filterInto(out: Sequence, x: Sequence, taps: Float64Array, shift: number): Sequence {
  for (let i = 0; i < out.re.length; i++) {
    let re = 0;
    let im = 0;
    for (let m = Math.max(0, shift - i); m < Math.min(taps.length, x.re.length + shift - i); m++) {
      re += taps[m] * x.re[i + m - shift];
      im += taps[m] * x.im[i + m - shift];
    }
    out.re[i] = re;
    out.im[i] = im;
  }
  return out;
}

function makeEven(values: Float64Array): void {
  for (let i = 0, k = values.length - 1; i < k; i++, k--) values[i] = values[k] = (values[i] + values[k]) / 2;
}

/** The variables are steps from one coefficient to the next: changes of frequency, on which the cost depends more evenly. */
export class PhaseModel {
  /** Of the spline, at the last point. */
  readonly coefficients: Float64Array;
  /** Those at which the variables are zero. */
  readonly origin: Float64Array;
  /** At the last point: what a matched filter holds, and what is sent, which a blur makes longer. */
  readonly intended: Sequence;
  readonly sent: Sequence;
  /** What brings the pulse's energy to about 1. */
  readonly gain: number;
  private readonly basis: SplineBasis;
  private readonly phases: Float64Array;
  private readonly played: Sequence;
  private readonly byPlayed: Sequence;
  private readonly byCoefficient: Float64Array;
  private readonly scale: number;
  private readonly leak: number;

  constructor(
    private readonly pulse: FreePulse,
    private readonly mirrored: boolean,
  ) {
    const { knots, envelope, blur } = pulse;
    const samples = envelope.re.length;
    this.basis = new SplineBasis(knots, sampleTimes(samples));
    [this.coefficients, this.origin, this.byCoefficient] = [0, 1, 2].map(() => new Float64Array(knots));
    this.phases = new Float64Array(samples);
    [this.intended, this.played, this.byPlayed] = [0, 1, 2].map(() => zeros(samples));
    this.sent = blur ? zeros(samples + blur.length - 1) : this.played;
    this.gain = 1 / Math.sqrt(energy(envelope));
    this.scale = STEP * Math.sqrt(knots);
    this.leak = Math.exp(-LEAK / knots);
  }

  set(variables: Float64Array): void {
    const { coefficients, phases, played, intended, pulse } = this;
    for (let k = 0, sum = 0; k < coefficients.length; k++) {
      sum = this.leak * sum + variables[k];
      coefficients[k] = this.origin[k] + this.scale * sum;
    }
    if (this.mirrored) makeEven(coefficients);
    this.basis.values(coefficients, phases);
    const { envelope } = pulse;
    const last = phases.length - 1;
    const turn = (i: number, cos: number, sin: number): void => {
      played.re[i] = envelope.re[i] * cos - envelope.im[i] * sin;
      played.im[i] = envelope.re[i] * sin + envelope.im[i] * cos;
      intended.re[i] = pulse.intended.re[i] * cos;
      intended.im[i] = pulse.intended.re[i] * sin;
    };
    for (let i = 0; i <= (this.mirrored ? last >> 1 : last); i++) {
      const cos = Math.cos(phases[i]);
      const sin = Math.sin(phases[i]);
      turn(i, cos, sin);
      if (this.mirrored) turn(last - i, cos, sin);
    }
    if (pulse.blur) filterInto(this.sent, played, pulse.blur, pulse.blur.length - 1);
  }

  /** Sets `out` from the gradients in `gain` times the pulse as it is sent and, for a matched filter, as it is intended. */
  gradient(out: Float64Array, bySent: Sequence, byIntended?: Sequence): void {
    const { phases: byPhase, played, intended, byCoefficient, pulse } = this;
    const { re, im } = pulse.blur ? filterInto(this.byPlayed, bySent, pulse.blur, 0) : bySent;
    for (let i = 0; i < byPhase.length; i++) {
      byPhase[i] = im[i] * played.re[i] - re[i] * played.im[i];
      if (byIntended) byPhase[i] += byIntended.im[i] * intended.re[i] - byIntended.re[i] * intended.im[i];
    }
    this.basis.adjoint(byPhase, byCoefficient);
    if (this.mirrored) makeEven(byCoefficient);
    for (let k = byCoefficient.length - 1, sum = 0; k >= 0; k--) {
      sum = this.leak * sum + byCoefficient[k];
      out[k] = this.scale * this.gain * sum;
    }
  }
}
