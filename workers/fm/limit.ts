/**
 * Keeps a quantity at or under a limit by an augmented Lagrangian: Nocedal and Wright, Numerical Optimization, 17.4.
 * It aims `margin` inside the limit, so that most points on the way keep it.
 */
export class Limit {
  /** At the last point: how far the quantity was over the limit, and the penalty's derivative in it. */
  excess = 0;
  slope = 0;
  private shift = 0;

  constructor(
    private readonly stiffness: number,
    private readonly margin: number,
  ) {}

  penalty(excess: number): number {
    const over = Math.max(0, excess + this.margin + this.shift);
    this.excess = excess;
    this.slope = 2 * this.stiffness * over;
    return this.stiffness * over * over;
  }

  /** Moves the multiplier by what the last point lacked. A limit that cannot be kept does not take over the cost. */
  update(): void {
    this.shift = Math.min(this.slope / (2 * this.stiffness), 500 / this.stiffness);
  }

  reset(): void {
    this.shift = 0;
  }
}
