// The transmitter, as a list of stages. A new one is a file here and a place in a list.
import { pulseTimes } from '../doppler.ts';
import type { Hardware } from '../model.ts';
import { pulseLength } from '../pulse.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { requirePulseFits } from '../timing.ts';
import { scheduledTrain } from '../train.ts';
import type { WaveformSpec } from '../waveform.ts';
import { asMeasured } from './as-measured.ts';
import { bandLimit } from './band-limit.ts';
import { bits } from './bits.ts';
import { chipShape } from './chip-shape.ts';
import { droop } from './droop.ts';
import { jitter } from './jitter.ts';
import type { Stage, StageSettings, Transmission } from './stage.ts';

/** What makes the samples. An exported file stands in their place. */
export const DIGITAL_STAGES: Stage[] = [bits, chipShape];

/** What happens to the samples once they are played. */
export const ANALOGUE_STAGES: Stage[] = [droop, bandLimit, jitter];

export function throughStages(sent: Transmission, stages: Stage[], settings: StageSettings): Transmission {
  return stages.reduce((so, stage) => stage(so, settings), sent);
}

/** The train as the hardware sends it. With no hardware it is the code itself, in the ideal model. */
export function transmit(
  waveform: Omit<WaveformSpec, 'schedule' | 'receiver'>,
  schedule: Schedule,
  hardware?: Hardware,
): Transmission {
  const { sequences, sampling, measured, chips, rollOff } = waveform;
  const code = {
    train: scheduledTrain(sequences, schedule, { sampling }),
    schedule,
    intended: sequences,
    margin: 0,
    spread: 0,
  };
  if (!hardware) return code;
  const settings = { ...hardware, chips, rollOff, chipRate: waveform.chipRate ?? hardware.chipRate };
  const times = pulseTimes(schedule.v.length, [settings.pri], settings.chipRate);
  const stages = measured ? [bits, asMeasured(measured), jitter] : [...DIGITAL_STAGES, ...ANALOGUE_STAGES];
  const sent = throughStages({ ...code, train: { ...code.train, times } }, stages, settings);
  requirePulseFits(pulseLength(sent.train.pulses) / sent.train.samplesPerChip, settings);
  return sent;
}
