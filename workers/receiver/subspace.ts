import { triangleSize, type FilterArena, type Vector } from './vectors.ts';
import type { SidelobeOperator } from './sidelobe-operator.ts';

/** A vector that lies this close to the subspace, as a share of its length, adds only rounding. */
const DEPENDENT = 1e-10;

/** An orthonormal basis V of filters, with Q V and V^H Q V. The design is solved exactly within it. */
export class Subspace {
  size = 0;
  /** Rows of `unknowns` values. */
  readonly basis: Vector;
  readonly images: Vector;
  /** V^H Q V, as a packed triangle. */
  readonly gram: Vector;
  private readonly overlaps: Vector;
  private readonly inside: Vector;

  constructor(
    memory: FilterArena,
    private readonly operator: SidelobeOperator,
    readonly capacity: number,
  ) {
    [this.basis, this.images] = [0, 1].map(() => memory.uncleared(capacity * operator.unknowns));
    this.gram = memory.triangle(capacity);
    this.overlaps = memory.vector(capacity);
    this.inside = memory.vector(operator.unknowns);
  }

  /** False if the vector adds nothing, or there is no room. */
  add(x: Vector): boolean {
    const { size, operator } = this;
    if (size === this.capacity) return false;
    const unit = this.basis.row(size, operator.unknowns).copy(x);
    const length = Math.sqrt(unit.dot());
    let left = length;
    // Gram-Schmidt, again whenever a pass cancels most of what it was given.
    for (
      let before = Infinity;
      size > 0 && left < before / 2 && left > DEPENDENT * length;
      left = Math.sqrt(unit.dot())
    ) {
      before = left;
      unit.add(this.inside.setCombination(this.basis, this.overlaps.slice(0, size).setOverlaps(this.basis, unit)), -1);
    }
    if (!(left > DEPENDENT * length)) return false;
    const image = operator.applyQ(this.images.row(size, operator.unknowns), unit.scale(1 / left));
    const { parts } = this.gram.slice(triangleSize(size), size + 1).setOverlaps(this.basis, image);
    for (let at = 1; at < parts.length; at += 2) parts[at] = -parts[at];
    this.size++;
    return true;
  }
}
