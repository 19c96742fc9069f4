// Every design is a fresh process on one thread, ours and the baseline's alike. It is timed by the `seconds` it
// prints, which are the solver's, and from outside as a whole process.
import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { referenceEvaluation } from '../../shared/design/optimize/reference.ts';
import { QuasiNewton } from '../../workers/optimize/quasi-newton.ts';
import { DIST, sidelobeJson } from '../support/cli.ts';
import { PYTHON, solverStateAt } from '../support/optimize.ts';
import { median, printTable } from './measure.ts';

const CASES: [flags: string, target: number][] = [
  ['corr --count 2 --length 1024', 2_097_335],
  ['corr --count 4 --length 1024', 12_582_939],
  ['wecorr --count 3 --length 256 --lags 51:80', 1e-10],
  ['wecorr --count 4 --length 4096 --lags 1:200', 1e-10],
  ['css --count 3 --length 128', 1e-10],
  ['css --count 4 --length 512', 1e-10],
  ['qozcp --length 64 --zone 18', 1e-18],
  ['qozcp --length 1024 --zone 200', 1e-14],
];
/** Long starts, many short ones, and a job so brief that compiling, which uses a spare core, still counts. */
const MULTI_STARTS = [
  'corr --count 2 --length 1024 --starts 24',
  'css --count 2 --length 64 --starts 500',
  'css --count 2 --length 127 --starts 16',
];
const SEEDS = [1, 2, 3, 4, 5];
/** A run that has not reached its target after this many seconds counts as over. */
const LONGEST = 15;

/** Adds the seconds from a process's start to its exit. */
function withProcessTime(run: () => object) {
  const start = performance.now();
  return { ...run(), processSeconds: (performance.now() - start) / 1000 };
}

const ours = (flags: string, threads = 1) =>
  withProcessTime(() => sidelobeJson('optimize', ...flags.split(' '), '--threads', threads));

function baseline(flags: string) {
  const env = { ...process.env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };
  const script = join(import.meta.dirname, 'baselines/mm.py');
  return withProcessTime(() =>
    JSON.parse(execFileSync(PYTHON, [script, ...flags.split(' ')], { env, encoding: 'utf8' })),
  );
}

const shown = (seconds: number) => (seconds < Infinity ? seconds : `over ${LONGEST}`);

/** How many times sooner we are. Where only the baseline ran out of time, the least this can be; where both, NaN. */
const lead = (theirs: number, mine: number) => (mine < Infinity ? Math.min(theirs, LONGEST) : theirs) / mine;

function timeToTarget() {
  const solvers = [
    [baseline, 'mm'],
    [baseline, 'lbfgs'],
    [ours, 'mm'],
    [ours, 'auto'],
  ] as const;
  const leads: number[][] = [];
  const rows = CASES.map(([flags, target]) => {
    const times: number[][] = solvers.map(() => []);
    const whole: number[][] = solvers.map(() => []);
    for (const seed of SEEDS) {
      solvers.forEach(([solve, method], n) => {
        // Once most seeds are over, so is the median.
        const over = times[n].filter((time) => time === Infinity).length > SEEDS.length / 2;
        const found = over
          ? { objective: Infinity }
          : solve(`${flags} --method ${method} --seed ${seed} --target ${target} --max-seconds ${LONGEST}`);
        times[n].push(found.objective <= target ? found.seconds : Infinity);
        whole[n].push(found.objective <= target ? found.processSeconds : Infinity);
      });
    }
    const medians = times.map(median);
    const [theirMm, theirLbfgs, mm, auto] = medians;
    const [wholeMm, wholeLbfgs, , wholeAuto] = whole.map(median);
    const ratios = [
      lead(theirMm, mm),
      lead(Math.min(theirMm, theirLbfgs), auto),
      lead(Math.min(wholeMm, wholeLbfgs), wholeAuto),
    ];
    leads.push(ratios);
    const mmLead = theirMm < Infinity ? ratios[0] : mm < Infinity ? `over ${ratios[0].toFixed(1)}` : 'both over';
    return [flags, String(target), ...medians.map(shown), mmLead, ratios[1], ratios[2]];
  });
  const mean = (n: number) => {
    const known = leads.map((ratios) => ratios[n]).filter((ratio) => !Number.isNaN(ratio));
    return known.reduce((product, ratio) => product * ratio, 1) ** (1 / known.length);
  };
  console.log(`Seconds to the target, median of ${SEEDS.length} seeds:\n`);
  printTable(
    [
      'Case',
      'Target',
      'NumPy MM',
      'SciPy L-BFGS',
      'mm',
      'auto',
      'NumPy MM / mm',
      'Faster baseline / auto',
      'The same, whole process',
    ],
    [...rows, ['Geometric mean', '', '', '', '', '', mean(0), mean(1), mean(2)]],
  );
}

