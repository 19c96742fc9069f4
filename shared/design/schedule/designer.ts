import { bandGrid, scheduleFactor, scheduleFactorAt } from '../../analysis/schedule-factor.ts';
import { fromDb } from '../../dsp/decibels.ts';
import { largest } from '../../dsp/sequence.ts';
import { ROUNDING_DB } from '../../format.ts';
import {
  binomialPattern,
  conventionalPattern,
  ptmPattern,
  unweighted,
  type Pattern,
} from '../../waveform/schedule/patterns.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import { orderCosts } from './band.ts';
import { chebyshevPattern } from './chebyshev.ts';
import { OrderPool } from './order-pool.ts';
import { searchOrders } from './orders.ts';
import { RidgeSolver } from './ridge.ts';
import { WeightFitter } from './weights.ts';

export interface ScheduleCandidate extends Pattern {
  /** The budget it was made for, and what it spends, in dB. */
  maxSnrLoss: number;
  snrLossDb: number;
  /** A magnitude: see `scheduleFactor`. */
  factor: number;
}

const ROUNDING = fromDb(ROUNDING_DB);

/**
 * How much searching is done. Each figure trades time for the last decibel and was found by trial; none decides whether
 * a design is valid. Widths and counts shrink as the train grows, so that every size takes about the same time.
 */
const EFFORT = {
  /** Up to this many pulses times states, a design is small enough for the finest grid and the longest polish. */
  small: 128,
  /** Dopplers in each lobe of the schedule factor: for a small design, a large pair, and a large set. */
  pointsPerLobe: { small: 16, pair: 8, set: 4 },
  /** Equal weights: the widest beam, which holds every order of 16 pulses; and its width times pulses times (states - 1). */
  widestBeam: 2 ** 15,
  unweightedBeam: 2 ** 19,
  /** Equal weights: orders times pulses times Dopplers that each beam has measured, and how many are then refined. */
  measured: 2 ** 18,
  leaders: 8,
  /** With weights: Lawson's rounds for the last order left, and for all the orders in each stage before, times pulses. */
  rounds: { small: 128, large: 32 },
  stage: { pair: 2 ** 11, perState: 2 ** 10 },
  /** The most rounds for a set's winner that has not yet settled, as a pair's has; and those times (states - 1) times pulses cubed. */
  settling: { rounds: 512, work: 2 ** 25 },
} as const;

/** Below this the ridge is lost in the rounding of the costs. */
const LEAST_RIDGE = 1e-15;

/** An order is dropped once it is proven unable to beat the best power so far by more than this ratio: 0.01 dB. */
const CONVERGED = 0.9977;
/** The winner has settled once its own weights are proven to be within this ratio of its best: 0.05 dB. */
const SETTLED = 0.9886;

/** Radians per pulse. */
const AT_REST = 1e-16;

/** A budget below this, in dB, is lost in the rounding of the loss. */
const LEAST_BUDGET = 1e-10;

/** A lower schedule factor wins; once both are lost in rounding, less SNR loss does. */
function compare(
  a: Pick<ScheduleCandidate, 'factor' | 'snrLossDb'>,
  b: Pick<ScheduleCandidate, 'factor' | 'snrLossDb'>,
): number {
  return Math.max(a.factor, ROUNDING) - Math.max(b.factor, ROUNDING) || a.snrLossDb - b.snrLossDb;
}

export function bestOf(designs: ScheduleCandidate[]): ScheduleCandidate {
  return designs.reduce((best, design) => (compare(design, best) < 0 ? design : best));
}

/**
 * Chooses order and weights for one train length and Doppler limit, at any SNR budget. It uses no random numbers, and
 * what it gives for a budget does not depend on what was asked before; but later budgets reuse the search for orders.
 */
export class ScheduleDesigner {
  private readonly limit: number;
  private readonly thetas: Float64Array;
  private readonly pool: OrderPool;
  private lossless?: ScheduleCandidate;

  constructor(
    private readonly pulses: number,
    private readonly states: number,
    maxDoppler: number,
    private readonly stopped: () => boolean = () => false,
  ) {
    // The schedule factor repeats beyond pi. Targets at rest get a band so narrow that it costs nothing.
    const limit = (this.limit = maxDoppler ? Math.min(maxDoppler, Math.PI) : AT_REST);
    this.thetas = bandGrid(pulses, limit, EFFORT.pointsPerLobe[this.isSmall ? 'small' : states > 2 ? 'set' : 'pair']);
    this.pool = new OrderPool(pulses, states, this.thetas, stopped);
  }

  /**
   * The best found within a budget in dB. Never worse than alternation or PTM, nor than binomial or Dolph-Chebyshev
   * weights that are affordable.
   */
  design(maxSnrLoss: number): ScheduleCandidate {
    const { pulses, states, limit } = this;
    this.lossless ??= this.searchUnweighted();
    const patterns: (Pattern | undefined)[] = [binomialPattern(pulses, states)];
    if (maxSnrLoss >= LEAST_BUDGET && this.lossless.factor > ROUNDING) {
      patterns.push(
        chebyshevPattern(pulses, states, limit, maxSnrLoss),
        ...this.searchWeighted(maxSnrLoss, this.lossless),
      );
    }
    const affordable = patterns.flatMap((pattern) =>
      pattern && snrLossDb(pattern.weights) <= maxSnrLoss ? pattern : [],
    );
    return bestOf([
      { ...this.lossless, maxSnrLoss },
      ...affordable.map((pattern) => this.measure(pattern, maxSnrLoss)),
    ]);
  }

