import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sequenceOf } from '../../../../shared/dsp/sequence.ts';
import { InputError } from '../../../../shared/errors.ts';
import { formatBytes } from '../../../../shared/format.ts';
import { FORMAT_NAMES } from '../../../../shared/io/formats/index.ts';
import { previewExport } from '../../../../shared/io/export/preview.ts';
import { repeatsFor } from '../../../../shared/io/formats/timing.ts';
import { directAmbiguity, PEZESHKI_PAIR, randomSequences, signs } from '../../../support/direct.ts';
import {
  alamoutiPulses,
  chipsIn,
  codeOf,
  exported,
  float32s,
  int16s,
  largestDifference,
  peakOf,
  plain,
  ptm,
  radarOf,
  requestOf,
  sampled,
  type Changes,
} from '../../../support/export.ts';

const preview = (changes: Changes) => previewExport(requestOf(changes));
const onePulse = { schedule: plain(1), radar: radarOf(1, 2) };

describe('scale', () => {
  test.each([
    ['ci16', 't-v.ci16', 32767],
    ['bladerf', 't-v.bin', 2047],
    ['pluto', 't-v.bin', 2047 * 16],
  ] as const)('full scale does not wrap round in %s', async (format, name, top) => {
    const { bytes } = await exported({ format, sequences: [signs('+-')], ...onePulse });
    expect(int16s(bytes(name))).toEqual([top, 0, -top, 0]);
  });

  test('V and H share the scale of the larger, and a sequence that is not sent does not set it', async () => {
    const { bytes, manifest } = await exported({
      sequences: [sequenceOf([1, -1]), sequenceOf([100, 100]), sequenceOf([0, 0], [4, -2])],
      schedule: { kind: 'simultaneous', pulses: 1, polarimetric: true, channels: [0, 2] },
      radar: radarOf(1, 2),
    });
    expect(float32s(bytes('t-v.cf32'))).toEqual([0.25, 0, -0.25, 0]);
    expect(float32s(bytes('t-h.cf32'))).toEqual([0, 1, 0, -0.5]);
    expect(manifest.scaling.scale).toBe(0.25);
  });

  test('back-off lowers the peak', async () => {
    const { bytes } = await exported({ format: 'ci16', backOffDb: 6, sequences: [signs('+-')], ...onePulse });
    expect(int16s(bytes('t-v.ci16'))).toEqual([16422, 0, -16422, 0]);
  });

  test('rounding never takes a .wv sample outside the unit circle', async () => {
    const phases = Array.from({ length: 500 }, (_, n) => n);
    const sequences = [sequenceOf(phases.map(Math.cos), phases.map(Math.sin))];
    const { bytes } = await exported({ format: 'rs-wv', sequences, schedule: plain(1), radar: radarOf(1, 500) });
    const iq = int16s(bytes('t-v.wv').subarray(-2001, -1));
    const longest = Math.max(...phases.map((n) => Math.hypot(iq[2 * n], iq[2 * n + 1])));
    expect(longest).toBeLessThanOrEqual(32767);
    expect(longest).toBeGreaterThan(32766);
  });
});

