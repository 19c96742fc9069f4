import type { Problem } from './problem.ts';
import { memberCount, type SearchRecord } from './record.ts';

const grouped = (count: number): string => count.toLocaleString('en');
const counted = ({ kind }: Problem): string => (kind === 'pairs' ? 'ordered pair' : 'normalised triad');

export function countsText(problem: Problem, members: number, classes: number): string {
  const all = `${grouped(members)} ${counted(problem)}${members === 1 ? '' : 's'}`;
  return `${all} in ${grouped(classes)} ${classes === 1 ? 'class' : 'classes'}`;
}

/** A search's counts as label and value rows. An engine's own, such as `golaySequences`, are labelled from their keys. */
export function totalRows({ problem, found }: SearchRecord, totals: Record<string, number>): [string, string][] {
  const counts = { [`${counted(problem)}s`]: memberCount(found), classes: found.length, ...totals };
  return Object.entries(counts).map(([key, count]) => {
    const words = key.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    return [words[0].toUpperCase() + words.slice(1), grouped(count)];
  });
}
