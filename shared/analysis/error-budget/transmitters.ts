// The transmitters that an error budget tries.
import type { MeasuredPulses } from '../../waveform/measured.ts';
import type { Hardware } from '../../waveform/model.ts';
import { buildSchedule } from '../../waveform/schedule/build.ts';
import { receivedChain, type SignalChain } from '../../waveform/signal-path.ts';
import { droop } from '../../waveform/transmitter/droop.ts';
import { transmit } from '../../waveform/transmitter/transmit.ts';
import { USUAL_DRIVE_TOLERANCE_DB, type BudgetRequest } from './request.ts';

/** If it sends measured pulses, its droop is what they have gained since the capture. */
export type Transmitter = Hardware & { measured?: MeasuredPulses };

/** The transmitter that the receiver expects: the one that its filters were designed for, or else a perfect one. */
export function expectedHardware({ receiver, hardware: { chipRate, pri, oversampling } }: BudgetRequest): Hardware {
  const known = receiver?.kind === 'designed' ? receiver.hardware : undefined;
  const samples = known?.bandwidth ? Math.max(2, oversampling) : oversampling;
  return { phaseBits: null, amplitudeBits: null, ...known, chipRate, pri, oversampling: samples };
}

/** The level is convex in small errors of droop, so its worst within a tolerance is at one of these. */
export function corners(middle: Transmitter, droopToleranceDb: number, phaseDroopTolerance: number): Transmitter[] {
  const sides = (at = 0, half = 0): number[] => (half ? [at - half, at + half] : [at]);
  return sides(middle.droopDb, droopToleranceDb).flatMap((droopDb) =>
    sides(middle.phaseDroop, phaseDroopTolerance).map((phaseDroop) => ({ ...middle, droopDb, phaseDroop })),
  );
}

/** The transmitter with its amplifier's drive at each end of a tolerance. Predistortion does not know of that. */
export function driveCorners(middle: Transmitter, toleranceDb = USUAL_DRIVE_TOLERANCE_DB): Transmitter[] {
  const { amplifier, measured } = middle;
  if (!amplifier || measured || !toleranceDb) return [middle];
  const { driveErrorDb = 0 } = amplifier;
  return [-toleranceDb, toleranceDb].map((by) => ({
    ...middle,
    amplifier: { ...amplifier, driveErrorDb: driveErrorDb + by },
  }));
}

export function chainWith(request: BudgetRequest, { measured, ...hardware }: Transmitter): SignalChain {
  const sent = transmit({ ...request, measured }, buildSchedule(request.schedule, request.sequences.length), hardware);
  return receivedChain(measured ? droop(sent, hardware) : sent, request.receiver);
}
