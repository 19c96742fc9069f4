import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { bankFigures } from '../../../shared/analysis/bank-figures.ts';
import { errorBudget } from '../../../shared/analysis/error-budget/budget.ts';
import { budgetRequestSchema } from '../../../shared/analysis/error-budget/request.ts';
import { rowSetting, verdict, whyAbsent } from '../../../shared/analysis/error-budget/text.ts';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { multiply } from '../../../shared/dsp/sequence.ts';
import { signalChain } from '../../../shared/waveform/signal-path.ts';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';
import { useService } from '../../support/service.ts';

const service = useService();
const DEGREE = Math.PI / 180;
const PERFECT = { chipRate: 1e7, pri: 1e-4, oversampling: 1, phaseBits: null, amplitudeBits: null };
const DROOP = { droopDb: 0.5, phaseDroop: 5 * DEGREE };
const EXACT = { droopToleranceDb: 0, phaseDroopTolerance: 0 };
const trainOf = (chips, pulses, polarimetric) => ({
  sequences: golayPair(chips).sequences,
  schedule: { kind: 'conventional', pulses, polarimetric },
  range: [-0.5, 0.5],
  hardware: PERFECT,
});

async function designed(request, goal = {}) {
  const { receiver } = await service.start('designReceiver', { ...request, maxSnrLoss: 0.5, ...goal }).result;
  return { ...request, receiver };
}

function budgetOf(base, hardware = {}, more = {}) {
  const request = budgetRequestSchema.parse({
    ...base,
    ...EXACT,
    hardware: { ...base.hardware, ...hardware },
    ...more,
  });
  const budget = errorBudget(request);
  return { ...budget, request, ...Object.fromEntries(budget.rows.map((row) => [row.source, row])) };
}

let reference, small;
beforeAll(async () => {
  reference = await designed(trainOf(64, 16, true), { goal: 'isl' });
  small = await designed({ ...trainOf(16, 12, false), hardware: { ...PERFECT, ...DROOP } }, { bank: true });
});

// The expected levels are of a least-squares filter at rest from a separate solver, with other draws of jitter.
test('64 chips in 16 pulses: an unknown droop, 12 and 16 bits, and jitter give the levels expected', () => {
  const budgets = [0.01, 0.1, 1].map((rms, i) =>
    budgetOf(reference, { jitter: rms * DEGREE, ...(i || DROOP) }, { tapBits: i ? 16 : 12 }),
  );
  const [first, second] = budgets;
  expect(first.doppler.middleFilterDb).toBeCloseTo(-101.5, 0);
  expect(first.droop.middleFilterDb).toBeCloseTo(-31.5, 0);
  expect(first.taps.middleFilterDb).toBeCloseTo(-95.8, 0);
  expect(second.taps.middleFilterDb).toBeCloseTo(-101.2, 0);
  [-94, -74, -55].forEach((level, i) => expect(Math.abs(budgets[i].jitter.middleFilterDb - level)).toBeLessThan(2.5));
  expect(budgets.map(({ limitedBy }) => limitedBy.middleFilterDb)).toEqual(['droop', 'jitter', 'jitter']);
});

test('a droop that the design knows is no error, and its tolerance is', () => {
  const budget = budgetOf(small, {}, { droopToleranceDb: 0.05, phaseDroopTolerance: DEGREE / 2 });
  const table = (change) =>
    toDb(bankFigures(signalChain(small, { ...small.hardware, ...change }), small.range).anyFilter);
  expect(budget.doppler.anyFilterDb).toBe(table({}));
  expect(budget.droop).toEqual({ ...budget.doppler, source: 'droop', counts: false });
  expect([rowSetting, whyAbsent].map((text) => text(budget.droop, budget.request))).toEqual([
    '0.5 dB, 5°',
    'designed for',
  ]);
  expect(verdict(budget, 'anyFilterDb')).toMatch(/^Droop tolerance sets the limit/);
  const within = [0.45, 0.48, 0.5, 0.55].flatMap((droopDb) =>
    [4.5, 5, 5.2, 5.5].map((degrees) => table({ droopDb, phaseDroop: degrees * DEGREE })),
  );
  expect(budget.tolerance.anyFilterDb).toBeCloseTo(Math.max(...within), 6);
  // Once it outweighs Doppler, ten times the error is 20 dB.
  const levels = budget.tolerances.map(({ anyFilterDb }) => anyFilterDb);
  expect(levels).toEqual(levels.toSorted((a, b) => a - b));
  expect(Math.abs(levels[3] - levels[2] - 20)).toBeLessThan(1);
});

