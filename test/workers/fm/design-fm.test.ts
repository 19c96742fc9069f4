import { describe, expect, test } from 'vitest';
import { emissionOf } from '../../../shared/analysis/emission.ts';
import { familyCode } from '../../../shared/codes/families/index.ts';
import { fmRequestSchema } from '../../../shared/design/fm/request.ts';
import { freeProblem } from '../../../shared/design/fm/plan.ts';
import { loneHardware, ONE_PULSE, sentPulse } from '../../../shared/design/fm/sending.ts';
import { fmSize } from '../../../shared/design/fm/size.ts';
import { taperedSweep } from '../../../shared/design/fm/sweeps.ts';
import { correlate } from '../../../shared/dsp/correlation.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { upsample } from '../../../shared/dsp/resample.ts';
import { largest, magnitudes, multiply, phasors } from '../../../shared/dsp/sequence.ts';
import { validate } from '../../../shared/validate.ts';
import { FmCost } from '../../../workers/fm/cost.ts';
import { design, randomRequests, taylorLfmDb } from '../../support/fm.ts';

const SMALL = { timeBandwidth: 40, dopplerCycles: 0.03, maxSnrLoss: 1, effort: 0.15 };
const IN_HERTZ = { pulseWidth: 40e-6, occupiedBandwidth: 1e6, maxSnrLoss: 1, effort: 0.15 };
const TRANSMITTER = {
  oversampling: 2,
  phaseBits: null,
  amplitudeBits: null,
  droopDb: 1,
  phaseDroop: 0.2,
  bandwidth: 3e6,
};
const AMPLIFIER = { driveDb: 3, smoothness: 3, amPm: 0.17 };
const MASK = { kind: 'roll-off', width: 1.5e6, slope: 30 };

/** The peak level 3 / B and more from the peak, without the designer's kernel. */
function levelDb(pulse, taps, cycles = 0, oversampling = 4) {
  const turns = phasors(pulse.re.map((_, i) => (2 * Math.PI * cycles * i) / pulse.re.length));
  const level = magnitudes(upsample(correlate(multiply(pulse, turns), taps), 8));
  const [at, reach] = [level.indexOf(largest(level)), 24 * oversampling];
  return 20 * Math.log10(Math.max(largest(level, 0, at - reach + 1), largest(level, at + reach)) / level[at]);
}

test.each([
  ['even', {}],
  ['through a transmitter, under a mask', { transmitter: TRANSMITTER, mask: MASK, goal: 'isl' }],
  ['matched', { matched: true, transmitter: TRANSMITTER }],
])('the gradient is that of the cost: %s', (_, changes) => {
  const request = validate(fmRequestSchema, { ...IN_HERTZ, dopplerCycles: 0.4, maxSnrLoss: 0.03, ...changes });
  const cost = new FmCost(freeProblem(request, fmSize(request), 0.03));
  const { points, space } = cost;
  const [x, direction, gradient, trial] = [0, 1, 2, 3].map(() => points.create());
  cost.start(x, taperedSweep(23, 44, 0.5));
  const random = seededRandom(1);
  for (let i = 0; i < (request.matched ? 0 : 2 * space.size) + 23; i++)
    space.doubles[direction / 8 + i] = random() - 0.5;
  points.axpby(x, 1, x, 0.004, direction);
  cost.sidelobes.squarings = 2;
  cost.follow(x);
  cost.value(x);
  cost.gradient(gradient);
  const [before, after] = [-1e-8, 1e-8].map((step) => (points.axpby(trial, 1, x, step, direction), cost.value(trial)));
  expect(points.dot(gradient, direction) / ((after - before) / 2e-8)).toBeCloseTo(1, 4);
});

test.each(randomRequests(3, 30))(
  'beats a Taylor-windowed LFM, and gains by more budget: $request',
  ({ request, more }) => {
    const [found, richer] = [request.maxSnrLoss, more].map((maxSnrLoss) => design({ ...request, maxSnrLoss }));
    expect(found.pslDb).toBeLessThan(taylorLfmDb(request));
    expect(richer.pslDb).toBeLessThan(found.pslDb + 1);
    expect(found.snrLossDb).toBeLessThanOrEqual(request.maxSnrLoss);
    expect(found.outOfBand).toBeLessThanOrEqual(0.01);
  },
);

test.each([2, 3, 4, 7])('the level is that of the values and taps at %i in 1 / B', (oversampling) => {
  const { code, taps, pslDb } = design({ ...SMALL, oversampling });
  expect(code.sequences[0].re).toHaveLength(40 * oversampling);
  expect(taps.re).toHaveLength(60 * oversampling);
  const levels = [-0.03, -0.01, 0.02, 0.03].map((cycles) => levelDb(code.sequences[0], taps, cycles, oversampling));
  expect(Math.abs(Math.max(...levels) - pslDb)).toBeLessThan(0.5);
  expect(pslDb).toBeLessThan(taylorLfmDb(SMALL) - 10);
});

