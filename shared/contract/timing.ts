import type { NullOrder } from '../analysis/ambiguity/taylor.ts';
import type { Interval } from '../dsp/interval.ts';
import { dopplerRangeSchema, zoneSchema } from '../waveform/region.ts';
import { comparisonSchema } from './analysis.ts';
import { call, type Reply } from './define.ts';

export interface Eclipsing {
  /** m */
  blindRange: number;
  /** The points of the two curves, in m. See `EclipsedLevels`. */
  ranges: Float64Array;
  lossDb: Float64Array;
  sidelobeDb: Float64Array;
  /** Of the co-polar sidelobes: as the pulses are spaced, and as it would be if they were even. */
  nullOrder: { spaced: NullOrder; even: NullOrder };
}

export interface BlindMap {
  columns: number;
  rows: number;
  /** The outer edges, in m and m/s. */
  range: Interval;
  speed: Interval;
  /** dB, row by row from rest: see `visibleShares`. */
  levels: Float32Array;
}

/** Each is in the physical model, whatever the kind of `model`. */
export const timingOperations = {
  eclipsing: call<Reply<Eclipsing>[]>()(comparisonSchema.extend({ zone: zoneSchema.optional() })),
  /** The worst level of an echo one interval late, over the peak. */
  secondTrips: call<Reply<number>[]>()(comparisonSchema.extend({ doppler: dopplerRangeSchema })),
  blindMaps: call<Reply<BlindMap>[]>()(comparisonSchema),
};