describe('timing', () => {
  const at = (chipRate: number, pri = 1e-5) => ({ radar: { sampleRate: 100e6, chipRate, pri } });

  test('70 ns chips at 100 MS/s are 7 samples, also when the rate is typed to six digits', () => {
    expect(preview(at(1 / 70e-9))).toMatchObject({ timing: { samplesPerChip: 7 }, notes: [] });
    const typed = preview(at(14.2857e6));
    expect(typed.timing.samplesPerChip).toBe(7);
    expect(typed.notes).toEqual(['The chip rate is taken as 14.2857142857 MHz: 7 samples a chip.']);
  });

  test('25 ns chips at 100 MS/s are refused with the nearest rates', () => {
    expect(() => preview(at(1 / 25e-9))).toThrow(
      'A chip is 2.5 samples, and must be a whole number. Use a sample rate of 80 MHz or 120 MHz, or a chip rate of 50 MHz or 33.3333333333 MHz.',
    );
  });

  test('a PRI between two samples is refused, however long it is', () => {
    expect(() => preview(at(1e7, 1.005e-6))).toThrow(/100\.5 samples.*1 µs or 1\.01 µs/);
    expect(() => preview(at(1e7, 1.000000005))).toThrow(/100000000\.5 samples/);
  });

  test('25 pulses of 13 samples keep their PRI across the loop point on a device that wants multiples of 8', async () => {
    const barker = signs('+++++--++-+-+');
    const train = sampled(Array(25).fill(chipsIn(barker)), 1, 13, 32767);
    const { bytes, manifest } = await exported({
      format: 'keysight-vxg',
      sequences: [barker],
      schedule: plain(25),
      radar: radarOf(1, 13),
    });
    expect(int16s(bytes('t-v.bin'), 'readInt16BE')).toEqual(Array(8).fill(train).flat());
    expect(manifest.export).toMatchObject({ samples: 2600, repeats: 8 });
    expect(manifest.schedule.v).toHaveLength(25);
    expect(manifest.notes[0]).toMatch(/holds the train 8 times/);
  });

  test('a length rule is met with the fewest whole trains', () => {
    const upTo = (max: number) => fc.integer({ min: 1, max });
    const property = fc.property(upTo(6000), upTo(5000), upTo(64), (samples, least, multiple) => {
      let fewest = 1;
      while (fewest * samples < least || (fewest * samples) % multiple !== 0) fewest++;
      expect(repeatsFor(samples, { least, multiple })).toBe(fewest);
    });
    fc.assert(property, { seed: 1 });
  });
});