test('a design for the transmitter is far lower through it than one that does not know it', () => {
  const transmitter = { ...TRANSMITTER, amplifier: AMPLIFIER };
  const [blind, knowing] = [design(IN_HERTZ), design({ ...IN_HERTZ, transmitter })];
  const through = ({ code, taps }) =>
    levelDb(sentPulse(code.sequences[0], 4, loneHardware({ transmitter }, 4e6)), taps);
  expect(through(knowing)).toBeCloseTo(knowing.pslDb, 0);
  expect(through(knowing)).toBeLessThan(through(blind) - 6);
});

test('a fixed pulse stays as it is, and its filter beats the matched one', () => {
  const pulse = familyCode({ family: 'lfm', timeBandwidth: 40, oversampling: 2 });
  const { code, taps, pslDb, snrLossDb } = design({ pulse, maxSnrLoss: 1.5, effort: 0.15 });
  expect(code.sequences).toEqual(pulse.sequences);
  expect(snrLossDb).toBeLessThanOrEqual(1.5);
  expect(levelDb(pulse.sequences[0], taps, 0, 2)).toBeCloseTo(pslDb, 0);
  expect(pslDb).toBeLessThan(levelDb(pulse.sequences[0], pulse.sequences[0], 0, 2) - 15);
});

test('a filter as long as the pulse leaves the pulse as it is', () => {
  const { code, taps, pslDb } = design({ ...SMALL, dopplerCycles: 0, filterLength: 1 });
  expect(taps.re).toHaveLength(160);
  expect(levelDb(code.sequences[0], taps)).toBeCloseTo(pslDb, 0);
});

test('a matched design has the pulse as its taps, and no filter', () => {
  const { code, taps, pslDb, snrLossDb } = design({ ...SMALL, matched: true });
  expect([taps, code.filter]).toEqual([code.sequences[0], undefined]);
  expect(snrLossDb).toBeCloseTo(0, 9);
  expect(pslDb).toBeLessThan(taylorLfmDb({ ...SMALL, maxSnrLoss: 0.001 }) - 8);
});

test('each band of speeds has the level that is given, up to its edges', () => {
  const { code, bands, pslDb } = design({ ...SMALL, dopplerCycles: 1.2, speedBands: 4 });
  expect(bands.map(({ dopplerCycles }) => dopplerCycles)).toEqual([-0.9, -0.3, 0.3, 0.9].map((c) => expect.closeTo(c)));
  for (const { dopplerCycles, taps } of bands) {
    for (const off of [-0.3, 0.3])
      expect(levelDb(code.sequences[0], taps, dopplerCycles + off)).toBeLessThan(pslDb + 0.1);
  }
});

test('keeps a mask that the design without it breaks', () => {
  const margin = ({ code }) => emissionOf({ ...code, schedule: ONE_PULSE }, loneHardware({}, 4e6), MASK).maskMarginDb;
  expect(margin(design(IN_HERTZ))).toBeLessThan(0);
  const masked = design({ ...IN_HERTZ, mask: MASK });
  expect(margin(masked)).toBeGreaterThanOrEqual(0);
  expect(masked.pslDb).toBeLessThan(-45);
});

test.each([0, 30])('stopped after %i questions, it still keeps the budget and the band', (questions) => {
  let asked = 0;
  const found = design({ ...SMALL, maxSnrLoss: 0.1 }, { stopped: () => asked++ >= questions });
  expect(found.stopped).toBe(true);
  expect(found.evaluations).toBeLessThan(questions + 5);
  expect(found.snrLossDb).toBeLessThanOrEqual(0.1);
  expect(found.outOfBand).toBeLessThanOrEqual(0.01);
});

describe('refusals say what would work', () => {
  test.each([
    [{ ...IN_HERTZ, pulseWidth: 2e-6 }, /at least 4\. Use a band of at least 2 MHz, or a pulse of at least 4 .s/],
    [{ ...IN_HERTZ, pulseWidth: 8e-6, riseTime: 1e-9 }, /99%.*rise time of at least 1 .s/],
    [{ ...IN_HERTZ, resolution: 50 }, /resolves 149\.9 m at best.*3\.897 MHz/],
    [
      { ...IN_HERTZ, mask: { ...MASK, width: 0.6e6 } },
      /narrower than the band.*about 460 kHz, or a mask at least 1\.3 MHz/,
    ],
    [{ ...IN_HERTZ, mask: { ...MASK, slope: 80 }, riseTime: 1e-6 }, /cannot keep the mask.*a rise time of/],
    [{ ...SMALL, mainLobe: 0.5 }, /between 1 and 16/],
    [{ ...SMALL, dopplerCycles: 20 }, /at least 3 speed bands/],
    [{ ...SMALL, mask: MASK }, /needs the pulse width/],
    [{}, /Give the time-bandwidth product/],
  ])('%j', (request, message) => {
    expect(() => design(request)).toThrow(message);
  });
});
