// The spectra of the compared waveforms, and of the one that is analysed.
import type { EmissionMask } from '../../shared/analysis/emission-mask.ts';
import { emissionFigures, emissionOf, shownBand, spectrumCurve } from '../../shared/analysis/emission.ts';
import { sentSpectrum, spectrumOptionsFor } from '../../shared/analysis/sent-spectrum.ts';
import type { Analysis } from '../../shared/contract/analysis.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { eachReply } from '../../shared/contract/reply.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { InputError } from '../../shared/errors.ts';
import { physicalHardware, type Hardware } from '../../shared/waveform/model.ts';
import type { WaveformSpec } from '../../shared/waveform/waveform.ts';

/** Undefined in the ideal model, and where the spectrum is past its limits and no mask asks for it. */
export function analysedSpectrum(
  waveform: WaveformSpec,
  { hardware, mask, arrays }: { hardware?: Hardware; mask?: EmissionMask; arrays: boolean },
): Analysis['spectrum'] {
  if (mask && !hardware) throw new InputError('An emission mask needs the physical model, with its chip rate and PRI.');
  if (!hardware) return undefined;
  try {
    const spectrum = sentSpectrum(waveform, hardware, spectrumOptionsFor(mask));
    const curve = arrays ? spectrumCurve(spectrum, shownBand([spectrum], mask)) : undefined;
    return { ...emissionFigures(spectrum, mask), ...(curve && { curve }) };
  } catch (error) {
    if (mask || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

export const spectrumHandlers = {
  emissions: ({ waveforms, radar, model, mask }) =>
    eachReply(waveforms, (waveform) => emissionOf(waveform, physicalHardware(radar, model), mask)),

  async spectra({ waveforms, radar, model, mask, highest, band: asked }) {
    const hardware = physicalHardware(radar, model);
    const replies = await eachReply(waveforms, (waveform) => sentSpectrum(waveform, hardware, { highest }));
    const spectra = replies.flatMap((reply) => (reply.ok ? [reply.value] : []));
    const band: Interval = asked ?? (spectra.length > 0 ? shownBand(spectra, mask) : [-radar.chipRate, radar.chipRate]);
    return {
      band,
      curves: replies.map((reply) => (reply.ok ? { ...reply, value: spectrumCurve(reply.value, band) } : reply)),
    };
  },
} satisfies Partial<PoolHandlers>;
