// What every stage of the transmitter takes and gives.
import type { Sequence } from '../../dsp/sequence.ts';
import type { Hardware } from '../model.ts';
import type { Schedule } from '../schedule/schedule.ts';
import type { Train } from '../train.ts';
import type { ChipSettings } from './chip-shape.ts';

/** The train after some of the stages, and what a receiver may know of it. */
export interface Transmission {
  train: Train;
  schedule: Schedule;
  /** The code's sequences as they were meant to be sent: rounded to the bits, one value a chip. */
  intended: Sequence[];
  /** Samples that filters have added before and after each pulse, beyond the tails of its own chips. */
  margin: number;
  /** Chips by which the main lobe has widened. */
  spread: number;
  /** The phase code across the pulses, in radians, if there is one. */
  phases?: number[];
}

/** The radar's transmitter at the waveform's chip rate, with what the waveform asks of it. */
export type StageSettings = Hardware & ChipSettings;

/** A stage that the settings do not turn on gives back what it was given. */
export type Stage = (sent: Transmission, settings: StageSettings) => Transmission;
