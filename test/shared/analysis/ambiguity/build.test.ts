import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildAmbiguity } from '../../../../shared/analysis/ambiguity/build.ts';
import { delayCut } from '../../../../shared/analysis/ambiguity/cuts.ts';
import { integratedLevels, peakLevels } from '../../../../shared/analysis/ambiguity/figures.ts';
import { ambiguityMap } from '../../../../shared/analysis/ambiguity/map.ts';
import { pulseTimes } from '../../../../shared/waveform/doppler.ts';
import { randomSequences } from '../../../support/direct.ts';
import { directResponse } from '../../../support/receiver.ts';

function randomPath({
  pulses,
  chips,
  extra,
  samplesPerChip,
  silence,
  shapes,
  tapShapes,
  doppler,
  seed,
  stagger = [0],
}) {
  const pick = (count, length, stream) => {
    const sequences = randomSequences(count, length * samplesPerChip, seed + stream);
    return Array.from({ length: pulses }, (_, n) => ({
      samples: sequences[n % count],
      reversed: (n + stream) % 3 === 0,
      gain: (n % 4) - 1.5,
      phase: seed % 2 ? n * stream : undefined,
    }));
  };
  const intervals = stagger.map((more) => chips + extra + more + (silence < Infinity ? silence : 0));
  const times = pulseTimes(pulses, intervals, silence < Infinity ? samplesPerChip : Infinity);
  return {
    train: { pulses: { V: pick(shapes, chips, 0), H: pick(shapes, chips, 1) }, samplesPerChip, times },
    filter: { doppler, taps: { V: pick(tapShapes, chips + extra, 2), H: pick(tapShapes, chips + extra, 3) } },
    mainLobe: 1,
  };
}

const paths = fc.record({
  pulses: fc.constantFrom(1, 2, 5, 12),
  chips: fc.integer({ min: 1, max: 7 }),
  extra: fc.constantFrom(0, 1, 2, 5),
  samplesPerChip: fc.integer({ min: 1, max: 3 }),
  silence: fc.constantFrom(0, 2, 40, Infinity),
  shapes: fc.constantFrom(1, 2, 12),
  tapShapes: fc.constantFrom(1, 12),
  doppler: fc.constantFrom(0, 0.4),
  stagger: fc.constantFrom([0], [0], [0, 3], [1, 9, 0]),
  seed: fc.nat(1000),
});

test('any pulses through any taps equal the direct sum, in either form, at any duty cycle, timing and speed', () => {
  const property = fc.property(
    paths,
    fc.constantFrom(-Math.PI, 0, 0.3, 3.5, -47),
    fc.boolean(),
    (asked, theta, wholeChips) => {
      const path = randomPath(asked);
      for (const separated of [false, true]) {
        const ambiguity = buildAmbiguity(path, { separated, delays: wholeChips ? 'chips' : 'samples' });
        expect(ambiguity.peak).toBeCloseTo(directResponse(path, 'VV', 0, asked.doppler), 11);
        for (const channel of ['VV', 'HV'] as const) {
          const { at, values } = delayCut(ambiguity, channel, theta);
          expect(at.at(-1)).toBeGreaterThanOrEqual(asked.chips - 1 + asked.extra / 2);
          const errors = values.map((value, i) => Math.abs(value - directResponse(path, channel, at[i], theta)));
          expect(Math.max(...errors)).toBeLessThan(1e-11);
        }
      }
    },
  );
  fc.assert(property, { seed: 10, numRuns: 120 });
});

test('both forms give the same maps and figures, and a wider main lobe leaves more out', () => {
  const shape = { pulses: 12, chips: 7, extra: 2, samplesPerChip: 2, silence: 30, shapes: 2, tapShapes: 12 };
  const path = { ...randomPath({ ...shape, doppler: 0.2, seed: 1 }), mainLobe: 3 };
  const [general, separated] = [false, true].map((form) => buildAmbiguity(path, { separated: form }));
  for (const figure of [peakLevels, integratedLevels]) {
    expect(figure(general, [-1, 1], 6).cross).toBeCloseTo(figure(separated, [-1, 1], 6).cross, 4);
  }
  const window = { delay: [-9, 9], doppler: [-3, 3], columns: 10, rows: 11 };
  const [a, b] = [general, separated].map((ambiguity) => ambiguityMap(ambiguity, 'HH', window).levels);
  a.forEach((level, i) => expect(level).toBeCloseTo(b[i], 3));
  const outside = [-4, -3.5, -3, 3, 3.5, 4].flatMap((k) => ['VV', 'HH'].map((c) => directResponse(path, c, k, 0.2)));
  expect(peakLevels(general, [0.2, 0.2], 5).sidelobe).toBeCloseTo(Math.max(...outside), 10);
});

test('a filter steered elsewhere is the filter built there', () => {
  const shape = { pulses: 5, chips: 4, extra: 0, samplesPerChip: 1, silence: 9, shapes: 2, tapShapes: 1, seed: 2 };
  const steered = buildAmbiguity(randomPath({ ...shape, doppler: 0 })).steeredTo(0.7);
  const path = randomPath({ ...shape, doppler: 0.7 });
  expect(steered.peak).toBeCloseTo(directResponse(path, 'VV', 0, 0.7), 11);
  expect(delayCut(steered, 'VH', 0.1).values[1]).toBeCloseTo(directResponse(path, 'VH', -2, 0.1), 11);
});
