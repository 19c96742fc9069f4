import fc from 'fast-check';
import { expect, test } from 'vitest';
import { peakLevels } from '../../../shared/analysis/ambiguity/figures.ts';
import { idealAmbiguity } from '../../../shared/analysis/ambiguity/ideal.ts';
import { digitsToSequence, parseDigits } from '../../../shared/codes/digits.ts';
import { designSchedule } from '../../../shared/design/schedule/design.ts';
import { ScheduleDesigner } from '../../../shared/design/schedule/designer.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { chebyshevFromEdge } from '../../../shared/dsp/windows/chebyshev.ts';
import { buildSchedule } from '../../../shared/waveform/schedule/build.ts';
import {
  binomialPattern,
  conventionalPattern,
  ptmPattern,
  unweighted,
} from '../../../shared/waveform/schedule/patterns.ts';
import { scheduleSpecSchema } from '../../../shared/waveform/schedule/spec.ts';
import { PEZESHKI_PAIR } from '../../support/direct.ts';
import { directLeakageDb } from '../../support/schedules.ts';

const lossOf = ({ weights }) =>
  10 *
  Math.log10((weights.length * weights.reduce((sum, q) => sum + q * q, 0)) / weights.reduce((sum, q) => sum + q) ** 2);

test.each([
  [16, 0.075, 0, -78.1],
  [16, 0.25, 0, -42.5],
  [16, 0.5, 0, -31.4],
  [16, 0.5, 0.5, -98.5],
  [16, 0.5, 1, -140],
  [16, 1, 0.5, -66],
  [16, 1, 1, -95.7],
  [64, 0.5, 0, -44],
  [64, 0.5, 0.1, -139],
  [64, 2, 1, -139],
  [256, 0.5, 0.05, -220],
])('%i pulses to %f rad for %f dB leak at most %f dB', (pulses, maxDoppler, maxSnrLoss, level) => {
  const { spec, leakage } = designSchedule({ count: 2, pulses, maxDoppler, maxSnrLoss });
  const direct = directLeakageDb(spec, 2, maxDoppler, 20_001);
  expect(direct).toBeLessThanOrEqual(level);
  expect(toDb(leakage)).toBeCloseTo(direct, 1);
  expect(lossOf(spec)).toBeLessThanOrEqual(maxSnrLoss);
});

test.each([
  [2, 12, 0.7],
  [2, 11, 0.3],
  [3, 6, 0.5],
])('with no budget, %i sequences in %i pulses get the best of every order', (count, pulses, maxDoppler) => {
  let best = Infinity;
  for (let index = 0; index < count ** (pulses - 1); index++) {
    const order = [...index.toString(count).padStart(pulses, '0')].map(Number);
    best = Math.min(best, directLeakageDb(unweighted(order), count, maxDoppler, 201));
  }
  const { spec } = designSchedule({ count, pulses, maxDoppler });
  expect(spec.weights).toEqual(spec.order.map(() => 1));
  expect(directLeakageDb(spec, count, maxDoppler, 201)).toBeCloseTo(best, 6);
});

