// The sum across the repeats of a block, D(delta) = sum_m w_m exp(j m B delta), where delta is a target's Doppler less
// the filter's. The train's response is the block's times D, whose lobes are narrow and come again every 2 pi / B.
import { clamp, linspace, type Interval } from '../../dsp/interval.ts';
import { largest, magnitudes, rotate, type Sequence } from '../../dsp/sequence.ts';
import { pulseTimes, type PulseTimes } from '../../waveform/doppler.ts';
import type { Repeats } from '../../waveform/repeats.ts';
import { dopplerSums, type PulseFactors } from './doppler-sums.ts';
import type { Highest } from './sparse-peaks.ts';
import type { LevelsAt, Response, Sampler } from './surface.ts';

/** Steps of the search in each lobe of D. */
const STEPS_PER_LOBE = 8;

/** A level of the block, with a quick estimate of it between the Dopplers of a grid. */
export class BlockLevel {
  readonly most: number;
  private readonly values: Float64Array;

  constructor(
    readonly exact: LevelsAt,
    private readonly grid: Float64Array,
  ) {
    this.values = exact(grid);
    this.most = largest(this.values);
  }

  /** The cubic through the nearest four points. */
  near(theta: number): number {
    const { grid, values } = this;
    if (grid.length < 4) return values[0];
    let below = 0;
    for (let above = grid.length - 1; above - below > 1;) {
      const middle = (below + above) >> 1;
      if (grid[middle] <= theta) below = middle;
      else above = middle;
    }
    const first = clamp(below - 1, 0, grid.length - 4);
    let sum = 0;
    for (let i = first; i < first + 4; i++) {
      let term = values[i];
      for (let k = first; k < first + 4; k++) if (k !== i) term *= (theta - grid[k]) / (grid[i] - grid[k]);
      sum += term;
    }
    return Math.min(sum, 1.1 * this.most);
  }
}

/** A filter that uses the block's taps, and the targets that count in it. */
export interface RepeatedFilter {
  doppler: number;
  /** What its levels are divided by. */
  peak: number;
  ranges: Interval[];
}

export class RepeatSum {
  private readonly factors: PulseFactors[];
  private readonly times: PulseTimes;
  /** In radians per pulse: from one of D's main lobes to the next, and from one entry of the table to the next. */
  private readonly period: number;
  private readonly step: number;
  /** |D| over half a period, and the most that it is from each entry on. */
  private readonly table: Float64Array;
  private readonly envelope: Float64Array;
  /** The entry at which D's main lobe ends. */
  private readonly edge: number;

  constructor(private readonly repeats: Repeats) {
    const { pulses, weights } = repeats;
    this.factors = [{ weights: Float64Array.from(weights) }];
    this.times = pulseTimes(weights.length);
    this.period = (2 * Math.PI) / pulses;
    this.step = this.period / (STEPS_PER_LOBE * weights.length);
    const table = magnitudes(this.at(linspace([0, this.period / 2], (STEPS_PER_LOBE * weights.length) / 2 + 1), 0));
    this.table = table;
    this.envelope = table.slice();
    for (let j = table.length - 2; j >= 0; j--) this.envelope[j] = Math.max(table[j], this.envelope[j + 1]);
    let edge = 0;
    while (table[edge + 1] <= table[edge] * (1 + 1e-12)) edge++;
    this.edge = edge;
  }

  /** D(0), by which the repeats multiply the block's peak. */
  get gain(): number {
    return this.table[0];
  }

  at(thetas: Float64Array, doppler: number): Sequence {
    const turns = thetas.map((theta) => (theta - doppler) * this.repeats.pulses);
    return dopplerSums(this.factors, turns, 0, this.times)[0];
  }

  /** The whole train's level in the filter at `doppler`, from the block's. */
  levelsOf(block: LevelsAt, doppler: number, peak = 1): LevelsAt {
    return (thetas) => {
      const sums = magnitudes(this.at(thetas, doppler));
      return block(thetas).map((level, i) => (level * sums[i]) / peak);
    };
  }

  /**
   * Offers the highest level of any of the filters. The search goes outward from each main lobe of D, until D's
   * envelope can no longer beat the best so far. With `beyondMainLobe` the filter's own lobe is left out.
   */
  offerHighest(highest: Highest, level: BlockLevel, filters: RepeatedFilter[], beyondMainLobe = false): void {
    const { period, step, table, envelope } = this;
    const skipped = beyondMainLobe ? (this.edge + 0.5) * step : -1;
    const best: { value: number; at?: { filter: RepeatedFilter; range: Interval; theta: number } } = { value: 0 };
    const consider = (filter: RepeatedFilter, range: Interval, theta: number, sum: number): void => {
      if (theta < range[0] || theta > range[1] || Math.abs(theta - filter.doppler) <= skipped) return;
      const value = (level.near(theta) * sum) / filter.peak;
      if (value > best.value) Object.assign(best, { value, at: { filter, range, theta } });
    };
    const leastPeak = filters.reduce((least, { peak }) => Math.min(least, peak), Infinity);
    for (let j = 0; j < table.length && (envelope[j] * level.most) / leastPeak > best.value; j++) {
      for (const filter of filters) {
        for (const range of filter.ranges) {
          for (const end of j === 0 ? range : []) consider(filter, range, end, this.near(end - filter.doppler));
          for (const side of j === 0 ? [0] : [-1, 1]) {
            const start = filter.doppler + side * j * step;
            const last = Math.floor((range[1] - start) / period);
            for (let k = Math.ceil((range[0] - start) / period); k <= last; k++) {
              consider(filter, range, start + k * period, table[j]);
            }
          }
        }
      }
    }
    if (!best.at) return;
    const { filter, range, theta } = best.at;
    const around = [theta - step, theta, theta + step].map((at) => clamp(at, ...range));
    highest.offer(this.levelsOf(level.exact, filter.doppler, filter.peak), Float64Array.from(new Set(around)));
  }

  /** |D| by a straight line between the table's entries. */
  private near(delta: number): number {
    const { period, step, table } = this;
    const place = Math.abs(delta - period * Math.round(delta / period)) / step;
    const j = Math.min(Math.floor(place), table.length - 2);
    return table[j] + (place - j) * (table[j + 1] - table[j]);
  }
}

/** The whole train's response in the filter at `doppler`. */
export function repeatedResponse(block: Response, sum: RepeatSum, doppler: number): Response {
  function at(thetas: Float64Array): Sampler {
    const [own, factors] = [block.at(thetas), sum.at(thetas, doppler)];
    const sizes = magnitudes(factors);
    return {
      row: (i) => rotate(own.row(i), Math.atan2(factors.im[i], factors.re[i]), sizes[i]),
      peaks: (spans) => own.peaks(spans).map((level, i) => level * sizes[i]),
      cells(columns, perRow) {
        const cells = new Float64Array((thetas.length / perRow) * columns.length);
        sizes.forEach((size, i) => {
          const first = Math.floor(i / perRow) * columns.length;
          const row = block.at(thetas.subarray(i, i + 1)).cells(columns, 1);
          row.forEach((level, c) => (cells[first + c] = Math.max(cells[first + c], level * size)));
        });
        return cells;
      },
    };
  }
  return { at, normsOver: (spans) => sum.levelsOf(block.normsOver(spans), doppler) };
}
