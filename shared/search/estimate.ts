import type { SearchEstimate } from '../contract/search.ts';
import { formatDuration } from '../radar/duration.ts';
import { formatFraction } from './record.ts';

export function estimateText({ seconds, threads, units, sampled, resumed }: SearchEstimate): string {
  if (resumed === 1) return 'This search is finished, and its results are saved.';
  if (seconds === undefined) return 'The sample ended before a unit of work was timed, so this will take a long time.';
  const time = seconds < 1 ? 'Under a second' : `About ${formatDuration(seconds)}`;
  const left = resumed > 0 ? ` for what is left after the ${formatFraction(resumed)} already done,` : '';
  const sample = `a timed sample of ${sampled.toLocaleString('en')} of ${units.toLocaleString('en')} units`;
  return `${time}${left} on ${threads} thread${threads > 1 ? 's' : ''}${seconds < 1 ? '' : `, estimated from ${sample}`}.`;
}
