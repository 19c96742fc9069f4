// Whether any command has become slower than in a release. SIDELOBE_RELEASE names the folder of a built one:
//   git worktree add ../released 53b20b7 && (cd ../released && npm ci)
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, scratch } from '../support/cli.ts';
import { median, printTable } from './measure.ts';

const RUNS = 3;
const TRAIN = '--pulses 16 --polarimetric --chip-rate 10MHz --pri 100us --max-doppler 0.5';
const SET_UP = [
  'construct pair --length 64 --out pair.json',
  'construct pair --length 4096 --out long.json',
  'construct lfm --time-bandwidth 1000 --oversampling 2 --out lfm.json',
];
const COMMANDS = {
  'Optimise, free phases': 'optimize wecorr --count 4 --length 4096 --lags 1:200 --starts 8',
  'Optimise, binary': 'optimize qozcp --length 64 --zone 16 --alphabet 2',
  'Search pairs': 'search pairs --length 58',
  'Search triads': 'search triads --length 17',
  'Design a schedule': 'analyze pair.json --schedule designed --pulses 32 --max-doppler 0.5 --max-snr-loss 0.5',
  'Design the reference bank': `analyze pair.json ${TRAIN} --filter designed --bank --max-snr-loss 0.5`,
  'A matched bank, 4,096 chips': `analyze long.json ${TRAIN} --bank --pri 2ms --droop 0.5`,
  'A matched bank, 1,024 pulses': `analyze pair.json ${TRAIN} --bank --pulses 1024`,
  'A chirp’s surface': 'ambiguity lfm.json --filter hamming --out out.npy',
  'Export 1 GB': `export pair.json ${TRAIN} --sample-rate 40GHz --format cf32 --out out`,
  Recommend:
    'recommend --carrier 10GHz --pri 100us --chip-rate 10MHz --max-speed 11.93m/s --pulse-width 6.4us --pulses 16 --polarimetric --max-snr-loss 0.5',
};

export default function againstRelease() {
  const release = process.env.SIDELOBE_RELEASE;
  if (!release) return console.log('Not run: set SIDELOBE_RELEASE to the folder of a built release.');
  const [cwd, programs] = [scratch(), [join(release, 'dist/cli.cjs'), CLI]];
  function seconds(program: string, command: string) {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [program, ...command.split(' ')], {
      cwd,
      maxBuffer: 2 ** 28,
    });
    const took = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`${command}: ${stderr}`);
    for (const written of ['out', 'out.npy']) rmSync(join(cwd, written), { recursive: true, force: true });
    return took;
  }
  for (const command of SET_UP) seconds(programs[0], command);
  const rows = Object.entries(COMMANDS).map(([name, command]) => {
    const runs = Array.from({ length: RUNS }, () => programs.map((program) => seconds(program, command)));
    const [before, now] = programs.map((_, p) => median(runs.map((run) => run[p])));
    return [name, before, now, now / before];
  });
  printTable([`Whole process, median of ${RUNS}`, 'Release (s)', 'Now (s)', 'Now / release'], rows);
}