test('any pair, timing and schedule length gives the train of the definition', async () => {
  const upTo = (max: number) => fc.integer({ min: 1, max });
  const property = fc.asyncProperty(upTo(20), upTo(5), upTo(9), upTo(8), async (chips, perChip, gap, blocks) => {
    const sequences = randomSequences(2, chips, gap);
    const perPri = chips * perChip + gap - 1;
    const { bytes } = await exported({ sequences, schedule: ptm(2 * blocks), radar: radarOf(perChip, perPri) });
    for (const [letter, pulses] of Object.entries(alamoutiPulses(sequences, 2 * blocks))) {
      const wanted = sampled(pulses, perChip, perPri, 1 / peakOf(sequences));
      expect(largestDifference(float32s(bytes(`t-${letter}.cf32`)), wanted)).toBeLessThan(6e-8);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 25 });
});

test('pulses and gaps longer than a block, in a file longer than a buffer, are whole', async () => {
  const { bytes } = await exported({ schedule: ptm(4), radar: radarOf(5000, 75_001) });
  const wanted = sampled(alamoutiPulses(PEZESHKI_PAIR, 4).h, 5000, 75_001);
  expect(largestDifference(float32s(bytes('t-h.cf32')), wanted)).toBe(0);
});

describe('levels', () => {
  test('the ideal ones are those of Pezeshki et al., and a binary code loses nothing in 8 bits', () => {
    const [, { ideal, quantised }] = preview({ format: 'hackrf', schedule: ptm(16), doppler: [-0.05, 0.05] }).levels;
    for (const level of [ideal.sidelobe, ideal.cross, quantised.sidelobe, quantised.cross]) {
      expect(level * 128).toBeCloseTo(1.18941059e-3, 10);
    }
  });

  test('those as quantised are a direct sum over the samples in the files', async () => {
    const sequences = randomSequences(2, 9, 3);
    const { bytes, preview } = await exported({
      format: 'ci16',
      sequences,
      backOffDb: 60,
      radar: radarOf(1, 9),
      zone: 4,
      doppler: [0.4, 0.4],
    });
    const [v, h] = ['v', 'h'].map((letter) => {
      const iq = int16s(bytes(`t-${letter}.ci16`));
      const plane = (n: number, part: number) => Array.from({ length: 9 }, (_, i) => iq[18 * n + 2 * i + part]);
      return Array.from({ length: 8 }, (_, n) => sequenceOf(plane(n, 0), plane(n, 1)));
    });
    const ones = Array(8).fill(1);
    const worst = (a: typeof v, b: typeof v) =>
      Math.max(...[-3, -2, -1, 0, 1, 2, 3].map((k) => (k || a !== b ? directAmbiguity(a, b, ones, k, 0.4) : 0))) /
      directAmbiguity(v, v, ones, 0, 0);
    const { ideal, quantised } = preview.levels[1];
    expect(quantised.sidelobe).toBeCloseTo(Math.max(worst(v, v), worst(h, h)), 12);
    expect(quantised.cross).toBeCloseTo(Math.max(worst(v, h), worst(h, v)), 12);
    expect(Math.abs(quantised.sidelobe - ideal.sidelobe)).toBeGreaterThan(1e-5);
  });
});

test.each([
  [2, 0.35],
  [3, 0.1],
  [4, 0.35],
  [8, 1],
])('band-limited chips of %i samples and roll-off %d stay in band and complementary', async (perChip, rollOff) => {
  const size = 64 * perChip;
  const changes = { chips: 'band-limited', rollOff, schedule: ptm(2, false), radar: radarOf(perChip, size) } as const;
  const { bytes, preview } = await exported(changes);
  const iq = float32s(bytes('t-v.cf32'));
  const [x, y] = [0, 1].map((n) => sequenceOf(Array.from({ length: size }, (_, i) => iq[2 * (n * size + i)])));
  expect(peakOf([x, y])).toBe(1);
  const response = (k: number) => directAmbiguity([x, y], [x, y], [1, 1], k, 0);
  for (let k = 1; k < 64; k++) expect(response(k * perChip) / response(0)).toBeLessThan(1e-7);
  expect(preview.levels[0].quantised.sidelobe).toBeLessThan(1e-7);

  const power = (f: number) =>
    [x, y]
      .flatMap(({ re }) =>
        [Math.cos, Math.sin].map((wave) => re.reduce((s, a, n) => s + a * wave(2 * Math.PI * f * n), 0)),
      )
      .reduce((sum, part) => sum + part ** 2, 0);
  const bins = Array.from({ length: size }, (_, k) => (k + 0.5) / size / 2);
  const total = (frequencies: number[]) => frequencies.reduce((sum, f) => sum + power(f), 0);
  const outside = bins.filter((f) => f > (1 + rollOff) / 2 / perChip);
  expect(10 * Math.log10(total(outside) / total(bins))).toBeLessThan(-35);
});

test('a receiver that follows the references and the order cancels the sidelobes at the tuned Doppler', async () => {
  const centre = 0.7;
  const { bytes } = await exported({
    format: 'ci16',
    references: true,
    radar: radarOf(1, 20),
    schedule: { kind: 'custom', pulses: 4, polarimetric: false, order: [1, 0, 1, 0], weights: [1, 3, 3, 1], centre },
  });
  const rows = (name: string) =>
    bytes(name)
      .toString()
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',').map(Number));
  const [sent, references] = [int16s(bytes('t-v.ci16')), rows('t-references.csv')];
  const output = Array.from({ length: 8 }, (_, k) => {
    let [re, im] = [0, 0];
    for (const [n, start, entry, weightRe, weightIm] of rows('t-order.csv')) {
      let sum = 0;
      for (let i = 0; i < 8; i++) sum += (sent[2 * (start + i + k)] / 32767) * references[8 * entry + i][0];
      re += sum * (weightRe * Math.cos(n * centre) - weightIm * Math.sin(n * centre));
      im += sum * (weightRe * Math.sin(n * centre) + weightIm * Math.cos(n * centre));
    }
    return Math.hypot(re, im);
  });
  expect(largestDifference(output, [64, 0, 0, 0, 0, 0, 0, 0])).toBeLessThan(1e-12);
});

