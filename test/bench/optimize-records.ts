// Searches for the published records of one sequence, on one thread with seed 1, and checks each code by direct sums:
// npx tsx test/bench/optimize-records.ts RESULTS.jsonl [PART ...]
// Most cases stop at the published value. What the default settings give is measured by discrete.bench.ts.
// Each case is saved as it ends, and one that the file holds is not run again. Time is counted in CPU seconds.
import assert from 'node:assert';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { Service } from '../../main/service/service.ts';
import { bestKnownFor } from '../../shared/design/optimize/records.ts';
import { optimizeRequestSchema } from '../../shared/design/optimize/request.ts';
import { DIST, scratch } from '../support/cli.ts';
import { directObjective, summedSidelobe } from '../support/optimize.ts';
import { cpuSeconds } from './cpu-seconds.ts';
import { median, printTable } from './measure.ts';

interface Case {
  goal: 'isl' | 'psl';
  alphabet?: number;
  length: number;
  /** Left out: the best known value. 0 takes the whole cap. */
  target?: number;
  cap: number;
}

const upTo = (last: number, rest: Omit<Case, 'length'>) =>
  Array.from({ length: last - 1 }, (_, n) => ({ ...rest, length: n + 2 }));

const PARTS: Record<string, Case[]> = {
  energy: upTo(48, { goal: 'isl', alphabet: 2, cap: 60 }),
  free: upTo(36, { goal: 'psl', cap: 60 }),
  'ten-minutes': [100, 256].map((length) => ({ goal: 'psl', alphabet: 2, length, target: 0, cap: 600 })),
};

const [file, ...chosen] = process.argv.slice(2);
const saved = () =>
  (existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : []).map((line) => JSON.parse(line));
const service = new Service({ dist: DIST, threads: 1, dataFolder: scratch() });

async function run(part: string, { cap, ...fields }: Case) {
  const request = optimizeRequestSchema.parse({ problem: 'css', count: 1, maxSeconds: 1e6, ...fields });
  const { length, goal, alphabet, target = bestKnownFor(request)!.value } = request;
  const [began, stopper] = [cpuSeconds(), new AbortController()];
  const timer = setInterval(() => cpuSeconds() - began >= cap && stopper.abort(), 250);
  /** The CPU seconds by which each value had been reached. */
  const reachedAt: Record<number, number> = {};
  const { code, objective, starts } = await service.run(
    'optimize',
    { ...request, target },
    {
      signal: stopper.signal,
      onProgress({ value }) {
        if (target > 0 || value === undefined || value in reachedAt) return;
        reachedAt[value] = cpuSeconds() - began;
        console.error(`Length ${length}: ${value} after ${reachedAt[value].toFixed(1)} CPU s`);
      },
    },
  );
  clearInterval(timer);
  const seconds = cpuSeconds() - began;
  const direct = goal === 'psl' ? summedSidelobe(code.sequences) : directObjective({ problem: 'css' }, code.sequences);
  assert(Math.abs(direct - objective) < 1e-12, `Length ${length} was reported as ${objective}, and is ${direct}.`);
  const chips = alphabet && Array.from(code.sequences[0].re, (chip) => (chip > 0 ? '+' : '-')).join('');
  const row = { part, length, target, objective, seconds, starts, chips, ...(target === 0 && { reachedAt }) };
  appendFileSync(file, `${JSON.stringify(row)}\n`);
}

for (const part of chosen.length ? chosen : Object.keys(PARTS)) {
  for (const one of PARTS[part] ?? []) {
    if (!saved().some((row) => row.part === part && row.length === one.length)) await run(part, one);
  }
}
await service.close();

printTable(
  ['Part', 'Lengths run', 'Missed', 'CPU s, median', 'CPU s, most', 'At length', 'CPU s, all'],
  Object.keys(PARTS).flatMap((part) => {
    const rows = saved().filter((row) => row.part === part);
    const missed = rows.filter((row) => row.objective > row.target).map((row) => `${row.length} (${row.objective})`);
    const seconds = rows.map((row) => row.seconds);
    const [most, all] = [Math.max(...seconds), seconds.reduce((a, b) => a + b, 0)];
    const slowest = rows[seconds.indexOf(most)]?.length;
    return rows.length ? [[part, rows.length, missed.join(', ') || 'none', median(seconds), most, slowest, all]] : [];
  }),
);
