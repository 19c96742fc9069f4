import { describe, expect, test } from 'vitest';
import { idealAmbiguity } from '../../../shared/analysis/ambiguity/ideal.ts';
import { nullOrders } from '../../../shared/analysis/ambiguity/taylor.ts';
import { bankFigures } from '../../../shared/analysis/bank-figures.ts';
import { simulateScene } from '../../../shared/analysis/scene/simulate.ts';
import { secondTripLevel } from '../../../shared/analysis/second-trip.ts';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { recommendRequestSchema } from '../../../shared/design/recommend/request.ts';
import { staggerOffer } from '../../../shared/design/recommend/stagger.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { parsePri } from '../../../shared/io/numbers/pri-list.ts';
import { DEFAULT_MODEL } from '../../../shared/waveform/model.ts';
import { metresPerChip, thetaToSpeed } from '../../../shared/waveform/radar.ts';
import { buildSchedule } from '../../../shared/waveform/schedule/build.ts';
import { signalChain } from '../../../shared/waveform/signal-path.ts';
import { priOf } from '../../../shared/waveform/stagger.ts';
import { unambiguousSpeed } from '../../../shared/waveform/timing.ts';
import { phaseCode } from '../../../shared/waveform/transmitter/pulse-phases.ts';
import { analyze } from '../../../workers/analysis/analyze.ts';
import { hardwareWith } from '../../support/filters.ts';

const pair = golayPair(16).sequences;
const plain = (pulses: number) => ({ kind: 'conventional', pulses, polarimetric: false });
const LIGHT = 299_792_458;
const radarWith = (...chips: number[]) => ({
  carrier: 3e9,
  chipRate: 1e6,
  waveSpeed: undefined,
  ...priOf(chips.map((n) => n / 1e6)),
});
const sizeOfSum = (phases: number[]) =>
  Math.hypot(...[Math.cos, Math.sin].map((part) => phases.reduce((sum, phase) => sum + part(phase), 0)));

describe('a list of PRIs', () => {
  test('is read with a unit on each, and a decimal comma stays one', () => {
    expect(parsePri('1ms, 1500 us')).toEqual({ pri: 1.25e-3, stagger: [1e-3, 1.5e-3] });
    expect(parsePri('0.001,0.0015')).toEqual(parsePri('1e-3;1.5e-3'));
    expect([parsePri('0,25ms'), parsePri('250us,250us')]).toEqual([{ pri: 250e-6 }, { pri: 250e-6 }]);
    for (const [text, cause] of [
      ['1ms,', /between each two commas/],
      ['1.0,1.5ms', /each interval of a list its unit/],
      ['1ms,0ms', /PRI must be between/],
      ['1us,1ms', /at most 100 times/],
      [new Array(65).fill('1ms').join(), /2 to 64 intervals/],
    ])
      expect(() => parsePri(text)).toThrow(cause);
  });

  test.each([
    [2, 3],
    [4, 5],
    [63, 64],
  ])('of %i : %i is unambiguous to wavelength / (4 (T2 - T1))', (m, n) => {
    expect(unambiguousSpeed(radarWith(100 * m, 100 * n))).toBeCloseTo(LIGHT / 3e9 / (4 * 100e-6), 6);
  });

  test('refuses an interval that is shorter than the pulse, though the mean is not', () => {
    const hardware = { ...hardwareWith(1), ...radarWith(15, 100) };
    expect(() => signalChain({ sequences: pair, schedule: plain(4) }, hardware)).toThrow(
      '16 chips take 16 µs, and its shortest interval is 15 µs',
    );
  });

  test('widens the bank to its own period, and a target aliases only beyond that', () => {
    const chain = signalChain({ sequences: pair, schedule: plain(4) }, { ...hardwareWith(1), ...radarWith(200, 300) });
    const [within, beyond] = [2.5, 4].map((limit) => bankFigures(chain, [-limit * Math.PI, limit * Math.PI]));
    expect([within.filters, within.aliasLossDb]).toEqual([21, 0]);
    expect(beyond.filters).toBe(21);
    expect(beyond.aliasLossDb).toBeGreaterThan(0.1);
  });

  test.each([
    [[2, 3], 4],
    [[5, 6, 7, 9], 3],
    [[3, 4, 5], 0],
  ])('of %j leaves PTM a null order of %i, as the moments of its starts do', (stagger, order) => {
    const schedule = buildSchedule({ kind: 'ptm', pulses: 32, polarimetric: false }, 2);
    const starts = schedule.v.map((_, n) =>
      Array.from({ length: n }, (__, m) => stagger[m % stagger.length]).reduce((a, b) => a + b, 0),
    );
    const moment = (m: number) => starts.reduce((sum, t, n) => sum + (schedule.v[n].sequence ? -1 : 1) * t ** m, 0);
    const expected = [0, 1, 2, 3, 4, 5].findIndex((m) => moment(m) !== 0) - 1;
    expect(expected).toBe(order);
    expect(nullOrders(idealAmbiguity(pair, schedule, stagger)).sidelobe).toBe(expected);
  });
});

