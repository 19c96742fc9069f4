import { describe, expect, test } from 'vitest';
import { bankFigures } from '../../../../shared/analysis/bank-figures.ts';
import { measurePulses } from '../../../../shared/analysis/capture/measure.ts';
import { sampleSourceOf } from '../../../../shared/analysis/capture/sample-source.ts';
import { designedReceiver, filterProblem, receiverRequestSchema } from '../../../../shared/design/receiver/problem.ts';
import { toDb } from '../../../../shared/dsp/decibels.ts';
import { accumulate, delay, sequenceOf, zeros } from '../../../../shared/dsp/sequence.ts';
import { constructCode } from '../../../../shared/index.ts';
import { valuesOf } from '../../../../shared/waveform/pulse.ts';
import { buildSchedule } from '../../../../shared/waveform/schedule/build.ts';
import { chipsOf } from '../../../../shared/waveform/schedule/schedule.ts';
import { signalChain } from '../../../../shared/waveform/signal-path.ts';
import { transmit } from '../../../../shared/waveform/transmitter/transmit.ts';
import { designFilters } from '../../../../workers/receiver/design-filters.ts';
import { clipped, drooped, joined, part, streamOf, through } from '../../../support/capture.ts';

const { sequences } = constructCode({ length: 64 });
const radar = { chipRate: 10e6, pri: 100e-6 };
const plainHardware = { ...radar, oversampling: 2, phaseBits: null, amplitudeBits: null };
const trueHardware = { ...plainHardware, droopDb: 0.5, phaseDroop: (5 * Math.PI) / 180 };
const specOf = (kind: string, polarimetric = false, pulses = 16) => ({ kind, pulses, polarimetric });
const sent = (spec, on = 'v', code = sequences) =>
  buildSchedule(spec, code.length)[on].map((slot) => drooped(chipsOf(slot, code)));

/** Each capture is a stream, or a list of rows. */
function measure(captures, spec, { rate = undefined, code = sequences, ...more } = {}) {
  const channels = captures.map((capture, c) => ({
    name: `${'vh'[c]}.npy`,
    rows: [capture].flat().map(sampleSourceOf),
    rate: rate && { value: rate, from: 'given' },
  }));
  return measurePulses(channels, { sequences: code, schedule: buildSchedule(spec, code.length), ...radar, ...more });
}

/** The power of the difference between the pulses that are then sent and the true ones, under the best common gain. */
function errorDb(measured, spec, truth = sent(spec), code = sequences) {
  const { train } = transmit({ sequences: code, measured }, buildSchedule(spec, code.length), {
    ...plainHardware,
    oversampling: 1,
  });
  const a = joined(...train.pulses.V.map(valuesOf));
  const b = joined(...truth.map((x) => delay(x, measured.tail, x.re.length + 2 * measured.tail)));
  const sum = (term) => a.re.reduce((total, _, n) => total + term(n), 0);
  const power = sum((n) => b.re[n] ** 2 + b.im[n] ** 2);
  const re = sum((n) => a.re[n] * b.re[n] + a.im[n] * b.im[n]) / power;
  const im = sum((n) => a.im[n] * b.re[n] - a.re[n] * b.im[n]) / power;
  const left = sum((n) => (a.re[n] - re * b.re[n] + im * b.im[n]) ** 2 + (a.im[n] - re * b.im[n] - im * b.re[n]) ** 2);
  return 10 * Math.log10(left / power);
}

/** The worst level on a true transmitter of filters that were designed for what is known of it. */
function levelOn(truth, schedule, known, { bank = false, hardware = plainHardware } = {}) {
  const range = [-0.5, 0.5];
  const asked = { sequences, schedule, range, bank, maxSnrLoss: 0.5, hardware, goal: 'isl', ...known };
  const request = receiverRequestSchema.parse(asked);
  const problem = filterProblem(request);
  const quietly = { stopped: () => false, report: () => undefined };
  const filters = (schedule.polarimetric ? ['V', 'H'] : ['V']).map((on) => designFilters(problem, on, quietly));
  const receiver = designedReceiver(request, problem, filters);
  const chain = signalChain({ sequences, schedule, receiver }, truth);
  return toDb(bankFigures(chain, bank ? range : [0, 0]).anyFilter);
}

