// The highest level over a Doppler range, from few evaluations: for surfaces on which each Doppler costs an FFT, and for banks.
import { clamp, linspace, type Interval } from '../../dsp/interval.ts';
import { largest } from '../../dsp/sequence.ts';
import type { LevelsAt } from './surface.ts';

/** Dopplers in each lobe of the train, and lobes that a deep null adds toward each end of the range. */
const POINTS_PER_LOBE = 6;
const EXTRA_LOBES = 4;
/** The grid's highest few peaks are refined, each in rounds that narrow its bracket four times. */
const REFINED = { peaks: 6, rounds: 3, points: 9 };

/** Chebyshev points, which crowd toward the ends as a designed filter's lobes do. */
export function rangeGrid(pulses: number, [from, to]: Interval): Float64Array {
  if (from === to) return Float64Array.of(from);
  const last = 2 * Math.ceil(POINTS_PER_LOBE * (((to - from) * pulses) / 8 + EXTRA_LOBES));
  return Float64Array.from({ length: last + 1 }, (_, i) =>
    clamp((from + to) / 2 - ((to - from) / 2) * Math.cos((Math.PI * i) / last), from, to),
  );
}

/** Keeps the highest peaks of many curves, each known on a grid, and gives the top of them all. */
export class Highest {
  private peaks: { value: number; bracket: Interval; levelsAt: LevelsAt }[] = [];

  offer(levelsAt: LevelsAt, thetas: Float64Array): this {
    const values = levelsAt(thetas);
    values.forEach((value, i) => {
      if (values[i - 1] > value || values[i + 1] >= value) return;
      this.peaks.push({ value, levelsAt, bracket: [thetas[i - 1] ?? thetas[i], thetas[i + 1] ?? thetas[i]] });
    });
    this.peaks = this.peaks.sort((a, b) => b.value - a.value).slice(0, REFINED.peaks);
    return this;
  }

  refined(): number {
    let best = 0;
    for (const { value, levelsAt, bracket: first } of this.peaks) {
      best = Math.max(best, value);
      for (let round = 0, bracket = first; round < REFINED.rounds && bracket[0] < bracket[1]; round++) {
        const thetas = linspace(bracket, REFINED.points);
        const values = levelsAt(thetas);
        const top = values.indexOf(largest(values));
        best = Math.max(best, values[top]);
        bracket = [thetas[top - 1] ?? thetas[top], thetas[top + 1] ?? thetas[top]];
      }
    }
    return best;
  }
}
