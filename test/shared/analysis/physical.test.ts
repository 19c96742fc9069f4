import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { delayCut, levelsAt } from '../../../shared/analysis/ambiguity/cuts.ts';
import { idealAmbiguity } from '../../../shared/analysis/ambiguity/ideal.ts';
import { describeSignal } from '../../../shared/analysis/signal.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { linspace } from '../../../shared/dsp/interval.ts';
import { sequenceOf, zeros, type Sequence } from '../../../shared/dsp/sequence.ts';
import { DEFAULT_MODEL } from '../../../shared/waveform/model.ts';
import { buildSchedule } from '../../../shared/waveform/schedule/build.ts';
import { stateCount } from '../../../shared/waveform/schedule/states.ts';
import { foldNote, pulseFault } from '../../../shared/waveform/timing.ts';
import { quantise } from '../../../shared/waveform/transmitter/bits.ts';
import { directCorrelation, PEZESHKI_PAIR, randomSequences, signs } from '../../support/direct.ts';
import { physicalAmbiguity, trainsOf } from '../../support/schedules.ts';

const EXACT = { oversampling: 1, phaseBits: null, amplitudeBits: null };

/** Every sample of a train, silence included, each times gain(pulse, sample) = [size, phase]. */
function wholeTrain(pulses: Sequence[], oversampling: number, period: number, gain) {
  const train = zeros(pulses.length * period);
  pulses.forEach(({ re, im }, n) => {
    for (let i = 0; i < re.length * oversampling; i++) {
      const [chip, t] = [Math.floor(i / oversampling), n * period + i];
      const [size, phase] = gain(n, t);
      train.re[t] = size * (re[chip] * Math.cos(phase) - im[chip] * Math.sin(phase));
      train.im[t] = size * (re[chip] * Math.sin(phase) + im[chip] * Math.cos(phase));
    }
  });
  return train;
}

