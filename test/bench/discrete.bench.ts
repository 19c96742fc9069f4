// Searches over an alphabet on one thread, against baselines/tabu.cpp and baselines/polyphase_tabu.cpp.
import assert from 'node:assert';
import { mean } from 'd3-array';
import { Service } from '../../main/service/service.ts';
import { bestKnownFor } from '../../shared/design/optimize/records.ts';
import { optimizeRequestSchema, type SentOptimizeRequest } from '../../shared/design/optimize/request.ts';
import { DIST, scratch } from '../support/cli.ts';
import { directGoal } from '../support/optimize.ts';
import { cpuSeconds } from './cpu-seconds.ts';
import { printTable } from './measure.ts';
import { compileBaseline, timed } from './search-command.ts';

const seeds = (count: number) => Array.from({ length: count }, (_, n) => n + 1);
type Target = [goal: 'isl' | 'psl', length: number, target: number];
const TARGETS: Target[] = [
  ['isl', 44, 122],
  ['isl', 48, 140],
  ['psl', 64, 4],
];
/** Sidelobe's first walk starts from a Legendre sequence and meets this at once, so it compares starts, not searches. */
const LEGENDRE_TARGET: Target = ['psl', 256, 11];
/** The longest lengths with a least peak of 2 and of 3, which are the hardest, and some with a peak of 4. */
const PEAK_LENGTHS = [21, 25, 28, 48, 51, 60, 64, 70];
const QOZCP_CPU_SECONDS = 5;

/** The job's objective, checked by direct sums, and the CPU seconds of the whole job, its thread's start among them. */
async function design(service: Service, request: SentOptimizeRequest, cpuLimit = Infinity) {
  const [began, stopper] = [cpuSeconds(), new AbortController()];
  const timer = setInterval(() => cpuSeconds() - began >= cpuLimit && stopper.abort(), 100);
  const { code, objective } = await service.run('optimize', request, { signal: stopper.signal });
  clearInterval(timer);
  const seconds = cpuSeconds() - began;
  assert(Math.abs(directGoal(request, code.sequences) - objective) < 1e-9 * objective);
  return { objective, seconds };
}

const oneThread = () => new Service({ dist: DIST, threads: 1, dataFolder: scratch() });

/** Prints the mean CPU seconds that each program takes to each target, and gives the ratios. */
async function race(targets: Target[]) {
  const [baseline, service] = [compileBaseline('tabu'), oneThread()];
  const rows: [string, number, number, number][] = [];
  for (const [goal, length, target] of targets) {
    const [theirs, ours]: number[][] = [[], []];
    for (const seed of seeds(20)) {
      const { stdout } = timed(baseline, [goal, length, target, seed, 300].map(String));
      const [, reached, seconds] = /^(\d+) in ([\d.]+) s/.exec(stdout)!.map(Number);
      const result = await design(service, { problem: 'css', count: 1, alphabet: 2, goal, length, target, seed });
      assert(Math.max(reached, result.objective) <= target, `Seed ${seed} missed ${target} at length ${length}.`);
      theirs.push(seconds);
      ours.push(result.seconds);
    }
    rows.push([`${goal} ${target} at length ${length}`, mean(theirs)!, mean(ours)!, mean(theirs)! / mean(ours)!]);
  }
  await service.close();
  printTable(['Target', 'tabu.cpp, mean CPU s', 'Sidelobe, mean CPU s', 'Times faster'], rows);
  return rows.map((row) => row[3]);
}

async function binary() {
  const ratio = Math.exp(mean(await race(TARGETS), (one) => Math.log(one))!);
  console.log(`Geometric mean: ${ratio.toFixed(1)} times faster. Target: at least 2.\n`);
}

const legendre = () => race([LEGENDRE_TARGET]);

/** Both programs get the same CPU seconds and seed. */
async function qozcp() {
  const [baseline, service] = [compileBaseline('polyphase_tabu'), oneThread()];
  const [length, zone, seed] = [64, 16, 1];
  const rows = [];
  for (const alphabet of [2, 4, 8, 16]) {
    const request = { problem: 'qozcp', length, zone, alphabet, seed } as const;
    const usual = await design(service, request);
    const limited = await design(service, { ...request, maxSeconds: 1e6 }, QOZCP_CPU_SECONDS);
    const { stdout } = timed(baseline, [length, zone, alphabet, QOZCP_CPU_SECONDS, seed].map(String));
    rows.push([alphabet, usual.objective, usual.seconds, limited.objective, Number(stdout)]);
  }
  await service.close();
  const within = `in ${QOZCP_CPU_SECONDS} CPU s`;
  printTable(['Phases', 'By default', 'Its CPU s', `Sidelobe, ${within}`, `polyphase_tabu.cpp, ${within}`], rows);
}

/** What a user gets from `optimize css --count 1 --alphabet 2 --goal psl`: the default settings, and no target. */
async function peaks() {
  const service = oneThread();
  const rows = [];
  for (const length of PEAK_LENGTHS) {
    const request = { problem: 'css', count: 1, alphabet: 2, goal: 'psl', length } as const;
    const runs = [];
    for (const seed of seeds(5)) runs.push(await design(service, { ...request, seed }));
    const { value } = bestKnownFor(optimizeRequestSchema.parse(request))!;
    rows.push([length, value, runs.map((run) => run.objective).join(', '), mean(runs, (run) => run.seconds)!]);
  }
  await service.close();
  printTable(['Length', 'Least known peak', 'Seeds 1 to 5', 'Mean CPU s'], rows);
}

export default { binary, legendre, qozcp, peaks };
