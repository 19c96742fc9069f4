import { describe, expect, test } from 'vitest';
import { maskLevelDb, type EmissionMask } from '../../../shared/analysis/emission-mask.ts';
import { emissionOf } from '../../../shared/analysis/emission.ts';
import { sentSpectrum } from '../../../shared/analysis/sent-spectrum.ts';
import { describeCode } from '../../../shared/codes/describe.ts';
import { familyCode } from '../../../shared/codes/families/index.ts';
import { constructSet } from '../../../shared/codes/sets/construct.ts';
import { seededRandom } from '../../../shared/dsp/random.ts';
import { phasors } from '../../../shared/dsp/sequence.ts';
import { densityAt, highestIn } from '../../../shared/dsp/spectrum.ts';
import { planExport } from '../../../shared/io/export/plan.ts';
import { exportRequestSchema } from '../../../shared/io/export/request.ts';
import { exportSpectrum } from '../../../shared/io/export/spectrum.ts';
import { maskPointsText, parseMaskPoints } from '../../../shared/io/numbers/mask-points.ts';
import { scheduleSpecSchema } from '../../../shared/waveform/schedule/spec.ts';

const RATE = 1e6;
const EXACT = { chipRate: RATE, pri: 1, oversampling: 2, phaseBits: null, amplitudeBits: null };
const schedule = scheduleSpecSchema.parse({ kind: 'conventional', pulses: 2, polarimetric: false });
const golay = constructSet(2, 32, 2).code;
const db = (power: number) => 10 * Math.log10(power);
const sinc = (f: number) => (f ? Math.sin(Math.PI * f) / (Math.PI * f) : 1);

/** |integral over 0 < t < 1 of pulse(t) exp(-2 pi j f t)|^2, by the midpoint rule. `pulse` gives a size and a phase. */
function integral(pulse: (t: number) => number[], f: number, steps = 20_000) {
  let [re, im] = [0, 0];
  for (let i = 0; i < steps; i++) {
    const t = (i + 0.5) / steps;
    const [size, phase] = pulse(t);
    re += size * Math.cos(phase - 2 * Math.PI * f * t);
    im += size * Math.sin(phase - 2 * Math.PI * f * t);
  }
  return re * re + im * im;
}

/** The spectrum's own point that is nearest to a frequency. */
function pointNear({ frequencies, means }, hertz: number) {
  const i = frequencies.findIndex((f) => f >= hertz);
  return { hertz: frequencies[i], power: means[i] };
}

describe('rectangular chips', () => {
  test('a Golay pair has its chip’s sinc², however far out', () => {
    const spectrum = sentSpectrum({ ...golay, schedule }, EXACT);
    for (const f of [0.25, 1.5, 10.5, 40.5]) expect(db(densityAt(spectrum, f * RATE))).toBeCloseTo(db(sinc(f) ** 2), 2);
    expect(db(densityAt(spectrum, -3000 * RATE))).toBeCloseTo(db(1 / (3000 * Math.PI) ** 2), 1);
    const { occupiedBandwidth, bandwidth40Db } = emissionOf({ ...golay, schedule }, EXACT);
    // The sine integral gives 20.572, and |sinc| last falls through 0.01 at 31.545.
    expect(occupiedBandwidth / RATE).toBeCloseTo(20.572, 2);
    expect(bandwidth40Db / RATE).toBeCloseTo(2 * 31.545, 1);
  });

  test('any code occupies the band that its own summary gives', () => {
    const random = seededRandom(4);
    for (const length of [1, 2, 13, 100, 700]) {
      const sequences = [phasors(new Float64Array(length).map((_, n) => 5 * random() + n))];
      const { occupiedBandwidth } = emissionOf({ sequences, schedule }, EXACT);
      expect(occupiedBandwidth / RATE / describeCode(sequences).occupiedBandwidth).toBeCloseTo(1, 2);
    }
  });

  test.each([1, 6])('a band limit of %d chip rates multiplies it by a Gaussian', (width) => {
    const spectrum = sentSpectrum({ ...golay, schedule }, { ...EXACT, bandwidth: width * RATE });
    for (const f of [0.5, width + 0.5, 2 * width + 0.25]) {
      const expected = sinc(f) ** 2 * 2 ** (-((2 * f) / width) * ((2 * f) / width));
      expect(db(densityAt(spectrum, f * RATE))).toBeCloseTo(db(expected), 0);
    }
  });
});