describe('the physical model', () => {
  test('equals a brute-force correlation of the whole sampled train, at any duty cycle', () => {
    const setting = fc.record({
      count: fc.integer({ min: 1, max: 3 }),
      chips: fc.integer({ min: 1, max: 9 }),
      oversampling: fc.integer({ min: 1, max: 4 }),
      silence: fc.constantFrom(0, 1, 3, 7, 40, 300),
      polarimetric: fc.boolean(),
      pulses: fc.array(fc.tuple(fc.nat(5), fc.integer({ min: 1, max: 9 })), { minLength: 1, maxLength: 8 }),
      theta: fc.constantFrom(-Math.PI, -0.4, 0, 0.05, 2, Math.PI),
      centre: fc.constantFrom(0, -0.7),
      phaseBits: fc.constantFrom(null, 3),
      amplitudeBits: fc.constantFrom(null, 6),
      seed: fc.nat(),
    });
    const property = fc.property(
      setting,
      ({ count, chips, silence, polarimetric, pulses, theta, centre, seed, ...model }) => {
        const { oversampling } = model;
        const sequences = randomSequences(count, chips, seed);
        const order = pulses.map(([state]) => state % stateCount(count, polarimetric));
        const weights = pulses.map(([, q]) => q);
        const spec = { kind: 'custom', pulses: order.length, polarimetric, order, weights, centre };
        const { schedule, ...trains } = trainsOf(quantise(sequences, model), spec);
        const period = chips * oversampling + silence;
        const ambiguity = physicalAmbiguity(
          sequences,
          schedule,
          { chipRate: 1e6, pri: period / oversampling / 1e6 },
          model,
        );
        const direct = (channel: string, doppler: number) => {
          const echo = wholeTrain(trains[channel[0]], oversampling, period, (_, t) => [1, (doppler * t) / period]);
          const copy = wholeTrain(trains[channel[1]], oversampling, period, (n) => [weights[n], n * centre]);
          return (k: number) => Math.hypot(...directCorrelation(echo, copy, k)) / oversampling;
        };
        expect(ambiguity.peak / direct('VV', centre)(0)).toBeCloseTo(1, 12);
        for (const channel of ambiguity.channels) {
          const { at, values } = delayCut(ambiguity, channel, theta);
          const level = direct(channel, theta);
          expect(at).toHaveLength(2 * chips * oversampling - 1);
          values.forEach((value, i) =>
            expect((value - level(Math.round(at[i] * oversampling))) / ambiguity.peak).toBeCloseTo(0, 12),
          );
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 150 });
  });

  test('tends to the ideal model in proportion to the duty cycle', () => {
    const schedule = buildSchedule({ kind: 'ptm', pulses: 16, polarimetric: true }, 2);
    const ideal = idealAmbiguity(PEZESHKI_PAIR, schedule);
    const gap = (duty: number) => {
      const physical = physicalAmbiguity(
        PEZESHKI_PAIR,
        schedule,
        { chipRate: 8, pri: 1 / duty },
        { ...EXACT, oversampling: 4 },
      );
      return Math.max(
        ...ideal.channels.flatMap((channel) => {
          const fine = delayCut(physical, channel, 0.3).values;
          return [
            ...delayCut(ideal, channel, 0.3).values.map((value, k) => Math.abs(value - fine[4 * k + 3]) / ideal.peak),
          ];
        }),
      );
    };
    // The phase turns by at most 0.3 x duty within a pulse.
    expect(gap(0.1)).toBeLessThan(0.03);
    for (const duty of [1e-2, 1e-4, 1e-6, 1e-10]) expect(gap(duty) / duty / (gap(0.1) / 0.1)).toBeCloseTo(1, 1);
  });

  test('puts a floor under a binomial schedule', () => {
    const schedule = buildSchedule({ kind: 'binomial', pulses: 16, polarimetric: false }, 2);
    const level = (ambiguity) => toDb(levelsAt(ambiguity, 0.25).sidelobe / ambiguity.peak);
    expect(level(idealAmbiguity(PEZESHKI_PAIR, schedule))).toBeLessThan(-270);
    expect(level(physicalAmbiguity(PEZESHKI_PAIR, schedule, { chipRate: 8, pri: 10 }, EXACT))).toBeGreaterThan(-60);
  });

  test('one 1 us rectangular pulse falls to 2 / pi at 500 kHz', () => {
    const schedule = buildSchedule({ kind: 'conventional', pulses: 1, polarimetric: false }, 1);
    const [pri, model] = [1e-6, { ...EXACT, oversampling: 16 }];
    const ambiguity = physicalAmbiguity([signs('++++')], schedule, { chipRate: 4e6, pri }, model);
    expect(delayCut(ambiguity, 'VV', 2 * Math.PI * 0.5e6 * pri).values[63] / ambiguity.peak).toBeCloseTo(
      2 / Math.PI,
      3,
    );
  });

  test('refuses a pulse that outlasts the PRI, and a waveform too large to hold', () => {
    const schedule = buildSchedule({ kind: 'ptm', pulses: 4, polarimetric: true }, 2);
    expect(() => physicalAmbiguity(PEZESHKI_PAIR, schedule, { chipRate: 1e6, pri: 7e-6 }, EXACT)).toThrow(
      'The pulse outlasts the PRI: 8 chips take 8 µs, and the PRI is 7 µs.',
    );
    const long = randomSequences(2, 65_536, 1);
    expect(() => physicalAmbiguity(long, schedule, { chipRate: 1e6, pri: 1 }, { ...EXACT, oversampling: 16 })).toThrow(
      'too large',
    );
  });
});

describe('quantising', () => {
  test('rounds phase and amplitude to the nearest step', () => {
    const polar = (size, degrees) => [
      size * Math.cos((degrees * Math.PI) / 180),
      size * Math.sin((degrees * Math.PI) / 180),
    ];
    const chips = [polar(3, 44), polar(1.4, 46), polar(1.6, -170), polar(0.4, 10), [0, 0]];
    const [x] = quantise([sequenceOf(...([0, 1].map((p) => chips.map((chip) => chip[p])) as [number[], number[]]))], {
      phaseBits: 2,
      amplitudeBits: 2,
    });
    [3, 0, -2, 0, 0].forEach((re, n) => expect(x.re[n]).toBeCloseTo(re, 14));
    [0, 1, 0, 0, 0].forEach((im, n) => expect(x.im[n]).toBeCloseTo(im, 14));
  });

  test('leaves a binary code exactly as it is, with any number of bits', () => {
    for (const bits of [1, 8, 32])
      expect(quantise(PEZESHKI_PAIR, { phaseBits: bits, amplitudeBits: bits })).toEqual(PEZESHKI_PAIR);
  });

  test('refuses to send nothing', () => {
    expect(() => quantise([sequenceOf([1]), sequenceOf([0.1])], { phaseBits: null, amplitudeBits: 1 })).toThrow(
      'Sequence 2 rounds to nothing',
    );
  });
});

describe('the signal’s figures', () => {
  const radar = { carrier: 10e9, pri: 100e-6, chipRate: 1e6 };
  const signal = (sequences, kind = 'ptm', model = DEFAULT_MODEL, pulses = 16) =>
    describeSignal(
      sequences,
      trainsOf(sequences, { kind, pulses, polarimetric: false }).schedule,
      radar,
      model,
      [-0.5, 0.5],
    );

  test('are the textbook’s for a Golay pair', () => {
    const wavelength = 0.0299792458;
    const expected = {
      pulseLength: 8e-6,
      dutyCycle: 0.08,
      papr: 1,
      speedResolution: wavelength / (2 * 16 * 100e-6),
      unambiguousRange: 14_989.6229,
      unambiguousSpeed: wavelength / (4 * 100e-6),
    };
    const found = signal(PEZESHKI_PAIR);
    for (const [name, value] of Object.entries(expected)) expect(found[name] / value, name).toBeCloseTo(1, 12);
    expect(signal(PEZESHKI_PAIR, 'binomial').speedResolution / expected.speedResolution).toBeCloseTo(10 ** 0.364, 2);
  });

  test('PAPR follows the amplitudes', () => {
    expect(signal([sequenceOf([2, 0, 0, 0], [0, 1, 1, 0])]).papr).toBeCloseTo(4 / 1.5, 12);
  });

  test('a complementary code’s mean spectrum is its chip’s, and no pulse is 3 dB above it', () => {
    const { mean, peak } = signal(PEZESHKI_PAIR).spectrum;
    expect(mean.span).toEqual([-2e6, 2e6]);
    mean.values.forEach((value, i) => {
      const x = Math.PI * (i / 256 - 2);
      expect(value).toBeCloseTo(x ? Math.abs(Math.sin(x) / x) : 1, 12);
      expect(peak.values[i]).toBeLessThanOrEqual(Math.SQRT2 * value + 1e-12);
    });
  });

  test('a code that turns forwards peaks above the carrier', () => {
    const turns = Array.from({ length: 100 }, (_, n) => (Math.PI / 2) * n);
    const { values } = signal([sequenceOf(turns.map(Math.cos), turns.map(Math.sin))]).spectrum.mean;
    expect(values.indexOf(Math.max(...values)) / 256 - 2).toBe(0.25);
  });

  test('the main lobe follows the train’s and the pulse’s closed forms', () => {
    const dirichlet = (terms, step) => Math.abs(Math.sin((terms * step) / 2) / (terms * Math.sin(step / 2)));
    const ideal = signal(PEZESHKI_PAIR).mainLobe;
    expect(ideal.train.values[0]).toBeCloseTo(dirichlet(16, 0.5), 12);
    const physical = signal(PEZESHKI_PAIR, 'ptm', { ...EXACT, kind: 'physical', oversampling: 4 }).mainLobe;
    expect(physical.train.values[0]).toBeCloseTo(dirichlet(16, 0.5) * dirichlet(32, 0.5 / 400), 12);
  });

  test.each([1, 4, 13])('one 1 us rectangular pulse of %i chips has its first Doppler null at 1 MHz', (chips) => {
    const schedule = buildSchedule({ kind: 'conventional', pulses: 1, polarimetric: false }, 1);
    const fast = { ...radar, chipRate: chips * 1e6 };
    const { span, values } = describeSignal([signs('+'.repeat(chips))], schedule, fast, DEFAULT_MODEL, [0, 1]).mainLobe
      .pulse;
    const hertz = linspace(span, values.length);
    expect(hertz.find((f, i) => f > 0 && values[i] < 1e-9)).toBeCloseTo(1e6, 6);
    hertz.forEach((f, i) => {
      const x = Math.PI * f * 1e-6;
      expect(values[i]).toBeCloseTo(x ? Math.abs(Math.sin(x) / x) : 1, 12);
    });
  });

  test('the loss within a pulse of uneven power is the finely sampled ambiguity’s', () => {
    const sequences = randomSequences(2, 8, 2);
    const schedule = buildSchedule({ kind: 'conventional', pulses: 1, polarimetric: false }, 2);
    const { span, values } = describeSignal(sequences, schedule, radar, DEFAULT_MODEL, [0, 1]).mainLobe.pulse;
    const ambiguity = physicalAmbiguity(sequences, schedule, { ...radar, pri: 8e-6 }, { ...EXACT, oversampling: 16 });
    const theta = 2 * Math.PI * linspace(span, values.length)[300] * 8e-6;
    expect(values[300]).toBeCloseTo(delayCut(ambiguity, 'VV', theta).values[127] / ambiguity.peak, 4);
  });
});

test('the limits of timing are met exactly, and passing them is explained', () => {
  expect(pulseFault(700, { chipRate: 1 / 70e-9, pri: 49e-6 })).toBeUndefined();
  expect(foldNote(-3.1416)).toBeUndefined();
  expect(foldNote(3.143)).toContain('aliases');
  expect(foldNote(1.5 * Math.PI, { carrier: 10e9, pri: 100e-6 })).toMatch(
    /^112\.4 m\/s aliases in Doppler, and appears at -37\.47 m\/s: the unambiguous interval is ±74\.95 m\/s/,
  );
});
