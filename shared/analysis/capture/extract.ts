// Found pulses, cut from the capture onto a grid of their own, with the channel's delay, gain and offset taken out.
import { clamp } from '../../dsp/interval.ts';
import { interpolate } from '../../dsp/resample.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import type { FoundPulse } from './find-train.ts';
import { spanOf, turned, type SampleSource } from './sample-source.ts';

/** Products to spend on interpolating a set of pulses, and the least and usual samples that the sinc then reaches. */
const SINC = { work: 2 ** 23, least: 24, usual: 128 };

/** The sinc's half-width, in samples, when so many samples are interpolated. Flat chips need a long one. */
export function sincHalfWidth(samples: number, most = SINC.usual): number {
  return Math.round(clamp(SINC.work / samples / 2, SINC.least, most));
}

export interface Grid {
  /** The capture's samples in one of the grid's. */
  step: number;
  /** The grid's samples before the pulse begins, and in all. */
  lead: number;
  count: number;
  halfWidth: number;
}

/** `baseband` has the frequency offset out already. Each sample stands at the middle of its span, on both grids. */
export function onGrid(
  baseband: SampleSource,
  { start, size, phase }: Pick<FoundPulse, 'start' | 'size' | 'phase'>,
  { step, lead, count, halfWidth }: Grid,
): Sequence {
  const first = start + (0.5 - lead) * step - 0.5;
  // A clock that is a little fast needs no filter against aliasing.
  const cutoff = step > 1.01 ? 1 / step : 1;
  const wide = Math.ceil(cutoff < 1 ? SINC.least * step : halfWidth);
  const from = Math.floor(first) - wide;
  const span = spanOf(baseband, from, Math.ceil(first + count * step) + wide);
  return turned(interpolate(span, first - from, step, count, wide, cutoff), 0, -phase, 1 / size);
}
