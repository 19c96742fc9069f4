import { evenEmphasis, gramMatrices, orderCosts, orderedBand, signedBand, type DopplerBand } from './band.ts';
import { searchOrders } from './orders.ts';
import { ridgeFactors, RidgeSolver, type RidgeSolution } from './ridge.ts';
import { FLOOR } from './weights.ts';

/** The beam's width times pulses, and the orders kept from each beam times pulses. */
const BEAM = 2 ** 15;
const KEPT = { pair: 2 ** 10, perState: 2 ** 8 };
/** The beam search's ridge, as a fraction of the best order's cost per pulse. A tenth did best in trials. */
const RIDGE_SHARE = 0.1;
/** Lambda rises tenfold from rung to rung as far as this, where wide ranges are decided, and then a hundredfold. */
const FINE_RUNGS = 1e3;
/** Once the factor's power outweighs the ridge this many times, a higher lambda changes nothing. */
const SATURATED = 100;

/** An order, ready to have weights fitted. Two states share one band, as signs. With more, each order has its own. */
export interface PooledOrder {
  order: number[];
  band: DopplerBand;
  grams: Float64Array[][];
  signs: Float64Array;
}

interface Rung {
  /** How many orders the pool held after this rung, and the best of them at its lambda. */
  size: number;
  leader: PooledOrder;
  fit: RidgeSolution;
}

/**
 * The order reversed, with its states renumbered by first appearance. Its schedule factor is the same as the order's.
 */
function mirrored(order: number[]): number[] {
  const reversed = order.toReversed();
  const names = [...new Set(reversed)];
  return reversed.map((state) => names.indexOf(state));
}

/**
 * The orders worth fitting weights to. They come from beam searches at a rising series of lambdas (rungs) that is the
 * same for every budget. The budget only decides how many rungs are used, so a larger one sees every order that a
 * smaller one does.
 */
export class OrderPool {
  readonly band: DopplerBand;
  readonly grams: Float64Array[][];
  private readonly orders = new Map<string, PooledOrder & { solver: RidgeSolver }>();
  private readonly rungs: Rung[] = [];

  constructor(
    private readonly pulses: number,
    private readonly states: number,
    private readonly thetas: Float64Array,
    private readonly stopped: () => boolean,
  ) {
    this.band = signedBand(pulses, thetas);
    this.grams = gramMatrices(this.band, evenEmphasis(this.band));
  }

  add(order: number[]): void {
    if (this.orders.has(order.join('')) || this.orders.has(mirrored(order).join(''))) return;
    const signed = this.states === 2;
    const band = signed ? this.band : orderedBand(order, this.states, this.thetas);
    const grams = signed ? this.grams : gramMatrices(band, evenEmphasis(band));
    const signs = Float64Array.from(order, (state) => (signed && state ? -1 : 1));
    this.orders.set(order.join(''), { order, band, grams, signs, solver: new RidgeSolver(band, signs, !signed) });
  }

  /** The orders for an SNR loss, as a ratio, the likeliest first; and a lambda near the one that they can afford. */
  upTo(loss: number): { orders: PooledOrder[]; lambda: number } {
    let top = 0;
    for (let past = 0; ; top++) {
      const { fit } = (this.rungs[top] ??= this.climb(this.rungs[top - 1]));
      const saturated = fit.lambda * fit.power * this.pulses > SATURATED * fit.loss;
      if (fit.loss > loss) past++;
      if (past === 2 || saturated || !(fit.power > FLOOR ** 2) || this.stopped()) break;
    }
    const { leader, fit } = this.rungs.slice(0, top).find((rung) => rung.fit.loss > loss) ?? this.rungs[top];
    const orders = [...this.orders.values()].slice(0, this.rungs[top].size).reverse();
    return { orders: [...new Set([leader, ...orders])], lambda: fit.lambda };
  }

  private climb(below?: Rung): Rung {
    const { pulses, states } = this;
    const last = below?.fit.lambda;
    const lambda = last === undefined ? 1 : last * (last < FINE_RUNGS ? 10 : 100);
    const shared = states === 2 ? ridgeFactors(this.grams, lambda) : undefined;
    const leading = (first: number, known?: Omit<Rung, 'size'>): Omit<Rung, 'size'> =>
      [...this.orders.values()]
        .slice(first)
        .map((leader) => {
          const { solver, grams } = leader;
          return {
            leader: leader as PooledOrder,
            fit: solver.solve(grams, shared ?? ridgeFactors(grams, lambda), lambda),
          };
        })
        .concat(known ?? [])
        .reduce((best, one) => (one.fit.value < best.fit.value ? one : best));
    const [before, known] = [this.orders.size, leading(0)];
    // The leader's cost per pulse: its weights give up a share 1 - 1 / loss of |s|^2, which counts 1 / lambda.
    const ridge = (RIDGE_SHARE * (1 - 1 / known.fit.loss + 1e-6)) / lambda;
    const kept = Math.ceil((states === 2 ? KEPT.pair : KEPT.perState / states) / pulses);
    const costs = orderCosts(this.band, this.grams, pulses, lambda);
    for (const order of searchOrders(costs, ridge, states, Math.ceil(BEAM / pulses), kept)) {
      if (!this.stopped()) this.add(order);
    }
    return { size: this.orders.size, ...leading(before, known) };
  }
}
