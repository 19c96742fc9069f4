// The scene against the ambiguity and the bank's figures, which share none of its filtering; and clutter against theory.
import { beforeAll, describe, expect, test } from 'vitest';
import { buildAmbiguity } from '../../../shared/analysis/ambiguity/build.ts';
import { delayCut } from '../../../shared/analysis/ambiguity/cuts.ts';
import { peakOf } from '../../../shared/analysis/ambiguity/main-lobe.ts';
import { sidelobeSpans } from '../../../shared/analysis/ambiguity/sidelobes.ts';
import { bankFigures, snrLossOf } from '../../../shared/analysis/bank-figures.ts';
import { MOVER_SCENE, sceneFor } from '../../../shared/analysis/scene/presets.ts';
import { DEFAULT_SCENE, sceneSchema } from '../../../shared/analysis/scene/scene.ts';
import { simulateScene } from '../../../shared/analysis/scene/simulate.ts';
import { familyCode } from '../../../shared/codes/families/index.ts';
import { golayPair } from '../../../shared/codes/pairs/golay.ts';
import { fromDb, toDb } from '../../../shared/dsp/decibels.ts';
import { linspace } from '../../../shared/dsp/interval.ts';
import { emptyProject } from '../../../shared/io/project/project.ts';
import { readProject } from '../../../shared/io/project/read.ts';
import { writeProject } from '../../../shared/io/project/write.ts';
import { DEFAULT_MODEL, hardwareOf } from '../../../shared/waveform/model.ts';
import { metresPerChip, speedToTheta, thetaToSpeed } from '../../../shared/waveform/radar.ts';
import { filterDopplers, pathAt, signalChain } from '../../../shared/waveform/signal-path.ts';
import { useService } from '../../support/service.ts';

const service = useService();
const RADAR = { ...emptyProject().radar, pri: 20e-6 };
const CHIP = metresPerChip(RADAR);
const PHYSICAL = { ...DEFAULT_MODEL, kind: 'physical' };
const DROOPING = { ...PHYSICAL, droopDb: 0.5, phaseDroop: 0.09 };
const RANGE = [-0.5, 0.5];
const schedule = { kind: 'conventional', pulses: 12, polarimetric: true };
const golay = { sequences: golayPair(16).sequences, schedule };
const { sequences, sampling } = familyCode({ family: 'lfm', timeBandwidth: 16 });
const chirp = { sequences, sampling, schedule: { ...schedule, polarimetric: false }, chipRate: 40e6 };
const NOTHING = { VV: [0, 0], VH: [0, 0], HV: [0, 0], HH: [0, 0] };

async function designed(waveform, model, goal) {
  const request = {
    ...waveform,
    hardware: hardwareOf(RADAR, model),
    range: RANGE,
    maxSnrLoss: 1,
    goal: 'isl',
    ...goal,
  };
  return { ...waveform, receiver: (await service.start('designReceiver', request).result).receiver };
}

function simulate(waveform, model, scene, view = {}, radar = RADAR) {
  const whole = { targets: [], noise: null, seed: 1, ...scene };
  return simulateScene(waveform, radar, model, whole, { channel: 'VV', speed: 0, columns: 1, rows: 1, ...view });
}

const speedOf = (theta) => thetaToSpeed(theta, RADAR);
const targetAt = (range, theta, scattering) => ({ name: 'T', range, speed: speedOf(theta), level: 0, scattering });
const gateOf = ({ range, profile }, metres) =>
  Math.floor(((metres - range[0]) / (range[1] - range[0])) * profile.length);
const meanPower = (levels) => levels.reduce((sum, level) => sum + 10 ** (level / 10), 0) / levels.length;

