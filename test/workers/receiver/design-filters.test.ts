import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { buildAmbiguity } from '../../../shared/analysis/ambiguity/build.ts';
import { integratedLevels, peakLevels } from '../../../shared/analysis/ambiguity/figures.ts';
import { snrLossOf } from '../../../shared/analysis/bank-figures.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { phasors } from '../../../shared/dsp/sequence.ts';
import { chebyshevFromEdge } from '../../../shared/dsp/windows/chebyshev.ts';
import { snrLossDb } from '../../../shared/waveform/schedule/schedule.ts';
import { pathAt, signalChain } from '../../../shared/waveform/signal-path.ts';
import { randomSequences, signs } from '../../support/direct.ts';
import { bankDb, designHere, golayRequest, hardwareWith } from '../../support/filters.ts';

const DROOP = { droopDb: 0.5, phaseDroop: (5 * Math.PI) / 180 };
const REFERENCE = golayRequest(64, 16, 0.5, 1000, 0.5);

function filterDb(chain, range, zone?) {
  const ambiguity = buildAmbiguity(pathAt(chain));
  return toDb(Math.max(...Object.values(peakLevels(ambiguity, range, zone))) / ambiguity.peak);
}

describe('Barker 13', () => {
  const barker = { sequences: [signs('+++++--++-+-+')], range: [0, 0] };
  const design = (taps, goal) =>
    designHere({ ...barker, schedule: { kind: 'conventional', pulses: 1, polarimetric: false }, taps, goal }).chain();

  test.each([
    [13, -24.0, -15.68, 0.143, -25.79],
    [39, -38.47, -30.03, 0.204, -43.09],
    [65, -58.59, -49.6, 0.214, -63.02],
  ])('with %i taps has the known least-squares and minimax filters', (taps, psl, isl, loss, minimax) => {
    const chain = design(taps, undefined);
    const ambiguity = buildAmbiguity(pathAt(chain));
    expect(filterDb(chain, [0, 0])).toBeCloseTo(psl, 2);
    expect(toDb(integratedLevels(ambiguity, [0, 0]).sidelobe / ambiguity.peak)).toBeCloseTo(isl, 2);
    expect(snrLossOf(pathAt(chain), 'V')).toBeCloseTo(loss, 3);
    expect(filterDb(design(taps, 'psl'), [0, 0])).toBeCloseTo(minimax, 2);
  });
});

test.each([
  [64, 16, 0.5, 1000, 0.5, 0.5, -98.9],
  [64, 16, 1, 320, 1, 0, -99.1],
  [32, 32, 1, 160, 0.5, 1, -90.8],
  [256, 64, 1.2, 4000, 0.3, 1.2, -89.0],
])('%i chips, %i pulses to %f rad meet the NumPy baseline', (chips, pulses, limit, period, loss, tunedTo, level) => {
  const request = golayRequest(chips, pulses, limit, period, loss);
  const chain = designHere({ ...request, goal: 'isl' }, { tunedTo }).chain();
  expect(filterDb(chain, request.range)).toBeLessThan(level + 0.05);
  expect(snrLossOf(pathAt(chain), 'H')).toBeLessThanOrEqual(loss);
  if (chips < 256) expect(filterDb(designHere(request, { tunedTo }).chain(), request.range)).toBeLessThan(level - 2.5);
});

describe('the reference bank', () => {
  test.each([
    ['isl', {}, -98],
    ['isl', DROOP, -98],
    ['psl', {}, -102],
    ['psl', DROOP, -102],
  ])('by %s with %j holds in every filter', (goal, droop, level) => {
    const hardware = hardwareWith(1000, { oversampling: 2, ...droop });
    const found = bankDb(designHere({ ...REFERENCE, hardware, goal, bank: true }).chain(), REFERENCE.range);
    expect(found.anyFilterDb).toBeLessThan(level);
    expect(found.bankSnrLossDb).toBeLessThanOrEqual(0.5);
    expect(found.bankFilters).toBe(7);
  });

  test('is undone by a droop that it does not know, and one filter cannot stand in for it', () => {
    const { chain } = designHere({ ...REFERENCE, goal: 'isl' });
    expect(filterDb(chain(hardwareWith(1000, DROOP)), REFERENCE.range)).toBeCloseTo(-31.5, 0);
    expect(bankDb(chain(), REFERENCE.range).anyFilterDb).toBeGreaterThan(-50);
  });
});

