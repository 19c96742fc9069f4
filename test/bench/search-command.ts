import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, scratch } from '../support/cli.ts';
import { median } from './measure.ts';

const RUNS = 3;

/** Compiles baselines/NAME.cpp for this processor, and gives the program's path. */
export function compileBaseline(name: string) {
  const program = join(scratch(), name);
  execFileSync('g++', ['-O3', '-march=native', '-o', program, join(import.meta.dirname, `baselines/${name}.cpp`)]);
  return program;
}

/** Runs a program with an empty data folder. `ended` says that the limit cut it short. */
export function timed(command: string, args: string[], limitSeconds?: number) {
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

/**
 * Runs `sidelobe search` on two threads and checks its count. Gives medians of the whole process's seconds and of the
 * search's own, and the most memory any run held.
 */
export function timeSearch(search: (string | number)[], count: number) {
  const peak = "data:text/javascript,process.on('exit', () => console.error('KiB', process.resourceUsage().maxRSS))";
  const args = ['--import', peak, CLI, 'search', ...search.map(String), '--threads', '2', '--json'];
  const runs = Array.from({ length: RUNS }, () => {
    const { stdout, stderr, seconds } = timed(process.execPath, args);
    const result = JSON.parse(stdout);
    if (result.count !== count) throw new Error(`search ${search.join(' ')} counted ${result.count}, not ${count}.`);
    const kibibytes = Array.from(stderr.matchAll(/KiB (\d+)/g), (match) => Number(match[1]));
    return { whole: seconds, search: result.seconds, mebibytes: Math.max(...kibibytes) / 1024 };
  });
  return {
    whole: median(runs.map(({ whole }) => whole)),
    search: median(runs.map(({ search }) => search)),
    mebibytes: Math.max(...runs.map(({ mebibytes }) => mebibytes)),
  };
}
