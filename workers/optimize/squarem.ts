import type { Pointer } from './kernel.ts';
import type { Majoriser } from './majorisers.ts';
import type { Method, Setting } from './method.ts';
import { accept, type Point } from './workspace.ts';

/** Majorisation-minimisation with SQUAREM: Song, Babu and Palomar, section VI-B. It never raises the objective. */
export class Squarem implements Method {
  private readonly first: Pointer;
  private readonly second: Pointer;
  private readonly byChip: Pointer;

  constructor(
    private readonly setting: Setting,
    private readonly majoriser: Majoriser,
  ) {
    const { space } = setting;
    this.first = space.allocate();
    this.second = space.allocate();
    this.byChip = space.allocate(space.stride / 2);
    space.doubles.set(majoriser.byChip ?? [], this.byChip / 8);
  }

  begin(): void {
    this.setting.evaluator.observer = this.majoriser;
    this.evaluate(this.setting.point);
  }

  /** One plain MM step from the point evaluated last. */
  map(out: Pointer, from: Point): void {
    const { kernel, stride, count } = this.setting.space;
    const curvature = this.majoriser.curvature(from);
    for (let at = 0; at < count * stride; at += stride) {
      kernel.surrogateTarget(out + at, from.chips + at, from.gradient + at, curvature, this.byChip, stride);
    }
    this.setting.limit.project(out);
  }

  iterate(): boolean {
    const { space, limit, point, trial, interrupted } = this.setting;
    const { kernel, bytes } = space;
    const { first: r, second: v } = this;
    this.map(trial.chips, point);
    this.evaluate(trial);
    if (interrupted()) return false;
    this.map(v, trial);
    // r = x1 - x, and v = x2 - x1 - r.
    const rr = kernel.combine(r, 1, trial.chips, -1, point.chips, r, bytes);
    kernel.combine(v, 1, v, -1, trial.chips, v, bytes);
    const vv = kernel.combine(v, 1, v, -1, r, v, bytes);
    // A step of 1 lands on x2, which MM guarantees is no worse.
    for (let step = vv > 0 ? Math.max(1, Math.sqrt(rr / vv)) : 1; ; step = step < 1.01 ? 1 : (step + 1) / 2) {
      kernel.combine(trial.chips, 2 * step, r, step * step, v, v, bytes);
      kernel.combine(trial.chips, 1, trial.chips, 1, point.chips, v, bytes);
      limit.project(trial.chips);
      this.evaluate(trial);
      if (this.majoriser.stabilised) {
        this.map(trial.chips, trial);
        this.evaluate(trial);
      }
      if (trial.value < point.value) break;
      if (step === 1 || interrupted()) return false;
    }
    accept(point, trial);
    return true;
  }

  private evaluate(point: Point): void {
    this.majoriser.reset?.();
    this.setting.evaluator.evaluate(point);
  }
}
