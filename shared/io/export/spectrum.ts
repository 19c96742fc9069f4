// An export's spectrum: of the waveform as the transmitter sends it, and of the samples as they are written.
import {
  emissionFigures,
  shownBand,
  spectrumCurve,
  type Emission,
  type SpectrumCurve,
} from '../../analysis/emission.ts';
import type { EmissionMask } from '../../analysis/emission-mask.ts';
import {
  distinctPulses,
  sentSpectrum,
  spectrumOptionsFor,
  type SpectrumOptions,
} from '../../analysis/sent-spectrum.ts';
import type { Interval } from '../../dsp/interval.ts';
import { heldSpectrum, sampledSpectrum, type Spectrum } from '../../dsp/spectrum.ts';
import { InputError } from '../../errors.ts';
import { formatDb } from '../../format.ts';
import { DEFAULT_MODEL, physicalHardware } from '../../waveform/model.ts';
import { waveformSpec } from '../../waveform/waveform.ts';
import type { ExportPlan } from './plan.ts';
import { fidelityOf, writtenPulses } from './written-pulses.ts';

export interface ExportSpectrum {
  mask?: EmissionMask;
  /** Of the waveform through the transmitter, as `analyze` and the window's table give them. */
  transmitted?: Emission;
  /** Of the samples at the file's rate, about the carrier, before any converter or amplifier. */
  written?: Emission;
  /** Why either is left out. */
  missing?: string;
}

export type ExportCurves = Partial<Record<'transmitted' | 'written', SpectrumCurve>>;

function writtenSpectrum(plan: ExportPlan, options: SpectrumOptions): Spectrum {
  if (fidelityOf(plan) === 'none') throw new InputError('The pulses are too long for the file’s spectrum to be taken.');
  const { request, timing } = plan;
  const { pulses, hold, samplesPerChip } = writtenPulses(plan);
  const source = {
    pulses: distinctPulses(pulses, options),
    rate: timing.sampleRate / hold,
    perBandwidth: samplesPerChip * (request.code.sampling?.oversampling ?? 1),
  };
  if (hold > 1) return heldSpectrum(source, hold);
  // The pulses are back at baseband. The half of a real signal's band that holds its image is left out.
  const offset = request.offset / timing.sampleRate;
  const band: Interval = request.real && offset ? (offset > 0 ? [0, 0.5] : [-0.5, 0]) : [-0.5, 0.5];
  return sampledSpectrum(source, [band[0] - offset, band[1] - offset]);
}

/** `asked` is the request that the plan was made from. */
export function exportSpectrum(
  plan: ExportPlan,
  asked = plan.request,
): { spectrum: ExportSpectrum; spectrumCurves: ExportCurves } {
  const { request, timing } = plan;
  const { mask } = request;
  const options = spectrumOptionsFor(mask);
  const spectrum: ExportSpectrum = { mask };
  const taken = (take: () => Spectrum): Spectrum | undefined => {
    try {
      return take();
    } catch (error) {
      // The files can be written whatever the spectrum's limits are.
      if (!(error instanceof InputError)) throw error;
      spectrum.missing ??= error.message;
      return undefined;
    }
  };
  // A pulse that is evaluated afresh at the file's rate has the file's rounding, and not the transmitter's bits.
  const isEvaluated = !!asked.code.sampling && request.code.sequences !== asked.code.sequences;
  const bits = isEvaluated && { phaseBits: null, amplitudeBits: null };
  const hardware = physicalHardware(timing, { ...(request.hardware ?? DEFAULT_MODEL), ...bits, kind: 'physical' });
  const waveform = { ...waveformSpec(request.code, request), chipRate: undefined };
  const both = {
    transmitted: taken(() => sentSpectrum(waveform, hardware, options)),
    written: taken(() => writtenSpectrum(plan, options)),
  };
  const spectrumCurves: ExportCurves = {};
  let band: Interval | undefined;
  for (const key of ['written', 'transmitted'] as const) {
    const one = both[key];
    if (!one) continue;
    spectrum[key] = emissionFigures(one, mask);
    spectrumCurves[key] = spectrumCurve(one, (band ??= shownBand([one], mask)));
  }
  return { spectrum, spectrumCurves };
}

/** Says so if the mask is broken. */
export function spectrumNotes({ request, samples }: ExportPlan, { transmitted, written }: ExportSpectrum): string[] {
  const images =
    request.code.sampling && samples.hold > 1
      ? ` Each of the pulse’s values is held for ${samples.hold} samples, which makes images of it. Export it at its own rate, or make it with more oversampling.`
      : '';
  return Object.entries({ transmitted, written }).flatMap(([how, emission]) => {
    const margin = emission?.maskMarginDb ?? 0;
    return margin < 0
      ? [`As ${how}, the spectrum is ${formatDb(-margin)} over the emission mask.${how === 'written' ? images : ''}`]
      : [];
  });
}
