import { linspace, type Interval } from '../../shared/dsp/interval.ts';
import { chebyshevEdge } from '../../shared/dsp/windows/chebyshev.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import type { FilterArena, Vector } from './vectors.ts';
import type { SidelobeOperator } from './sidelobe-operator.ts';

/** Points checked in each Doppler bin of width 2 pi / N. Between them the response rises by under 0.2 dB. */
const POINTS_PER_LOBE = 8;
const BETWEEN_POINTS = 0.975;

export function dopplerLimitPoints(pulses: number, [from, to]: Interval): number {
  return Math.ceil((POINTS_PER_LOBE * pulses * (to - from)) / (2 * Math.PI)) + 2 * POINTS_PER_LOBE + 2;
}

/**
 * A limit on a filter's Doppler sidelobes: its response in the target's own range gate, at the Dopplers that lie
 * outside the main lobe of a Dolph-Chebyshev window of that level.
 */
export class DopplerLimit {
  /** The most that the response may be at each point, as a power. */
  readonly power: number;
  /** The steering vector of each point, as rows. */
  readonly rows: Vector;
  count = 0;
  private readonly responses: Vector;

  constructor(
    memory: FilterArena,
    private readonly operator: SidelobeOperator,
    private readonly range: Interval,
    level: number,
    private readonly period: number,
  ) {
    this.power = (BETWEEN_POINTS * level) ** 2;
    const most = dopplerLimitPoints(operator.pulses, range);
    this.rows = memory.uncleared(most * operator.unknowns);
    this.responses = memory.vector(most);
  }

  get capacity(): number {
    return this.responses.length;
  }

  tuneTo(doppler: number): void {
    const { pulses, unknowns } = this.operator;
    const edge = chebyshevEdge(pulses, -toDb(Math.sqrt(this.power)));
    const [from, to] = this.range;
    // Doppler wraps, so the far end of a wide range can lie in the main lobe too.
    const sides: Interval[] = [
      [Math.max(from, doppler + edge - this.period), doppler - edge],
      [doppler + edge, Math.min(to, doppler - edge + this.period)],
    ];
    const thetas = sides
      .filter(([low, high]) => low <= high)
      .flatMap((side) => [...linspace(side, dopplerLimitPoints(pulses, side) - POINTS_PER_LOBE - 2)]);
    this.count = thetas.length;
    thetas.forEach((theta, j) => this.operator.steeringVector(this.rows.row(j, unknowns), theta));
  }

  /** G(0, theta) at each point; valid until the next call. */
  responsesOf(g: Vector): Vector {
    return this.responses.slice(0, this.count).setOverlaps(this.rows, g);
  }

  /** Whether a filter whose peak is 1 keeps to the limit. */
  allows(g: Vector): boolean {
    return this.responsesOf(g).largestPower() <= this.power;
  }
}
