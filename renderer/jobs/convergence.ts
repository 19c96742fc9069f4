import type { JobState } from '../../shared/contract/jobs.ts';
import type { Lines, Series } from '../plots/line-chart.ts';
import { formatNumber } from '../plots/ticks.ts';

/** A job's objective against time. A lower bound above zero is drawn; zero has no place on the logarithmic axis. */
export function convergenceLines({ trace, bound = 0 }: JobState): Lines {
  const points = trace.filter(({ value }) => value > 0);
  const x = points.map(({ seconds }) => seconds);
  const y = points.map(({ value }) => value);
  const series: Series[] = [{ label: 'Objective', x, y, colour: 0 }];
  const axes = { series, xLabel: 'Time (s)', yLabel: 'Objective' };
  if (bound === 0) return { ...axes, title: 'Convergence to the lower bound, 0', logY: true };
  series.push({ label: 'Lower bound', x: [0, x.at(-1) ?? 0], y: [bound, bound] });
  const gap = formatNumber(Math.max(0, (y.at(-1) ?? bound) - bound), 3);
  return { ...axes, title: `Convergence: ${gap} above the lower bound (dashed)` };
}
