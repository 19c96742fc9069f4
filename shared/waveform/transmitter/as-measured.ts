import { delay } from '../../dsp/sequence.ts';
import { measuredSpread, measuredTrain, type MeasuredPulses } from '../measured.ts';
import { mapShapes } from '../pulse.ts';
import { onChipGrid } from './chip-shape.ts';
import type { Stage } from './stage.ts';

/** Sends the pulses of a capture. They already hold their chips' shape, and all that every pulse suffers alike. */
export function asMeasured(measured: MeasuredPulses): Stage {
  return (sent, settings) => {
    const train = onChipGrid(sent.train, settings);
    const { samplesPerChip, chipShape } = train;
    const captured = measuredTrain(measured, sent.intended, sent.schedule, { ...settings, samplesPerChip });
    const margin = (measured.tail - (chipShape?.tail ?? 0)) * samplesPerChip;
    // The capture may have kept less than the whole of the chips' tails.
    const pulses =
      margin < 0
        ? mapShapes(captured, (x) => delay(x, -margin, x.re.length - 2 * margin), { reversible: true })
        : captured;
    return {
      ...sent,
      train: { ...train, pulses, rectangular: measured.samplesPerChip === 1 },
      margin: Math.max(0, margin),
      spread: measuredSpread(measured),
    };
  };
}
