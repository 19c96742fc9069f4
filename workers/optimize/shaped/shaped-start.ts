import { canVanish, START_WORK } from '../../../shared/design/optimize/constrained-plan.ts';
import { goalObjective, scoreOf } from '../../../shared/design/optimize/goal.ts';
import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import type { Found } from '../../../shared/design/optimize/result.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { multiply, phasors, type Sequence } from '../../../shared/dsp/sequence.ts';
import { chirpLikeCodes } from '../discrete/constructions.ts';
import { startingPoint, withUnitPower } from '../starting-point.ts';
import type { StartMonitor } from '../start-monitor.ts';
import { ShapedDescent } from './shaped-descent.ts';

/** A hop to a minimum r times higher is taken with the probability r^(-1 / TEMPERATURE). */
const TEMPERATURE = 0.15;
/** The peak is lowered from each minimum within this factor of the lowest. */
const PROMISING = 1.3;

/**
 * Rotates all the chips after a random one by a random phase. That leaves most products x[n + k] conj(x[n]) unchanged.
 */
function withPhaseJump(sequences: Sequence[], random: () => number): Sequence[] {
  const m = Math.floor(random() * sequences.length);
  const { re } = sequences[m];
  const [from, phase] = [Math.floor(random() * re.length), 2 * Math.PI * random()];
  return sequences.with(m, multiply(sequences[m], phasors(new Float64Array(re.length).fill(phase, from))));
}

/** Basin hopping among the minima of the sidelobes' fourth powers. */
function hop(shaped: ShapedDescent, iterations: number, random: () => number): void {
  const { descent, state } = shaped;
  let current: { sequences: Sequence[]; value: number } | undefined;
  let lowest = Infinity;
  // A hop counts as an iteration too, so that the loop ends where no descent can move.
  for (let hops = 0; hops === 0 || (hops + descent.iterations < iterations && !descent.ending); hops++) {
    if (current) {
      const once = withPhaseJump(current.sequences, random);
      shaped.moveTo(random() < 0.5 ? once : withPhaseJump(once, random));
    }
    const value = shaped.lowerFourthPowers(3e-3);
    const isNew = !current || Math.abs(value - current.value) > 0.01 * value;
    if (!current || value < current.value * random() ** -TEMPERATURE) {
      current = { sequences: state.point.chips.read(), value };
    }
    lowest = Math.min(lowest, value);
    if (isNew && value < PROMISING * lowest) shaped.lowerPeak(1e-3);
  }
}

/** One start with free phases, for a peak, a mask or both. `lowEnergy` is what the same start gave for the energy. */
export function searchShaped(
  request: OptimizeRequest,
  index: number,
  monitor: StartMonitor,
  lowEnergy?: Sequence[],
): Found {
  const { length, count, seed, goal, notches = [], initial, tolerance = 1e-5 } = request;
  const objective = goalObjective(request);
  // Reaching zero or meeting a mask is slow, so the peak is lowered from the low-energy code, which has done so
  // already.
  const first = canVanish(request) || notches.length > 0 ? lowEnergy : undefined;
  const score = first && scoreOf(request, first);
  if (score && !score.shortfallDb && score.gap <= Math.max(monitor.targetGap, 1e-12 * length)) {
    return { sequences: first, iterations: 0 };
  }
  const shaped = new ShapedDescent(request, monitor);
  if (initial) shaped.moveTo(initial.map(withUnitPower));
  // A long sequence does far better from a chirp than from random phases.
  const chirp = count === 1 && !initial ? chirpLikeCodes(length).at(index >> 1) : undefined;
  if (chirp) shaped.moveTo(chirp);
  const start =
    chirp && index % 2 === 0 ? startingPoint({ ...request, initial: chirp }, 0) : startingPoint(request, index);
  shaped.moveTo(first ?? start);
  if (!first) shaped.lowerEnergy(goal === 'psl' ? 1e-3 : tolerance);
  const iterationWork = 100 * length * count * (objective.terms.cross ? count : 1) * (notches.length ? 4 : 1);
  if (goal === 'psl') hop(shaped, START_WORK / iterationWork, seededRandom(seed + 1, index));
  const { sequences, iterations } = shaped.descent;
  shaped.state.space.close();
  return { sequences, iterations };
}
