// The built command line on two threads, against the outside-in search of Avis and Jedwab in C++.
import assert from 'node:assert';
import { PUBLISHED } from '../support/published-triads.ts';
import { printTable } from './measure.ts';
import { compileBaseline, timed, timeSearch } from './search-command.ts';

const TARGET_RATIO = 100;
/** The baseline is ended once it has taken this many times as long as the product. */
const PROVEN_RATIO = 1.5 * TARGET_RATIO;

const publishedCount = (length: number) => PUBLISHED.find(({ name }) => name === String(length))!.count;

export default function () {
  const results = [12, 13, 17, 19, 21].map((length) => ({
    length,
    ...timeSearch(['triads', '--length', length], publishedCount(length)),
  }));
  printTable(
    ['Length', 'Search, s', 'Whole command, s', 'Peak MiB'],
    results.map(({ length, search, whole, mebibytes }) => [length, search, whole, mebibytes]),
  );

  const baseline = compileBaseline('triads');
  const ratios = results.slice(0, 2).map(({ length, whole }) => {
    const { stdout, ended, seconds } = timed(baseline, [String(length)], PROVEN_RATIO * whole);
    if (!ended) assert.equal(JSON.parse(stdout).normalised, publishedCount(length));
    const shown = (value: number) => (ended ? `over ${Math.floor(value)}` : value);
    return [length, shown(seconds), whole, shown(seconds / whole)];
  });
  printTable(['Length', 'triads.cpp, one thread, s', 'Whole command, two threads, s', 'Times faster'], ratios);
  console.log('"over" is a lower bound: the baseline was ended unfinished.');
  console.log(`Targets: length 13 at least ${TARGET_RATIO} times faster, length 17 within 60 s, under 2048 MiB.`);
}
