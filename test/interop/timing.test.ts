import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bankFigures } from '../../shared/analysis/bank-figures.ts';
import { eclipsedLevels, visibleShares } from '../../shared/analysis/eclipsing.ts';
import { secondTripLevel } from '../../shared/analysis/second-trip.ts';
import { plainSequences } from '../../shared/codes/code.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { timelineOf } from '../../shared/waveform/blanking.ts';
import { valuesOf } from '../../shared/waveform/pulse.ts';
import { filterAt, filterDopplers, pathAt, signalChain } from '../../shared/waveform/signal-path.ts';
import { priOf } from '../../shared/waveform/stagger.ts';
import { randomSequences } from '../support/direct.ts';
import { designHere, hardwareWith } from '../support/filters.ts';
import { PYTHON } from '../support/optimize.ts';

const chipsIn = ({ V, H }) => (H ? [V, H] : [V]).map((pulses) => plainSequences(pulses.map(valuesOf)));

test.each(Array.from({ length: 12 }, (_, seed) => seed))(
  'NumPy finds the near and far echoes of random train %i',
  (seed) => {
    const random = seededRandom(2400 + seed);
    const between = (low: number, high: number) => low + Math.floor(random() * (high - low + 1));
    const [chips, samplesPerChip, polarimetric] = [between(5, 9), 1 + (seed % 2), seed % 4 === 3];
    const samples = chips * samplesPerChip;
    // The shortest interval has a duty cycle of 0.5 in every other case. The others need not be whole chips.
    const shortest = samples * (seed % 4 < 2 ? 2 : between(3, 6));
    const intervals = Array.from({ length: 1 + ((seed + 1) % 3) }, (_, i) => shortest + (i && between(1, 3 * samples)));
    const sampleRate = 1e6 * samplesPerChip;
    const hardware = {
      ...hardwareWith(1, { oversampling: samplesPerChip }),
      ...priOf(intervals.map((count) => count / sampleRate)),
    };
    const isDesigned = seed % 5 === 2;
    const limit = isDesigned || polarimetric ? 1.2 : intervals.length > 1 ? 5 : 2;
    const range = [-limit, limit];
    const schedule = { kind: 'conventional', pulses: polarimetric ? 6 : between(5, 9), polarimetric };
    const sequences = randomSequences(2, chips, seed);
    const design = { sequences, schedule, hardware, range, bank: true, goal: 'isl', maxSnrLoss: 2, taps: chips + 3 };
    const receiver = isDesigned ? designHere(design).receiver : undefined;
    const code = ['sz', 'none', 'random', 'sz', 'random'][seed % 5];
    const uncoded = signalChain({ sequences, schedule, receiver });
    const chain = signalChain(
      { sequences, schedule, receiver, pulsePhases: code === 'none' ? undefined : code },
      hardware,
    );
    const recovery = between(0, 3);
    const delays = [0, between(1, samples), samples + recovery - 1, shortest - between(1, samples), shortest + 1];
    const thetas = [0.4, 2 * Math.PI, 7.5];
    const filters = filterDopplers(chain, range).map((doppler) => ({
      doppler,
      taps: chipsIn(filterAt(uncoded.stored, doppler, chain.train.times.period).taps),
    }));
    const given = { samplesPerChip, intervals, range, recovery, delays, thetas, code, filters, phases: chain.phases };
    const input = JSON.stringify({ ...given, sent: chipsIn(uncoded.train.pulses) });
    const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
    const theirs = JSON.parse(
      execFileSync(PYTHON, [join(import.meta.dirname, 'timing.py')], { input, encoding: 'utf8', env }),
    );

    const agree = (name: string, ours: number, other: number) =>
      expect.soft(Math.abs(ours - other), `${name}: ${ours}, ${other}`).toBeLessThan(0.1);
    const bank = bankFigures(chain, range);
    agree('second trip', toDb(secondTripLevel(chain, range)), theirs.second);
    agree('any filter', toDb(bank.anyFilter), theirs.any);
    agree('Doppler sidelobe', toDb(bank.dopplerSidelobe), theirs.doppler);
    const timeline = timelineOf(chain, { ...hardware, recovery: recovery / sampleRate });
    delays.map(eclipsedLevels(pathAt(chain), timeline)).forEach(({ lossDb, sidelobeDb }, i) => {
      if (!theirs.eclipsed[i]) return expect(lossDb).toBe(Infinity);
      agree(`loss at ${delays[i]}`, lossDb, theirs.eclipsed[i][0]);
      agree(`sidelobe at ${delays[i]}`, sidelobeDb, theirs.eclipsed[i][1]);
    });
    visibleShares(chain.train, timeline, delays, Float64Array.from(thetas)).forEach((shares, i) =>
      shares.forEach((share, t) => expect(share).toBeCloseTo(theirs.visible[i][t], 9)),
    );
  },
);
