// The transmitter, as a list of stages. A new one is a file here and a place in a list.
import { pulseTimes } from '../doppler.ts';
import type { Hardware } from '../model.ts';
import { pulseLength } from '../pulse.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { tapsPerChipOf } from '../smooth-taps.ts';
import { intervalsOf } from '../stagger.ts';
import { requirePulseFits } from '../timing.ts';
import { scheduledTrain } from '../train.ts';
import type { WaveformSpec } from '../waveform.ts';
import { amplifier, predistortion } from './amplifier.ts';
import { asMeasured } from './as-measured.ts';
import { bandLimit } from './band-limit.ts';
import { bits } from './bits.ts';
import { chipShape } from './chip-shape.ts';
import { droop } from './droop.ts';
import { jitter } from './jitter.ts';
import { requireBinary } from './msk.ts';
import { phaseCode, pulsePhases } from './pulse-phases.ts';
import { samplesPerChipFor } from './samples-per-chip.ts';
import type { Stage, StageSettings, Transmission } from './stage.ts';

/** What makes the samples. An exported file stands in their place. */
export const DIGITAL_STAGES: Stage[] = [bits, chipShape, predistortion];

/** What happens to the samples once they are played. */
export const ANALOGUE_STAGES: Stage[] = [amplifier, droop, bandLimit, jitter];

export function throughStages(sent: Transmission, stages: Stage[], settings: StageSettings): Transmission {
  return stages.reduce((so, stage) => stage(so, settings), sent);
}

/** The train as the hardware sends it. With no hardware it is the code itself, in the ideal model. */
export function transmit(
  waveform: Omit<WaveformSpec, 'schedule'>,
  schedule: Schedule,
  hardware?: Hardware,
  tapsPerChip = tapsPerChipOf(waveform.receiver),
): Transmission {
  const { sequences, sampling, measured, chips, rollOff } = waveform;
  if (chips === 'msk') requireBinary(sequences, !!sampling);
  const [pulses, stagger] = [schedule.v.length, hardware?.stagger ?? waveform.stagger];
  const code = {
    train: scheduledTrain(sequences, schedule, {
      sampling,
      times: pulseTimes(pulses, stagger),
      ...(chips === 'msk' && { quarterTurns: true }),
    }),
    schedule,
    intended: sequences,
    margin: 0,
    spread: 0,
    ...(waveform.pulsePhases && { phases: phaseCode(waveform.pulsePhases, pulses) }),
  };
  if (!hardware) return pulsePhases(code);
  const oversampling = samplesPerChipFor(waveform, hardware, tapsPerChip);
  const settings = {
    ...hardware,
    stagger,
    oversampling,
    chips,
    rollOff,
    chipRate: waveform.chipRate ?? hardware.chipRate,
  };
  const times = pulseTimes(pulses, intervalsOf(settings), settings.chipRate);
  const stages = measured
    ? [bits, asMeasured(measured, tapsPerChip > 1), jitter]
    : [...DIGITAL_STAGES, ...ANALOGUE_STAGES];
  const sent = throughStages({ ...code, train: { ...code.train, times } }, stages, settings);
  requirePulseFits(pulseLength(sent.train.pulses) / sent.train.samplesPerChip, settings);
  return pulsePhases(sent);
}
