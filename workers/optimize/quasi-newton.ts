import { Lbfgs, type LbfgsProblem } from '../../shared/dsp/lbfgs.ts';
import { kernelSpace, type Vector } from './buffers.ts';
import { accept, type Method, type SolverState } from './method.ts';

/** Correction pairs kept. */
const MEMORY = 6;

/** L-BFGS on the sequences that the amplitude limit allows, as a descent method. */
export class QuasiNewton implements Method, LbfgsProblem<Vector> {
  private readonly lbfgs: Lbfgs<Vector>;

  constructor(private readonly state: SolverState) {
    const directions = kernelSpace(() => state.limit.direction());
    this.lbfgs = new Lbfgs(directions, this, { memory: MEMORY });
  }

  begin(): void {
    this.state.objective.evaluate(this.state.point);
    this.lbfgs.begin();
  }

  iterate(): boolean {
    return this.lbfgs.iterate();
  }

  differentiate(gradient: Vector): number {
    const { limit, point } = this.state;
    limit.gradient(gradient, point);
    return point.value;
  }

  /** The step goes no further than would bring a quadratic to zero, or move the chips by 1 on average. */
  firstScale(squaredGradient: number): number {
    const { space, point } = this.state;
    return Math.min((2 * point.value) / squaredGradient, Math.sqrt((space.length * space.count) / squaredGradient));
  }

  beginLine(direction: Vector): void {
    this.state.limit.projectTangent(direction, this.state.point.chips);
  }

  tryStep(direction: Vector, length: number, step: Vector): number {
    const { objective, limit, point, trial } = this.state;
    limit.retract(trial.chips, step, point.chips, direction, length);
    objective.evaluate(trial);
    return trial.value;
  }

  acceptStep(): void {
    accept(this.state.point, this.state.trial);
  }

  interrupted(): boolean {
    return this.state.interrupted();
  }
}