test('band-limited chips have the raised cosine’s 99% band', () => {
  // With a roll-off b, the share beyond x of the way into it from outside is b (x - sin(pi x) / pi) / 2.
  let x = 0;
  while ((0.35 * (x - Math.sin(Math.PI * x) / Math.PI)) / 2 < 0.005) x += 1e-5;
  const { occupiedBandwidth } = emissionOf({ ...golay, schedule, chips: 'band-limited' }, EXACT);
  expect(occupiedBandwidth / RATE).toBeCloseTo(1.35 - 0.7 * x, 2);
});

test('MSK chips have the half cosine’s spectrum, and an amplifier makes it grow again', () => {
  const msk = { ...golay, schedule, chips: 'msk' } as const;
  const spectrum = sentSpectrum(msk, EXACT);
  for (const f of [0.5, 3, 7, 50]) {
    expect(db(densityAt(spectrum, f * RATE))).toBeCloseTo(db((Math.cos(2 * Math.PI * f) / (1 - 16 * f * f)) ** 2), 0);
  }
  expect(emissionOf(msk, EXACT).occupiedBandwidth / RATE).toBeCloseTo(1.18, 2);
  const limited = { ...msk, chips: 'band-limited' } as const;
  const [linear, driven] = [undefined, { driveDb: 3 }].map((amplifier) => emissionOf(limited, { ...EXACT, amplifier }));
  expect(driven.bandwidth40Db).toBeGreaterThan(1.3 * linear.bandwidth40Db);
});

test('an amplifier acts on the continuous pulse, whose regrowth passes its own sample rate', () => {
  const code = familyCode({ family: 'lfm', timeBandwidth: 40, oversampling: 2, taper: 0.1 });
  const hardware = { ...EXACT, chipRate: 2 * RATE, amplifier: { driveDb: 15, smoothness: 3, amPm: 0.3 } };
  const spectrum = sentSpectrum({ ...code, schedule }, hardware);
  const pulse = (t) => {
    const a = 10 ** (15 / 20) * Math.sin((Math.PI / 2) * Math.min(1, t / 0.1, (1 - t) / 0.1)) ** 2;
    return [a * (1 + a ** 6) ** (-1 / 6), 40 * Math.PI * (t - 0.5) ** 2 + (0.3 * a * a) / (1 + a * a)];
  };
  for (const f of [0.7, -1.1, 1.4, 2.1]) {
    const { hertz, power } = pointNear(spectrum, f * RATE);
    const expected = integral(pulse, (40 * hertz) / RATE) / integral(pulse, 0);
    expect(Math.abs(db(power / pointNear(spectrum, 0).power) - db(expected)), `${f}`).toBeLessThan(0.5);
  }
});

describe('a sampled pulse is the continuous pulse', () => {
  test.each([
    [2, 0],
    [8, 0],
    [4, 0.1],
  ])('an LFM at %d samples in 1 / B with a taper of %d', (oversampling, taper) => {
    const code = familyCode({ family: 'lfm', timeBandwidth: 40, oversampling, taper });
    const spectrum = sentSpectrum({ ...code, schedule }, { ...EXACT, chipRate: oversampling * RATE });
    const rise = (t) => (taper ? Math.sin((Math.PI / 2) * Math.min(1, t / taper, (1 - t) / taper)) ** 2 : 1);
    const pulse = (t) => [rise(t), 40 * Math.PI * (t - 0.5) ** 2];
    const centre = pointNear(spectrum, 0);
    // Hard edges are followed past the pulse's own sample rate, where held samples would have an image.
    for (const f of taper ? [0.4, -0.7, 1.06, 2.3, -3.1] : [0.4, -0.71, 2.01, 7.01]) {
      const { hertz, power } = pointNear(spectrum, f * RATE);
      const expected = integral(pulse, (40 * hertz) / RATE) / integral(pulse, 0);
      expect(Math.abs(db(power / centre.power) - db(expected)), `${f}`).toBeLessThan(0.2);
    }
    const far = highestIn(spectrum, [100 * RATE, 100.1 * RATE]) / centre.power;
    if (taper) expect(db(far)).toBeLessThan(-100);
    else expect(db(far)).toBeCloseTo(db((20_000 / (Math.PI * 4000)) ** 2 / integral(pulse, 0)), 0);
  });

  test('a plain pulse occupies 20.572 / T', () => {
    const { occupiedBandwidth } = emissionOf({ ...familyCode({ family: 'pulse', length: 50 }), schedule }, EXACT);
    expect((50 * occupiedBandwidth) / RATE).toBeCloseTo(20.572, 1);
  });
});

