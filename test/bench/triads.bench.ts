// The built command line on two threads, against the outside-in search of Avis and Jedwab in C++.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, scratch } from '../support/cli.ts';
import { PUBLISHED } from '../support/published-triads.ts';
import { median, printTable } from './measure.ts';

const RUNS = 3;
const TARGET_RATIO = 100;
/** The baseline is ended once it has taken this many times as long as the product. */
const PROVEN_RATIO = 1.5 * TARGET_RATIO;

function checkCount(who: string, length: number, count: number) {
  const published = PUBLISHED.find(({ name }) => name === String(length))!.count;
  if (count !== published) throw new Error(`${who} counted ${count} triads of length ${length}, not ${published}.`);
}

function timed(command: string, args: string[], limitSeconds?: number) {
  const timeout = limitSeconds && Math.ceil(1000 * limitSeconds);
  const env = { ...process.env, SIDELOBE_DATA: scratch() };
  const start = performance.now();
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    encoding: 'utf8',
    env,
    timeout,
    maxBuffer: 2 ** 26,
  });
  const ended = (error as NodeJS.ErrnoException | undefined)?.code === 'ETIMEDOUT';
  if (status !== 0 && !ended) throw new Error(`${command} failed: ${error ?? stderr}`);
  return { stdout, stderr, ended, seconds: (performance.now() - start) / 1000 };
}

/** Medians of the whole process's seconds and of the search's own, and the most memory any run held. */
function product(length: number) {
  const peak = "data:text/javascript,process.on('exit', () => console.error('KiB', process.resourceUsage().maxRSS))";
  const args = ['--import', peak, CLI, 'search', 'triads', '--length', String(length), '--threads', '2', '--json'];
  const runs = Array.from({ length: RUNS }, () => {
    const { stdout, stderr, seconds } = timed(process.execPath, args);
    const result = JSON.parse(stdout);
    checkCount('Sidelobe', length, result.count);
    const kibibytes = Array.from(stderr.matchAll(/KiB (\d+)/g), (match) => Number(match[1]));
    return { whole: seconds, search: result.seconds, mebibytes: Math.max(...kibibytes) / 1024 };
  });
  return {
    whole: median(runs.map(({ whole }) => whole)),
    search: median(runs.map(({ search }) => search)),
    mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
  };
}

export default function () {
  const binary = join(scratch(), 'triads');
  execFileSync('g++', ['-O3', '-march=native', '-o', binary, join(import.meta.dirname, 'baselines/triads.cpp')]);

  const results = new Map([12, 13, 17, 19, 21].map((length) => [length, product(length)]));
  printTable(
    ['Length', 'Search, s', 'Whole command, s', 'Peak MiB'],
    [...results].map(([length, { search, whole, mebibytes }]) => [length, search, whole, mebibytes]),
  );

  const ratios = [12, 13].map((length) => {
    const { whole } = results.get(length)!;
    const { stdout, ended, seconds } = timed(binary, [String(length)], PROVEN_RATIO * whole);
    if (!ended) checkCount('The baseline', length, JSON.parse(stdout).normalised);
    const shown = (value: number) => (ended ? `over ${Math.floor(value)}` : value);
    return [length, shown(seconds), whole, shown(seconds / whole)];
  });
  printTable(['Length', 'triads.cpp, one thread, s', 'Whole command, two threads, s', 'Times faster'], ratios);
  console.log('"over" is a lower bound: the baseline was ended unfinished.');
  console.log(`Targets: length 13 at least ${TARGET_RATIO} times faster, length 17 within 60 s, under 2048 MiB.`);
}
