import type { Pointer } from './kernel.ts';
import type { Point, Workspace } from './workspace.ts';

/** The sequences that an amplitude limit allows, and the directions in which a point among them can move. */
export interface AmplitudeLimit {
  /** Bytes in a direction. */
  readonly bytes: number;
  /** Replaces chips by the nearest allowed ones. */
  project(chips: Pointer): void;
  /** The gradient of a point's value, as a direction. Later calls of `tangent` and `confine` refer to this point. */
  slope(out: Pointer, point: Point): void;
  /** `scale` times a vector laid out like the chips, as a direction. */
  tangent(out: Pointer, chips: Pointer, vector: Pointer, scale: number): void;
  /** A direction as a vector laid out like the chips: itself, or else written to `room`. */
  velocity(room: Pointer, chips: Pointer, direction: Pointer): Pointer;
  /** Removes from a direction what the limit forbids. */
  confine(direction: Pointer, chips: Pointer): void;
  /** Goes `step` along a direction from `chips` to `out`, and writes the direction actually travelled to `moved`. */
  move(out: Pointer, moved: Pointer, chips: Pointer, direction: Pointer, step: number): void;
}

/** |x| = 1. A direction is one angle for each chip. */
function unimodular({ kernel, bytes }: Workspace): AmplitudeLimit {
  return {
    bytes: bytes / 2,
    project: (chips) => kernel.makeUnimodular(chips, bytes),
    slope: (out, point) => kernel.phaseGradient(out, point.chips, point.gradient, 2, bytes),
    tangent: (out, chips, vector, scale) => kernel.phaseGradient(out, chips, vector, scale, bytes),
    velocity(room, chips, direction) {
      kernel.spin(room, chips, direction, bytes);
      return room;
    },
    confine: () => undefined,
    move(out, moved, chips, direction, step) {
      kernel.turn(out, chips, direction, step, bytes);
      kernel.combine(moved, step, direction, 0, direction, direction, bytes / 2);
    },
  };
}

/** Energy N and |x|^2 <= papr. A direction is complex; chips that press against the limit can only turn. */
function peakLimited(space: Workspace, papr: number): AmplitudeLimit {
  const { kernel, bytes, stride, length, count } = space;
  const held = space.allocate(bytes / 2);
  const end = count * stride;
  const project = (chips: Pointer): void => {
    for (let at = 0; at < end; at += stride) kernel.limitPeak(chips + at, length, papr, stride);
  };
  const tangent = (out: Pointer, chips: Pointer, vector: Pointer, scale: number): void => {
    for (let at = 0; at < end; at += stride) {
      kernel.restrict(out + at, vector + at, chips + at, held + at / 2, papr, scale, stride);
    }
  };
  return {
    bytes,
    project,
    tangent,
    slope(out, { chips, gradient }) {
      for (let at = 0; at < end; at += stride) kernel.holdPeaks(held + at / 2, chips + at, gradient + at, papr, stride);
      tangent(out, chips, gradient, 2);
    },
    velocity: (_room, _chips, direction) => direction,
    confine: (direction, chips) => tangent(direction, chips, direction, 1),
    move(out, moved, chips, direction, step) {
      kernel.combine(out, 1, chips, step, direction, out, bytes);
      project(out);
      kernel.combine(moved, 1, out, -1, chips, out, bytes);
    },
  };
}

export function amplitudeLimit(space: Workspace, papr: number): AmplitudeLimit {
  return papr === 1 ? unimodular(space) : peakLimited(space, Math.min(papr, space.length));
}
