// The built command line on two threads, against the quad search of Borwein and Ferguson in C++.
import assert from 'node:assert';
import { BINARY_PAIRS, FOUR_PHASE_PAIRS } from '../support/published-pairs.ts';
import { printTable } from './measure.ts';
import { compileBaseline, timed, timeSearch } from './search-command.ts';

const publishedCount = (length: number, phases: number) =>
  (phases === 2 ? BINARY_PAIRS : FOUR_PHASE_PAIRS).find((row) => row.length === length)!.count;

function product(length: number, phases: number) {
  return {
    length,
    phases,
    ...timeSearch(['pairs', '--length', length, '--phases', phases], publishedCount(length, phases)),
  };
}

export default function () {
  const results = [...[50, 58, 64, 74, 80, 82].map((length) => product(length, 2)), product(18, 4)];
  printTable(
    ['Phases', 'Length', 'Search, s', 'Whole command, s', 'Peak MiB'],
    results.map(({ phases, length, search, whole, mebibytes }) => [phases, length, search, whole, mebibytes]),
  );

  const baseline = compileBaseline('pairs');
  const ratios = results.slice(0, 2).map(({ length, whole }) => {
    const { stdout, seconds } = timed(baseline, [String(length)]);
    assert.equal(JSON.parse(stdout).pairs, publishedCount(length, 2));
    return [length, seconds, whole, seconds / whole];
  });
  printTable(['Length', 'pairs.cpp, one thread, s', 'Whole command, two threads, s', 'Times faster'], ratios);
  console.log('Targets: length 58 at least 2 times faster, under 2048 MiB.');
}
