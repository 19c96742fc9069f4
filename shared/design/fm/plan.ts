// From a request to the problem that the descent solves.
import { scaledMask } from '../../analysis/emission-mask.ts';
import { fmEnvelope, sampleTimes } from '../../codes/fm-pulse.ts';
import { resampleCentred } from '../../dsp/resample.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { knotsOf } from './edges.ts';
import { TIGHT_BUDGET, type FmProblem } from './problem.ts';
import type { FmRequest } from './request.ts';
import { linearised, loneHardware } from './sending.ts';
import { bandwidthFor, type FmSize } from './size.ts';

/** Samples in 1 / B at which a design is made. */
const OVERSAMPLING = 4;
/** The filter's highest frequency: over the design's rate, and over the result's. */
const HIGHEST = { design: 0.35, result: 0.48 };
/** In B, for a main lobe of 1 / B each side: the band that it needs. The less a filter passes, the lower a sample rate serves. */
const MAIN_LOBE_BAND = 2.85;
/** Values that interpolation adds at each end of a fixed pulse. */
const RINGING = 8;
/** In dB. A smaller budget is less than the filter's own band limit costs, so the filter is then the matched one. */
export const LEAST_BUDGET = 0.02;

/** Taps on each side of a pulse of so many samples. */
export const leadOf = ({ filterLength }: FmRequest, samples: number): number =>
  Math.floor(((filterLength - 1) * samples) / 2);

function common(
  request: FmRequest,
  size: FmSize,
  oversampling: number,
): Omit<FmProblem, 'pulse' | 'samples' | 'lead' | 'mirrored' | 'matched'> {
  const { mainLobe, maxSnrLoss, goal, speedBands } = request;
  // A fixed pulse may be wider than B, and a tight budget cannot spare a pulse's skirts.
  const needed = request.pulse || maxSnrLoss < TIGHT_BUDGET ? Infinity : MAIN_LOBE_BAND / Math.min(mainLobe, 3);
  const highest = Math.min(needed, HIGHEST.design * oversampling, HIGHEST.result * size.oversampling);
  return {
    oversampling,
    highest,
    cycles: size.dopplerCycles / speedBands,
    mainLobe,
    width3Db: size.width3Db,
    maxSnrLoss,
    goal,
  };
}

/** Whether the transmitter treats both ends of a pulse alike, and the mask both sides of the carrier. */
function isMirrored({ transmitter, mask }: FmRequest): boolean {
  return !transmitter?.droopDb && !transmitter?.phaseDroop && (mask?.kind !== 'points' || mask.points[0][0] >= 0);
}

/** The pulse and its filter, with edges of this share of the pulse. */
export function freeProblem(request: FmRequest, size: FmSize, edge: number): FmProblem {
  const { mask, transmitter, matched, maxSnrLoss } = request;
  const samples = Math.ceil(size.timeBandwidth * OVERSAMPLING - 1e-9);
  const oversampling = samples / size.timeBandwidth;
  const bandwidth = transmitter?.bandwidth ? bandwidthFor(size, 'The transmitter’s bandwidth') : (size.bandwidth ?? 1);
  const intended = fmEnvelope(edge, sampleTimes(samples));
  const { envelope, blur } = linearised(intended, oversampling, loneHardware(request, bandwidth * oversampling));
  const isMatched = matched || maxSnrLoss < LEAST_BUDGET;
  return {
    ...common(request, size, oversampling),
    pulse: { kind: 'free', intended, envelope, blur, knots: knotsOf(size) },
    samples,
    lead: Math.max(isMatched ? 0 : leadOf(request, samples), blur ? blur.length >> 1 : 0),
    matched: isMatched,
    mirrored: isMirrored(request),
    mask: mask && scaledMask(mask, 1 / bandwidth),
  };
}

/** The filter alone, for a pulse as it is sent. One of few samples in 1 / B is interpolated. */
export function fixedProblem(request: FmRequest, size: FmSize, sent: Sequence): FmProblem {
  const factor = Math.ceil(OVERSAMPLING / size.oversampling - 1e-3);
  const fine = factor > 1 ? resampleCentred(sent, factor, factor * (sent.re.length + 2 * RINGING)) : sent;
  const samples = factor * size.samples;
  const lead = Math.max(factor * leadOf(request, size.samples), (fine.re.length - samples) / 2);
  const pulse = { kind: 'fixed', sent: fine } as const;
  return {
    ...common(request, size, factor * size.oversampling),
    pulse,
    samples,
    lead,
    matched: false,
    mirrored: false,
  };
}