  private get isSmall(): boolean {
    return this.pulses * this.states <= EFFORT.small;
  }

  private measure({ order, weights }: Pattern, maxSnrLoss: number): ScheduleCandidate {
    const worst = scheduleFactor({ order, weights }, this.states, this.limit);
    return { order, weights, maxSnrLoss, snrLossDb: snrLossDb(weights), factor: worst };
  }

  private classicOrders(): number[][] {
    return [ptmPattern, conventionalPattern].map((make) => make(this.pulses, this.states).order);
  }

  private searchUnweighted(): ScheduleCandidate {
    const { pulses, states, thetas } = this;
    const costs = orderCosts(this.pool.band, this.pool.grams, pulses, 0);
    const width = Math.min(EFFORT.widestBeam, Math.ceil(EFFORT.unweightedBeam / pulses / (states - 1)));
    const found: { order: number[]; worst: number }[] = [];
    // The best ridge is near the least cost per pulse, which is not yet known, so it is lowered until the orders stop
    // improving.
    for (
      let ridge = 1 / pulses, best = Infinity, misses = 0;
      ridge > LEAST_RIDGE && misses < 2 && !this.stopped();
      ridge /= 10
    ) {
      const scored = searchOrders(
        costs,
        ridge,
        states,
        width,
        Math.ceil(EFFORT.measured / (pulses * thetas.length)),
      ).map((order) => ({
        order,
        worst: largest(scheduleFactorAt(unweighted(order), states, thetas)),
      }));
      found.push(...scored);
      const least = Math.min(...scored.map(({ worst }) => worst));
      misses = least < best ? 0 : misses + 1;
      best = Math.min(best, least);
      // A beam that holds every order finds the same at any ridge.
      if (states ** (pulses - 1) <= width) break;
    }
    const leaders = found.sort((a, b) => a.worst - b.worst).slice(0, EFFORT.leaders);
    const orders = [...this.classicOrders(), ...leaders.map(({ order }) => order)];
    return bestOf(orders.map((order) => this.measure(unweighted(order), 0)));
  }

  /**
   * Branch and bound over the pool. Each stage doubles the rounds of Lawson's iteration, and leaves the orders whose
   * lower bound passes the best fit. Only when more remain than a stage can afford are some left without that proof.
   */
  private searchWeighted(maxSnrLoss: number, lossless: Pattern): Pattern[] {
    const { pulses, states, pool, stopped } = this;
    for (const order of [...this.classicOrders(), lossless.order]) pool.add(order);
    // Aim just under the budget, so that rounding never takes the loss past it.
    const budget = 10 ** (maxSnrLoss / 10) * (1 - 1e-12);
    const { orders, lambda } = pool.upTo(budget);
    const trials: { order: number[]; fitter: WeightFitter }[] = [];
    let leader: WeightFitter | undefined;
    const cutoff = (): number => Math.max(CONVERGED * (leader?.upper ?? Infinity), ROUNDING ** 2);
    const advance = (fitter: WeightFitter): void => {
      fitter.advance(cutoff());
      if (fitter.upper < (leader?.upper ?? Infinity)) leader = fitter;
    };
    for (const { order, band, grams, signs } of orders) {
      if (stopped()) break;
      const solver = new RidgeSolver(band, signs, states > 2);
      const fitter = new WeightFitter(band, grams, solver, budget, leader?.lambda ?? lambda);
      advance(fitter);
      trials.push({ order, fitter });
    }
    const isOpen = ({ lower, best }: WeightFitter): boolean => !!best && lower < cutoff() && cutoff() > ROUNDING ** 2;
    const stage = (states === 2 ? EFFORT.stage.pair : EFFORT.stage.perState / states) / pulses;
    for (let rounds = 2; rounds <= EFFORT.rounds[this.isSmall ? 'small' : 'large']; rounds *= 2) {
      const open = trials.map(({ fitter }) => fitter).filter(isOpen);
      // The minimax lies between the two bounds.
      open.sort((a, b) => a.lower * a.upper - b.lower * b.upper);
      for (const fitter of open.slice(0, Math.ceil((2 * stage) / rounds))) {
        while (fitter.rounds < rounds && isOpen(fitter) && !stopped()) advance(fitter);
      }
    }
    const lastRound =
      states === 2 ? 0 : Math.min(EFFORT.settling.rounds, EFFORT.settling.work / (states - 1) / pulses ** 3);
    while (
      leader &&
      leader.rounds < lastRound &&
      leader.lower < SETTLED * leader.upper &&
      isOpen(leader) &&
      !stopped()
    ) {
      advance(leader);
    }
    return trials
      .flatMap(({ order, fitter: { best, upper } }) =>
        best
          ? {
              order,
              vector: best.vector,
              factor: Math.sqrt(upper),
              snrLossDb: snrLossDb([...best.vector.map(Math.abs)]),
            }
          : [],
      )
      .sort(compare)
      .slice(0, EFFORT.leaders / 2)
      .map(({ order, vector }) => {
        const most = largest(vector.map(Math.abs));
        return {
          order: states === 2 ? Array.from(vector, (r) => Number(r < 0 !== vector[0] < 0)) : order,
          weights: Array.from(vector, (r) => Math.abs(r) / most),
        };
      });
  }
}
