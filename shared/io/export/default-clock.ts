// The sample rate of an export that was given none.
import type { Model } from '../../waveform/model.ts';
import type { Radar } from '../../waveform/radar.ts';
import { FINE_SAMPLES_PER_CHIP } from '../../waveform/transmitter/samples-per-chip.ts';
import { ANY_DEVICE, fittingRate } from '../devices/fit.ts';
import { deviceOf, DEVICES } from '../devices/index.ts';
import { FORMATS } from '../formats/index.ts';
import type { ExportSettings } from './request.ts';
import { whole, wholeIntervals } from '../formats/timing.ts';

/**
 * A rate that fits the device. Without a device it is the radar's own `sampleRate`, or a better one if a chip or the PRI
 * is not a whole number of its samples; undefined if the radar has none. `both` says whether V and H play at once.
 */
export function defaultClock(
  settings: ExportSettings,
  { chipRate, pri, stagger, sampleRate }: Pick<Radar, 'chipRate' | 'pri' | 'stagger'> & { sampleRate?: number },
  both: boolean,
  { amplifier }: Pick<Model, 'amplifier'> = {},
): { sampleRate: number; resample: boolean } | undefined {
  const { format, resample, offset, real, chips } = settings;
  const samplesPerChip = amplifier && FINE_SAMPLES_PER_CHIP;
  const signal = { chipRate, pri, stagger, offset, real, both, samplesPerChip };
  if (FORMATS[format].kind === 'modulator') return { sampleRate: chipRate, resample };
  const device = settings.device ?? deviceOf(format);
  if (device) return fittingRate(DEVICES[device], signal);
  if (sampleRate === undefined) return undefined;
  // Shaped chips are up to twice as wide as the chip rate.
  const band = 2 * Math.abs(offset) + (samplesPerChip ?? (chips === 'rectangular' ? 1 : 2)) * chipRate;
  const fits = sampleRate >= band && whole(sampleRate / chipRate) && wholeIntervals(signal, sampleRate);
  return fits ? { sampleRate, resample } : fittingRate(ANY_DEVICE, signal);
}
