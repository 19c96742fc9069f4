// PSL, ISL and resolution are the same wherever they are shown. The literal levels are NumPy's, from a padded FFT.
import { expect, test } from 'vitest';
import { errorBudget } from '../../../shared/analysis/error-budget/budget.ts';
import { budgetRequestSchema } from '../../../shared/analysis/error-budget/request.ts';
import { verdict } from '../../../shared/analysis/error-budget/text.ts';
import { compressionOf } from '../../../shared/analysis/pulse/compression.ts';
import { waveformSignal } from '../../../shared/analysis/waveform-signal.ts';
import { describeCode } from '../../../shared/codes/describe.ts';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { hold } from '../../../shared/dsp/resample.ts';
import { multiply, phasors, sequenceOf } from '../../../shared/dsp/sequence.ts';
import { DEFAULT_MODEL } from '../../../shared/waveform/model.ts';
import { analyze } from '../../../workers/analysis/analyze.ts';
import { member } from '../../support/families.ts';

const HARDWARE = { chipRate: 2e7, pri: 1e-3, oversampling: 1, phaseBits: null, amplitudeBits: null };
const HAMMING = { kind: 'matched', window: { name: 'hamming' } };
const sent = ({ sequences, sampling }, more = {}) => ({
  ...{ sequences, sampling, ...more },
  schedule: { kind: 'conventional', pulses: sequences.length, polarimetric: false },
});
const lfm = (oversampling) => member('lfm', { timeBandwidth: 100, oversampling });
const measuredAs = (samples, noiseLimitDb = null) => ({
  ...{ source: 'test', chipRate: 2e7, samplesPerChip: 1, tail: 0, noiseLimitDb },
  v: [{ sequence: 0, reversed: false, negated: false, count: 1, samples }],
});

function table(waveform, hardware?) {
  const found = analyze({ ...waveform, hardware, dopplers: [0], range: [0, 0], bank: true });
  return { ...found, pslDb: toDb(found.worst.sidelobe / found.peak), islDb: toDb(found.isl.sidelobe / found.peak) };
}

function signal(waveform, kind = 'ideal') {
  const settings = { radar: { carrier: 1e10, pri: 1e-3, chipRate: 2e7 }, doppler: [0, 1], toleranceDoppler: 1e3 };
  const model = { ...DEFAULT_MODEL, phaseBits: null, amplitudeBits: null, kind };
  return waveformSignal(waveform, { ...settings, model });
}
const METRES_PER_CHIP = 299_792_458 / 4e7;

test.each([
  ['Barker 13', member('barker', { length: 13 }), -22.28],
  [
    'held Barker 13',
    { sequences: [hold(member('barker', { length: 13 }).sequences[0], 4)], sampling: { oversampling: 4 } },
    -22.28,
  ],
  ['an LFM at 1.1', lfm(1.1), -13.16],
  [
    'an LFM whose band wraps',
    {
      ...lfm(1.25),
      sequences: [multiply(lfm(1.25).sequences[0], phasors(new Float64Array(125).map((_, n) => 2.5 * n)))],
    },
    -13.32,
  ],
  ['an LFM at 8', lfm(8), -13.39],
  ['an NLFM', member('nlfm', { timeBandwidth: 100 }), -30.82],
])('%s has the same figures in its summary, the table and Signal', (_, code, psl) => {
  const summary = describeCode(code.sequences, code.sampling);
  const { compression, rangeResolution } = signal(sent(code));
  expect(Math.abs(summary.pslDb - psl)).toBeLessThan(0.01);
  for (const other of [table(sent(code)), compression]) {
    expect([other.pslDb, other.islDb]).toEqual([summary.pslDb, summary.islDb].map((db) => expect.closeTo(db, 6)));
  }
  expect(rangeResolution / METRES_PER_CHIP).toBeCloseTo(summary.resolution, 6);
});