const windows = { kind: 'matched', window: { name: 'hamming' }, dopplerWindow: { name: 'hann' } };
const bandLimited = { ...DROOPING, bandwidth: 15e6 };
const CASES = {
  'windows in range and Doppler': async () => [{ ...golay, receiver: windows }, PHYSICAL],
  'droop, a band limit and jitter': async () => [golay, { ...bandLimited, jitter: 0.01 }],
  'a windowed chirp at its own chip rate': async () => [{ ...chirp, receiver: windows }, PHYSICAL],
  'one designed filter longer than the pulse': async () => [await designed(golay, PHYSICAL, { taps: 27 }), PHYSICAL],
  'a designed bank behind droop': async () => [await designed(golay, DROOPING, { bank: true, taps: 20 }), DROOPING],
  'a designed bank behind a band limit': async () => [await designed(golay, bandLimited, { bank: true }), bandLimited],
};

describe.each(Object.keys(CASES))('%s', (name) => {
  let waveform, model, chain, chip;
  beforeAll(async () => {
    [waveform, model] = await CASES[name]();
    chain = signalChain(waveform, hardwareOf(RADAR, model));
    chip = metresPerChip({ chipRate: waveform.chipRate ?? RADAR.chipRate });
  });

  /** One channel's profile, over the filter's peak. The scene holds a matched filter's gain at what it is at rest. */
  function seen(channel, theta, doppler) {
    const target = targetAt(150 * chip, theta, { ...NOTHING, [`V${channel[0]}`]: [1, 0] });
    const view = { channel: `V${channel[1]}`, speed: speedOf(doppler) };
    const { picture } = simulate(waveform, model, { targets: [target] }, view);
    const reference = chain.filters.length > 1 ? doppler : chain.centre;
    const [scenePeak, peak] = [reference, doppler].map((at) => peakOf(pathAt(chain, at), channel[1]));
    const zero = gateOf(picture, target.range);
    return { zero, peak, values: Array.from(picture.profile, (level) => (fromDb(level) * scenePeak) / peak) };
  }

  test('a lone target’s profile is a cut of the ambiguity', () => {
    const doppler = filterDopplers(chain, RANGE).at(-2);
    const ambiguity = buildAmbiguity(pathAt(chain, doppler), { delays: 'samples' });
    for (const channel of ambiguity.channels) {
      const { zero, peak, values } = seen(channel, 0.41, doppler);
      const cut = delayCut(ambiguity, channel, 0.41);
      cut.values.forEach((value, i) => {
        const gate = zero + Math.round(cut.at[i] * model.oversampling);
        expect(Math.abs(values[gate] - value / peak)).toBeLessThan(1e-11 + (1e-5 * value) / peak);
      });
    }
  });

  test('its worst sidelobe in any filter is the table’s', () => {
    // The ambiguity says only where to look.
    const thetas = linspace(RANGE, 101);
    const places = filterDopplers(chain, RANGE).flatMap((doppler) => {
      const path = pathAt(chain, doppler);
      const ambiguity = buildAmbiguity(path);
      return ambiguity.channels.map((channel) => {
        const surface = ambiguity.surface(channel);
        const peaks = surface.at(thetas).peaks(sidelobeSpans(surface, channel));
        const top = Math.max(...peaks);
        return { channel, doppler, theta: thetas[peaks.indexOf(top)], level: top / peakOf(path, channel[1]) };
      });
    });
    const { channel, theta, doppler } = places.reduce((a, b) => (b.level > a.level ? b : a));
    const { zero, values } = seen(channel, theta, doppler);
    const lobe = channel[0] === channel[1] ? chain.mainLobe * model.oversampling : 0;
    const worst = Math.max(...values.filter((_, gate) => Math.abs(gate - zero) >= lobe));
    expect(Math.abs(toDb(bankFigures(chain, RANGE).anyFilter / worst))).toBeLessThan(0.02);
  });

  test('a mover between gates and between filters is recovered', () => {
    const scattering = { VV: [0.8, -0.3], VH: [0.1, 0.2], HV: [-0.4, 0.05], HH: [0, -1.1] };
    const target = targetAt(100.3 * chip, 0.09, scattering);
    const [{ range, error }] = simulate(waveform, model, { targets: [target] }).recoveries;
    // Behind a matched filter the other polarisation leaks in, and a window spoils a phase code's triangle.
    const exact = waveform.receiver?.kind === 'designed' || waveform.sampling ? 0.01 : 0.1;
    expect(Math.abs(range - target.range) / chip).toBeLessThan(exact);
    expect(error).toBeLessThan(exact);
  });

  test('the noise is the input’s, less the train’s gain, plus the table’s SNR loss', () => {
    const targets = [10, 2000].map((range) => ({ ...targetAt(range, 0, NOTHING) }));
    const pictures = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12].map(
      (seed) => simulate(waveform, model, { targets, noise: -7, seed }).picture,
    );
    const radarChips = (waveform.sequences[0].re.length * chip) / CHIP;
    const theory = -7 - 10 * Math.log10(radarChips * 12) + snrLossOf(pathAt(chain, 0), 'V');
    expect(pictures[0].noise).toBeCloseTo(theory, 6);
    expect(Math.abs(10 * Math.log10(meanPower(pictures.flatMap(({ profile }) => [...profile]))) - theory)).toBeLessThan(
      0.4,
    );
  });
});

