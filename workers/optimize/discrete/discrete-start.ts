import { digitsToSequence, type Digits } from '../../../shared/codes/digits.ts';
import {
  isPlainBinary,
  START_WORK,
  startSteps,
  stepWork,
  type DiscreteStart,
} from '../../../shared/design/optimize/constrained-plan.ts';
import { goalObjective } from '../../../shared/design/optimize/goal.ts';
import type { OptimizeRequest } from '../../../shared/design/optimize/request.ts';
import type { Found } from '../../../shared/design/optimize/result.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import type { Sequence } from '../../../shared/dsp/sequence.ts';
import { designToRound } from '../shaped/design-to-round.ts';
import type { StartMonitor } from '../start-monitor.ts';
import { constructions, nearestDigits } from './constructions.ts';
import { createWalker, WALK_STEPS, type Origin, type Walker } from './walker.ts';

/** The work between checks of Stop and the time limit: about 2 ms. */
const SLICE_WORK = 2e6;
/** From this many phases, a rounded design with free phases is a better start than a random code. */
const FINE_ALPHABET = 8;

/** One start of the tabu search over one alphabet. A walk is one run of tabu steps from one code. */
class Search {
  readonly walker: Walker;
  steps = 0;
  private readonly slice: number;

  constructor(
    private readonly request: OptimizeRequest,
    private readonly phases: number,
    private readonly random: () => number,
    private readonly monitor: StartMonitor,
  ) {
    this.walker = createWalker(request, phases, Math.floor(random() * 2 ** 32));
    this.slice = Math.ceil(SLICE_WORK / stepWork(request, phases));
  }

  get isOver(): boolean {
    return this.walker.hasReached(this.monitor.targetGap) || this.monitor.interrupted();
  }

  randomCode(): Digits {
    return new Uint8Array(this.request.length * this.request.count).map(() => this.random() * this.phases);
  }

  /** A random pair with y[n] = (-1)^n x[n]. Its odd summed sidelobes vanish, and its cross-correlation is symmetric. */
  randomTwins(): Digits {
    const { length } = this.request;
    const code = this.randomCode();
    for (let n = 0; n < length; n++) code[length + n] = (code[n] + ((n % 2) * this.phases) / 2) % this.phases;
    return code;
  }

  walkFrom(code: Digits, steps: number, origin?: Origin): void {
    this.walker.load(code, origin);
    for (let done = 0; done < steps && !this.isOver; done += this.slice) {
      const slice = Math.min(this.slice, steps - done);
      this.walker.walk(slice, this.monitor.targetGap);
      this.steps += slice;
      this.monitor.improve(this.walker.bestGap());
    }
  }

  /** Loads the first few codes, so that the walker keeps the best of them. False if there were none. */
  tryConstructions(): boolean {
    const { request, phases, random } = this;
    const { length, count } = request;
    const { terms, maxLag } = goalObjective(request);
    const loadWork = isPlainBinary(request, phases)
      ? 2000 + length ** 2 / 4
      : count * length * (30 + (terms.cross ? count : 1) * maxLag);
    // There are few Legendre shifts worth trying, and many standard pairs.
    const most = Math.max(4, ((count === 1 ? 0.05 : 2.5) * START_WORK) / loadWork);
    let tried = 0;
    for (const code of constructions(request, phases, random)) {
      this.walker.load(code);
      if (++tried >= most || this.isOver) break;
    }
    return tried > 0;
  }
}

/** The best code of one walk over the largest alphabet within this one, as digits of this one. */
function coarserCode(
  request: OptimizeRequest,
  phases: number,
  random: () => number,
  monitor: StartMonitor,
): Digits | undefined {
  let factor = 2;
  while (phases % factor) factor++;
  if (factor === phases) return undefined;
  const search = new Search(request, phases / factor, random, monitor);
  search.walkFrom(search.randomCode(), Math.min(WALK_STEPS, Math.ceil(startSteps(request, phases / factor) / 4)));
  return search.walker.bestDigits().map((digit) => digit * factor);
}

/**
 * Round 0 begins from the given code and from the best construction. Some rounds begin from a rounded design with free
 * phases, and some from a smaller alphabet's code. A start for the peak also goes on from `lowEnergy`, which the same start
 * gave for the energy. What steps are left go to random codes.
 */
export function searchDiscrete(
  request: OptimizeRequest,
  { phases, round }: DiscreteStart,
  monitor: StartMonitor,
  lowEnergy?: Sequence[],
): Found {
  const { length, count, seed, initial } = request;
  const random = seededRandom(seed, 512 * round + phases);
  const steps = startSteps(request, phases);
  const walkSteps = Math.min(WALK_STEPS, steps, 64 * length * count * (phases === 2 ? 16 : 1));
  const isFine = phases >= FINE_ALPHABET;
  const coarser = round % 4 === 3 ? coarserCode(request, phases, random, monitor) : undefined;
  const search = new Search(request, phases, random, monitor);
  const { walker } = search;
  if (round === 0 && initial) search.walkFrom(nearestDigits(initial, phases), walkSteps);
  if (round === 0 && !search.isOver && search.tryConstructions()) search.walkFrom(walker.bestDigits(), walkSteps);
  if (lowEnergy) search.walkFrom(nearestDigits(lowEnergy, phases), Math.ceil(walkSteps / 4), 'designed');
  if (coarser) search.walkFrom(coarser, walkSteps);
  if (isFine && round % 4 < 2 && (search.steps === 0 || !search.isOver)) {
    search.walkFrom(nearestDigits(designToRound(request, round, monitor), phases), walkSteps, 'designed');
  }
  // A walker must be loaded once, even if Stop came first.
  if (search.steps === 0 && !walker.hasReached(monitor.targetGap)) walker.load(search.randomCode());
  // A pair with y[n] = (-1)^n x[n] has half the unknowns and half the conditions, so its search gets further.
  const twinned = count === 2 && phases % 2 === 0 && round % 2 === 0 && !request.notches?.length;
  while (search.steps < steps && !search.isOver) {
    if (twinned) search.walkFrom(search.randomTwins(), walkSteps, 'twinned');
    else search.walkFrom(search.randomCode(), walkSteps);
  }
  const digits = walker.bestDigits();
  const sequences = Array.from({ length: count }, (_, m) =>
    digitsToSequence(digits.subarray(m * length, (m + 1) * length), phases),
  );
  return { sequences, iterations: search.steps };
}
