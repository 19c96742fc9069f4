// One pulse through the signal path's transmitter, in the forms that the FM designer needs.
import { sequenceOf, type Sequence } from '../../dsp/sequence.ts';
import type { MeasuredPulses } from '../../waveform/measured.ts';
import type { Hardware } from '../../waveform/model.ts';
import { atChipRate } from '../../waveform/played.ts';
import { valuesOf } from '../../waveform/pulse.ts';
import { buildSchedule } from '../../waveform/schedule/build.ts';
import type { ScheduleSpec } from '../../waveform/schedule/spec.ts';
import { transmit } from '../../waveform/transmitter/transmit.ts';
import type { FmRequest } from './request.ts';

export const ONE_PULSE: ScheduleSpec = { kind: 'conventional', pulses: 1, polarimetric: false };

const EXACT = { phaseBits: null, amplitudeBits: null };
/** In chips: more than any pulse with its tails. */
const INTERVAL = 2 ** 18;

/** The request's transmitter for a lone pulse, whose jitter is only a constant phase. */
export function loneHardware({ transmitter }: Pick<FmRequest, 'transmitter'>, chipRate: number): Hardware {
  return { oversampling: 1, ...EXACT, ...transmitter, jitter: undefined, chipRate, pri: INTERVAL / chipRate };
}

/** The pulse as taps of one value a chip meet it, with as many values before its own as after them. */
export function sentPulse(x: Sequence, oversampling: number, hardware: Hardware, measured?: MeasuredPulses): Sequence {
  const sent = transmit(
    { sequences: [x], sampling: { oversampling }, measured },
    buildSchedule(ONE_PULSE, 1),
    hardware,
  );
  return valuesOf(atChipRate(sent).train.pulses.V[0]);
}

/**
 * Whatever the phase is, the stages without memory only change the envelope, and the band limit is one linear filter
 * after them. Rounding to bits is neither, and is left out.
 */
export function linearised(
  intended: Sequence,
  oversampling: number,
  hardware: Hardware,
): { envelope: Sequence; blur?: Float64Array } {
  const { bandwidth, chipRate, pri } = hardware;
  const envelope = sentPulse(intended, oversampling, { ...hardware, ...EXACT, bandwidth: undefined });
  if (bandwidth === undefined) return { envelope };
  const filter = { oversampling: hardware.oversampling, ...EXACT, bandwidth, chipRate, pri };
  return { envelope, blur: sentPulse(sequenceOf([1]), oversampling, filter).re };
}
