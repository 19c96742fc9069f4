import { expect, test } from 'vitest';
import { bankFigures, bankLevelsDb } from '../../../../shared/analysis/bank-figures.ts';
import { phasors, scale } from '../../../../shared/dsp/sequence.ts';
import { FORMATS } from '../../../../shared/io/formats/index.ts';
import { previewExport } from '../../../../shared/io/export/preview.ts';
import { exportedSamples, requestFromManifest } from '../../../../shared/io/export/rebuild.ts';
import { signalChain } from '../../../../shared/waveform/signal-path.ts';
import { PEZESHKI_PAIR, randomSequences, signs } from '../../../support/direct.ts';
import {
  chipsIn,
  codeOf,
  exported,
  float32s,
  largestDifference,
  plain,
  ptm,
  radarOf,
  requestOf,
  type Changes,
} from '../../../support/export.ts';

const preview = (changes: Changes) => previewExport(requestOf(changes));
const namesOf = (changes: Changes) => preview(changes).files.map(({ name }) => name);
const hamming = { kind: 'matched', window: { name: 'hamming' } } as const;
const hardware = { oversampling: 2, phaseBits: 12, amplitudeBits: 12 };

test('taps are written when the receiver needs them or they are asked for, in the train’s format if it can hold them', () => {
  const taps = (changes: Changes) => namesOf(changes).filter((name) => name.includes('taps'));
  expect(taps({})).toEqual([]);
  expect(taps({ receiver: { kind: 'matched' } })).toEqual([]);
  expect(taps({ receiver: hamming })).toEqual(['t-taps-v.npy', 't-taps-h.npy']);
  expect(taps({ receiver: hamming, format: 'mif', schedule: plain(2) })).toEqual(['t-taps-v.mif']);
  expect(taps({ tapFormat: 'csv', schedule: plain(2) })).toEqual(['t-taps-v.csv']);
});

test('words hold the weights and the steering, and the multiplies are counted', async () => {
  const schedule = {
    kind: 'custom',
    pulses: 2,
    polarimetric: false,
    order: [0, 0],
    weights: [2, 1],
    centre: Math.PI / 2,
  } as const;
  const { bytes, manifest } = await exported({ sequences: [signs('+-')], schedule, tapFormat: 'mem', tapBits: 8 });
  expect(bytes('t-taps-v.mem').toString()).toBe('7F00\n8100\n0040\n00C0\n');
  expect(manifest.receiver.filters).toEqual([{ doppler: Math.PI / 2, set: 0, step: 2 / 127, steer: 0 }]);
  expect(manifest.receiver.multiplies).toEqual({ perDelay: 4, perSecond: (4 * 1e7) / 3 / 2 });
  // Four channels of 8 pulses: 8 taps, and 2 filters steered from the middle one.
  expect(preview({ doppler: [-0.3, 0.3] }).receiver.multiplies.perDelay).toBe(4 * 8 * (8 + 2));
});

test.each([{}, { droopDb: 0.5, phaseDroop: 0.1, jitter: 0.01 }, { bandwidth: 5e6, oversampling: 4 }])(
  'a binary code in a float format has the levels of the design, with %o',
  (more) => {
    const [schedule, doppler, radar] = [ptm(8), [-0.3, 0.3] as [number, number], radarOf(3, 300)];
    const transmitter = { ...hardware, ...more, chipRate: radar.chipRate, pri: radar.pri };
    // At half size the chips are not taken to be exact, so the written samples are measured.
    const sequences = PEZESHKI_PAIR.map((x) => scale(x, 0.5));
    const chain = signalChain({ sequences, schedule, receiver: hamming }, transmitter);
    const wanted = bankLevelsDb(bankFigures(chain, doppler));
    const { real } = preview({ sequences, schedule, doppler, radar, receiver: hamming, hardware: transmitter })
      .levels[1];
    for (const levels of [real.designed, real.exported]) {
      expect(largestDifference(Object.values(levels), Object.values(wanted))).toBeLessThan(1e-3);
    }
  },
);

test('the train holds the chips that its filters were designed for, and so does the manifest', async () => {
  const [x] = randomSequences(1, 8, 5);
  const filters = [{ doppler: 0, v: x }];
  const designedFor = { ...hardware, phaseBits: 1, amplitudeBits: 1, chipRate: 1e7, pri: 8e-7 };
  const receiver = {
    kind: 'designed',
    goal: 'isl',
    taps: 8,
    range: [0, 0],
    mainLobe: 1,
    filters,
    hardware: designedFor,
  };
  const code = phasors(Float64Array.of(0.1, 3, 0.2, -3, 0, 0, 3, 0.3));
  const { bytes, manifest } = await exported({ sequences: [code], schedule: plain(1), radar: radarOf(1, 8), receiver });
  const wanted = chipsIn(signs('+-+-++-+')).flat();
  expect(float32s(bytes('t-v.cf32'))).toEqual(wanted);
  expect(chipsIn(exportedSamples(requestFromManifest(manifest)).read(0, 0, 8)).flat()).toEqual(wanted);
});

test('a sampled pulse’s main lobe is no sidelobe, and it goes at its own chip rate', () => {
  const chirp = phasors(Float64Array.from({ length: 200 }, (_, n) => (Math.PI * (n - 99.5) ** 2) / 800));
  const code = { ...codeOf([chirp]), sampling: { oversampling: 4 } };
  const { levels, timing } = preview({ code, schedule: plain(1), chipRate: 5e6, radar: radarOf(1, 1000) });
  expect(timing.samplesPerChip).toBe(2);
  const [{ ideal, quantised, real }] = levels;
  for (const db of [20 * Math.log10(ideal.sidelobe), 20 * Math.log10(quantised.sidelobe), real.exported.ownFilterDb]) {
    expect(Math.abs(db + 13.5)).toBeLessThan(0.5);
  }
});

test('an order memory widens when the table has more than 256 entries', () => {
  const order = Array.from({ length: 2 }, () => [0, 300]);
  expect(Buffer.concat([...FORMATS.mem.orderFile('t', order).chunks()]).toString()).toBe('00000000\n012C012C\n');
});
