import fc from 'fast-check';
import { expect, test } from 'vitest';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { balancedTerms, objectiveOf } from '../../../shared/design/optimize/objective.ts';
import { energy, magnitudes, papr, sequenceOf } from '../../../shared/dsp/sequence.ts';
import { CorrelationResiduals } from '../../../workers/optimize/correlation-residuals.ts';
import { Descent } from '../../../workers/optimize/descent.ts';
import { QuasiNewton } from '../../../workers/optimize/quasi-newton.ts';
import { majoriserOf } from '../../../workers/optimize/majorisers.ts';
import { Marquardt } from '../../../workers/optimize/marquardt.ts';
import { accept } from '../../../workers/optimize/method.ts';
import type { Point } from '../../../workers/optimize/objective-function.ts';
import { Squarem } from '../../../workers/optimize/squarem.ts';
import { randomSequences } from '../../support/direct.ts';
import { directObjective, solverStateAt, smallRequests, solve, stopAfter } from '../../support/optimize.ts';

const runs = { seed: 1, numRuns: 120 };

test('a plain MM step, with no safeguard, never raises the objective', () => {
  fc.assert(
    fc.property(smallRequests, (request) => {
      const state = solverStateAt(request);
      const { point, trial } = state;
      const method = new Squarem(state, majoriserOf(state, request));
      method.begin();
      for (let step = 0; step < 40; step++) {
        const before = point.value;
        method.mmStep(trial.chips, point);
        accept(point, trial);
        method.begin();
        expect(point.value).toBeLessThanOrEqual(before * (1 + 1e-12) + 1e-20);
      }
    }),
    runs,
  );
});

test.each(['css', 'corr', 'wecorr', 'qozcp'] as const)('SQUAREM lowers the direct sum of %s each time', (problem) => {
  const request = { problem, length: 31, count: 2, papr: 1, ...(problem !== 'corr' && { zone: 20 }) };
  const state = solverStateAt(request);
  const method = new Squarem(state, majoriserOf(state, { ...request, method: 'mm', seed: 1 }));
  const value = () => directObjective(request, state.point.chips.read());
  method.begin();
  for (let step = 0; step < 30; step++) {
    const before = value();
    expect(method.iterate()).toBe(true);
    expect(value()).toBeLessThan(before);
  }
});

test('whatever the method, the result keeps the amplitude limit and has the objective it reports', () => {
  fc.assert(
    fc.property(smallRequests, fc.constantFrom('auto', 'mm'), fc.constantFrom(0, 7, 700), (request, method, checks) => {
      const { sequences, gap } = solve({ ...request, method }, stopAfter(checks));
      for (const x of sequences) {
        expect(energy(x)).toBeCloseTo(request.length, 10);
        expect(papr(x)).toBeLessThan(request.papr + 1e-12);
      }
      const direct = directObjective(request, sequences);
      expect(Math.abs(objectiveOf(request).offset + gap - direct)).toBeLessThan(
        1e-11 * (direct + Math.sqrt(direct)) + 1e-24,
      );
    }),
    runs,
  );
});

test('the PAPR projection is the scaled and clipped sequence that bisection finds', () => {
  for (const limit of [1.01, 1.3, 2]) {
    const { point, limit: amplitude } = solverStateAt({ problem: 'css', count: 1, length: 33, papr: limit });
    const [x] = randomSequences(1, 33, 5);
    point.chips.write([x]);
    amplitude.project(point.chips);
    const clipped = (gain: number) => magnitudes(x).map((size) => Math.min(gain * size, Math.sqrt(limit)));
    let [low, high] = [0, 1e3];
    while (high - low > 1e-12) {
      const middle = (low + high) / 2;
      if (energy(sequenceOf(clipped(middle))) < 33) low = middle;
      else high = middle;
    }
    const [found] = point.chips.read();
    clipped(low).forEach((size, n) => {
      expect(found.re[n]).toBeCloseTo((size * x.re[n]) / magnitudes(x)[n], 9);
      expect(found.im[n]).toBeCloseTo((size * x.im[n]) / magnitudes(x)[n], 9);
    });
  }
});

test.each([
  { problem: 'css', length: 21, count: 3 },
  { problem: 'qozcp', length: 33, zone: 12, papr: 5 },
  { problem: 'wecorr', length: 40, count: 3, lags: [2, 5] as [number, number] },
] as const)('Levenberg-Marquardt ends quadratically, so its Jacobian is right: $problem', (request) => {
  const state = solverStateAt(request);
  const working = balancedTerms(state.objective.definition, 1);
  state.objective.reweight(working);
  const method = new Marquardt(state, new CorrelationResiduals(state, working));
  method.begin();
  for (let step = 0; step < 100 && state.point.value > 1e-8; step++) method.iterate();
  for (let step = 0; step < 3; step++) method.iterate();
  expect(state.point.gap).toBeLessThan(1e-22);
});