describe('the mask', () => {
  const rollOff = (slope: number): EmissionMask => ({ kind: 'roll-off', width: 200 * RATE, slope });

  test('gives its levels', () => {
    expect([99, 100, 1000, -1e7].map((f) => maskLevelDb(rollOff(30), f * RATE))).toEqual([0, -40, -70, -100]);
    const points = parseMaskPoints('2:-10,4:-30,4:-50,8:-60');
    expect([1, -2, 3, 4, 6, 99].map((f) => maskLevelDb(points, f))).toEqual([0, -10, -20, -50, -55, -60]);
    const uneven = parseMaskPoints('-4:-40,-2:0,1:0,2:-60');
    expect([-9, -3, 0, 1.5, 9].map((f) => maskLevelDb(uneven, f))).toEqual([-40, -20, 0, -30, -60]);
  });

  test('is broken far out by skirts that fall more slowly than it does', () => {
    const [parallel, steep] = [20, 30].map((slope) => emissionOf({ ...golay, schedule }, EXACT, rollOff(slope)));
    expect(parallel.maskMarginDb).toBeCloseTo(db(Math.PI ** 2), 1);
    expect(steep.maskMarginDb).toBeCloseTo(db(Math.PI ** 2) - 20, 1);
    expect(steep.maskMarginAt / RATE / 1e4).toBeCloseTo(1, 1);
    expect(parallel.maskMarginAt / RATE / 100).toBeCloseTo(1, 1);
  });

  test.each([
    '8MHz:-20,12.5MHz:-40',
    'Licence 12\nOffset (MHz),Level (dBc)\n8,-20\n\n12.5,-40\n',
    'Level [dB];Offset [kHz]\r\n"−20";"8000"\r\n-40;12500,0;',
    '# offset attenuation\n8e6 20\n12.5 MHz  40 dB # edge',
    'MHz,dB,Remark\n8,-20,band edge\n12.5,-40,',
    'f in MHz\n12,5\t-40\n8\t-20',
    'Offset_MHz level\n8,0 -20\n12,5 -40',
  ])('is read from %j', (text) => {
    const points: [number, number][] = [
      [8e6, -20],
      [12.5e6, -40],
    ];
    expect(parseMaskPoints(text)).toEqual({ kind: 'points', points });
    expect(parseMaskPoints(maskPointsText(points))).toEqual({ kind: 'points', points });
  });

  test.each([
    ['', 'at least one point'],
    ['1,-20\n2', 'Line 2'],
    ['MHz,dB\n#DIV/0!,-20\n2,-30', 'Line 2'],
    ['1,-20\n2,30', 'from 0 down'],
    ['1,-20\n3,-30\n2,-40', 'rising frequency'],
    ['MHz,dB\n2790,-40\n2800,0\n2810,-40', 'radio frequencies'],
    ['MHz,dBm\n10,-13', 'absolute'],
  ])('refuses %j', (text, cause) => expect(() => parseMaskPoints(text)).toThrow(cause));
});

describe('an export', () => {
  const spectrumOf = (settings: object) => {
    const radar = { pri: 1e-4, chipRate: RATE, sampleRate: 4 * RATE };
    return exportSpectrum(
      planExport(exportRequestSchema.parse({ code: golay, schedule, radar, format: 'npy', ...settings })),
    ).spectrum;
  };

  test('has the spectrum of its samples, and judges the mask only where they reach', () => {
    const { transmitted, written } = spectrumOf({ mask: parseMaskPoints('1.5MHz:-10,1.6MHz:-10,1.6MHz:0') });
    const dirichlet = (f: number) => (Math.sin(Math.PI * f) / (4 * Math.sin((Math.PI * f) / 4))) ** 2;
    expect(written).toMatchObject({ bandwidth40Db: null, knownBand: [-2 * RATE, 2 * RATE] });
    expect(written.maskMarginDb).toBeCloseTo(-10 - db(dirichlet(1.5)), 2);
    expect(transmitted.maskMarginDb).toBeCloseTo(-10 - db(sinc(1.5) ** 2), 2);
    for (const outside of ['3MHz:-40', '2MHz:-40']) {
      expect(spectrumOf({ mask: parseMaskPoints(outside) }).written.maskMarginDb).toBeNull();
    }
  });

  test('keeps its band about the carrier under an offset, real or not', () => {
    const widths = [{}, { offset: 0.9e6 }, { offset: -1e6, real: true }].map(
      (settings) => spectrumOf({ chips: 'band-limited', ...settings }).written.occupiedBandwidth / RATE,
    );
    for (const width of widths) expect(width).toBeCloseTo(1.167, 2);
  });
});
