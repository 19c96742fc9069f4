import fc from 'fast-check';
import { expect, test } from 'vitest';
import { referenceEvaluation, referenceGap } from '../../../shared/design/optimize/reference.ts';
import type { SentOptimizeRequest } from '../../../shared/design/optimize/request.ts';
import { accumulate, energy, type Sequence } from '../../../shared/dsp/sequence.ts';
import { crossCheck } from '../../../workers/optimize/check.ts';
import { transformSize } from '../../../workers/transform-size.ts';
import { balancedTerms } from '../../../shared/design/optimize/objective.ts';
import { randomSequences } from '../../support/direct.ts';
import { directObjective, solverStateAt, smallRequests } from '../../support/optimize.ts';

const runs = { seed: 1, numRuns: 150 };
const copy = ({ re, im }: Sequence) => ({ re: re.slice(), im: im.slice() });
const norm = (sequences: Sequence[]) => Math.sqrt(sequences.reduce((sum, x) => sum + energy(x), 0));

function expectPathsToAgree(request: SentOptimizeRequest) {
  const { objective, point } = solverStateAt(request);
  objective.evaluate(point);
  const plain = referenceEvaluation(objective.definition, point.chips.read());
  expect(Math.abs(point.gap - plain.gap)).toBeLessThan(1e-11 * (1 + plain.gap));
  expect(referenceGap(objective.definition, point.chips.read())).toBe(plain.gap);
  const error = point.gradient.read().map((g, m) => accumulate(g, plain.gradient[m], -1));
  expect(norm(error)).toBeLessThan(1e-11 * (1 + norm(plain.gradient)));
}

test('every objective equals the direct sum in its paper', () => {
  fc.assert(
    fc.property(smallRequests, (request) => {
      const { objective, point } = solverStateAt(request);
      objective.evaluate(point);
      const direct = directObjective(request, point.chips.read());
      expect(Math.abs(objective.offset + point.gap - direct)).toBeLessThan(1e-11 * (1 + direct));
      expect(direct).toBeGreaterThanOrEqual(objective.definition.bound * (1 - 1e-12));
    }),
    runs,
  );
});

test('the gradient agrees with finite differences of the direct sum, along the amplitude limit', () => {
  fc.assert(
    fc.property(smallRequests, (request) => {
      const { space, objective, limit, point, trial } = solverStateAt({ ...request, papr: request.papr > 1 ? 45 : 1 });
      const [gradient, direction, taken] = [0, 1, 2].map(() => limit.direction());
      const random = space.chips();
      objective.evaluate(point);
      limit.gradient(gradient, point);
      random.write(randomSequences(space.count, space.length, request.seed));
      limit.toTangent(direction, point.chips, random, 1);
      const [ahead, behind] = [1e-5, -1e-5].map((step) => {
        limit.retract(trial.chips, taken, point.chips, direction, step);
        return directObjective(request, trial.chips.read());
      });
      const rate = gradient.dot(direction);
      expect(Math.abs((ahead - behind) / 2e-5 - rate)).toBeLessThan(1e-7 * (1 + ahead));
    }),
    runs,
  );
});

test('the WebAssembly path agrees with fft.js', () => {
  fc.assert(fc.property(smallRequests, expectPathsToAgree), runs);
});

test('it agrees at every transform size up to 5,000, and at the longest length', () => {
  const sizes = new Set(Array.from({ length: 5000 }, (_, n) => transformSize(n + 3)));
  expect(sizes.size).toBeGreaterThan(40);
  for (const size of sizes) {
    // The zone that just fits, with sequences that fill half the transform, and most of it.
    for (const length of [size / 2 + 1, size - 1]) {
      expectPathsToAgree({ problem: 'qozcp', length, zone: size - length + 1 });
    }
  }
  expectPathsToAgree({ problem: 'css', length: 65_536 });
  expectPathsToAgree({ problem: 'wecorr', length: 65_535, lags: [3, 4000] });
});

test('other weights steer the value and the gradient, and leave the gap as it is', () => {
  fc.assert(
    fc.property(smallRequests, (request) => {
      const { objective, point } = solverStateAt(request);
      const terms = balancedTerms(objective.definition, 1);
      objective.reweight(terms);
      objective.evaluate(point);
      const sequences = point.chips.read();
      const [own, steered] = [objective.definition, { ...objective.definition, terms }].map((o) =>
        referenceEvaluation(o, sequences),
      );
      expect(point.gap).toBeCloseTo(own.gap, 7);
      expect(point.value).toBeCloseTo(steered.gap, 9);
      const error = point.gradient.read().map((g, m) => accumulate(g, steered.gradient[m], -1));
      expect(norm(error)).toBeLessThan(1e-10);
    }),
    { ...runs, numRuns: 50 },
  );
});

test('a zone takes a transform little longer than N + Z', () => {
  expect(solverStateAt({ problem: 'qozcp', length: 1024, zone: 200 }).objective.size).toBe(1280);
  for (let points = 64; points < 131_072; points = Math.ceil(points * 1.03)) {
    expect(transformSize(points)).toBeGreaterThanOrEqual(points);
    expect(transformSize(points)).toBeLessThan((4 / 3) * points);
  }
});

test('a result whose objective fft.js does not confirm is withheld', () => {
  const { objective, point } = solverStateAt({ problem: 'qozcp', length: 30, zone: 9 });
  objective.evaluate(point);
  const sequences = point.chips.read();
  crossCheck(objective.definition, { sequences, gap: point.gap });
  const damaged = sequences.map(copy);
  damaged[1].re[7] += 1e-6;
  expect(() => crossCheck(objective.definition, { sequences: damaged, gap: point.gap })).toThrow(/withheld/);
});
