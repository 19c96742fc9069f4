import * as z from 'zod';
import { pulseSurface } from '../analysis/pulse/ambiguity.ts';
import { compressionOf, type Compression } from '../analysis/pulse/compression.ts';
import { FARTHEST, pulseChoiceSchema } from '../analysis/pulse/request.ts';
import { singlePulse } from '../analysis/pulse/single-pulse.ts';
import { dopplerTolerance, type Tolerance } from '../analysis/pulse/tolerance.ts';
import type { Code } from '../codes/code.ts';
import { windowSchema, type WindowSpec } from '../dsp/windows/index.ts';
import { InputError } from '../errors.ts';
import { validate } from '../validate.ts';
import type { WaveformSpec } from '../waveform/waveform.ts';
import { copyOfCode } from './codes.ts';

/** One sequence through its receiver. Delay is in chips, Doppler in cycles per chip, and levels are over the peak. */
export interface Pulse extends Compression {
  /** |chi| on a grid, with a row for each Doppler. With `periods`, of the pulse repeated without a gap. */
  ambiguity(delays: ArrayLike<number>, dopplers: ArrayLike<number>, periods?: number): Float64Array[];
  /** At each Doppler, the height and the delay of the highest point. */
  tolerance(dopplers: ArrayLike<number>): Tolerance;
}

const sequenceRule = 'The sequence is a whole number from 0.';
const optionsSchema = z.strictObject({
  sequence: z.int(sequenceRule).min(0, sequenceRule).default(0),
  window: windowSchema.strict().optional(),
});

function checkedPoints(points: ArrayLike<number>): Float64Array {
  const list = Array.isArray(points) || ArrayBuffer.isView(points) ? Array.from(points) : [];
  const isPoint = (point: unknown): boolean => typeof point === 'number' && Math.abs(point) <= FARTHEST;
  if (list.length > 0 && list.every(isPoint)) return Float64Array.from(list);
  throw new InputError('Give delays and Dopplers as lists of numbers, within ±1e9.');
}

/**
 * One pulse of a code, through its matched filter or a window on that.
 *
 * @param code - Any code. Its chips are copied.
 * @param options - Which `sequence` (0), and the receiver's `window`, such as `{ name: 'taylor', attenuationDb: 40 }`.
 * @returns Its sidelobes, resolution and loss, its ambiguity function at any Doppler, and its Doppler tolerance.
 * @example
 * const chirp = pulseOf(classicCode({ family: 'lfm', timeBandwidth: 100 }), { window: { name: 'hamming' } });
 * chirp.pslDb; // -40.8
 */
export function pulseOf(code: Code, options: { sequence?: number; window?: WindowSpec } = {}): Pulse {
  const { sequences, sampling } = copyOfCode(code);
  const { sequence, window } = validate(optionsSchema, options);
  if (sequence >= sequences.length)
    throw new InputError(`This code’s sequences run from 0 to ${sequences.length - 1}.`);
  const waveform: WaveformSpec = {
    sequences: [sequences[sequence]],
    sampling,
    schedule: { kind: 'conventional', pulses: 1, polarimetric: false },
    receiver: window && { kind: 'matched', window },
  };
  return {
    ...compressionOf(waveform),
    ambiguity(delays, dopplers, periods) {
      const pulse = singlePulse(waveform, undefined, validate(pulseChoiceSchema, { periods }));
      const [across, down] = [delays, dopplers].map(checkedPoints);
      const values = pulseSurface(pulse, across, down);
      return Array.from(down, (_, r) => values.subarray(r * across.length, (r + 1) * across.length));
    },
    tolerance: (dopplers) => dopplerTolerance(singlePulse(waveform), checkedPoints(dopplers)),
  };
}