test('a design is valid, within its budget, and never worse than a fixed schedule that fits it', () => {
  const request = fc.record({
    count: fc.constantFrom(2, 2, 2, 3, 4),
    pulses: fc.integer({ min: 4, max: 33 }),
    maxDoppler: fc.constantFrom(1e-9, 1e-3, 0.05, 0.3, 1.5, 3, Math.PI),
    maxSnrLoss: fc.constantFrom(0, 1e-9, 0.01, 0.3, 2, 6, 30),
  });
  const property = fc.property(request, (asked) => {
    const { count, pulses, maxDoppler, maxSnrLoss } = asked;
    const { spec } = designSchedule(asked);
    expect(scheduleSpecSchema.parse(spec)).toEqual(spec);
    expect(lossOf(spec)).toBeLessThanOrEqual(maxSnrLoss + 1e-13);
    for (const pattern of [conventionalPattern, ptmPattern, binomialPattern].map((make) => make(pulses, count))) {
      if (lossOf(pattern) > maxSnrLoss) continue;
      const fixed = Math.max(-279, directLeakageDb(pattern, count, maxDoppler, 1001));
      expect(directLeakageDb(spec, count, maxDoppler, 1001)).toBeLessThanOrEqual(fixed + 0.01);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 25 });
});

test.each([
  [64, 2.934],
  [32, 2.7],
  [9, 2.2],
])('%i pulses to %f rad reach the Dolph-Chebyshev level with any budget that affords it', (pulses, limit) => {
  const level = -toDb(Math.cosh((pulses - 1) * Math.acosh(1 / Math.cos((Math.PI - limit) / 2))));
  const designer = new ScheduleDesigner(pulses, 2, limit);
  for (const budget of [3, 30]) expect(directLeakageDb(designer.design(budget), 2, limit)).toBeCloseTo(level, 1);
});

test('more budget is never worse, and no design loses to fixed weights that fit its budget', () => {
  const check = (pulses, states, limit, budgets) => {
    const designer = new ScheduleDesigner(pulses, states, limit);
    const levelOf = (pattern) => Math.max(-279, directLeakageDb(pattern, states, limit, 801));
    const windows = [1, 0.8, 0.5].map((share) => ({
      ...conventionalPattern(pulses, states),
      weights: [...chebyshevFromEdge(pulses, share * Math.max(0.01, (2 * Math.PI) / states - limit))],
    }));
    const fixed = [
      ...[conventionalPattern, ptmPattern, binomialPattern].map((make) => make(pulses, states)),
      ...windows,
    ];
    const rivals = fixed.map((pattern) => ({ loss: lossOf(pattern), level: levelOf(pattern) }));
    for (const budget of budgets.toSorted((a, b) => a - b)) {
      const design = designer.design(budget);
      const level = levelOf(design);
      expect(lossOf(design)).toBeLessThanOrEqual(budget + 1e-13);
      for (const rival of rivals) if (rival.loss <= budget) expect(level).toBeLessThanOrEqual(rival.level + 0.02);
      rivals.push({ loss: budget, level });
    }
  };
  const property = fc.property(
    fc.integer({ min: 2, max: 20 }),
    fc.constantFrom(2, 2, 2, 3, 4),
    fc.integer({ min: 1, max: 40 }),
    fc.array(fc.integer({ min: 0, max: 300 }), { minLength: 2, maxLength: 2 }),
    (pulses, states, share, budgets) =>
      check(Math.max(pulses, states), states, (Math.PI * share) / 40, [0, 30, ...budgets.map((b) => b / 100)]),
  );
  fc.assert(property, { seed: 11, numRuns: 6 });
  check(2, 2, Math.PI, [0, 1, 30]);
  check(256, 2, 2, [0.5, 30]);
  check(24, 8, 2, [1.5, 30]);
});

test('a design does not depend on the budgets asked for before it', () => {
  for (const states of [2, 3]) {
    const used = new ScheduleDesigner(18, states, 1);
    for (const budget of [30, 0.01]) used.design(budget);
    expect(used.design(0.4)).toEqual(new ScheduleDesigner(18, states, 1).design(0.4));
  }
});

test.each([2.7, Math.PI])('the curve is a curve at %f rad', (maxDoppler) => {
  const { curve } = designSchedule({ count: 2, pulses: 16, maxDoppler, maxSnrLoss: 3, curve: true });
  expect(curve.length).toBeGreaterThan(5);
  curve.slice(1).forEach((design, i) => expect(design.leakage).toBeLessThan(curve[i].leakage));
});

test('a budget that rounding error makes pointless is not spent', () => {
  const { leakage, snrLossDb } = designSchedule({ count: 2, pulses: 64, maxDoppler: 0.5, maxSnrLoss: 3 });
  expect(toDb(leakage)).toBeLessThan(-280);
  expect(snrLossDb).toBeLessThan(0.4);
});

test('a centred design gives all four channels its leakage about that centre', () => {
  const request = { count: 2, polarimetric: true, pulses: 16, maxDoppler: 0.5, centre: -1.2, maxSnrLoss: 0.5 };
  const { spec, leakage } = designSchedule(request);
  const ambiguity = idealAmbiguity(PEZESHKI_PAIR, buildSchedule(spec, 2));
  const { sidelobe, cross } = peakLevels(ambiguity, [-1.7, -0.7]);
  // The pair's worst autocorrelation and cross-correlation are both 3, against a peak of 8.
  expect(sidelobe / ambiguity.peak / leakage).toBeCloseTo(3 / 8, 5);
  expect(cross / ambiguity.peak / leakage).toBeCloseTo(3 / 8, 5);
  expect(toDb(peakLevels(ambiguity, [0, 0.5]).sidelobe / ambiguity.peak)).toBeGreaterThan(-40);
});

test('a triad’s design leaks far less than its PTM', () => {
  const { spec, references } = designSchedule({ count: 3, pulses: 27, maxDoppler: 0.3, maxSnrLoss: 0.5 });
  expect(directLeakageDb(spec, 3, 0.3)).toBeLessThan(-100);
  expect(toDb(references[1].leakage)).toBeCloseTo(directLeakageDb(ptmPattern(27, 3), 3, 0.3), 3);
});

test('given a triad, a design is no worse on it than alternation, even where it would leak less', () => {
  const sequences = ['000001210', '002012021', '001222102'].map((row) => digitsToSequence(parseDigits(row), 3));
  const shape = { pulses: 12, polarimetric: true };
  const levelOf = (spec) => {
    const ambiguity = idealAmbiguity(sequences, buildSchedule(spec, 3));
    return Math.max(...Object.values(peakLevels(ambiguity, [-0.3, 0.3]))) / ambiguity.peak;
  };
  const designed = (more) => levelOf(designSchedule({ ...shape, count: 3, maxDoppler: 0.3, ...more }).spec);
  const alternation = levelOf({ kind: 'conventional', ...shape });
  expect(designed({})).toBeGreaterThan(alternation);
  expect(designed({ sequences })).toBeLessThanOrEqual(alternation);
  expect(designed({ sequences, maxSnrLoss: 1 })).toBeLessThan(alternation);
});

test('the curve falls as the loss rises, and holds the design asked for', () => {
  const { curve, spec } = designSchedule({ count: 2, pulses: 16, maxDoppler: 0.5, maxSnrLoss: 0.7, curve: true });
  expect(curve.length).toBeGreaterThan(8);
  expect(curve[0].snrLossDb).toBe(0);
  expect(curve.map((design) => design.spec)).toContainEqual(spec);
  curve.forEach((design, i) => {
    expect(lossOf(design.spec)).toBeLessThanOrEqual(design.spec.maxSnrLoss);
    if (i) expect(design.leakage).toBeLessThan(curve[i - 1].leakage);
  });
});

test.each([0, 3, 20, 200])('Stop after %i looks keeps a valid design, no worse than alternation', (looks) => {
  let seen = 0;
  const context = { stopped: () => seen++ >= looks, report: () => undefined };
  const { spec } = designSchedule({ count: 2, pulses: 16, maxDoppler: 0.5, maxSnrLoss: 1, curve: true }, context);
  expect(lossOf(spec)).toBeLessThanOrEqual(1);
  expect(directLeakageDb(spec, 2, 0.5)).toBeLessThan(-24);
});

test('targets at rest are cancelled for nothing, and those that alias get the design for the whole interval', () => {
  const design = (maxDoppler, pulses = 8) => designSchedule({ count: 2, pulses, maxDoppler, maxSnrLoss: 1 });
  expect(design(0)).toMatchObject({ leakage: expect.closeTo(0, 15), snrLossDb: 0 });
  expect(design(0, 7).leakage).toBeLessThan(1e-13);
  expect(design(11).leakage).toBe(design(Math.PI).leakage);
});

test.each([
  [{ maxDoppler: 700 }, '200 times as fast'],
  [{ maxDoppler: -0.1 }, 'must not be negative'],
  [{ maxSnrLoss: -1 }, 'between 0 and 30 dB'],
  [{ pulses: 4097 }, '1 to 4096 pulses'],
  [{ pulses: 1 }, 'at least 2 pulses'],
  [{ count: 1 }, 'no order to design'],
  [{ count: 5, polarimetric: true }, 'needs 10. Use PTM or binomial, or one polarisation.'],
])('%j is refused', (change, message) => {
  expect(() => designSchedule({ count: 2, pulses: 16, maxDoppler: 0.5, ...change })).toThrow(message);
});
