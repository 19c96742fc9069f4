import { rotate, type Sequence } from '../dsp/sequence.ts';
import { windowValues, type WindowSpec } from '../dsp/windows/index.ts';
import { dopplerPhase, type PulseTimes } from './doppler.ts';
import { mapPulses, pulseLength, pulsesOn, valuesOf, type Polarisation, type Pulses } from './pulse.ts';
import type { TapBlock } from './tap-block.ts';
import type { Train } from './train.ts';
import { pulseSamples, samplesIn, shapePulses } from './transmitter/chip-shape.ts';
import type { Transmission } from './transmitter/stage.ts';

/** One Doppler filter. It correlates the echo of pulse n with h_n = taps[n] exp(j dopplerPhase), and sums. */
export interface ReceiveFilter {
  /** What it is tuned to, in radians per pulse. */
  doppler: number;
  /** At least as long as a pulse. */
  taps: Pulses;
  /** What `taps` repeats, if only a block of them is stored. */
  block?: TapBlock;
}

/** h_n = q_n exp(j n doppler) a_n: each pulse's own copy, times its receive weight. */
export function matchedFilter(copies: Pulses, weights: number[], doppler: number): ReceiveFilter {
  return { doppler, taps: mapPulses(copies, (pulse, n) => ({ ...pulse, gain: pulse.gain * weights[n] })) };
}

/** A schedule's receive weights under a window across the pulses, if there is one. */
export function windowedWeights(weights: number[], dopplerWindow?: WindowSpec): number[] {
  if (!dopplerWindow) return weights;
  const across = windowValues(dopplerWindow, weights.length);
  return weights.map((q, n) => q * across[n]);
}

/** One polarisation's h_n, with the weights and the Doppler steering. */
export function steeredTaps(
  { doppler, taps }: ReceiveFilter,
  times: PulseTimes,
  polarisation: Polarisation,
): Sequence[] {
  return pulsesOn(taps, polarisation).map((pulse, n) =>
    doppler ? rotate(valuesOf(pulse), dopplerPhase(times, doppler, n)) : valuesOf(pulse),
  );
}

/**
 * At zero delay, tap i meets sample i - lead of the pulse. For M taps and L chips the lead is floor((M - L) / 2) chips.
 * Where a chip is no whole number of samples, the taps extend equally far at both ends.
 */
export function leadOf({ pulses, samplesPerChip }: Train, { taps }: Pick<ReceiveFilter, 'taps'>): number {
  const unit = Number.isInteger(samplesPerChip) ? samplesPerChip : 1;
  return unit * Math.floor((pulseLength(taps) - pulseLength(pulses)) / unit / 2);
}

/** Taps of one value a chip, shaped and sampled as the train is, centred on its pulses and at least as long. */
export function tapsOnTrain(taps: Pulses, { train, intended, margin }: Transmission): Pulses {
  const { samplesPerChip } = train;
  const chips = intended[0].re.length;
  const extra = pulseLength(taps) - chips;
  const [early, late] = [Math.floor(extra / 2), Math.ceil(extra / 2)];
  const after = Math.max(margin, samplesIn(late, samplesPerChip));
  const before = Number.isInteger(samplesPerChip) ? Math.max(margin, early * samplesPerChip) : after;
  const samples = before + pulseSamples(chips, train) + after;
  return shapePulses(taps, train, { firstSample: -before, samples, firstChip: -early });
}