describe('more freedom', () => {
  const small = { ...golayRequest(16, 8, 0.4, 200, 1), bank: true };
  const levelOf = (more) => bankDb(designHere({ ...small, ...more }).chain(), small.range, more.zone).anyFilterDb;

  test('longer filters and a narrower zone are no worse', () => {
    const plain = levelOf({});
    expect(levelOf({ taps: 33 })).toBeLessThan(plain);
    expect(levelOf({ zone: 4 })).toBeLessThan(plain - 10);
  });

  test('more budget is never worse, and nothing loses to matched filters that fit it', () => {
    const cases = fc.record({
      pulses: fc.constantFrom(2, 3, 6, 9, 16),
      limit: fc.constantFrom(0.01, 0.3, 1, 2, 2.9, Math.PI),
      period: fc.constantFrom(9, 40, 1000, Infinity),
      polarimetric: fc.boolean(),
      bank: fc.boolean(),
      random: fc.boolean(),
    });
    const property = fc.property(cases, ({ pulses, limit, period, polarimetric, bank, random }) => {
      const golay = golayRequest(4, pulses, limit, period);
      const hardware = period < Infinity ? golay.hardware : undefined;
      const sequences = random
        ? randomSequences(2, 4, pulses).map(({ re }) => phasors(re.map((part) => 3 * part)))
        : golay.sequences;
      const request = { ...golay, sequences, schedule: { ...golay.schedule, polarimetric }, hardware, bank };
      const measure = (chain) => (bank ? bankDb(chain, golay.range).anyFilterDb : filterDb(chain, golay.range));
      const lossOf = (chain) => bankDb(chain, bank ? golay.range : [0, 0]).bankSnrLossDb;
      const order = Array.from({ length: pulses }, (_, n) => n % 2);
      const matched = [order.map(() => 1), [...chebyshevFromEdge(pulses, Math.PI - limit)]]
        .filter((weights) => snrLossDb(weights) < 4)
        .map((weights) =>
          signalChain(
            { sequences, schedule: { ...request.schedule, kind: 'custom', order, weights, centre: 0 } },
            hardware,
          ),
        )
        .map((chain) => ({ level: measure(chain), loss: lossOf(chain) }));
      let last = Infinity;
      for (const maxSnrLoss of [0, 0.2, 1.6, 3]) {
        const chain = designHere({ ...request, maxSnrLoss }).chain();
        const rivals = matched.filter(({ loss }) => loss <= maxSnrLoss + 1e-9).map(({ level }) => level);
        // Below -170 dB the solver's rounding decides.
        const level = Math.max(-170, measure(chain));
        expect(level).toBeLessThan(Math.max(-170, Math.min(last, ...rivals)) + 0.03);
        expect(lossOf(chain)).toBeLessThan(maxSnrLoss + 1e-9);
        last = level;
      }
    });
    fc.assert(property, {
      seed: Number(process.env.SEED ?? 11),
      numRuns: Number(process.env.RUNS ?? 12),
      endOnFailure: true,
    });
  });
});

test.each(['isl', 'psl'])('a limit on the Doppler sidelobe is kept, by %s', (goal) => {
  const request = { ...golayRequest(16, 16, 0.8, 500, 2.5), bank: true, goal };
  const found = bankDb(designHere({ ...request, maxDopplerSidelobe: -30 }).chain(), request.range);
  expect(found.dopplerSidelobeDb).toBeLessThanOrEqual(-30);
  expect(found.anyFilterDb).toBeLessThan(-65);
  expect(found.bankSnrLossDb).toBeLessThanOrEqual(2.5);
});

test('a band-limited transmitter is designed for between whole chips too', () => {
  const hardware = hardwareWith(200, { oversampling: 3, bandwidth: 1.5e6 });
  const request = { ...golayRequest(16, 8, 0.3, 200, 2), hardware, bank: true };
  const chain = designHere(request).chain();
  expect(chain.mainLobe).toBe(2);
  expect(bankDb(chain, request.range).anyFilterDb).toBeLessThan(-90);
});

test.each([0, 5, 60])('Stop after %i looks gives a whole bank within the budget', (looks) => {
  let seen = 0;
  const context = { stopped: () => seen++ >= looks, report: () => undefined };
  const request = { ...golayRequest(16, 8, 0.5, 200, 0.5), bank: true };
  const found = bankDb(designHere(request, { context }).chain(), request.range);
  expect(found.bankSnrLossDb).toBeLessThanOrEqual(0.5);
  expect(found.anyFilterDb).toBeLessThan(-20);
});

test.each([
  [{ taps: 63 }, 'at least one tap for each of the 64 chips'],
  [{ taps: 1001 }, 'outlast the PRI, which is 1000 chips'],
  [{ maxDopplerSidelobe: -40 }, 'costs up to'],
  [golayRequest(8, 258, 0.1, 100), 'a block of at most 256 pulses'],
  [golayRequest(8192, 64, 0.1, 1e5), 'at most 262,144 taps'],
  [{ ...golayRequest(256, 128, 3, 1e4), bank: true }, 'at most 8,388,608 taps'],
  [golayRequest(1024, 256, 3, 1e5), 'for each polarisation, and the most is'],
])('request %# is refused', (change, message) => {
  expect(() => designHere({ ...REFERENCE, ...change })).toThrow(message);
});