/** The short designs, where starting is most of the time. The two sides take turns, so that both meet the same noise. */
function wholeProcess() {
  const rows = CASES.filter(([flags]) => flags.startsWith('qozcp')).map(([flags, target]) => {
    const rounds = [...SEEDS, ...SEEDS, ...SEEDS].map((seed) => {
      const request = `${flags} --seed ${seed} --target ${target}`;
      const round = [baseline(`${request} --method lbfgs`), ours(request)];
      if (round.some(({ objective }) => objective > target)) throw new Error(`${request} missed its target.`);
      return round;
    });
    const columns = (key: string) => {
      const [theirs, mine] = [0, 1].map((side) => median(rounds.map((round) => round[side][key])));
      return [theirs, mine, theirs / mine];
    };
    return [flags, ...columns('seconds'), ...columns('processSeconds')];
  });
  const header = [
    'Solver: SciPy L-BFGS (s)',
    'auto (s)',
    'Ratio',
    'Whole process: SciPy L-BFGS (s)',
    'auto (s)',
    'Ratio',
  ];
  printTable([`Case, median of ${3 * SEEDS.length}`, ...header], rows);
}

function twoThreads() {
  if (availableParallelism() < 2) return console.log('One core: the two-thread speed-up is not measured.\n');
  const rows = MULTI_STARTS.map((flags) => {
    const rounds = [0, 1, 2].map(() => [1, 2].map((threads) => ours(flags, threads)));
    if (new Set(rounds.flat().map(({ sequences }) => JSON.stringify(sequences))).size > 1) {
      throw new Error(`${flags} gave different codes on one thread and two.`);
    }
    const [one, two] = [0, 1].map((n) => median(rounds.map((round) => round[n].seconds)));
    return [flags, one, two, one / two];
  });
  printTable(['Multi-start, median of 3', 'One thread (s)', 'Two threads (s)', 'Speed-up'], rows);
}

function pairs() {
  const rows = [64, 251].map((length) => {
    const designs = SEEDS.map((seed) => ours(`css --count 2 --length ${length} --seed ${seed}`));
    const seconds = designs.map((design) => (design.sidelobe <= 1e-12 * design.peak ? design.seconds : Infinity));
    const worst = Math.max(...designs.map(({ sidelobe, peak }) => sidelobe / peak));
    return [String(length), median(seconds), Math.max(...seconds), worst.toExponential(1)];
  });
  printTable(['Unimodular pair, one thread', 'Median (s)', 'Slowest seed (s)', 'Worst sidelobe / peak'], rows);
}

/** Seconds a call: the median of five batches, each of 50 ms or more. */
function timed(work: () => unknown) {
  return median(
    Array.from({ length: 5 }, () => {
      const start = performance.now();
      let calls = 0;
      for (; performance.now() - start < 50; calls++) work();
      return (performance.now() - start) / 1000 / calls;
    }),
  );
}

/** A zone too wide to reach zero, so that the iterations go on. */
function scaling() {
  process.env.SIDELOBE_DIST = DIST;
  const rows = [640, 6400, 64_000].map((length) => {
    const state = solverStateAt({ problem: 'qozcp', length, zone: 0.6 * length });
    const { objective, space, point } = state;
    const method = new QuasiNewton(state);
    const sequences = point.chips.read();
    const plain = timed(() => referenceEvaluation(objective.definition, sequences));
    const tuned = timed(() => objective.evaluate(point));
    let done = 0;
    const iteration = timed(() => {
      if (done++ % 200 === 0) {
        point.chips.write(sequences);
        method.begin();
      }
      method.iterate();
    });
    const perUnit = (1e9 * iteration) / (length * Math.log2(length));
    return [String(length), 1e3 * iteration, perUnit, space.realVector(0).address / (2 * length), plain / tuned];
  });
  printTable(['QOZCP length', 'Iteration (ms)', 'ns / (N log2 N)', 'Bytes a chip', 'Plain / tuned evaluation'], rows);
}

export default { targets: timeToTarget, start: wholeProcess, threads: twoThreads, pairs, scaling };