describe.each(FORMAT_NAMES)('%s', (format) => {
  const name = '=cmd|{x}"\'<b>&</DataFile>../..\\a\n\0é';

  test.each(['train', 'table'] as const)('the preview and manifest of a %s match the files', async (content) => {
    const changes = { format, content, references: true, sequences: randomSequences(2, 5, 1), radar: radarOf(2, 4800) };
    const { folder, names, bytes, preview, manifest } = await exported({ ...changes, schedule: ptm(2) });
    expect(readdirSync(folder).sort()).toEqual(names.toSorted());
    expect(names.map((file) => bytes(file).length)).toEqual(preview.files.map((file) => file.bytes));
    expect(manifest.files.map((file: { name: string }) => file.name)).toEqual(names.slice(0, -1));
    for (const file of manifest.files) {
      const kind = 'sha512' in file ? 'sha512' : 'sha256';
      expect(file[kind]).toBe(createHash(kind).update(bytes(file.name)).digest('hex'));
    }
  });

  test('a hostile name stays text', async () => {
    const changes = { format, name: undefined, references: true };
    const tame = await exported({ ...changes, code: codeOf(PEZESHKI_PAIR) });
    const { folder, names, bytes, manifest } = await exported({ ...changes, code: codeOf(PEZESHKI_PAIR, name) });
    expect(readdirSync(folder).sort()).toEqual(names.toSorted());
    expect(manifest.code.name).toBe(name);
    names.forEach((file, n) => {
      // An MXG takes names of 23 characters.
      const stem = format === 'keysight-mxg' ? 'cmd-x-b-DataFile' : 'cmd-x-b-DataFile-a-é-PTM';
      expect(file).toBe(tame.names[n].replace('test-PTM', stem));
      if (file.endsWith('.sigmf-meta')) {
        expect(JSON.parse(bytes(file).toString()).global['core:description']).toContain(name);
      } else if (file.endsWith('.wv')) {
        const expected = tame.bytes(tame.names[n]).toString('latin1').replace('test', 'cmd x b DataFile .. .. a');
        expect(bytes(file).toString('latin1')).toBe(expected);
      } else if (!/\.(json|sigmf-collection)$/.test(file)) {
        expect(bytes(file).equals(tame.bytes(tame.names[n]))).toBe(true);
      }
      if (file.endsWith('.csv')) expect(bytes(file).toString()).toMatch(/^[\w,]+\n[-+\de.,\n]+$/);
    });
  });
});

test('version 1 of the manifest keeps its keys and values', async () => {
  const { manifest } = await exported({ format: 'ci16', schedule: ptm(2) });
  const released = JSON.parse(readFileSync(join(import.meta.dirname, 'manifest-v1.json'), 'utf8'));
  const sentences = { load: expect.any(Array), notes: expect.any(Array) };
  expect(manifest).toMatchObject({
    ...released,
    ...sentences,
    export: { ...released.export, title: expect.any(String) },
  });
});

test.each<[Changes, RegExp]>([
  [{ radar: radarOf(3, 23) }, /pulse outlasts the PRI/],
  [{ radar: radarOf(0.5, 23) }, /0\.5 samples.*sample rate of 20 MHz, or a chip rate of 10 MHz/],
  [{ radar: radarOf(3, 9e9) }, /most is 68719476736/],
  [{ format: 'mat', radar: radarOf(3, 2 ** 24) }, /MAT file holds at most/],
  [{ format: 'wav', radar: radarOf(3, 2 ** 27) }, /WAV file holds at most/],
  [{ format: 'wav', radar: { sampleRate: 2e9, chipRate: 1e9, pri: 1e-6 } }, /whole number of hertz up to/],
  [{ format: 'wav', radar: { sampleRate: 2.5, chipRate: 2.5, pri: 4 } }, /whole number of hertz up to/],
  [{ format: 'keysight-m8190a', content: 'table', radar: radarOf(3, 250) }, /PRI of 24 µs or 26\.4 µs/],
  [{ format: 'tek-wfmx', content: 'table' }, /PRI of 480 µs, or export the whole train/],
  [{ format: 'hackrf', backOffDb: 50 }, /Sequence x rounds to nothing/],
  [{ backOffDb: -1 }, /back-off must be between 0 and 60 dB/],
  [{ bits: 25 }, /bits must be between 2 and 24/],
  [{ chips: 'band-limited', radar: radarOf(1, 75) }, /takes 2 to 1024 samples, not 1/],
  [{ chips: 'band-limited', radar: radarOf(3, 71) }, /PRI of at least 7\.2 µs/],
  [{ chips: 'band-limited', sequences: randomSequences(2, 4096, 1), radar: radarOf(512, 1e7) }, /most is 4194304/],
])('refusal %#: $1', (changes, message) => {
  expect(() => preview(changes)).toThrow(message);
  expect(() => preview(changes)).toThrow(InputError);
});

test('sizes are shown to three digits', () => {
  expect([0, 999, 1000, 51_234, 999_999, 1.07e9].map(formatBytes).join()).toBe(
    '0 bytes,999 bytes,1 kB,51.2 kB,1 MB,1.07 GB',
  );
});
