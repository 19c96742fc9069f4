import type { Sent } from '../../shared/contract/index.ts';
import { ANY_DEVICE, fittingRate } from '../../shared/io/devices/fit.ts';
import { whole } from '../../shared/io/formats/timing.ts';
import { waveformSettingsSchema, type WaveformSettings } from '../../shared/waveform/waveform.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

/** The radar's sample rate or, if the waveform's chips do not fit that, one that they fit. */
export function sampleRateFor({ chipRate = workbench.radar.chipRate }: ComparedWaveform): number {
  const { radar } = workbench;
  if (whole(radar.sampleRate / chipRate)) return radar.sampleRate;
  return fittingRate(ANY_DEVICE, { ...radar, chipRate, offset: 0, real: false, both: false }).sampleRate;
}

/** The waveform as it would be exported, with filters at every unambiguous Doppler, or at those that a bank was designed for. */
export function asExported(waveform: ComparedWaveform): Sent<'exportPreview'> {
  const { receiver } = waveform;
  const keys = Object.keys(waveformSettingsSchema.shape) as (keyof WaveformSettings)[];
  const settings = Object.fromEntries(keys.map((key) => [key, waveform[key]])) as WaveformSettings;
  return {
    ...{ ...settings, measured: undefined, code: waveform.code, format: 'npy', resample: true },
    hardware: workbench.model,
    radar: { ...workbench.radar, sampleRate: sampleRateFor(waveform) },
    doppler: receiver?.kind === 'designed' && receiver.filters.length > 1 ? receiver.range : [-Math.PI, Math.PI],
  };
}
