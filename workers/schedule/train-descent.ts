import { designPoints } from '../../shared/design/train/design-points.ts';
import type { TrainRequest } from '../../shared/design/train/request.ts';
import { WeightBall } from '../../shared/design/train/weight-ball.ts';
import { minimise } from '../../shared/dsp/lbfgs.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { largest, magnitudes, zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import { arraySpace } from '../../shared/dsp/vector-space.ts';
import { chipsOf, type Schedule } from '../../shared/waveform/schedule/schedule.ts';
import { TrainNorm } from './train-norm.ts';

/**
 * One descent on the p-norm of the sidelobes. `norm` is p, a power of two; `density` is the points per Doppler lobe.
 */
export interface Stage {
  norm: number;
  density: number;
  iterations: number;
}

/** Lowers a norm of a train's sidelobes by L-BFGS, over its receive weights and those chip phases that are free. */
export class TrainDescent {
  private readonly sizes: Float64Array;
  private readonly ball: WeightBall;
  /** The unknowns: each chip's phase as [polarisation][pulse][chip], then the weights in `WeightBall` coordinates. */
  private readonly x: Float64Array;
  private free: number[] = [];

  constructor(
    private readonly request: TrainRequest,
    { v, h = [], weights }: Schedule,
  ) {
    const pulses = [...v, ...h].map((slot) => chipsOf(slot, request.sequences));
    this.sizes = Float64Array.from(pulses.flatMap((pulse) => [...magnitudes(pulse)]));
    // A weight moves a whole pulse, so its steps are scaled to cost about what one phase's do.
    this.ball = new WeightBall(v.length, request.maxSnrLoss, 1 / Math.sqrt(pulses[0].re.length));
    const phases = pulses.flatMap(({ re, im }) => Array.from(re, (real, i) => Math.atan2(im[i], real)));
    this.x = Float64Array.from([...phases, ...this.ball.pointOf(weights)]);
  }

  /** The receive weights, scaled so that the largest is 1. */
  get weights(): number[] {
    const { weights } = this.ball.at(this.x.subarray(this.sizes.length));
    return Array.from(weights, (q) => q / largest(weights));
  }

  /** V's pulses, then H's. */
  get sequences(): Sequence[] {
    const { re, im } = this.chips();
    const length = this.request.sequences[0].re.length;
    return Array.from({ length: re.length / length }, (_, m) => ({
      re: re.slice(m * length, (m + 1) * length),
      im: im.slice(m * length, (m + 1) * length),
    }));
  }

  /** Frees every phase, and moves it by up to `shake` radians: a real train is a saddle point. */
  release(shake: number): void {
    const random = seededRandom(1);
    this.free = [...this.sizes.keys()];
    for (const i of this.free) this.x[i] += shake * (2 * random() - 1);
  }

  /**
   * Takes the `share` of the free phases that lie nearest to a step of the transmitter's bits, rounds them, and fixes
   * them.
   */
  round(bits: number, share: number): void {
    const { x } = this;
    const step = (2 * Math.PI) / 2 ** bits;
    const rounded = (i: number): number => step * Math.round(x[i] / step);
    this.free.sort((i, j) => Math.abs(x[i] - rounded(i)) - Math.abs(x[j] - rounded(j)));
    for (const i of this.free.splice(0, Math.ceil(share * this.free.length))) x[i] = rounded(i);
  }

  /**
   * Runs `effort` times the stage's iterations, and gives the value reached. Before each iteration `going` is given the
   * fraction done, and ends the descent by returning false.
   */
  run({ norm: power, density, iterations }: Stage, effort: number, going: (done: number) => boolean): number {
    const [squarings, most] = [Math.log2(power) - 1, effort * iterations];
    const { request, x, free, ball } = this;
    const count = this.sizes.length;
    const norm = new TrainNorm(request, designPoints(request, density));
    const [train, byPhase, byWeight] = [this.chips(), new Float64Array(count), new Float64Array(request.pulses)];
    const point = Float64Array.from([...free.map((i) => x[i]), ...x.subarray(count)]);
    const objective = (at: Float64Array, gradient: Float64Array): number => {
      free.forEach((chip, i) => this.setChip(train, chip, at[i]));
      const { weights, pullBack } = ball.at(at.subarray(free.length));
      const value = norm.evaluate(train, weights, squarings, byPhase, byWeight);
      free.forEach((chip, i) => (gradient[i] = byPhase[chip]));
      gradient.set(pullBack(byWeight), free.length);
      return value;
    };
    const reached = minimise(arraySpace(point.length), objective, point, {
      shouldContinue: (iteration) => iteration < most && going(iteration / most),
    });
    free.forEach((chip, i) => (x[chip] = point[i]));
    x.set(point.subarray(free.length), count);
    return reached;
  }

  private setChip({ re, im }: Sequence, chip: number, phase: number): void {
    re[chip] = this.sizes[chip] * Math.cos(phase);
    im[chip] = this.sizes[chip] * Math.sin(phase);
  }

  private chips(): Sequence {
    const train = zeros(this.sizes.length);
    for (const chip of this.sizes.keys()) this.setChip(train, chip, this.x[chip]);
    return train;
  }
}
