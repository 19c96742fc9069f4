import { describe, expect, test } from 'vitest';
import { errorBudget } from '../../shared/analysis/error-budget/budget.ts';
import { budgetRequestSchema } from '../../shared/analysis/error-budget/request.ts';
import { measurePulses } from '../../shared/analysis/capture/measure.ts';
import { sampleSourceOf } from '../../shared/analysis/capture/sample-source.ts';
import { simulateScene } from '../../shared/analysis/scene/simulate.ts';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { tapsPerChipFor } from '../../shared/design/receiver/tap-layout.ts';
import { magnitudes, phasors, zeros } from '../../shared/dsp/sequence.ts';
import { readAmplifierTable } from '../../shared/io/amplifier-table.ts';
import { amplifierCurve, amplifierSchema } from '../../shared/waveform/amplifier.ts';
import { valuesOf } from '../../shared/waveform/pulse.ts';
import { chipsOf } from '../../shared/waveform/schedule/schedule.ts';
import { signalChain } from '../../shared/waveform/signal-path.ts';
import { bankDb, designHere, hardwareWith } from '../support/filters.ts';

const SATURATED = { driveDb: 3, amPm: Math.PI / 18 };
const golay = (chips: number, kind = 'conventional', pulses = 2) => ({
  sequences: golayPair(chips).sequences,
  schedule: { kind, pulses, polarimetric: true },
});
const atRest = (waveform, more) => bankDb(signalChain(waveform, hardwareWith(1000, more)), [0, 0]).anyFilterDb;
const read = (text: string) => readAmplifierTable({ name: 'pa.csv', bytes: new TextEncoder().encode(text) });

describe('the amplifier', () => {
  // NumPy gives -56.2 dB at 32 samples a chip.
  test.each([1, 2, 16])('costs rectangular chips their depth, at an oversampling of %i', (oversampling) => {
    const single = { ...golay(64), schedule: { kind: 'conventional', pulses: 2, polarimetric: false } };
    expect(Math.abs(atRest(single, { amplifier: SATURATED, oversampling }) + 56.2)).toBeLessThan(0.2);
  });

  test.each(['rectangular', 'band-limited', 'msk'])('is undone by predistortion, for %s chips', (chips) => {
    expect(atRest({ ...golay(16), chips }, { amplifier: SATURATED })).toBeGreaterThan(-60);
    expect(atRest({ ...golay(16), chips }, { amplifier: SATURATED, predistort: true })).toBeLessThan(-130);
  });

  test('stays finite at the edges of its range', () => {
    for (const driveDb of [-100, 100]) {
      for (const smoothness of [0.5, 100]) {
        const amplifier = amplifierSchema.parse({ driveDb, smoothness, amPm: -3 });
        expect(atRest({ ...golay(8), chips: 'msk' }, { amplifier, predistort: true })).toBeLessThan(-130);
      }
    }
  });

  test('has a bar in the error budget, and one for the drive', () => {
    const hardware = hardwareWith(1000, { amplifier: SATURATED, predistort: true });
    const asked = { ...golay(16), chips: 'msk', range: [0, 0], droopToleranceDb: 0, phaseDroopTolerance: 0 };
    const rowsOf = (more) => {
      const { rows, limitedBy } = errorBudget(budgetRequestSchema.parse({ ...asked, hardware, ...more }));
      return { limit: limitedBy.anyFilterDb, ...Object.fromEntries(rows.map((row) => [row.source, row.anyFilterDb])) };
    };
    const [usual, closer] = [rowsOf({}), rowsOf({ driveToleranceDb: 0.01 })];
    expect(usual.limit).toBe('drive');
    expect(usual.amplifier).toBeLessThan(-130);
    expect(usual.drive - closer.drive).toBeCloseTo(20, 0);
    expect(rowsOf({ hardware: { ...hardware, predistort: false } }).limit).toBe('amplifier');
  });
});

describe('a table', () => {
  test('of Rapp’s curve gives Rapp’s level', () => {
    const lines = Array.from({ length: 181 }, (_, i) => {
      const a = 10 ** ((i / 4 - 40) / 20);
      return [i / 4 - 50, 43 + 20 * Math.log10(a / (1 + a ** 6) ** (1 / 6)), (10 * a * a) / (1 + a * a)].join();
    });
    const amplifier = { driveDb: -7, table: read(lines.join('\n')) };
    expect(atRest(golay(16), { amplifier })).toBeCloseTo(atRest(golay(16), { amplifier: SATURATED }), 1);
  });

  test.each([
    'Pin (dBm),Pout (dBm),Phase (deg)\n-10,20,179\n0,29.5,-177',
    '! sweep\nphase;gain;input\n-177;29,5;0\n179;30;-10\n',
    'in out rad\n -10  20  3.12414\n 0  29.5  3.19395',
  ])('is read from %j', (text) => {
    const [size, phase] = amplifierCurve({ driveDb: -5, table: read(text) })(1);
    expect(20 * Math.log10(size)).toBeCloseTo(24.75, 9);
    expect((phase * 180) / Math.PI).toBeCloseTo(181, 2);
  });

  test.each([
    ['', /no rows of numbers/],
    ['-10,30\n0,29.5', /column of gains/],
    ['In (V),Out (V)\n0,0\n5,5', /not in dB/],
    ['-10,20\n-5,x\n0,29', /Line 2/],
    ['#N/A,20,0\n-5,25,1\n0,29,2', /Line 1/],
    ['-10,20\n-10,21\n0,29', /must rise/],
  ])('is refused: %j', (text, cause) => expect(() => read(text)).toThrow(cause));

  test('bounds the drive, and predistortion needs it to rise', () => {
    const table = read('-10,20\n0,29\n5,28');
    expect(amplifierSchema.safeParse({ driveDb: 6, table }).error?.message).toMatch(/ends at an input of 5 dB/);
    expect(() => atRest(golay(8), { amplifier: { driveDb: 5, table }, predistort: true })).toThrow(/Lower the drive/);
  });
});

