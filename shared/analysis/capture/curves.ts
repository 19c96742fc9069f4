// What is plotted of a capture: its pulses' errors against time, and its compressed response.
import { toDb } from '../../dsp/decibels.ts';
import { accumulate, largest, multiplyConjugate, zeros, type Sequence } from '../../dsp/sequence.ts';
import type { Polarisation } from '../../waveform/pulse.ts';
import { pathAt, type SignalChain } from '../../waveform/signal-path.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { delayCut } from '../ambiguity/cuts.ts';
import { marginOf } from './compare.ts';
import type { Design } from './design.ts';
import { wrapped } from './estimates.ts';
import { asMeant, capturedChain } from './levels.ts';
import type { Judged } from './shortfall.ts';

export interface CaptureCurves {
  polarisation: Polarisation;
  /** The captured pulses over the designed ones, averaged: at times from the first chip in seconds, in dB and radians. */
  error: { times: number[]; amplitudeDb: number[]; phase: number[] };
  /** In the middle filter at its own Doppler: at delays in seconds, in dB from the peak. */
  response: { delays: number[]; designedDb: number[]; achievedDb: number[] };
  /** The main lobe's width 3 dB down, over the designed one's. */
  widening: number;
}

/** Points in a curve, at most. */
const POINTS = { error: 256, response: 1024 };
/** JSON has no -Infinity. */
const LOWEST_DB = -300;

function errorCurve(design: Design, captured: Sequence[], meant: Sequence[]): CaptureCurves['error'] {
  const { chips, samplesPerChip, sampleRate, chipShape } = design;
  const summed = (pulses: Sequence[]): Sequence =>
    pulses.reduce((sum, x, n) => accumulate(sum, multiplyConjugate(x, meant[n])), zeros(meant[0].re.length));
  const [products, powers] = [summed(captured), summed(meant).re];
  const first = marginOf(design) + (chipShape?.tail ?? 0) * samplesPerChip;
  const step = Math.ceil(chips / POINTS.error);
  const curve: CaptureCurves['error'] = { times: [], amplitudeDb: [], phase: [] };
  for (let chip = 0; chip < chips; chip += step) {
    const end = Math.min(chips, chip + step);
    const [from, to] = [chip, end].map((at) => Math.round(first + at * samplesPerChip));
    const [re, im, power] = [products.re, products.im, powers].map((plane) =>
      plane.subarray(from, to).reduce((sum, value) => sum + value, 0),
    );
    // Where the pulse is nearly silent, the ratio is only noise.
    if (!(power > 1e-3 * largest(powers) * (to - from))) continue;
    const before = curve.phase.at(-1) ?? 0;
    curve.times.push((((chip + end) / 2) * samplesPerChip) / sampleRate);
    curve.amplitudeDb.push(Math.max(LOWEST_DB, toDb(Math.hypot(re, im) / power)));
    curve.phase.push(before + wrapped(Math.atan2(im, re) - before));
  }
  return curve;
}

/** Delays in chips, levels over the peak, and the width 3 dB down in chips. Each point is the highest of those it stands for. */
function responseOf(chain: SignalChain, on: Polarisation): { at: number[]; levelsDb: number[]; width: number } {
  const { at, values } = delayCut(buildAmbiguity(pathAt(chain)), `${on}${on}` as 'VV' | 'HH', chain.centre);
  const peak = largest(values);
  const [top, height] = [values.indexOf(peak), peak * Math.SQRT1_2];
  const [left, right] = [-1, 1].map((step) => {
    let k = top;
    while (values[k + step] > height) k += step;
    return Math.abs(k - top) + (values[k] - height) / (values[k] - (values[k + step] ?? 0));
  });
  const step = Math.ceil(values.length / POINTS.response);
  const starts = Array.from({ length: Math.ceil(values.length / step) }, (_, i) => i * step);
  const endOf = (from: number): number => Math.min(values.length, from + step);
  return {
    at: starts.map((from) => (at[from] + at[endOf(from) - 1]) / 2),
    levelsDb: starts.map((from) => Math.max(LOWEST_DB, toDb(largest(values, from, endOf(from)) / peak))),
    width: (left + right) * (at.length > 1 ? at[1] - at[0] : 1),
  };
}

/** One for each polarisation of which a whole train was captured. */
export function curvesOf({ design, designed, captured }: Judged): CaptureCurves[] {
  if (!captured.some(Boolean)) return [];
  const meant = asMeant(design, designed);
  // On the capture's own grid, so that both responses have the same delays.
  const chains = [capturedChain(design, meant), capturedChain(design, captured)];
  return captured.flatMap((own, c) => {
    const [polarisation, reference] = [c ? ('H' as const) : ('V' as const), meant[c]];
    if (!own || !reference) return [];
    const [intended, achieved] = chains.map((chain) => responseOf(chain, polarisation));
    const delays = achieved.at.map((chips) => (chips * design.samplesPerChip) / design.sampleRate);
    const response = { delays, designedDb: intended.levelsDb, achievedDb: achieved.levelsDb };
    return {
      polarisation,
      error: errorCurve(design, own, reference),
      response,
      widening: achieved.width / intended.width,
    };
  });
}
