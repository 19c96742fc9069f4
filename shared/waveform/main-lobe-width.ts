// Where a sampled pulse's main lobe ends, through its receiver.
import { delayResponse, firstMinimumOf, lobeAboutPeak, type DelayResponse } from '../codes/main-lobe.ts';
import { interpolationOf, type Sampling } from '../codes/sampling.ts';
import { correlate } from '../dsp/correlation.ts';
import { regrid, upsample } from '../dsp/resample.ts';
import { accumulate, delay, zeros, type Sequence } from '../dsp/sequence.ts';
import { perShape, pulseLength, shapeOf } from './pulse.ts';
import { leadOf, type ReceiveFilter } from './receiver.ts';
import type { Train } from './train.ts';

/** Lags that are interpolated beyond the first minimum when only that is wanted. Those further out hardly move it. */
const NEAR_LAGS = 128;

function summedCorrelation(sequences: Sequence[], copies: Sequence[]): Sequence {
  const none = zeros(2 * sequences[0].re.length - 1);
  return sequences.reduce((sum, x, m) => accumulate(sum, correlate(x, copies[m])), none);
}

/** The sequences' summed correlation with their copies in the receiver. */
export function responseThrough(sequences: Sequence[], copies: Sequence[], sampling?: Sampling): DelayResponse {
  return delayResponse(summedCorrelation(sequences, copies), sequences, sampling);
}

/** Where that response's main lobe ends, in chips. */
export function mainLobeThrough(sequences: Sequence[], copies: Sequence[], sampling: Sampling): number {
  const [summed, lastLag] = [summedCorrelation(sequences, copies), sequences[0].re.length - 1];
  const kept = Math.min(lastLag, firstMinimumOf(summed, lastLag) + NEAR_LAGS);
  const { mainLobe, samplesPerChip } = delayResponse(delay(summed, kept - lastLag, 2 * kept + 1), sequences, sampling);
  return mainLobe / samplesPerChip;
}

/** In chips: the main lobe of V's pulses as they really are, through a filter, for a target at rest. */
export function realMainLobe(
  train: Train,
  { taps }: ReceiveFilter,
  { oversampling }: Sampling,
): { mainLobe: number; mainLobeShift: number } {
  const { pulses, samplesPerChip, rectangular, heldChips, bandCentre } = train;
  // Held samples are interpolated from their own rate, as the surfaces do.
  const step = rectangular ? samplesPerChip : 1;
  const correlationOf = perShape((pulse) =>
    perShape((copy) => correlate(regrid(shapeOf(pulse), 1 / step), regrid(shapeOf(copy), 1 / step))),
  );
  const lastLag = (pulseLength(taps) - leadOf(train, { taps })) / step - 1;
  const summed = pulses.V.reduce(
    (sum, pulse, n) => accumulate(sum, correlationOf(pulse)(taps.V[n]), pulse.gain * taps.V[n].gain),
    zeros((pulseLength(pulses) + pulseLength(taps)) / step - 1),
  );
  const factor = heldChips ? 1 : interpolationOf((oversampling * samplesPerChip) / step, lastLag);
  const fine = upsample(summed, factor, step === samplesPerChip ? bandCentre : 0);
  const { mainLobe, mainLobeShift } = lobeAboutPeak(fine, lastLag * factor);
  const perChip = (factor * samplesPerChip) / step;
  return { mainLobe: Math.max(1, mainLobe / perChip), mainLobeShift: mainLobeShift / perChip };
}
