import type { JobState } from '../../shared/contract/jobs.ts';
import type { Lines, Series } from '../plots/line-chart.ts';

/** A job's objective against time, with its lower bound if that is above zero. */
export function convergenceLines({ trace, bound = 0 }: JobState): Lines {
  const points = trace.filter(({ value }) => value > 0);
  const x = points.map(({ seconds }) => seconds);
  // Near a large bound the objective looks flat, so the plot shows the distance left.
  const y = points.map(({ value }) => Math.max(value - bound, value * Number.EPSILON));
  const series: Series[] = [{ label: 'Objective', x, y, colour: 0 }];
  return {
    title:
      bound > 0 ? `Convergence to the lower bound, ${bound.toLocaleString('en')}` : 'Convergence to the lower bound, 0',
    series,
    xLabel: 'Time (s)',
    yLabel: bound > 0 ? 'Above bound' : 'Objective',
    logY: true,
  };
}