test('each row holds one error, and together they are the table’s level', () => {
  const hardware = {
    ...PERFECT,
    ...DROOP,
    oversampling: 2,
    bandwidth: 2e7,
    jitter: 1e-4,
    phaseBits: 1,
    amplitudeBits: 8,
  };
  const matched = trainOf(16, 12, false);
  const budget = budgetOf(matched, hardware, { tapBits: 32 });
  const table = (one) => toDb(bankFigures(signalChain(matched, one), matched.range).ownFilter);
  expect(budget.rows.map(({ source }) => source).join()).toBe('doppler,droop,tolerance,bits,bandwidth,taps,jitter');
  expect(budget.doppler.ownFilterDb).toBeCloseTo(table({ ...PERFECT, oversampling: 2 }), 9);
  expect(budget.droop.ownFilterDb).toBeCloseTo(table({ ...PERFECT, ...DROOP, oversampling: 2 }), 9);
  // One bit of phase sends a binary code exactly.
  expect(budget.bits.ownFilterDb).toBeCloseTo(budget.doppler.ownFilterDb, 9);
  expect(budget.together.ownFilterDb).toBeCloseTo(table(hardware), 4);
  expect(budget.limitedBy.anyFilterDb).toBe('doppler');
  expect(budget.tolerances).toEqual([]);
});

test('measured pulses are an error until the filters are designed on them; then their noise is', async () => {
  const plain = trainOf(16, 12, false);
  const shares = Array.from({ length: 16 }, (_, i) => i / 15);
  const [re, im] = [Math.cos, Math.sin].map((part) =>
    Float64Array.from(shares, (share) => 10 ** ((-DROOP.droopDb * share) / 20) * part(DROOP.phaseDroop * share)),
  );
  const droop = { re, im };
  const v = plain.sequences.map((x, sequence) => ({
    sequence,
    reversed: false,
    negated: false,
    count: 1,
    samples: multiply(x, droop),
  }));
  const measured = { source: 'loop', chipRate: 1e7, samplesPerChip: 1, tail: 0, noiseLimitDb: -45, v };
  const tolerance = { droopToleranceDb: 0.01, phaseDroopTolerance: 0.001 };
  const before = budgetOf({ ...(await designed(plain, { bank: true })), measured });
  expect(before.limitedBy.anyFilterDb).toBe('measured');
  const after = budgetOf(await designed({ ...plain, measured }, { bank: true }), {}, tolerance);
  expect([after.measured.counts, after.limitedBy.anyFilterDb, after.together.anyFilterDb]).toEqual([
    false,
    'capture',
    -45,
  ]);
  expect(after.tolerance.anyFilterDb).toBeCloseTo(budgetOf(small, {}, tolerance).tolerance.anyFilterDb, 1);
});

test('the job refuses a bad width, and Stop gives no part of a budget', async () => {
  await expect(async () => service.start('errorBudget', { ...small, tapBits: 1 }).result).rejects.toThrow(
    '2 to 32 bits',
  );
  expect((await service.start('errorBudget', small).result).tolerances).toHaveLength(4);
  const stopped = { stopped: () => true, report: () => undefined };
  expect(() => errorBudget(budgetRequestSchema.parse(small), stopped)).toThrow('stopped');
});

test('analyze --budget prints it, and needs a Doppler range', () => {
  const file = join(scratch(), 'pair.json');
  sidelobe('construct', 'pair', '--length', 16, '--out', file);
  const radar = ['analyze', file, '--pulses', 8, '--chip-rate', '10MHz', '--pri', '100us'];
  const flags = '--max-doppler 0.2 --bank --jitter 10deg --tap-bits 32 --droop-tolerance 0 --phase-droop-tolerance 0';
  const { budget, anyFilterDb } = sidelobeJson(...radar, ...flags.split(' '));
  expect(budget.together.anyFilterDb).toBeCloseTo(anyFilterDb, 4);
  expect(budget.limitedBy.middleFilterDb).toBe('jitter');
  expect(sidelobe(...radar, '--budget')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--budget needs a Doppler range'),
  });
});
