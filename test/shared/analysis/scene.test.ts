import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { delayCut } from '../../../shared/analysis/ambiguity/cuts.ts';
import { idealAmbiguity } from '../../../shared/analysis/ambiguity/ideal.ts';
import { CHANNELS } from '../../../shared/analysis/ambiguity/surface.ts';
import { DEFAULT_SCENE, type Target } from '../../../shared/analysis/scene/scene.ts';
import { simulateScene, type SceneView } from '../../../shared/analysis/scene/simulate.ts';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { designSchedule } from '../../../shared/design/schedule/design.ts';
import { fromDb, toDb } from '../../../shared/dsp/decibels.ts';
import { formatComplex, parseComplex } from '../../../shared/io/numbers/complex.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';
import { DEFAULT_MODEL, type Model } from '../../../shared/waveform/model.ts';
import { metresPerChip, thetaToSpeed } from '../../../shared/waveform/radar.ts';
import { snrLossDb } from '../../../shared/waveform/schedule/schedule.ts';
import { PEZESHKI_PAIR, randomSequences } from '../../support/direct.ts';
import { physicalAmbiguity, trainsOf } from '../../support/schedules.ts';

const { radar: RADAR } = emptyProject();
const CHIP = metresPerChip(RADAR);
const VIEW: SceneView = { channel: 'VV', speed: 0, columns: 2000, rows: 256 };
const PTM = { kind: 'ptm', pulses: 16, polarimetric: true };
const TARGET: Target = {
  name: 'Mast',
  range: 100 * CHIP,
  speed: 0,
  level: 0,
  scattering: { VV: [0.8, -0.3], VH: [0.1, 0.2], HV: [-0.4, 0.05], HH: [0, -1.1] },
};
const physical = (oversampling: number): Model => ({ ...DEFAULT_MODEL, kind: 'physical', oversampling });

function simulate(targets: Target[], options = {}) {
  const defaults = {
    sequences: PEZESHKI_PAIR,
    spec: PTM,
    radar: RADAR,
    model: DEFAULT_MODEL,
    noise: null,
    seed: 1,
    view: {},
  };
  const { sequences, spec, radar, model, noise, seed, view } = { ...defaults, ...options };
  return simulateScene({ sequences, schedule: spec }, radar, model, { targets, noise, seed }, { ...VIEW, ...view });
}

const gateOf = ({ range, profile }, metres: number) =>
  Math.floor(((metres - range[0]) / (range[1] - range[0])) * profile.length);

