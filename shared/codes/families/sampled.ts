// Helpers for sampled pulses. Time runs from -1/2 to 1/2 over the pulse, and is taken in the middle of each sample.
import { multiply, phasors, sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatNumber, formatQuantity } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { SAMPLING_LIMITS } from '../sampling.ts';
import type { Member } from './family.ts';
import type { FamilyRequest } from './request.ts';

export const DEFAULT_OVERSAMPLING = 8;

/** The oversampling that was asked for, or the default, lowered if a long pulse needs it. */
export function oversamplingFor(timeBandwidth: number, asked?: number): number {
  const most = LIMITS.length / timeBandwidth;
  const oversampling = asked ?? Math.min(DEFAULT_OVERSAMPLING, Math.floor(most));
  if (Math.round(timeBandwidth * oversampling) <= LIMITS.length) return oversampling;
  throw new InputError(
    `That is ${formatCount(timeBandwidth * oversampling)} samples, and a pulse holds ${formatCount(LIMITS.length)}. Lower the oversampling to ${formatNumber(Math.floor(100 * most) / 100)}.`,
  );
}

function sampleTimes(samples: number): Float64Array {
  return new Float64Array(samples).map((_, n) => (2 * n + 1 - samples) / (2 * samples));
}

/** With raised-cosine edges, each `taper` of the pulse long. */
export function tapered(x: Sequence, taper = 0): Sequence {
  if (taper === 0) return x;
  const rise = (t: number): number => Math.sin((Math.PI / 2) * Math.min(1, (0.5 - Math.abs(t)) / taper)) ** 2;
  return multiply(x, sequenceOf(sampleTimes(x.re.length).map(rise)));
}

/** A chirp whose upward sweep has the phase 2 pi BT cyclesAt(t). `cyclesAt` is called with rising times. */
export function chirp(request: FamilyRequest & { timeBandwidth: number }, cyclesAt: (t: number) => number): Member {
  const { timeBandwidth, bandwidth, sweep = 'up', taper } = request;
  const oversampling = oversamplingFor(timeBandwidth, request.oversampling);
  const samples = Math.max(Math.ceil(timeBandwidth), Math.round(timeBandwidth * oversampling));
  const phases = sampleTimes(samples).map((t) => 2 * Math.PI * timeBandwidth * cyclesAt(t));
  const size = bandwidth
    ? `${formatQuantity(timeBandwidth / bandwidth, 'time')}, ${formatQuantity(bandwidth, 'frequency')}`
    : `BT ${formatNumber(timeBandwidth)}`;
  const signs = { up: [1], down: [-1], both: [1, -1] }[sweep];
  return {
    sequences: signs.map((sign) => tapered(phasors(phases.map((phase) => sign * phase + 0)), taper)),
    sampling: { oversampling: Math.min(SAMPLING_LIMITS.oversampling, samples / timeBandwidth) },
    label: `${sweep === 'both' ? 'up and down' : sweep}, ${size}`,
    chosen: { oversampling, sweep },
  };
}
