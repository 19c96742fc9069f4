// Long trains: the time of a whole bank against that for 32 pulses, and what doubling the pulses does to a level.
import { join } from 'node:path';
import { DIST, scratch, sidelobe, sidelobeJson } from '../support/cli.ts';
import { designedBank, designedSchedule, randomRadar, reversedTrain, riseDb } from '../support/long-trains.ts';
import { median, printTable } from './measure.ts';

process.env.SIDELOBE_DIST = DIST;

const RADARS = {
  Reference: ['--polarimetric', '--max-doppler', 0.5],
  '9.4 GHz, 10 m/s': ['--carrier', '9.4GHz', '--max-speed', 10],
};

function time() {
  const pair = join(scratch(), 'pair.json');
  sidelobe('construct', 'pair', '--length', 64, '--out', pair);
  const bank = ['--chip-rate', '10MHz', '--pri', '100us', '--filter', 'designed', '--bank', '--max-snr-loss', 0.5];
  const rows = Object.entries(RADARS).map(([name, flags]) => {
    const [short, long] = [32, 4096].map((pulses) => {
      const runs = Array.from({ length: 3 }, () => {
        const started = performance.now();
        const { anyFilterDb } = sidelobeJson('analyze', pair, ...bank, ...flags, '--pulses', pulses);
        return { anyFilterDb, seconds: (performance.now() - started) / 1000 };
      });
      return { level: runs[0].anyFilterDb.toFixed(1), seconds: median(runs.map(({ seconds }) => seconds)) };
    });
    return [name, short.level, short.seconds, long.level, long.seconds, long.seconds / short.seconds];
  });
  printTable(['Radar', '32 pulses (dB)', '(s)', '4,096 pulses (dB)', '(s)', 'Ratio'], rows);
}

/** Each seeded radar starts from a few pulses, which are doubled up to the limit. */
function doubling(design, seeds: number, mostDoppler: number, mostPulses: number) {
  const rows = Array.from({ length: seeds }, (_, i) => {
    const radar = randomRadar(i + 1, mostDoppler);
    const counts = [[2, 3, 5, 7, 37][i % 5]];
    while (2 * counts[counts.length - 1] <= mostPulses) counts.push(2 * counts[counts.length - 1]);
    const found = counts.map((pulses) => design(radar, pulses));
    const rise = Math.max(...found.slice(1).map((after, k) => riseDb(found[k], after)));
    const over = Math.max(...found.map(({ snrLossDb }) => snrLossDb - radar.maxSnrLoss));
    if (rise > 0.5 || over > 1e-9) process.exitCode = 1;
    const levels = found.map(({ levelDb }) => levelDb.toFixed(0)).join(' ');
    return [i + 1, radar.limit.toFixed(2), counts[0], levels, rise.toFixed(2), over > 1e-9 ? 'no' : 'yes'];
  });
  printTable(['Seed', 'Limit (rad)', 'First pulses', 'Levels (dB)', 'Greatest rise (dB)', 'In budget'], rows);
}

export default {
  time,
  banks: () => doubling(designedBank, 10, 0.7, 4096),
  schedules: () => doubling(designedSchedule, 5, 2, 4096),
  reversed: () => doubling((radar, pulses) => reversedTrain(radar, pulses, 0.02), 3, 0.2, 64),
};
