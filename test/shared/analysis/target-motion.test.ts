import { expect, test } from 'vitest';
import { motionEffects, motionNote, NARROWBAND_LIMITS } from '../../../shared/analysis/target-motion.ts';
import { toDb } from '../../../shared/dsp/decibels.ts';
import { classicCode, constructCode, designedSchedule, waveformOf } from '../../../shared/index.ts';

/**
 * The matched receiver's output at a whole number of chips, by the exact integral over rectangular chips. Time is in
 * chips. The echo is the train at time (1 + scale) t, about its middle, turned by `doppler` radians a chip.
 */
function output({ pulses, weights, period, taper }, lag, doppler, scale) {
  const length = pulses[0].re.length;
  const middle = ((pulses.length - 1) * period + length) / 2;
  let [re, im] = [0, 0];
  pulses.forEach((x, n) => {
    const edge = (m) => middle + (n * period + m - middle) / (1 + scale);
    for (let m = 0; m < length; m++) {
      const start = n * period + lag;
      for (let i = Math.max(0, Math.floor(edge(m) - start)); i < length && start + i < edge(m + 1); i++) {
        const [from, to] = [Math.max(edge(m), start + i), Math.min(edge(m + 1), start + i + 1)];
        const size = (weights[n] * taper(i / (length - 1)) * 2 * Math.sin((doppler * (to - from)) / 2)) / doppler;
        const phase = (doppler * (from + to)) / 2 + Math.atan2(x.im[m], x.re[m]) - Math.atan2(x.im[i], x.re[i]);
        re += size * Math.cos(phase);
        im += size * Math.sin(phase);
      }
    }
  });
  return Math.hypot(re, im);
}

const golay = constructCode({ length: 16 });
const chirp = classicCode({ family: 'lfm', timeBandwidth: 16, oversampling: 4 });
const plain = (kind, pulses) => () => ({ kind, pulses, polarimetric: false });
function designed(pulses, maxSnrLoss) {
  const made = {};
  return (maxDoppler) => (made[maxDoppler] ??= designedSchedule(golay, { pulses, maxDoppler, maxSnrLoss }));
}
const hamming = (u) => 0.54 - 0.46 * Math.cos(2 * Math.PI * u);

/** By how many dB the worst sidelobe of targets up to `theta` changes, once their echoes are scaled in time. */
function change({ code = golay, schedule, taper = () => 1, mainLobe = 1 }, theta, duty, spread) {
  const spec = schedule(theta);
  const [waveform, isDesigned] = [waveformOf(code, spec), ['designed', 'binomial'].includes(spec.kind)];
  const pulses = waveform.pulses().map(({ v }) => v);
  const [length, perCell] = [pulses[0].re.length, code.sampling?.oversampling ?? 1];
  const train = { pulses, weights: waveform.weights, period: length / duty, taper };
  const carrier = 1 / perCell / (2 * spread);
  const scaleAt = (at) => at / (2 * Math.PI * carrier * train.period);
  // The main lobe itself moves with the target, by up to half of the walk: into the first lag beside it.
  const lags = Array.from({ length: 2 * length - 1 }, (_, i) => i + 1 - length).filter((k) => Math.abs(k) > mainLobe);
  const worst = (wide) =>
    Math.max(
      ...[-1, -0.85, -0.6, 0.3, 0.6, 0.85, 1].flatMap((share) =>
        lags.map((k) => output(train, k, (share * theta) / train.period, wide * scaleAt(share * theta))),
      ),
    );
  const radar = { carrier, pri: train.period, waveSpeed: 2 };
  const motion = {
    radar,
    speed: scaleAt(theta),
    bandwidth: 1 / perCell,
    pulseWidth: length,
    pulses: pulses.length,
    isDesigned,
  };
  return { db: Math.abs(toDb(worst(1) / worst(0))), motion };
}

const TRAINS = {
  'a pair': { schedule: plain('conventional', 2) },
  alternation: { schedule: plain('conventional', 32) },
  PTM: { schedule: plain('ptm', 16) },
  binomial: { schedule: plain('binomial', 12) },
  'a design with equal weights': { schedule: designed(16, 0) },
  'a design with 1 dB': { schedule: designed(16, 1) },
  'a design with 3 dB': { schedule: designed(8, 3) },
  'a chirp under a window': { code: chirp, schedule: plain('conventional', 1), taper: hamming, mainLobe: 10 },
  'a train of those': { code: chirp, schedule: plain('conventional', 2), taper: hamming, mainLobe: 10 },
};

test.each(Object.keys(TRAINS))('with no note, the level of %s is within about 1 dB of a time-scaled echo’s', (name) => {
  for (const theta of [0.1, 0.5, 1.5, 3, ...(name.includes('design') ? [] : [8, 40])]) {
    for (const duty of [0.01, 0.25]) {
      // Every effect grows in proportion to the spread, so this is the widest band that passes in silence.
      const effects = motionEffects(change(TRAINS[name], theta, duty, 1).motion);
      const spread = 0.999 * Math.min(...Object.keys(effects).map((key) => NARROWBAND_LIMITS[key] / effects[key]));
      const { db, motion } = change(TRAINS[name], theta, duty, spread);
      expect(motionNote(motion)).toBeUndefined();
      // Chebyshev weights, the steepest there are, come to 1.3 dB.
      expect(db, `${theta} rad, duty ${duty}`).toBeLessThan(name.includes('3 dB') ? 1.4 : 1);
    }
  }
});

test('a band as wide as ultrasound’s does change the level, and is noted', () => {
  const { db, motion } = change(TRAINS['a design with 1 dB'], 1.5, 0.1, 0.25);
  expect(db).toBeGreaterThan(3);
  expect(motionNote(motion)).toMatch(/moves 1\.8 resolution cells.*±25% across the band/);
});

test('a sonar’s note has its numbers, and a target at rest has none', () => {
  const sonar = { radar: { carrier: 1e5, pri: 1, waveSpeed: 1500 }, bandwidth: 1500, pulseWidth: 0.1, pulses: 3 };
  // A cell is 0.5 m. At 2 m/s the target moves 4 m in the two intervals, and 0.2 m during a pulse.
  expect(motionNote({ ...sonar, speed: -2 })).toMatch(
    /2 m\/s: it moves 8 resolution cells.*stretched by 0\.4 resolution cells\.$/,
  );
  expect(motionNote({ ...sonar, bandwidth: 5e4, speed: 0 })).toBeUndefined();
});
