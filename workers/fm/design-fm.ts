// An FM pulse and its mismatched filter, designed together. docs/fm.md has the method.
import { emissionOf } from '../../shared/analysis/emission.ts';
import type { Code } from '../../shared/codes/code.ts';
import { bandRefusal, edgesFor, maskRefusal } from '../../shared/design/fm/edges.ts';
import { fixedProblem, freeProblem, LEAST_BUDGET, leadOf } from '../../shared/design/fm/plan.ts';
import { OUT_OF_BAND, type FmProblem } from '../../shared/design/fm/problem.ts';
import type { FmFigures, FmRequest, FmResult } from '../../shared/design/fm/request.ts';
import { fmCode, fmNotes, sizeInUnits } from '../../shared/design/fm/result.ts';
import { loneHardware, ONE_PULSE, sentPulse } from '../../shared/design/fm/sending.ts';
import { bandwidthFor, fmSize, type FmSize } from '../../shared/design/fm/size.ts';
import { speedBands, withinBudget } from '../../shared/design/fm/taps.ts';
import { resampleCentred } from '../../shared/dsp/resample.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import type { TaskContext } from '../../shared/task.ts';
import type { Hardware } from '../../shared/waveform/model.ts';
import { quantise } from '../../shared/waveform/transmitter/bits.ts';
import { measure } from './measure.ts';
import { search } from './search.ts';

type Context = Pick<TaskContext, 'stopped' | 'report'>;

interface Design {
  code: Code;
  taps: Sequence;
  figures: FmFigures;
  evaluations: number;
  edge?: number;
  maskMarginDb?: number;
}

const hardwareOf = (request: FmRequest, { bandwidth = 1, oversampling }: FmSize): Hardware =>
  loneHardware(request, bandwidth * oversampling);

/** The taps that a search found, at the result's rate, and their figures on the pulse as it is sent. */
function finish(
  found: Sequence,
  problem: FmProblem,
  [intended, sent]: Sequence[],
  request: FmRequest,
  size: FmSize,
  context: Context,
): Pick<Design, 'taps' | 'figures'> {
  const { samples, oversampling } = size;
  const count = Math.max(samples + 2 * leadOf(request, samples), sent.re.length);
  const atRate = resampleCentred(found, samples / problem.samples, count);
  const taps = request.matched
    ? intended
    : withinBudget(atRate, sent, request.maxSnrLoss < LEAST_BUDGET ? 0 : request.maxSnrLoss);
  const { cycles, mainLobe, mirrored } = problem;
  return {
    taps,
    figures: measure({ sent, taps, samples, oversampling, cycles, mainLobe, mirrored, hurried: context.stopped() }),
  };
}

function filterAlone(pulse: Code, request: FmRequest, size: FmSize, context: Context): Design {
  if (request.transmitter?.bandwidth) bandwidthFor(size, 'The transmitter’s bandwidth');
  const hardware = hardwareOf(request, size);
  const sent = sentPulse(pulse.sequences[0], size.oversampling, hardware, request.measured);
  const problem = fixedProblem(request, size, sent);
  const { taps, evaluations } = search(problem, request, context);
  // The filter cancels the sidelobes of the values as the transmitter rounds them, so those are the ones to play.
  const isRounded = !request.measured && (hardware.phaseBits ?? hardware.amplitudeBits) !== null;
  const code = isRounded ? { ...pulse, sequences: quantise(pulse.sequences, hardware) } : pulse;
  if (request.mask) bandwidthFor(size, 'A mask');
  const emission =
    request.mask && emissionOf({ ...code, measured: request.measured, schedule: ONE_PULSE }, hardware, request.mask);
  const finished = finish(taps, problem, [code.sequences[0], sent], request, size, context);
  return { code, ...finished, evaluations, maskMarginDb: emission?.maskMarginDb ?? undefined };
}

function pulseAndFilter(request: FmRequest, size: FmSize, context: Context): Design {
  const hardware = hardwareOf(request, size);
  const edges = edgesFor(request, size);
  for (let tries = 1, evaluations = 0; ; tries++) {
    const edge = edges[tries - 1];
    const problem = freeProblem(request, size, edge);
    const found = search(problem, request, context);
    evaluations += found.evaluations;
    const code = fmCode({ edge, phase: found.phase ?? [] }, request, size);
    const [intended] = code.sequences;
    const finished = finish(
      found.taps,
      problem,
      [intended, sentPulse(intended, size.oversampling, hardware)],
      request,
      size,
      context,
    );
    const emission = request.mask && emissionOf({ ...code, schedule: ONE_PULSE }, hardware, request.mask);
    const maskMarginDb = emission?.maskMarginDb ?? undefined;
    const design = { code, ...finished, evaluations, edge, maskMarginDb };
    if (context.stopped()) return design;
    if (emission && (maskMarginDb ?? 0) < 0) {
      if (tries === edges.length) throw maskRefusal(emission, edge, request, size);
    } else if (design.figures.outOfBand <= OUT_OF_BAND) return design;
    else if (tries === edges.length) throw bandRefusal(design.figures.outOfBand, edge, request, size);
  }
}

/**
 * Runs on the calling thread, for a limited amount of work (`effort`), and gives the same result every time. It asks
 * `stopped` after each evaluation, and then gives the best so far. Throws InputError for what cannot be met.
 *
 * @example designFm(validate(fmRequestSchema, { timeBandwidth: 200, dopplerCycles: 0.02 }), context)
 */
export function designFm(request: FmRequest, context: Context): FmResult {
  const began = performance.now();
  const size = fmSize(request);
  const design = request.pulse
    ? filterAlone(request.pulse, request, size, context)
    : pulseAndFilter(request, size, context);
  const { code, taps, figures, evaluations, edge, maskMarginDb } = design;
  const { samples, oversampling, timeBandwidth, dopplerCycles } = size;
  const { goal, matched, speedBands: bands } = request;
  const filter = { taps, mainLobe: request.mainLobe * oversampling, dopplerCycles: dopplerCycles / bands, goal };
  const stopped = context.stopped();
  return {
    code: matched ? code : { ...code, filter },
    taps,
    ...(bands > 1 && { bands: speedBands(taps, samples, dopplerCycles, bands) }),
    ...{ ...figures, timeBandwidth, dopplerCycles, ...sizeInUnits(request, size, figures, edge), maskMarginDb },
    stopped,
    evaluations,
    seconds: (performance.now() - began) / 1000,
    notes: fmNotes(request, size, { ...figures, maskMarginDb, edge }, stopped),
  };
}
