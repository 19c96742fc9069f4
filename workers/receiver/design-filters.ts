// One polarisation's receive filters, for every Doppler that is asked for.
import type { FilterProblem, PolarisationFilters } from '../../shared/design/receiver/problem.ts';
import { fromDb } from '../../shared/dsp/decibels.ts';
import { clamp, type Interval } from '../../shared/dsp/interval.ts';
import { zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import { InputError } from '../../shared/errors.ts';
import { formatBytes } from '../../shared/format.ts';
import type { TaskContext } from '../../shared/task.ts';
import { dopplerPhase } from '../../shared/waveform/doppler.ts';
import { pulsesOn, trainEnergy, type Polarisation } from '../../shared/waveform/pulse.ts';
import { RECEIVER_LIMITS } from '../../shared/waveform/receiver-spec.ts';
import { DopplerLimit, dopplerLimitPoints } from './doppler-limit.ts';
import { Echoes } from './echoes.ts';
import { LeastSquares, SPARE_DIMENSIONS } from './least-squares.ts';
import { FilterArena, type Vector } from './vectors.ts';
import { Minimax, rememberedSteps } from './minimax.ts';
import { SidelobeOperator } from './sidelobe-operator.ts';

/** Up to this many taps times points, a design can afford more points, between which its peak could hide. */
const SMALL_DESIGN = 30_000;

/**
 * Chebyshev points of the range. Over a half-width w, the response of N pulses is a polynomial of degree about
 * N w / 2 + 7 to -150 dB. Its energy needs a few more points than that; its peak three times as many, and the ends.
 * Those are Chebyshev points in sin(theta / 2), which lie evenly over a wide range, as its lobes do.
 */
function designPoints({ order, taps }: Echoes, [from, to]: Interval, goal: FilterProblem['goal']): Float64Array {
  const pulses = order.length;
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  if (half === 0) return Float64Array.of(middle);
  const forPeak = 1.5 * pulses * half + 20;
  const finer = clamp(SMALL_DESIGN / (forPeak * pulses * taps), 1, 2.5);
  const count = Math.floor(goal === 'isl' ? 0.65 * pulses * half + 10 : finer * forPeak);
  const bend = Math.min(half, Math.PI) / 2;
  const offsetAt = (i: number): number =>
    goal === 'isl'
      ? half * Math.cos((Math.PI * (i + 0.5)) / count)
      : (half * Math.asin(Math.sin(bend) * Math.cos((Math.PI * i) / (count - 1)))) / bend;
  return Float64Array.from({ length: count }, (_, i) => middle + offsetAt(i));
}

function requireRoom(problem: FilterProblem, echoes: Echoes, points: number, seeds: number): void {
  const { size, channels, kinds, taps, order } = echoes;
  const unknowns = taps * order.length;
  const limited = problem.maxDopplerSidelobe === undefined ? 0 : dopplerLimitPoints(order.length, problem.range);
  const vectors = 2 * (seeds + SPARE_DIMENSIONS) + 3 * rememberedSteps(unknowns) + limited + 24;
  const bytes = 16 * (size * points * ((kinds.length + 4) * channels.length + kinds.length) + vectors * unknowns);
  if (bytes <= RECEIVER_LIMITS.designBytes) return;
  throw new InputError(
    `This design needs ${formatBytes(bytes)} for each polarisation, and the most is ${formatBytes(RECEIVER_LIMITS.designBytes)}. Use fewer taps or pulses, or a narrower Doppler range.`,
  );
}

/** h_n exp(-j n doppler) of each pulse in turn, from the solver's g = conj(h), scaled to a peak of `peak`. */
function tapsOf(g: Vector, { taps, order, train }: Echoes, doppler: number, peak: number): Sequence {
  const h = zeros(g.length);
  const { parts } = g;
  order.forEach((n, j) => {
    const phase = dopplerPhase(train.times, doppler, n);
    const [re, im] = [peak * Math.cos(phase), peak * Math.sin(phase)];
    for (let i = 0, at = 2 * j; i < taps; i++, at += 2 * order.length) {
      h.re[n * taps + i] = parts[at] * re - parts[at + 1] * im;
      h.im[n * taps + i] = -(parts[at] * im + parts[at + 1] * re);
    }
  });
  return h;
}

/** A real train's filter at -theta is the conjugate of that at theta, if the range and the bank are even too. */
function isMirrored({ train, range, dopplers }: FilterProblem, echoes: Echoes): boolean {
  const pulses = echoes.polarisations.flatMap((polarisation) => pulsesOn(train.pulses, polarisation));
  return (
    range[0] === -range[1] &&
    dopplers[0] === -dopplers[dopplers.length - 1] &&
    [...new Set(pulses.map(({ samples }) => samples))].every(({ im }) => !im.some(Boolean))
  );
}

/** After Stop the remaining filters are the best that what has been worked out gives, and still within the budget. */
export function designFilters(
  problem: FilterProblem,
  polarisation: Polarisation,
  { stopped, report }: Pick<TaskContext, 'stopped' | 'report'>,
): PolarisationFilters {
  const { train, taps, range, goal, dopplers, maxSnrLoss, maxDopplerSidelobe, serves } = problem;
  const [first, last] = [dopplers[0], dopplers[dopplers.length - 1]];
  const echoes = new Echoes(train, taps, problem.tapsPerChip, problem.chips);
  const [points, seeds] = ([goal, 'isl'] as const).map((aim) => designPoints(echoes, range, aim));
  requireRoom(problem, echoes, points.length, seeds.length);
  const mirrored = isMirrored(problem, echoes);
  const wanted = mirrored ? dopplers.slice(dopplers.length >> 1) : dopplers;

  const memory = new FilterArena();
  const operator = new SidelobeOperator(memory, echoes, points, {
    ...problem,
    own: echoes.polarisations.indexOf(polarisation),
  });
  const limit =
    maxDopplerSidelobe === undefined
      ? undefined
      : new DopplerLimit(memory, operator, range, fromDb(maxDopplerSidelobe), train.times.period);
  const solver = new LeastSquares(memory, operator, seeds, wanted.length, stopped, limit);
  const minimax =
    goal === 'psl'
      ? new Minimax(memory, operator, solver, problem.minimaxWork / wanted.length, stopped, limit)
      : undefined;
  const [t, g, matched, edge] = [0, 1, 2, 3].map(() => memory.vector(operator.unknowns));
  const overlap = memory.vector(1);
  const powerAt = (filter: Vector, theta: number): number =>
    overlap.setOverlaps(operator.steeringVector(edge, theta), filter).dot();
  const energyOn = (which: Polarisation): number =>
    trainEnergy(pulsesOn(train.pulses, which)) / echoes.grid.samplesPerChip;
  // A hair under the budget, so that rounding never takes the loss past it.
  const mostNorm = 10 ** ((maxSnrLoss * (1 - 1e-9)) / 10) / energyOn(polarisation);
  const score = (filter: Vector): number => {
    if (limit && !limit.allows(filter)) return Infinity;
    return goal === 'psl' ? operator.responseOf(filter).largestPower() : operator.responseOf(filter).dot();
  };

  let [energy, peakPower] = [0, 0];
  const made = wanted.map((doppler, f) => {
    report({ fraction: f / wanted.length });
    limit?.tuneTo(doppler);
    operator.steeringVector(t, doppler);
    const edges = serves ? [doppler - serves, doppler + serves].filter((at) => at > first && at < last) : [];
    const scallopOf = (filter: Vector): number => Math.min(1, ...edges.map((at) => powerAt(filter, at)));
    // The peak falls toward the edges, by about as much as the matched filter's. Where it falls more, the norm must too.
    let allowed = mostNorm * scallopOf(g.set(1 / t.dot(), t, 0, t));
    for (let round = 1; allowed * t.dot() >= 1 + 1e-12; round++) {
      solver.solve(g, t, allowed);
      const fits = edges.length === 0 || g.dot() <= mostNorm * scallopOf(g);
      if (fits && !stopped()) minimax?.improve(g, t, allowed, problem.effort);
      const excess = g.dot() / (mostNorm * scallopOf(g));
      if (edges.length === 0 || excess <= 1) break;
      allowed = Math.min(allowed, g.dot()) / excess ** (1 + round ** 2 / 4) / (1 + 1e-5);
      g.set(1 / t.dot(), t, 0, t);
    }
    // Weighted matched filters can lie below the solver's rounding in the ideal model, and guard against its tolerance.
    let best = score(g);
    for (const weights of stopped() ? problem.fallbackWeights.slice(0, 1) : problem.fallbackWeights) {
      operator.steeringVector(matched, doppler, weights);
      if (!(matched.scale(1 / t.dot(matched)).dot() <= mostNorm * scallopOf(matched))) continue;
      const level = score(matched);
      if (level < best) [best] = [level, g.copy(matched)];
    }
    const response = operator.responseOf(g);
    energy = Math.max(energy, response.dot());
    peakPower = Math.max(peakPower, response.largestPower() * points.length);
    return tapsOf(operator.tapsOf(g), echoes, doppler, energyOn('V'));
  });
  const below = mirrored
    ? made
        .slice(1)
        .reverse()
        .map(({ re, im }) => ({ re, im: im.map((part) => 0 - part) }))
    : [];
  return { filters: [...below, ...made], converged: solver.converged, energy, peakPower };
}