test('a penalty joins through the objective interface: L-BFGS zeroes a zone and puts a null at DC', () => {
  const request = { problem: 'qozcp', length: 41, zone: 6 } as const;
  const plain = solverStateAt(request);
  const sumOf = (values: Float64Array) => values.reduce((sum, value) => sum + value);
  const extra = plain.space.chips();
  // Adds |sum_n x[n]|^2 for each sequence, whose gradient is that sum at every chip.
  function evaluate(point: Point) {
    plain.objective.evaluate(point);
    point.chips.read().forEach((x, m) => {
      const [re, im] = [sumOf(x.re), sumOf(x.im)];
      point.value += re * re + im * im;
      point.gap += re * re + im * im;
      extra.rows[m].write({ re: x.re.fill(re), im: x.im.fill(im) });
    });
    point.gradient.axpby(1, point.gradient, 1, extra);
  }
  const state = { ...plain, objective: { offset: 0, evaluate } };
  const descent = new Descent(state, 1e-18, { stopped: () => false, report() {}, emit() {} });
  descent.run(new QuasiNewton(state), { window: 200, tolerance: 1e-4 });
  expect(directObjective(request, descent.sequences)).toBeLessThan(1e-17);
  for (const { re, im } of descent.sequences) expect(Math.hypot(sumOf(re), sumOf(im))).toBeLessThan(1e-8);
});

test('Stop keeps the best point so far, and a later Stop gives a lower one', () => {
  for (const method of ['auto', 'mm'] as const) {
    const results = [0, 10, 40].map((n) => solve({ problem: 'qozcp', length: 64, zone: 18, method }, stopAfter(n)));
    expect(results.map(({ ending }) => ending)).toEqual(['stopped', 'stopped', 'stopped']);
    expect(results[1].gap).toBeLessThan(results[0].gap);
    expect(results[2].gap).toBeLessThan(results[1].gap);
  }
});

test('a target or a tolerance ends a start early', () => {
  for (const method of ['auto', 'mm'] as const) {
    const found = solve({ problem: 'qozcp', length: 64, zone: 12, method, target: 1e-3 });
    expect(found.ending).toBe('target');
    expect(found.gap).toBeLessThanOrEqual(1e-3);
    expect(found.gap).toBeGreaterThan(1e-6);
    const hard = { problem: 'qozcp', length: 64, zone: 30, method } as const;
    expect(solve({ ...hard, tolerance: 0.01 }).iterations).toBeLessThan(solve(hard).iterations / 2);
  }
});

test('zero is recognised under weights that span many decades', () => {
  const weights = Array.from({ length: 30 }, (_, k) => 10 ** -k);
  expect(solve({ problem: 'css', length: 30, count: 3, weights }).ending).toBe('zero');
});

test('an existing code is the start: a Golay pair is kept as a pair, and leaves its saddle for a QOZCP', () => {
  const initial = golayPair(64).sequences;
  for (const method of ['auto', 'mm'] as const) {
    expect(solve({ problem: 'css', length: 64, initial, method }).sequences).toEqual(initial);
    expect(solve({ problem: 'qozcp', length: 64, zone: 8, initial, method }).gap).toBeLessThan(1e-18);
  }
});

test('a start near a solution ends at that solution, whatever its scale', () => {
  const request = { problem: 'qozcp', length: 50, zone: 10 } as const;
  const near = solve({ ...request, target: 1e-4 }).sequences;
  const initial = near.map(({ re, im }) => ({ re: re.map((v) => 1e3 * v), im: im.map((v) => 1e3 * v) }));
  const { sequences, ending } = solve({ ...request, initial, seed: 9 });
  expect(ending).toBe('zero');
  sequences[1].re.forEach((value, n) => expect(value).toBeCloseTo(near[1].re[n], 1));
});

test('a starting code may have empty chips', () => {
  const initial = [sequenceOf([1, 0, 0, -1, 1, 0, 1, 1, 0]), sequenceOf([0, 0, 0, 0, 1, 0, 0, 0, 0])];
  for (const limit of [1, 2]) {
    const { sequences } = solve({ problem: 'css', length: 9, initial, papr: limit }, stopAfter(0));
    for (const x of sequences) expect([energy(x), papr(x) < limit + 1e-9]).toEqual([expect.closeTo(9, 9), true]);
  }
});

test('a start leaves nothing in the kernel that changes the next', () => {
  const request = { problem: 'css', length: 33, seed: 4 } as const;
  const first = solve(request).sequences;
  solve({ problem: 'wecorr', length: 101, count: 3, papr: 2, method: 'mm' }, stopAfter(20));
  expect(solve(request).sequences).toEqual(first);
});

test('memory grows as the length, and iterating takes none', () => {
  const [short, long] = [4000, 40_000].map((length) => {
    const state = solverStateAt({ problem: 'qozcp', length, zone: length / 5 });
    const method = new QuasiNewton(state);
    const used = state.space.realVector(0).address;
    method.begin();
    for (let step = 0; step < 10; step++) method.iterate();
    expect(state.space.realVector(0).address - used).toBeLessThanOrEqual(128);
    return used;
  });
  expect(long / short).toBeGreaterThan(9);
  expect(long / short).toBeLessThan(11);
});