test('rectangular chips get no ringing from being sampled, and a plain pulse resolves its own length', () => {
  const pair = { sequences: golayPair(10).sequences.map((x) => hold(x, 3)), sampling: { oversampling: 3 } };
  expect(table(sent(pair)).pslDb).toBeLessThan(-250);
  expect(signal(sent(pair)).rangeResolution).toBeCloseTo(3 * METRES_PER_CHIP, 6);
  expect(signal(sent({ sequences: [sequenceOf([1, 1, 1, 1, 1])] })).rangeResolution).toBeCloseTo(
    5 * METRES_PER_CHIP,
    6,
  );
  for (const taper of [0, 0.2]) expect(compressionOf(sent(member('pulse', { length: 40, taper }))).pslDb).toBeNull();
});

test('a measured chirp’s main lobe is its own: the slope is no sidelobe, and the widening is told', () => {
  const code = lfm(2);
  const [{ re, im }] = code.sequences;
  // The phase is off by 4 u^2, and the amplitude falls 6 dB.
  const part = (f) =>
    re.map((_, n) => 10 ** ((-0.3 * n) / 199) * f(Math.atan2(im[n], re[n]) + 4 * ((n + 0.5) / 200 - 0.5) ** 2));
  const intended = sent(code, { receiver: HAMMING });
  const waveform = { ...intended, measured: measuredAs({ re: part(Math.cos), im: part(Math.sin) }) };
  const [found, ideal] = [table(waveform, HARDWARE), compressionOf(intended)];
  expect([table(intended).pslDb, table(intended).islDb]).toEqual(
    [ideal.pslDb, ideal.islDb].map((db) => expect.closeTo(db, 6)),
  );
  expect(found.pslDb).toBeCloseTo(-39.332, 1);
  expect([found.pslDb, found.islDb]).toEqual(
    [found.compression.pslDb, found.compression.islDb].map((db) => expect.closeTo(db, 1)),
  );
  expect(found.compression.widening).toBeGreaterThan(1.01 * ideal.widening);
  expect(signal(waveform, 'physical').rangeResolution / METRES_PER_CHIP).toBeCloseTo(found.compression.resolution, 2);
});

test('the error budget blames the waveform for the sidelobes that it has at rest', () => {
  const budgetOf = (code) =>
    errorBudget(
      budgetRequestSchema.parse({
        ...sent(code),
        hardware: HARDWARE,
        range: [-0.2, 0.2],
        droopToleranceDb: 0,
        phaseDroopTolerance: 0,
      }),
    );
  const nlfm = budgetOf(member('nlfm', { timeBandwidth: 100 }));
  expect(verdict(nlfm, 'anyFilterDb')).toMatch(
    /^The waveform sets the limit, at −30\.\d dB: it has −30\.\d dB at rest/,
  );
  expect(budgetOf(golayPair(16)).limitedBy.anyFilterDb).toBe('doppler');
});

test('filters that cancel a capture exactly show its noise floor', () => {
  // The inverse of 1 + z / 4, which leaves 4^-20 at one lag. The pulse meets taps 20 and 21.
  const pulse = sequenceOf([1, 0.25]);
  const v = sequenceOf(Array.from({ length: 42 }, (_, i) => (i > 20 ? 0 : (-0.25) ** (20 - i))));
  const receiver = { kind: 'designed', taps: 42, mainLobe: 1, filters: [{ doppler: 0, v }] };
  const [clean, noisy] = [null, -74].map((floor) =>
    table(sent({ sequences: [pulse] }, { receiver, measured: measuredAs(pulse, floor) }), HARDWARE),
  );
  expect(clean.anyFilterDb).toBeLessThan(-200);
  const shown = [noisy.pslDb, noisy.ownFilterDb, noisy.anyFilterDb, toDb(noisy.cuts[0].sidelobe / noisy.peak)];
  for (const level of shown) expect(level).toBeCloseTo(-74, 6);
});

test('uneven amplitudes and shaped chips lose energy at the same peak', () => {
  expect(table(sent({ sequences: [sequenceOf([2, 1, 1, -1])] })).energyLossDb).toBeCloseTo(10 * Math.log10(16 / 7), 9);
  const pair = (chips) => table(sent(golayPair(64), { chips }), { ...HARDWARE, oversampling: 4 }).energyLossDb;
  expect(pair('rectangular')).toBe(0);
  expect(pair('band-limited')).toBeGreaterThan(3);
});
