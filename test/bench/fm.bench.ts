// The FM designer on one thread: against SciPy's L-BFGS-B, at three sizes, and over random requests.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { DIST } from '../support/cli.ts';
import { design, FM_ROWS, numpyFigures, randomRequests, taylorLfmDb } from '../support/fm.ts';
import { PYTHON } from '../support/optimize.ts';
import { cpuSeconds } from './cpu-seconds.ts';
import { printTable } from './measure.ts';

process.env.SIDELOBE_DIST = DIST;

function timed(request) {
  const began = cpuSeconds();
  const found = design(request);
  return { ...found, seconds: cpuSeconds() - began };
}

function baseline({ timeBandwidth, dopplerCycles, maxSnrLoss, start, steps }) {
  const args = [timeBandwidth, dopplerCycles, maxSnrLoss, '--start', start, '--steps', steps].map(String);
  const options = { encoding: 'utf8', env: { ...process.env, OPENBLAS_NUM_THREADS: '1' } } as const;
  const text = execFileSync(PYTHON, ['-B', join(import.meta.dirname, 'baselines/fm.py'), ...args], options);
  const [, pslDb, seconds] = /PSL (\S+) dB.* in (\S+) s/.exec(text).map(Number);
  return { pslDb, seconds };
}

function levels() {
  const rows = FM_ROWS.map((row) => {
    const found = timed(row);
    const { pslDb, islDb, snrLossDb, width3Db, inBand, shoulderDb, sampledPslDb } = numpyFigures(found);
    const isMet = pslDb <= row.pslDb && islDb <= row.islDb && snrLossDb <= row.maxSnrLoss;
    const isSound = inBand >= 0.99 && width3Db <= 1.5 && shoulderDb < pslDb + 3 && sampledPslDb < found.pslDb + 0.1;
    const asked = [row.timeBandwidth, row.dopplerCycles, row.pslDb, row.islDb];
    return [
      ...asked,
      found.pslDb,
      pslDb,
      islDb,
      snrLossDb,
      width3Db,
      shoulderDb,
      found.seconds,
      isMet && isSound ? 'yes' : 'NO',
    ];
  });
  const ours = [
    'PSL as printed',
    'PSL by NumPy',
    'ISL',
    'Loss',
    '3 dB width',
    'Highest rise in the main lobe',
    's',
    'Met',
  ];
  printTable(['BT', 'Cycles', 'Baseline’s PSL', 'Its ISL', ...ours], rows);
  assert(
    rows.every((row) => row.at(-1) === 'yes'),
    'A row is not met.',
  );
}

function speed() {
  const rows = FM_ROWS.map((row) => {
    const theirs = baseline(row);
    const targetDb = Math.min(theirs.pslDb, row.pslDb);
    const ours = timed({ ...row, targetDb });
    assert(numpyFigures(ours).pslDb <= targetDb, `BT ${row.timeBandwidth} did not reach the baseline's level.`);
    return [row.timeBandwidth, theirs.pslDb, theirs.seconds, ours.pslDb, ours.seconds, theirs.seconds / ours.seconds];
  });
  printTable(['BT', 'Baseline, dB', 'Baseline, CPU s', 'Sidelobe, dB', 'Sidelobe, CPU s', 'Times sooner'], rows);
  const mean = Math.exp(rows.reduce((sum, row) => sum + Math.log(row[5]), 0) / rows.length);
  console.log(`Geometric mean: ${mean.toFixed(1)} times sooner, with no warm-up. Target: 10.\n`);
}

/** Each in a process of its own, whose peak memory is then the design's. */
function sizes() {
  const rows = [40, 400, 4000].map((timeBandwidth) => {
    const script = `const { design } = await import(${JSON.stringify(new URL('../support/fm.ts', import.meta.url).href)});
      const before = process.cpuUsage();
      const { pslDb, islDb, snrLossDb } = design({ timeBandwidth: ${timeBandwidth}, dopplerCycles: 0.02 });
      const { user, system } = process.cpuUsage(before);
      console.log(JSON.stringify([pslDb, islDb, snrLossDb, (user + system) / 1e6, process.resourceUsage().maxRSS / 1024]));`;
    const args = [...process.execArgv, '--input-type=module', '-e', script];
    return [String(timeBandwidth), ...JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }))];
  });
  printTable(['BT, at 0.02 cycles', 'PSL', 'ISL', 'Loss', 'CPU s', 'Peak memory of the process, MiB'], rows);
}

function sweep() {
  const rows = randomRequests(30, 500).map(({ request, more }) => {
    const [found, richer] = [request.maxSnrLoss, more].map((maxSnrLoss) => design({ ...request, maxSnrLoss }));
    return [...Object.values(request), taylorLfmDb(request), found.pslDb, found.width3Db, more, richer.pslDb];
  });
  printTable(['BT', 'Cycles', 'Budget', 'Taylor LFM', 'PSL', '3 dB width', 'Larger budget', 'Its PSL'], rows);
  const [lead, loss] = [
    Math.min(...rows.map((row) => row[3] - row[4])),
    Math.max(...rows.map((row) => row[7] - row[4])),
  ];
  console.log(
    `At least ${lead.toFixed(1)} dB below the LFM. More budget changed a level by ${loss.toFixed(1)} dB at worst.`,
  );
  assert(lead >= 0 && loss <= 1, 'Target: never above the LFM, and at most 1 dB lost.');
}

export default { levels, speed, sizes, sweep };