test('with no noise, a stationary target’s range and matrix are recovered to 1e-10, on or between gates', () => {
  const setting = fc.record({
    range: fc.oneof(
      fc.nat(900).map((chips) => chips * CHIP),
      fc.nat(14_000_000).map((mm) => mm / 1000),
    ),
    level: fc.integer({ min: -200, max: 100 }),
    model: fc.constantFrom(DEFAULT_MODEL, physical(1), physical(3), physical(4)),
    kind: fc.constantFrom('conventional', 'ptm', 'binomial'),
    polarimetric: fc.boolean(),
  });
  const property = fc.property(setting, ({ range, level, model, kind, polarimetric }) => {
    const [found] = simulate([{ ...TARGET, range, level }], { model, spec: { ...PTM, kind, polarimetric } }).recoveries;
    expect(Math.abs(found.range - range)).toBeLessThan(1e-10);
    expect(Object.keys(found.scattering)).toEqual(polarimetric ? CHANNELS : ['VV']);
    for (const [channel, parts] of Object.entries(found.scattering)) {
      parts.forEach((part, i) => expect(Math.abs(part - TARGET.scattering[channel][i])).toBeLessThan(1e-10));
    }
    expect(found.error).toBeLessThan(1e-10);
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});

test.each([
  ['ideal', DEFAULT_MODEL, 100e-6],
  ['physical', physical(2), 100e-6],
  ['physical, with pulses that overlap their neighbours’ echoes', physical(2), 0.9e-6],
])('a mover’s range profile is a cut of the ambiguity: %s', (_, model, pri) => {
  const sequences = randomSequences(2, 7, 3);
  const radar = { ...RADAR, pri };
  const { schedule } = trainsOf(sequences, PTM);
  const ambiguity =
    model.kind === 'ideal' ? idealAmbiguity(sequences, schedule) : physicalAmbiguity(sequences, schedule, radar, model);
  // Only H's pulses come back, into V, so the outputs VV and VH are G_HV and G_HH.
  const scattering: Target['scattering'] = { VV: [0, 0], VH: [1, 0], HV: [0, 0], HH: [0, 0] };
  const mover = { ...TARGET, range: 8 * CHIP, speed: thetaToSpeed(0.6, radar), scattering };
  for (const [channel, through] of [
    ['VV', 'HV'],
    ['VH', 'HH'],
  ] as const) {
    const picture = simulate([mover], { sequences, radar, model, view: { channel } }).picture!;
    const { at, values } = delayCut(ambiguity, through, 0.6);
    values.forEach((value, i) =>
      expect(fromDb(picture.profile[gateOf(picture, (8 + at[i]) * CHIP)])).toBeCloseTo(value / ambiguity.peak, 6),
    );
  }
});

test.each([
  [16, 2000, 256],
  [300, 9, 20],
])(
  'the map of %i pulses peaks at the target’s range and closing speed, whatever its cells',
  (pulses, columns, rows) => {
    const mover = { ...TARGET, speed: 30, scattering: { ...TARGET.scattering, VV: [1, 0] as [number, number] } };
    const { levels, range, doppler, ...map } = simulate([mover], {
      spec: { ...PTM, pulses },
      view: { columns, rows },
    }).picture!.map;
    const peak = Math.max(...levels);
    const cell = levels.indexOf(peak);
    const cellOf = (value, [from, to], cells) => Math.floor(((value - from) / (to - from)) * cells);
    expect(cell % map.columns).toBe(cellOf(mover.range, range, map.columns));
    expect(Math.floor(cell / map.columns)).toBe(cellOf(30 / thetaToSpeed(1, RADAR), doppler, map.rows));
    expect(peak).toBeGreaterThan(-0.5);
    expect(peak).toBeLessThanOrEqual(1e-6);
  },
);

test('a short pulse’s map can span a longer one’s ranges, and measures the same', () => {
  const short = simulate([TARGET], { view: { longestChips: 64 } });
  expect(short.picture!.range).toEqual(simulate([TARGET], { sequences: golayPair(64).sequences }).picture!.range);
  expect(short.recoveries[0].error).toBeLessThan(1e-10);
});

test('a zoomed map holds the same cells as that part of the whole one', () => {
  const mapOf = (view) => simulate([{ ...TARGET, speed: 30 }], { view }).picture!.map;
  const whole = mapOf({});
  const part = mapOf({ ranges: [98 * CHIP, 103 * CHIP], speeds: [20, 1000] });
  expect(part.range.map((metres) => metres / CHIP)).toEqual([expect.closeTo(97.5), expect.closeTo(103.5)]);
  expect(part.doppler[1]).toBeCloseTo(whole.doppler[1], 12);
  expect(Math.abs(thetaToSpeed(part.doppler[0], RADAR) - 20)).toBeLessThan(thetaToSpeed(Math.PI / 32, RADAR));
  const [left, below] = [Math.round((part.range[0] - whole.range[0]) / CHIP), whole.rows - part.rows];
  part.levels.forEach((level, cell) =>
    expect(level).toBe(whole.levels[(below + Math.floor(cell / 6)) * whole.columns + left + (cell % 6)]),
  );
});

describe('noise', () => {
  const silent = { ...TARGET, level: -300 };

  test.each([
    ['ptm', DEFAULT_MODEL],
    ['binomial', DEFAULT_MODEL],
    ['binomial', physical(4)],
  ])('the output SNR of %s is the input’s times chips times pulses, less the SNR loss', (kind, model) => {
    const spec = { ...PTM, kind };
    const radar = { ...RADAR, pri: 1e-3 };
    const { profile, noise } = simulate([silent, { ...silent, range: 9000 * CHIP }], {
      spec,
      radar,
      model,
      noise: -7,
      view: { columns: 1 },
    }).picture!;
    const measured = 10 * Math.log10(profile.reduce((sum, level) => sum + 10 ** (level / 10), 0) / profile.length);
    const theory = -7 - 10 * Math.log10(8 * 16) + snrLossDb(trainsOf(PEZESHKI_PAIR, spec).schedule.weights);
    // 8,900 independent gates give a standard error of 0.05 dB.
    expect(Math.abs(measured - theory)).toBeLessThan(0.15);
    expect(noise).toBeCloseTo(theory, 9);
  });

  test('follows the seed, and differs between the receivers', () => {
    const profile = (seed, channel) => simulate([silent], { noise: 0, seed, view: { channel } }).picture!.profile;
    expect(profile(1, 'VV')).toEqual(profile(1, 'VV'));
    expect(profile(2, 'VV')).not.toEqual(profile(1, 'VV'));
    expect(profile(1, 'HV')).not.toEqual(profile(1, 'VV'));
  });
});

test('in the example, only the designed schedule shows the drone', () => {
  const designed = designSchedule({ count: 2, polarimetric: true, pulses: 16, maxDoppler: 0.5, maxSnrLoss: 0.5 }).spec;
  const { targets, ...noise } = DEFAULT_SCENE;
  const errorDb = (spec, model) =>
    toDb(simulate(targets, { sequences: golayPair(64).sequences, spec, model, ...noise }).recoveries[1].error);
  for (const model of [DEFAULT_MODEL, physical(2)]) {
    expect(errorDb({ ...PTM, kind: 'conventional' }, model)).toBeGreaterThan(5);
    expect(errorDb(PTM, model)).toBeGreaterThan(5);
    expect(errorDb(designed, model)).toBeLessThan(-15);
  }
});

test.each([
  [[], {}, 'The scene is empty'],
  [[TARGET], { radar: { ...RADAR, pri: 0.5e-6 } }, 'The pulse outlasts the PRI'],
  [[TARGET, { ...TARGET, range: 1e10 }], { radar: { ...RADAR, pri: 1000 } }, 'the limit is 4194304'],
])('an impossible scene is refused: %#', (targets, options, message) => {
  expect(() => simulate(targets, options)).toThrow(message);
});

describe('complex numbers as text', () => {
  test.each([
    ['0.5', 0.5, 0],
    ['-j', 0, -1],
    ['12i', 0, 12],
    ['1 + 0.3j', 1, 0.3],
    ['−1 − j0,3', -1, -0.3],
    ['1e-3-2e-3j', 1e-3, -2e-3],
    ['2 @ 90', 0, 2],
    ['2∠-180°', -2, 0],
  ])('%s', (text, re, im) => expect(parseComplex(text)).toEqual([re, im]));

  test.each(['', 'x', '1 2', '1+', 'jj', '1j+2', '1e999'])('%j is refused', (text) =>
    expect(() => parseComplex(text)).toThrow(/Try/),
  );

  test('what is written reads back', () => {
    expect(formatComplex([-0.903, 0.0004], 2)).toBe('−0.9');
    for (const value of [
      [0, 0],
      [1.25, -3],
      [0, 2e-9],
      [-1e-7, 4e-7],
    ] as [number, number][])
      expect(parseComplex(formatComplex(value, 6))).toEqual(value);
  });
});