describe('a second-trip echo', () => {
  test('of a tone becomes eight equal replicas under SZ(8/64)', () => {
    const phases = phaseCode('sz', 64);
    const spectrum = phases.map(
      (_, k) => sizeOfSum(phases.map((own, n) => phases.at(n - 1)! - own - (2 * Math.PI * k * n) / 64)) / 64,
    );
    spectrum.forEach((level, k) => expect(level).toBeCloseTo(k % 8 === 0 ? Math.sqrt(1 / 8) : 0, 10));
  });

  test('is as strong as a first-trip one, but for a phase code or a stagger', () => {
    const level = (pulsePhases, ...intervals: number[]) => {
      const hardware = { ...hardwareWith(1), ...radarWith(...intervals) };
      return toDb(
        secondTripLevel(signalChain({ sequences: [pair[0]], schedule: plain(64), pulsePhases }, hardware), [-0.1, 0.1]),
      );
    };
    expect(level(undefined, 1000)).toBeCloseTo(0, 2);
    expect(level(undefined, 1000, 1500)).toBeCloseTo(-6.02, 2);
    // Beside a replica, the others' sidelobes add a little.
    expect(level('sz', 1000)).toBeGreaterThan(-9.04);
    expect(level('sz', 1000)).toBeLessThan(-8.8);
  });
});

test('the blind range of a 67 us pulse is 10 km, and the recovery time adds to it', () => {
  const request = { sequences: pair, schedule: plain(2), dopplers: [], radar: { chipRate: 16 / 67e-6 } };
  expect(analyze(request).blindRange).toBeCloseTo((LIGHT * 67e-6) / 2, 6);
  expect(analyze({ ...request, radar: { ...request.radar, recovery: 3e-6, waveSpeed: 1500 } }).blindRange).toBeCloseTo(
    750 * 70e-6,
    9,
  );
});