describe('filters designed from a capture', () => {
  const spec = specOf('conventional', true);
  const capture = (noiseDb) =>
    ['v', 'h'].map((on, c) =>
      through(streamOf(sent(spec, on), 4, 4000), {
        ...{ delay: 731.37 + c, gain: 0.2 + c, phase: 1 + c, frequency: 1234 / 40e6, noiseDb, seed: c },
      }),
    );

  test('reach on the true transmitter what they do when its droop is known', () => {
    const { measured } = measure(capture(-90), spec);
    const level = levelOn(trueHardware, spec, { measured }, { bank: true });
    expect(level).toBeLessThan(-98);
    expect(levelOn(trueHardware, spec, {})).toBeCloseTo(-31.5, 0);
  });

  test.each([-20, -50])('reach only the stated limit under noise of %d dB', (noiseDb) => {
    const { measured, notes } = measure(capture(noiseDb), spec, { rate: 40e6 });
    expect(Math.abs(levelOn(trueHardware, spec, { measured }) - measured.noiseLimitDb)).toBeLessThan(3);
    expect(notes.at(-1)).toMatch(/noise limits the real level to about −\d+ dB/);
  });

  test('keep the shape of band-limited chips, at a fractional rate', () => {
    const spec = specOf('conventional');
    const truth = { ...trueHardware, oversampling: 4, bandwidth: 10e6 };
    // A Gaussian response, summed over 4 points of each chip as the model sums it.
    const sigma = Math.sqrt(Math.LN2) / Math.PI;
    const [perChip, x] = [6.144, zeros(16 * 6144 + 500)];
    sent(spec).forEach(({ re, im }, n) => {
      for (let point = 0; point < 4 * 64; point++) {
        const at = 200.3 + n * 6144 + ((point + 0.5) / 4) * perChip;
        for (let i = Math.ceil(at - 14); i < at + 14; i++) {
          const tap = Math.exp(-(((i - at) / perChip / sigma) ** 2) / 2);
          x.re[i] += tap * re[point >> 2];
          x.im[i] += tap * im[point >> 2];
        }
      }
    });
    const { measured } = measure([through(x, { frequency: 2e-5, noiseDb: -80 })], spec);
    expect([measured.samplesPerChip, measured.tail]).toEqual([7, 2]);
    const hardware = { ...plainHardware, oversampling: 4 };
    expect(levelOn(truth, spec, { measured }, { hardware })).toBeLessThan(-85);
  });
});

describe('what users bring', () => {
  const spec = specOf('ptm');
  const pulses = sent(spec);

  test.each([
    [1, 0, 0],
    [1, 0.5, -90],
    [2, 0.25, -85],
    [3, 0.7, -80],
    [8, 0.4, -85],
  ])('%d samples a chip, delayed by %d of one', (perChip, fraction, bound) => {
    const x = through(streamOf(pulses, perChip, 1000 * perChip), { delay: 500 + fraction, frequency: -3e-4 / perChip });
    const { measured, notes } = measure([x], spec);
    expect(notes[0]).toMatch(
      new RegExp(`from the pulses\\), ${perChip} samples? a chip, with a frequency offset of -3 kHz`),
    );
    expect(errorDb(measured, spec)).toBeLessThan(bound || -150);
  });

  test.each([1.5, 2.5, 6.144, 3.1416])('flat chips at %d samples each, with or without the rate', (perChip) => {
    const x = through(streamOf(pulses, perChip, 1000 * perChip, 77.7), { gain: 3000, phase: 2 });
    for (const rate of [undefined, perChip * 10e6]) {
      const { measured } = measure([x], spec, { rate });
      expect(errorDb(measured, spec)).toBeLessThan(-90);
    }
  });

  test('a loop caught in the middle of a pulse, with a DC offset, then a second burst', () => {
    const loop = part(streamOf([...pulses, ...pulses], 2, 2000), 6070, 50_100);
    const x = joined(through(loop, {}), zeros(3333), through(streamOf(pulses, 2, 2000), { phase: 2, gain: 0.9 }));
    const { measured } = measure([{ re: x.re.map((i) => i + 0.05), im: x.im }], spec);
    expect(measured.v.reduce((sum, { count }) => sum + count, 0)).toBe(21 + 16);
    expect(errorDb(measured, spec)).toBeLessThan(-90);
  });

  test('another order and PRI than the waveform’s, on two polarisations', () => {
    const [played, wanted] = [specOf('ptm', true), specOf('conventional', true)];
    const captures = ['v', 'h'].map((on) => through(streamOf(sent(played, on), 2, 700, 9), { frequency: 1e-4 }));
    expect(errorDb(measure(captures, wanted).measured, wanted)).toBeLessThan(-120);
  });

  test('tables: a pulse in each row, the distinct pulses, and those with unrelated phases', () => {
    const rows = pulses.map((x, n) =>
      through(streamOf([x], 4, 300), { delay: 11, phase: 0.3 * n, frequency: 0.3 / 2 / Math.PI / 4000 }),
    );
    expect(errorDb(measure([rows], spec).measured, spec)).toBeLessThan(-120);
    const distinct = sequences.map((x) => drooped(x));
    const { measured, notes } = measure([distinct], spec);
    expect(errorDb(measured, spec)).toBeLessThan(-200);
    expect([measured.tail, measured.noiseLimitDb]).toEqual([0, null]);
    expect(notes.at(-1)).toMatch(/no repeats or gaps/);
    const apart = measure([distinct.map((x, m) => through(x, { phase: 2 * m }))], spec);
    expect(apart.notes.join()).toMatch(/unrelated phases/);
    expect(errorDb(apart.measured, spec)).toBeLessThan(-150);
  });

  test('the pulse table, played back to back', () => {
    const x = streamOf([...pulses.slice(0, 2), ...pulses.slice(0, 2)], 2, 128);
    expect(errorDb(measure([x], spec).measured, spec)).toBeLessThan(-120);
  });

  test('a cable’s reflection is kept, with its tail', () => {
    const echoing = pulses.map((x) => accumulate(delay(x, 0, 67), delay(x, 3, 67), 0.05));
    const { measured } = measure([through(streamOf(echoing, 2, 2000, 40), { noiseDb: -70 })], spec);
    expect([measured.samplesPerChip, measured.tail]).toEqual([1, 3]);
    const cut = measured.v[0].samples;
    expect(Math.hypot(cut.re.at(-1), cut.im.at(-1))).toBeCloseTo(0.05, 2);
  });

  test('a large phase droop on a shared clock is no frequency offset, and a given offset settles the doubt', () => {
    const steep = buildSchedule(spec, 2).v.map((slot) => drooped(chipsOf(slot, sequences), 1, 30));
    const x = streamOf(steep, 2, 2000, 5);
    expect(errorDb(measure([x], spec).measured, spec, steep)).toBeLessThan(-150);
    const moved = through(x, { frequency: 27e3 / 20e6 });
    expect(measure([moved], spec).notes[1]).toMatch(/may be wrong by a multiple of the pulse rate/);
    expect(errorDb(measure([moved], spec, { offset: 25e3 }).measured, spec, steep)).toBeLessThan(-150);
  });

  test('a chirp, whose delay moves with the frequency', () => {
    const phases = Array.from({ length: 128 }, (_, i) => (Math.PI * (i - 63.5) ** 2) / 256);
    const code = [sequenceOf(phases.map(Math.cos), phases.map(Math.sin))];
    const [train, options] = [specOf('conventional'), { code, rate: 20e6 }];
    const truth = sent(train, 'v', code);
    const x = through(streamOf(truth, 2, 2000), { delay: 99, frequency: 123e3 / 20e6 });
    expect(errorDb(measure([x], train, { ...options, offset: 123e3 }).measured, train, truth, code)).toBeLessThan(-100);
    expect(() => measure([{ re: x.im, im: x.re }], train, options)).toThrow(/I and Q are swapped/);
  });
});

