// Pulses whose every sample is worked out: on a clock that the chips do not divide, moved in frequency, made real, turned
// for MSK or by a phase code, or predistorted.
import { fromDb } from '../../dsp/decibels.ts';
import { mixer } from '../../dsp/mixer.ts';
import { conjugateReverse, energy, scale as scaled, zeros, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { slotName, type Slot } from '../../waveform/schedule/schedule.ts';
import { predistortedFor, predistorter } from '../../waveform/transmitter/amplifier.ts';
import type { ExportRequest } from './request.ts';
import { rounding, safeModulus } from './rounding.ts';
import type { PlayedPulse } from '../formats/sample-stream.ts';
import { largestModulus, requireNonzero, shape, type Converter, type Samples } from './samples.ts';
import { chipAt, samplesIn } from '../../waveform/transmitter/chip-shape.ts';
import { quarterTurned } from '../../waveform/transmitter/msk.ts';
import { sampleIntervals, type Timing } from '../formats/timing.ts';

/** Samples [from, to) of rectangular chips, times `gain`. Each takes the chip that is being sent at its own time. */
function rectangular(chips: Sequence, samplesPerChip: number, from: number, to: number, gain: number): Sequence {
  const { re, im } = zeros(to - from);
  for (let i = from; i < to; i++) {
    const chip = Math.min(chips.re.length - 1, chipAt(i, samplesPerChip));
    re[i - from] = gain * chips.re[chip];
    im[i - from] = gain * chips.im[chip];
  }
  return { re, im };
}

/** Rectangular chips are sampled as they are asked for, so that memory does not grow with the sample rate. */
export function evaluatedSamples(request: ExportRequest, slots: Slot[], timing: Timing, converter: Converter): Samples {
  const { code, offset, real } = request;
  const { precision, fullScale, chipShape } = converter;
  const { samplesPerChip, sampleRate } = timing;
  // The sampling grid starts with the pulse, so ~x is not the reversal of x's samples: each is a shape of its own.
  const shapes = new Map<number, Sequence>();
  const keyOf = ({ sequence, reversed }: Slot): number => 2 * sequence + Number(reversed);
  for (const slot of slots) {
    if (shapes.has(keyOf(slot))) continue;
    const own = slot.reversed ? conjugateReverse(code.sequences[slot.sequence]) : code.sequences[slot.sequence];
    const chips = request.chips === 'msk' ? quarterTurned(own) : own;
    shapes.set(keyOf(slot), chipShape ? shape(chips, chipShape, samplesPerChip) : chips);
  }
  const amplifier = predistortedFor(request.hardware);
  if (amplifier) {
    const [predistorted, peak] = [predistorter(amplifier), largestModulus([...shapes.values()])];
    for (const [key, x] of shapes) shapes.set(key, predistorted(x, peak));
  }
  const shapeOf = (slot: Slot): Sequence => shapes.get(keyOf(slot)) as Sequence;
  const { length } = shapeOf(slots[0]).re;
  const samples = chipShape ? length : Math.min(...sampleIntervals(timing), samplesIn(length, samplesPerChip));
  const top = Math.min(fromDb(-request.backOffDb), converter.limitsModulus ? safeModulus(fullScale) : 1);
  const scale = top / largestModulus([...shapes.values()]);
  const round = rounding(precision, fullScale);
  const mix = offset || request.pulsePhases ? mixer(offset / sampleRate) : undefined;
  const keepsQ = !real || offset !== 0;
  const kept = (x: Sequence): Sequence => (keepsQ ? x : { re: x.re, im: new Float64Array(x.re.length) });
  if ([...shapes.values()].some((x) => largestModulus([kept(x)]) === 0)) {
    throw new InputError('A sequence of this code has no real part. Add an offset.');
  }
  for (const [key, x] of shapes)
    requireNonzero(key >> 1, code, round(scale * largestModulus([kept(x)]) * Math.SQRT1_2) > 0);

  function pulse(slot: Slot, phase?: number): PlayedPulse {
    const [x, gain] = [shapeOf(slot), slot.negated ? -scale : scale];
    const values: PlayedPulse['values'] = (from, to) => {
      const part = chipShape
        ? scaled({ re: x.re.subarray(from, to), im: x.im.subarray(from, to) }, gain)
        : rectangular(x, samplesPerChip, from, to, gain);
      if (phase !== undefined) mix?.(part, from, phase);
      if (phase !== undefined && real) part.im.fill(0);
      for (const plane of [part.re, part.im]) for (let n = 0; n < plane.length; n++) plane[n] = round(plane[n]);
      return part;
    };
    return { name: slotName(slot, code.sequences.length), phase, values, hold: 1, samples };
  }

  const share = (chipShape ? 1 : samplesPerChip) * scale ** 2 * (real && offset ? 0.5 : 1);
  const energies = new Map([...shapes].map(([key, x]) => [key, share * energy(kept(x))]));
  return {
    pulse,
    received(slot, phase) {
      const values = pulse(slot, phase).values(0, samples);
      return mix?.(values, 0, phase, -1) ?? values;
    },
    energyOf: (slot) => energies.get(keyOf(slot)) ?? 0,
    peak: top,
    hold: 1,
    chipShape,
    fullScale,
    scale,
  };
}