describe('the scene', () => {
  const CHIP = metresPerChip(radarWith(1));
  const unit = { VV: [1, 0], VH: [0, 0], HV: [0, 0], HH: [1, 0] };
  function look(radar, chips: number, { theta = 0, pulsePhases = undefined, clutter = [] } = {}) {
    const speed = thetaToSpeed(theta, radar);
    const targets = clutter.length ? [] : [{ name: 'T', range: chips * CHIP, speed, level: 0, scattering: unit }];
    const waveform = { sequences: [pair[0]], schedule: plain(64), pulsePhases };
    const view = { channel: 'VV', speed, columns: 1000, rows: 4000 };
    const { picture, recoveries } = simulateScene(
      waveform,
      radar,
      DEFAULT_MODEL,
      { targets, clutter, noise: null, seed: 1, eclipsing: true },
      view,
    );
    const at = (gate: number) => picture.profile[Math.floor(gate - picture.range[0] / CHIP)];
    return { ...picture, at, recovery: recoveries[0] };
  }

  test('hears only the chips that come while the receiver is on', () => {
    expect(look(radarWith(100), 4).at(4)).toBeCloseTo(toDb(4 / 16), 4);
    expect(look({ ...radarWith(100), recovery: 2e-6 }, 12).at(12)).toBeCloseTo(toDb(10 / 16), 4);
    const far = look(radarWith(100), 90);
    expect([far.at(90), far.recovery.eclipsed]).toEqual([expect.closeTo(toDb(10 / 16), 4), 6 / 16]);
    expect(look(radarWith(100, 150), 100).at(100)).toBeCloseTo(toDb(1 / 2), 4);
  });

  test('folds a far target, which a phase code spreads and a stagger splits', () => {
    const folded = look(radarWith(100), 340, { theta: 0.3 });
    expect([folded.at(40), folded.recovery.appearsAt / CHIP]).toEqual([expect.closeTo(0, 4), expect.closeTo(40, 9)]);
    expect(look(radarWith(100), 140, { pulsePhases: 'sz' }).at(40)).toBeCloseTo(toDb(Math.sqrt(1 / 8)), 4);
    expect(look(radarWith(100), 40, { pulsePhases: 'random' }).at(40)).toBeCloseTo(0, 4);
    const split = look(radarWith(100, 150), 180, { theta: 1 });
    expect([split.at(30), split.at(80)]).toEqual([expect.closeTo(toDb(1 / 2), 4), expect.closeTo(toDb(1 / 2), 4)]);
  });

  test('folds rain to where the same rain would be one interval nearer', () => {
    const rain = (chips: number) => [
      { name: 'Rain', range: chips * CHIP, extent: 20 * CHIP, speed: 0, spread: 0, level: 0 },
    ];
    const [near, far] = [40, 140].map((chips) => look(radarWith(100), 0, { clutter: rain(chips) }));
    expect(near.at(50)).toBeGreaterThan(-20);
    for (const gate of [35, 50, 59]) expect(far.at(gate)).toBeCloseTo(near.at(gate), 4);
  });

  test('draws a target that one PRI would alias at its true speed', () => {
    const theta = 1.7 * Math.PI * 1.25;
    const { levels, columns, rows, doppler } = look(radarWith(100, 150), 40, { theta }).map;
    const top = levels.reduce((best, level, i) => (level > levels[best] ? i : best), 0);
    expect(doppler[1] - doppler[0]).toBeCloseTo(5 * Math.PI, 9);
    expect(doppler[0] + ((Math.floor(top / columns) + 0.5) * (doppler[1] - doppler[0])) / rows).toBeCloseTo(theta, 1);
    expect(levels[top]).toBeGreaterThan(-0.23);
  });
});

test.each([
  [280, 8],
  [30, 3],
  [45, 64],
  [900, 30],
  [60, 8],
  [4000, 13],
])('Recommend resolves %d m/s in %i pulses with a stagger, and gives its cost', (maxSpeed, pulses) => {
  const radar = { carrier: 2.8e9, pri: 1e-3, chipRate: 1e6 };
  const request = recommendRequestSchema.parse({ radar, maxSpeed, pulses, pulseWidth: 89e-6 });
  const { intervals, dopplerSidelobeDb, unambiguousSpeed: resolved } = staggerOffer(request)!;
  expect([Math.min(...intervals), resolved > maxSpeed]).toEqual([1e-3, true]);
  const starts = [0];
  while (starts.length < pulses) starts.push(starts.at(-1)! + intervals[(starts.length - 1) % intervals.length]);
  const [lobe, widest] = [1 / (pulses * priOf(intervals).pri), (4 * maxSpeed * 2.8e9) / LIGHT];
  let highest = 0;
  for (let f = widest; f > lobe; f -= lobe / 20)
    highest = Math.max(highest, sizeOfSum(starts.map((t) => 2 * Math.PI * f * t)) / pulses);
  expect(Math.abs(dopplerSidelobeDb - toDb(highest))).toBeLessThan(0.1);
  expect(staggerOffer({ ...request, maxSpeed: 20 })).toBeUndefined();
});