describe('MSK chips', () => {
  test.each([10, 16])('are j^k times the chips of each slot, under half cosines: %i chips', (chips) => {
    const waveform = { ...golay(chips, 'ptm', 8), chips: 'msk' };
    const { train, schedule, mainLobe } = signalChain(waveform, hardwareWith(1000));
    schedule.v.forEach((slot, n) => {
      const [x, sent] = [chipsOf(slot, waveform.sequences).re, valuesOf(train.pulses.V[n])];
      sent.re.forEach((re, i) => {
        const t = (i + 0.5) / 8 - 0.5;
        const sum = (part) =>
          x.reduce(
            (so, chip, k) =>
              so +
              (Math.abs(t - k - 0.5) < 1
                ? chip * part((k * Math.PI) / 2) * Math.cos((Math.PI * (t - k - 0.5)) / 2)
                : 0),
            0,
          );
        expect(Math.hypot(re - sum(Math.cos), sent.im[i] - sum(Math.sin))).toBeLessThan(1e-12);
      });
      expect(
        magnitudes(sent)
          .slice(8, -8)
          .every((size) => Math.abs(size - 1) < 1e-12),
      ).toBe(true);
    });
    expect(mainLobe).toBe(2);
    expect(atRest(waveform, {})).toBeLessThan(-250);
  });

  test('are refused for a code that is not binary', () => {
    const sequences = [phasors(Float64Array.of(0, 1, 2))];
    const schedule = { kind: 'conventional', pulses: 1, polarimetric: false };
    expect(() => signalChain({ sequences, schedule, chips: 'msk' })).toThrow(/binary codes/);
  });
});

describe('taps a chip', () => {
  function captured(waveform, more) {
    const { train, schedule } = signalChain(waveform, hardwareWith(100, { oversampling: 8, ...more }));
    const channels = [train.pulses.V, train.pulses.H].map((pulses) => {
      const stream = zeros(800 * pulses.length + 200);
      pulses.map(valuesOf).forEach((x, n) => ['re', 'im'].forEach((part) => stream[part].set(x[part], 200 + 800 * n)));
      return { name: 'loop', rows: [sampleSourceOf(stream)], rate: { value: 8e6, from: 'given' } };
    });
    return measurePulses(channels, { ...waveform, schedule, chipRate: 1e6, pri: 1e-4 }).measured;
  }

  test.each([
    ['rectangular', { bandwidth: 1.5e6, droopDb: 0.5, phaseDroop: 0.1 }, 1],
    ['rectangular', { amplifier: SATURATED }, 2],
    ['msk', { amplifier: SATURATED, predistort: true }, 1],
    ['msk', { amplifier: SATURATED }, 2],
  ])('are chosen from a capture of %s chips behind %j', (chips, more, wanted) => {
    const waveform = { ...golay(16, 'conventional', 4), chips };
    const measured = captured(waveform, more);
    expect(tapsPerChipFor({ ...waveform, measured, hardware: hardwareWith(100) })).toBe(wanted);
    if (more.predistort) expect(atRest({ ...waveform, measured }, {})).toBeLessThan(-80);
  });

  test('are not chosen unasked for a design that would take minutes', () => {
    const hardware = hardwareWith(1000, { amplifier: SATURATED });
    expect([32, 64].map((chips) => tapsPerChipFor({ ...golay(chips, 'conventional', 16), hardware }))).toEqual([2, 1]);
  });

  test('show in the scene: a weak target stands clear beside a strong one', () => {
    const hardware = hardwareWith(100, { amplifier: SATURATED });
    const waveform = { ...golay(8), chips: 'msk' };
    const targetAt = (chips, level) => ({
      ...{ name: 'T', range: (chips * 299_792_458) / 2e6, speed: 0, level },
      scattering: { VV: [1, 0], VH: [0, 0], HV: [0, 0], HH: [1, 0] },
    });
    const [one, smooth] = [1, 2].map((tapsPerChip) => {
      const { receiver } = designHere({ ...waveform, hardware, range: [0, 0], maxSnrLoss: 1, tapsPerChip });
      const scene = { targets: [targetAt(40, 0), targetAt(47, -50)], noise: null, seed: 1 };
      const view = { channel: 'VV', speed: 0, columns: 1, rows: 1 };
      const radar = { carrier: 1e9, chipRate: 1e6, pri: 1e-4 };
      return simulateScene({ ...waveform, receiver }, radar, { ...hardware, kind: 'physical' }, scene, view).recoveries;
    });
    expect(smooth[0].error).toBeLessThan(0.01);
    expect(smooth[1].error).toBeLessThan(Math.min(0.1, one[1].error / 3));
  });

  test.each([2, 3, 4])('%i of them keep to the budget, and undo what one cannot', (tapsPerChip) => {
    const hardware = hardwareWith(100, { amplifier: SATURATED });
    const request = { ...golay(8), chips: 'msk', hardware, range: [0, 0], maxSnrLoss: 1 };
    const [one, smooth] = [1, tapsPerChip].map((k) =>
      bankDb(designHere({ ...request, tapsPerChip: k }).chain(), [0, 0]),
    );
    expect(smooth.anyFilterDb).toBeLessThan(one.anyFilterDb - 15);
    for (const { bankSnrLossDb } of [one, smooth]) expect(bankSnrLossDb).toBeLessThanOrEqual(1);
  });
});
