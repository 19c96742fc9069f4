import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Lbfgs, minimise } from '../../../shared/dsp/lbfgs.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { arraySpace } from '../../../shared/dsp/vector-space.ts';
import { kernelSpace, OptimizeArena } from '../../../workers/optimize/buffers.ts';
import { FilterArena } from '../../../workers/receiver/vectors.ts';
import { DIST } from '../../support/cli.ts';

process.env.SIDELOBE_DIST = DIST;

const upTo = (iterations: number) => ({ shouldContinue: (iteration: number) => iteration < iterations });

/** Rosenbrock's function on each two values in turn. Its one minimum is 0, where every value is 1. */
function rosenbrock(x: Float64Array, gradient: Float64Array) {
  let value = 0;
  for (let i = 0; i < x.length; i += 2) {
    const valley = x[i + 1] - x[i] ** 2;
    value += 100 * valley ** 2 + (1 - x[i]) ** 2;
    gradient[i] = -400 * x[i] * valley - 2 * (1 - x[i]);
    gradient[i + 1] = 200 * valley;
  }
  return value;
}

/** Each gives a space of 8 doubles, and a way to see one of its vectors as an array. */
const spaces = {
  arrays: () => [arraySpace(8), (x) => x],
  'the filter kernel': () => [new FilterArena().space(4), (x) => x.parts],
  'the optimiser’s kernel': () => {
    const arena = new OptimizeArena();
    return [kernelSpace(() => arena.realVector(8)), (x) => arena.doubles.subarray(x.address / 8, x.address / 8 + 8)];
  },
};

test.each(Object.keys(spaces))('it finds the minimum of Rosenbrock’s function in %s', (name) => {
  const [space, view] = spaces[name]();
  const x = space.create();
  view(x).set([-1.2, 1, 0, 0, 2, -1, -0.5, 3]);
  const value = minimise(space, (at, gradient) => rosenbrock(view(at), view(gradient)), x, upTo(300));
  expect(value).toBeLessThan(1e-20);
  for (const part of view(x)) expect(part).toBeCloseTo(1, 9);
});

test('every iteration lowers the value, and the value given is that of the point left', () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(40), fc.integer({ min: 1, max: 9 }), (seed, iterations, memory) => {
      const random = seededRandom(seed);
      const x = Float64Array.from({ length: 6 }, () => 4 * random() - 2);
      const values: number[] = [];
      const shouldContinue = (iteration, value) => values.push(value) > 0 && iteration < iterations;
      expect(minimise(arraySpace(6), rosenbrock, x, { shouldContinue, memory })).toBe(rosenbrock(x, x.slice()));
      values.slice(1).forEach((value, i) => expect(value).toBeLessThan(values[i]));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([Infinity, NaN])('it steps back from where the value is %s', (outside) => {
  // 50 x - ln x is least at x = 1 / 50.
  const barrier = ([x], gradient) => ((gradient[0] = 50 - 1 / x), x > 0 ? 50 * x - Math.log(x) : outside);
  const x = Float64Array.of(3);
  minimise(arraySpace(1), barrier, x, { ...upTo(100), firstStep: 100 });
  expect(x[0]).toBeCloseTo(0.02, 8);
});

test('a point with no gradient, or with no unknowns, is left as it is', () => {
  for (const x of [Float64Array.of(1, 1), new Float64Array(0)]) {
    expect(minimise(arraySpace(x.length), rosenbrock, x, upTo(Infinity))).toBe(0);
    expect(x.every((part) => part === 1)).toBe(true);
  }
});

/** sum_i gain 10^i x_i^2 / 2, from x = 1, with the preconditioner diag(10^(-power i)). */
function quadratic(power: number) {
  const space = arraySpace(6);
  const state = { gain: 1, x: space.create().fill(1) };
  const trial = space.create();
  const valueAt = (x) => x.reduce((sum, part, i) => sum + (state.gain * 10 ** i * part ** 2) / 2, 0);
  const problem = {
    differentiate(gradient, preconditioned) {
      gradient.set(state.x.map((part, i) => state.gain * 10 ** i * part));
      preconditioned.set(gradient.map((part, i) => part * 10 ** (-power * i)));
      return valueAt(state.x);
    },
    firstScale: () => 1e-6,
    tryStep(direction, length, step) {
      step.set(direction.map((part) => length * part));
      space.axpby(trial, 1, state.x, 1, step);
      return valueAt(trial);
    },
    acceptStep: () => state.x.set(trial),
  };
  const lbfgs = new Lbfgs(space, problem, { memory: 4, preconditioned: true });
  lbfgs.begin();
  return { lbfgs, state };
}

test('the nearer the preconditioner is to the inverse Hessian, the fewer the iterations', () => {
  const [none, rough, exact] = [0, 0.8, 1].map((power) => {
    const { lbfgs } = quadratic(power);
    let iterations = 0;
    while (lbfgs.value > 1e-10 && lbfgs.iterate()) iterations++;
    expect(lbfgs.value).toBeLessThanOrEqual(1e-10);
    return iterations;
  });
  expect(exact).toBe(2);
  expect(rough).toBeLessThan(none / 4);
});

test('after the function is doubled, resume takes the steps that it would have taken before', () => {
  const [plain, doubled] = [quadratic(0.5), quadratic(0.5)];
  for (let step = 0; step < 6; step++) {
    if (step === 3) {
      doubled.state.gain = 2;
      doubled.lbfgs.resume(2);
    }
    expect([plain.lbfgs.iterate(), doubled.lbfgs.iterate()]).toEqual([true, true]);
  }
  expect(doubled.state.x).toEqual(plain.state.x);
});
