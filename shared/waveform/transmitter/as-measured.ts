import { delay } from '../../dsp/sequence.ts';
import { measuredSpread, measuredTrain, type MeasuredPulses } from '../measured.ts';
import { mapShapes } from '../pulse.ts';
import { onChipGrid, spreadOf } from './chip-shape.ts';
import type { Stage } from './stage.ts';

/** Sends the pulses of a capture. They already hold their chips' shape, and all that every pulse suffers alike. */
export function asMeasured(measured: MeasuredPulses, hasSmoothTaps: boolean): Stage {
  return (sent, settings) => {
    const train = onChipGrid(sent.train, settings);
    const { samplesPerChip, chipShape } = train;
    const isSmooth = measured.samplesPerChip > 1 && (hasSmoothTaps || spreadOf(chipShape) > 0);
    const captured = measuredTrain(measured, sent.intended, sent.schedule, { ...settings, samplesPerChip, isSmooth });
    const beyond = measured.tail - (chipShape?.tail ?? 0);
    // The margin is whole chips, and the capture may have kept less than the whole of the chips' tails.
    const margin = Math.max(0, Math.ceil(beyond)) * samplesPerChip;
    const pad = margin - beyond * samplesPerChip;
    const pulses = pad
      ? mapShapes(captured, (x) => delay(x, pad, x.re.length + 2 * pad), { reversible: true })
      : captured;
    return {
      ...sent,
      train: { ...train, pulses, rectangular: measured.samplesPerChip === 1 && !spreadOf(chipShape) },
      margin,
      spread: Math.max(measuredSpread(measured), spreadOf(chipShape)),
    };
  };
}
