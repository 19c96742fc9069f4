// A continuous pulse is not held for whole samples: it is evaluated at the export's rate, and its taps with it.
import { chipCount } from '../../codes/code.ts';
import { FM_METHOD, fmShapeOf, sampleFm } from '../../codes/fm-pulse.ts';
import { SAMPLING_LIMITS } from '../../codes/sampling.ts';
import { resampleCentred } from '../../dsp/resample.ts';
import { InputError } from '../../errors.ts';
import { formatQuantity } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { isOwnReceiver } from '../../waveform/own-filter.ts';
import type { ExportRequest } from './request.ts';

/** Samples in 1 / B below which the pulse's own band would alias. */
const LEAST_OVERSAMPLING = 1.2;
/** And below which its edges may. */
const FULL_OVERSAMPLING = 3;

/** For a request that `atSampleRate` gave. */
export function aliasingNote({ code: { recipe, sampling }, radar }: ExportRequest): string | undefined {
  const designed = recipe.method === FM_METHOD ? Number(recipe.parameters.oversampling) : NaN;
  if (!sampling || !(sampling.oversampling < Math.min(designed, FULL_OVERSAMPLING) - 1e-6)) return undefined;
  const full = formatQuantity((FULL_OVERSAMPLING * radar.chipRate) / sampling.oversampling, 'frequency');
  return `Below ${full} the pulse’s edges alias, so these levels may be above the design’s.`;
}

/**
 * The same export with one chip for each sample, if its pulse is continuous. Other designed taps, and a capture, belong
 * to the code's own samples, which then stay. A pulse of more samples than a code holds has a chip for every few.
 */
export function atSampleRate(request: ExportRequest): ExportRequest {
  const { code, radar, receiver, measured, zone, chips } = request;
  const { sampling } = code;
  const fits = chips === 'rectangular' && !measured && (receiver?.kind !== 'designed' || isOwnReceiver(receiver, code));
  const shape = fits && sampling && fmShapeOf(code);
  if (!shape) return request;
  const length = chipCount(code);
  const wanted = radar.sampleRate / radar.chipRate;
  if (wanted * sampling.oversampling < LEAST_OVERSAMPLING) {
    const bandwidth = radar.chipRate / sampling.oversampling;
    const [least, full] = [LEAST_OVERSAMPLING, FULL_OVERSAMPLING].map((times) =>
      formatQuantity(times * bandwidth, 'frequency'),
    );
    throw new InputError(
      `The pulse would alias. Use a sample rate of at least ${least}, and ${full} to keep its level.`,
    );
  }
  const most = Math.min(LIMITS.length / length, SAMPLING_LIMITS.oversampling / sampling.oversampling);
  const hold = Math.ceil(wanted / most - 1e-12);
  const ratio = wanted / hold;
  if (Math.abs(ratio - 1) < 1e-9) return { ...request, resample: true };
  const samples = Math.ceil(length * ratio - 1e-9);
  const sequences = [sampleFm(shape, samples, length * ratio)];
  const chipRate = radar.sampleRate / hold;
  const resampled = {
    ...request,
    code: {
      name: code.name,
      recipe: code.recipe,
      sequences,
      sampling: { oversampling: sampling.oversampling * ratio },
    },
    radar: { ...radar, chipRate },
    chipRate: request.chipRate && chipRate,
    zone: zone && Math.ceil(zone * ratio),
    resample: true,
  };
  if (receiver?.kind !== 'designed') return resampled;
  const [{ doppler, v, h }] = receiver.filters;
  const count = samples + 2 * Math.floor(((receiver.taps - length) / 2) * ratio);
  const taps = resampleCentred(v, ratio, count);
  const filters = [{ doppler, v: taps, ...(h && { h: taps }) }];
  return {
    ...resampled,
    receiver: { ...receiver, taps: count, mainLobe: Math.max(1, receiver.mainLobe * ratio), filters },
  };
}
