import { compressionOf } from '../../shared/analysis/pulse/compression.ts';
import { pulseMap } from '../../shared/analysis/pulse/map.ts';
import { modulationOf } from '../../shared/analysis/pulse/modulation.ts';
import { inUnitsOf, singlePulse } from '../../shared/analysis/pulse/single-pulse.ts';
import { surfaceGrid } from '../../shared/analysis/pulse/surface-grid.ts';
import { rateRatio } from '../../shared/analysis/shared-delay.ts';
import { waveformSignal } from '../../shared/analysis/waveform-signal.ts';
import { chipCount } from '../../shared/codes/code.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { eachReply } from '../../shared/contract/reply.ts';
import { hardwareOf } from '../../shared/waveform/model.ts';
import { correlateInKernel } from './kernel-correlator.ts';

/** Tolerance is compared out to this many times 1 / duration of the shortest pulse. */
const TOLERANCE_LOBES = 2;

export const pulseHandlers = {
  signals: ({ waveforms, radar, model, doppler }) => {
    const lobes = waveforms.map((waveform) => (waveform.chipRate ?? radar.chipRate) / chipCount(waveform));
    const settings = { radar, model, doppler, toleranceDoppler: TOLERANCE_LOBES * Math.max(...lobes) };
    return eachReply(waveforms, (waveform) => waveformSignal(waveform, settings, correlateInKernel));
  },
  pulseMaps: ({ waveforms, radar, model, window, ...choice }) =>
    eachReply(waveforms, (waveform) => {
      const pulse = singlePulse(waveform, hardwareOf(radar, model), choice);
      return pulseMap(inUnitsOf(pulse, rateRatio(waveform, radar)), window, correlateInKernel);
    }),
  modulations: ({ waveforms, radar, model, ...choice }) =>
    eachReply(waveforms, (waveform) =>
      modulationOf(singlePulse(waveform, hardwareOf(radar, model), choice), waveform.sampling?.oversampling),
    ),
  compression: (waveform) => compressionOf(waveform),
  surface: (request) => surfaceGrid(request, correlateInKernel),
} satisfies Partial<PoolHandlers>;
