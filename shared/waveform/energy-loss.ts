// The energy that a pulse gives up to a transmitter whose peak power is fixed.
import { largest, magnitudes } from '../dsp/sequence.ts';
import type { Hardware } from './model.ts';
import { perShape, trainEnergy, type Pulse, type Pulses } from './pulse.ts';
import type { Schedule } from './schedule/schedule.ts';
import { transmit } from './transmitter/transmit.ts';
import type { WaveformSpec } from './waveform.ts';

/** A smaller loss is rounding, and is not shown. */
export const LEAST_ENERGY_LOSS_DB = 0.005;

/** 10 log10(peak power * samples / mean energy): against pulses that hold that peak for `samples` samples each. */
export function energyLossDb({ V, H = [] }: Pulses, samples: number): number {
  const all: Pulse[] = [...V, ...H];
  const peakOf = perShape((shape) => largest(magnitudes(shape.samples)));
  const peak = all.reduce((most, pulse) => Math.max(most, Math.abs(pulse.gain) * peakOf(pulse)), 0);
  return Math.max(0, 10 * Math.log10((peak ** 2 * samples * all.length) / trainEnergy(all)));
}

/** Of a waveform's amplitudes and, with `hardware`, its bits and its chips' shape, as they leave the amplifier. */
export function waveformEnergyLossDb(waveform: WaveformSpec, schedule: Schedule, hardware?: Hardware): number {
  const digital = hardware && { ...hardware, droopDb: 0, phaseDroop: 0, bandwidth: undefined, jitter: 0 };
  const { train } = transmit({ ...waveform, measured: undefined }, schedule, digital);
  return energyLossDb(train.pulses, waveform.sequences[0].re.length * train.samplesPerChip);
}