test('a designed bank’s map shows its own filters, and nothing where it has none', async () => {
  const waveform = await designed(golay, PHYSICAL, { bank: true });
  const mapOf = (theta) =>
    simulate(waveform, PHYSICAL, { targets: [targetAt(60 * CHIP, theta, { ...NOTHING, VV: [1, 0] })] }, { rows: 64 });
  const { served, picture } = mapOf(0.25);
  expect(served.map((speed) => speedToTheta(speed, RADAR))).toEqual([expect.closeTo(-0.625), expect.closeTo(0.625)]);
  const { levels, doppler } = picture.map;
  const at = (theta) => levels[Math.floor(((theta - doppler[0]) / (doppler[1] - doppler[0])) * 64)];
  expect(Math.abs(at(0.25))).toBeLessThan(0.2);
  expect(at(-0.25)).toBeLessThan(-10);
  expect([at(-0.8), at(0.8)]).toEqual([NaN, NaN]);
  expect(mapOf(2).recoveries[0].error).toBeGreaterThan(0.5);
});

describe('clutter', () => {
  const radar = { ...RADAR, pri: 1e-3 };
  const N = 16;
  const pulse = { sequences: [{ re: Float64Array.of(1), im: Float64Array.of(0) }] };
  const train = { ...pulse, schedule: { kind: 'conventional', pulses: N, polarimetric: false } };
  const rain = (theta, sigma, more = {}) => ({
    ...{ name: 'Rain', range: 100 * CHIP, extent: 3000 * CHIP, level: -20 },
    ...{ speed: thetaToSpeed(theta, radar), spread: thetaToSpeed(sigma, radar), ...more },
  });
  function powerDb(waveform, model, patch, view) {
    const { picture } = simulate(waveform, model, { clutter: [patch] }, view, radar);
    return 10 * Math.log10(meanPower(picture.profile.slice(gateOf(picture, 150 * CHIP), gateOf(picture, 3050 * CHIP))));
  }

  test.each([0, 0.02, 0.3, 1.5])('a spread of %f rad gives the Gaussian spectrum, seen through the train', (sigma) => {
    for (const doppler of [0.7, 0.9, 1.3, -2]) {
      // The transform of the autocorrelation exp(-sigma^2 k^2 / 2), under the train's triangle.
      let gain = 0;
      for (let k = 1 - N; k < N; k++) {
        gain += ((N - Math.abs(k)) / N ** 2) * Math.exp(-((sigma * k) ** 2) / 2) * Math.cos(k * (doppler - 0.7));
      }
      const measured = powerDb(train, DEFAULT_MODEL, rain(0.7, sigma), { speed: thetaToSpeed(doppler, radar) });
      // 2,900 independent gates give a standard error of 0.08 dB.
      expect(Math.abs(measured - (-20 + 10 * Math.log10(gain)))).toBeLessThan(0.3);
    }
  });

  test('its power follows the range that a gate spans, and its cross-polar level', () => {
    const near = (measured, theory) => expect(Math.abs(measured - theory)).toBeLessThan(0.3);
    near(powerDb(golay, DEFAULT_MODEL, rain(0, 0), {}), -20);
    near(powerDb({ ...golay, chipRate: 20e6 }, DEFAULT_MODEL, rain(0, 0), {}), -23.01);
    // Four samples a chip: (1 + 2 (9 + 4 + 1) / 16) / 4 of the power, under the triangular main lobe.
    near(powerDb(golay, { ...PHYSICAL, oversampling: 4 }, rain(0, 0), {}), -20 + 10 * Math.log10(2.75 / 4));
    near(powerDb(golay, DEFAULT_MODEL, rain(0, 0, { crossPolar: -25 }), { channel: 'HV' }), -45);
    expect(powerDb(golay, DEFAULT_MODEL, rain(0, 0), { channel: 'HV' })).toBeLessThan(-250);
  });

  test('one cell of it has a target’s sidelobes, Doppler within the pulse and jitter included', async () => {
    const model = { ...DROOPING, jitter: 1e-4 };
    const waveform = await designed(golay, model, { bank: true, taps: 21 });
    const patch = { name: '', range: 60 * CHIP, extent: CHIP / 2, speed: speedOf(0.4), spread: 0, level: 0 };
    const [cell, point] = [
      { clutter: [patch] },
      { targets: [targetAt(60 * CHIP, 0.4, { ...NOTHING, VV: [1, 0] })] },
    ].map((scene) => simulate(waveform, model, scene, { speed: speedOf(0.5) }).picture.profile);
    const offset = Math.max(...cell) - Math.max(...point);
    expect(point.filter((level) => level > -200).length).toBeGreaterThan(60);
    point.forEach((level, gate) => level > -200 && expect(cell[gate] - offset).toBeCloseTo(level, 3));
  });

  test('it follows the seed, is saved with the project, and is refused past its limits', () => {
    const clutter = [rain(0.2, 0.1, { extent: 500, crossPolar: -30 })];
    const profile = (seed) => simulate(train, DEFAULT_MODEL, { clutter, seed }, {}, radar).picture.profile;
    expect(profile(1)).toEqual(profile(1));
    expect(profile(2)).not.toEqual(profile(1));
    const scene = { ...DEFAULT_SCENE, clutter };
    expect(readProject(writeProject({ ...emptyProject(), scene })).scene).toEqual(scene);
    const refusal = (more) => () => simulate(train, DEFAULT_MODEL, { clutter: [rain(0, 0, more)] }, {}, radar);
    expect(refusal({ extent: 2e9 })).toThrow(/^Rain is .* times too large to simulate/);
    expect(refusal({ spread: 1e6 })).toThrow(/^Rain is .* times too large to simulate/);
  });
});

describe('the preset targets', () => {
  const car = { carrier: 77e9, chipRate: 1.76e9, pri: 2e-6 };

  test('are as written for the default radar, and follow any other', () => {
    expect(sceneFor(DEFAULT_SCENE, emptyProject().radar)).toEqual(DEFAULT_SCENE);
    const [lorry, drone] = sceneFor(MOVER_SCENE, car).targets;
    expect([lorry.range, drone.range, lorry.speed, drone.speed]).toEqual([60, 61.11, 65, -52]);
    for (const carrier of [1, 1e15]) {
      for (const pri of [1e-12, 1e3]) {
        const { targets } = sceneSchema.parse(sceneFor(DEFAULT_SCENE, { carrier, pri, chipRate: 1e6 }));
        expect(targets[1].range).toBeLessThan(1.49e8 * pri);
      }
    }
  });

  test('stay put once changed, and in a project saved without the key', () => {
    const changed = { ...DEFAULT_SCENE, targets: DEFAULT_SCENE.targets.map((one) => ({ ...one, level: -1 })) };
    const released = { ...DEFAULT_SCENE, followsRadar: undefined };
    for (const scene of [changed, released]) expect(sceneFor(scene, car)).toBe(scene);
  });
});
