// Chooses the project's sample rate for an export.
import { ANY_DEVICE, fittingRate } from '../../shared/io/devices/fit.ts';
import { DEVICES } from '../../shared/io/devices/index.ts';
import type { ExportSettings } from '../../shared/io/export/request.ts';
import { whole, wholeIntervals } from '../../shared/io/formats/timing.ts';
import { radarSchema } from '../../shared/waveform/radar.ts';
import { workbench, type ComparedWaveform } from '../state/workbench.svelte.ts';

/** Takes a rate that suits the device and the radar, and resamples only if none is whole. */
export function fitSampleRate(settings: ExportSettings, waveform: ComparedWaveform): void {
  const { radar } = workbench;
  const { sampleRate, resample } = fittingRate(settings.device ? DEVICES[settings.device] : ANY_DEVICE, {
    chipRate: waveform.chipRate ?? radar.chipRate,
    pri: radar.pri,
    stagger: radar.stagger,
    offset: settings.offset,
    real: settings.real,
    both: waveform.schedule.polarimetric,
  });
  if (!radarSchema.shape.sampleRate.safeParse(sampleRate).success) return;
  settings.resample = resample;
  if (sampleRate !== radar.sampleRate) workbench.edit({ radar: { ...radar, sampleRate } });
}

/** Leaves a rate that works as it is. */
export function mendSampleRate(settings: ExportSettings, waveform: ComparedWaveform): void {
  const { sampleRate, chipRate } = workbench.radar;
  const perChip = sampleRate / (waveform.chipRate ?? chipRate);
  const works = settings.resample ? perChip >= 1 : whole(perChip) && wholeIntervals(workbench.radar, sampleRate);
  if (!works) fitSampleRate(settings, waveform);
}