describe('refusals and warnings', () => {
  const spec = specOf('ptm');
  const x = streamOf(sent(spec), 4, 4000, 50);

  test('name the cause', () => {
    expect(() => measure([through(zeros(20_000), { noiseDb: 0 })], spec)).toThrow(/not in v.npy at any rate/);
    expect(() => measure([zeros(100)], spec, { rate: 40e6 })).toThrow(/not in v.npy\./);
    expect(() => measure([x], spec, { rate: 30e6 })).toThrow(/its rate is about 40 MHz and not 30 MHz/);
    expect(() => measure([x], spec, { rate: 5e6 })).toThrow(/0.5 samples a chip/);
    expect(() => measure([part(x, 0, 3000)], spec)).toThrow(/sends y, and the capture holds only x/);
    const both = specOf('ptm', true);
    expect(() => measure([streamOf(sent(both), 1, 1000)], both)).toThrow(/sends y on H, and the capture holds only/);
    expect(() => measure([sequenceOf([1, NaN, 1])], spec)).toThrow(/not finite/);
  });

  test('measured pulses serve only their own code and chip rate', () => {
    const { measured } = measure([x], spec);
    const schedule = buildSchedule(spec, 2);
    expect(() => transmit({ sequences: sequences.toReversed(), measured }, schedule, plainHardware)).toThrow(
      /of another code/,
    );
    expect(() => transmit({ sequences, measured, chipRate: 5e6 }, schedule, plainHardware)).toThrow(/10 MHz.*5 MHz/);
  });

  test('a matched receiver keeps the intended copy', () => {
    const waveform = { sequences, schedule: spec };
    const levelOf = (chain) => toDb(bankFigures(chain, [0, 0]).anyFilter);
    const asMeasured = signalChain({ ...waveform, measured: measure([x], spec).measured }, plainHardware);
    expect(levelOf(asMeasured)).toBeCloseTo(levelOf(signalChain(waveform, trueHardware)), 6);
  });

  test('clipping is told, and only then', () => {
    const noisy = through(x, { noiseDb: -30, phase: 0.2 });
    expect(measure([noisy], spec).notes.join()).not.toMatch(/clipped/);
    expect(measure([clipped(noisy, 0.9)], spec).notes.join()).toMatch(/clipped in/);
  });
});
