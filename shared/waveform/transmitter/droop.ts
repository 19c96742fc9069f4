import { fromDb } from '../../dsp/decibels.ts';
import { multiply, zeros } from '../../dsp/sequence.ts';
import { mapShapes, pulseLength } from '../pulse.ts';
import { chipAt } from './chip-shape.ts';
import type { Stage } from './stage.ts';

/**
 * From the middle of the first chip to that of the last, the amplitude falls evenly in dB and the phase rises evenly.
 * Rectangular chips stay flat. Any other pulse droops smoothly, and at the same slope through its tails.
 */
export const droop: Stage = (sent, { droopDb = 0, phaseDroop = 0 }) => {
  const { train, intended, margin } = sent;
  const lastChip = intended[0].re.length - 1;
  if ((!droopDb && !phaseDroop) || lastChip === 0) return sent;
  const { samplesPerChip, rectangular, chipShape } = train;
  const gain = zeros(pulseLength(train.pulses));
  for (let i = 0; i < gain.re.length; i++) {
    const chip = rectangular ? chipAt(i - margin, samplesPerChip) : (i - margin + 0.5) / samplesPerChip - 0.5;
    const share = (chip - (chipShape?.tail ?? 0)) / lastChip;
    gain.re[i] = fromDb(-droopDb * share) * Math.cos(phaseDroop * share);
    gain.im[i] = fromDb(-droopDb * share) * Math.sin(phaseDroop * share);
  }
  // Droop runs forward in time whichever way the sequence does.
  const pulses = mapShapes(train.pulses, (x) => multiply(x, gain), { reversible: false });
  return { ...sent, train: { ...train, pulses } };
};
