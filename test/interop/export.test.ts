// Every format is read by a program that shares no code with Sidelobe, and compared with a train built from its definition.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES, type FormatName } from '../../shared/io/formats/index.ts';
import { randomSequences } from '../support/direct.ts';
import {
  alamoutiPulses,
  codeOf,
  exported,
  largestDifference,
  peakOf,
  ptm,
  radarOf,
  sampled,
  type Changes,
} from '../support/export.ts';

/** Debian's packages install for this Python, whatever is first on the PATH. */
const PYTHON = process.env.SIDELOBE_PYTHON ?? '/usr/bin/python3';
const SAMPLES = process.env.SIDELOBE_SAMPLES ?? resolve(import.meta.dirname, '../../../shared/samples');

const python = (...args: string[]) => execFileSync(PYTHON, ['-B', ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });

type Read = Record<'iq' | 'second' | 'gate' | 'start' | 'headroom' | 'words', number[]> & { rate: number };

function read(format: FormatName, folder: string, names: string[], bits = 16): Read[] {
  const paths = names.map((name) => join(folder, name));
  return JSON.parse(python(join(import.meta.dirname, 'read.py'), format, String(bits), ...paths));
}

/** Full scale, how many trains of 450 samples meet the length rule, and what the file says besides its samples. */
const EXPECTED: Partial<Record<FormatName, [fullScale: number, repeats: number, says?: string]>> = {
  sigmf: [1, 1, 'rate gate'],
  csv: [1, 1],
  npy: [1, 1],
  mat: [1, 1, 'rate'],
  wav: [32767, 1, 'rate'],
  cf32: [1, 1],
  ci16: [32767, 1],
  hackrf: [127, 1],
  bladerf: [2047, 1],
  pluto: [2047, 1],
  'rs-wv': [32767, 1, 'rate gate start'],
  'keysight-mxg': [32767, 1, 'gate start'],
  'keysight-vxg': [32767, 4],
  'keysight-m8190a': [16383, 4, 'gate start'],
  'tek-wfmx': [1, 11, 'rate gate start'],
  coe: [32767, 1],
  mif: [32767, 1],
  mem: [32767, 1],
};

const PAIR = randomSequences(2, 7, 11);
const [PULSES, PER_CHIP, PER_PRI] = [6, 3, 75];
const WIDTH = 7 * PER_CHIP;
const { v, h } = alamoutiPulses(PAIR, PULSES);
const scaleFor = (fullScale: number) => (fullScale * 10 ** (-1 / 20)) / peakOf(PAIR);
const toleranceFor = (fullScale: number) => (fullScale === 1 ? 6e-8 : 0.5);
const repeated = <T>(values: T[], times: number) => Array.from({ length: times }, () => values).flat();

const exportPair = (changes: Changes) =>
  exported({
    code: codeOf(PAIR, '=1+1}{SAMPLES:9}"</DataFile>\n../é'),
    schedule: ptm(PULSES),
    radar: radarOf(PER_CHIP, PER_PRI),
    backOffDb: 1,
    ...changes,
  });

async function readTrains(format: FormatName, changes: Changes = {}) {
  const { folder, names } = await exportPair({ format, ...changes });
  const trains = names.filter((name) => /-(v|h|vh)\.(?!sigmf-meta)/.test(name));
  const files = read(format, folder, trains, changes.bits);
  return files.flatMap((file) => (file.second ? [file, { ...file, iq: file.second }] : [file]));
}

describe.each(FORMAT_NAMES)('%s', (format) => {
  const [fullScale, repeats, says = ''] = EXPECTED[format];

  test('holds the V and H trains, their markers and their rate', async () => {
    const files = await readTrains(format);
    expect(files).toHaveLength(2);
    const train = Array.from({ length: PULSES * PER_PRI }, (_, n) => n);
    const facts = {
      rate: 1e7,
      gate: repeated(train, repeats).map((n) => Number(n % PER_PRI < WIDTH)),
      start: repeated(train, repeats).map((n) => Number(n < WIDTH)),
    };
    [v, h].forEach((pulses, c) => {
      const wanted = repeated(sampled(pulses, PER_CHIP, PER_PRI, scaleFor(fullScale)), repeats);
      expect(largestDifference(files[c].iq, wanted)).toBeLessThanOrEqual(toleranceFor(fullScale));
      for (const key of ['rate', 'gate', 'start'] as const) {
        expect(files[c][key], key).toEqual(says.includes(key) ? facts[key] : undefined);
      }
    });
  });

  test('its pulse table, played in the order given, is the same train', async () => {
    const { folder, names, bytes } = await exportPair({ format, content: 'table', radar: radarOf(PER_CHIP, 4800) });
    const files = read(
      format,
      folder,
      names.filter((name) => /-(table|entry\d+)\.(?!sigmf-meta)/.test(name)),
    );
    const entry = (n: number) =>
      files.length > 1
        ? files[n].iq
        : [...files[0].iq.slice(2 * WIDTH * n, 2 * WIDTH * (n + 1)), ...Array(2 * (4800 - WIDTH)).fill(0)];
    const [header, ...rows] = bytes('t-order.csv').toString().trim().split('\n');
    Object.entries({ v_entry: v, h_entry: h }).forEach(([column, pulses]) => {
      const played = rows.flatMap((row) => entry(Number(row.split(',')[header.split(',').indexOf(column)])));
      const wanted = sampled(pulses, PER_CHIP, 4800, scaleFor(fullScale));
      expect(largestDifference(played, wanted)).toBeLessThanOrEqual(toleranceFor(fullScale));
    });
  });
});

test.each(['rs-wv', 'keysight-mxg', 'keysight-m8190a', 'tek-wfmx'] as const)('%s without markers', async (format) => {
  const [[marked], [bare]] = [await readTrains(format), await readTrains(format, { markers: false })];
  expect(bare.iq).toEqual(marked.iq);
  expect([...(bare.gate ?? []), ...(bare.start ?? [])]).not.toContain(1);
});

test.each(['pulse', 'train'] as const)('both .wv files declare the one level, over the %s', async (level) => {
  const files = await readTrains('rs-wv', { level, backOffDb: 0 });
  const powers = files.flatMap(({ iq, gate }) =>
    gate.flatMap((on, n) => (on || level === 'train' ? [(iq[2 * n] ** 2 + iq[2 * n + 1] ** 2) / 32767 ** 2] : [])),
  );
  const mean = powers.reduce((sum, power) => sum + power) / powers.length;
  const wanted = [mean, Math.max(...powers)].map((power) => -10 * Math.log10(power));
  for (const { headroom } of files) expect(largestDifference(headroom, wanted)).toBeLessThan(1e-6);
});

test('.wv markers stay high when pulses touch', async () => {
  const [{ gate, start }] = await readTrains('rs-wv', { radar: radarOf(PER_CHIP, WIDTH) });
  expect(gate).toEqual(Array(PULSES * WIDTH).fill(1));
  expect(start).toEqual(gate.map((_, n) => Number(n < WIDTH)));
});

describe.each(['coe', 'mif', 'mem'] as const)('%s', (format) => {
  test.each([2, 9, 12, 24])('with %i bits', async (bits) => {
    const [{ iq }] = await readTrains(format, { bits });
    expect(largestDifference(iq, sampled(v, PER_CHIP, PER_PRI, scaleFor(2 ** (bits - 1) - 1)))).toBeLessThanOrEqual(
      0.5,
    );
  });

  test('the order memory has V’s entry in the high byte and H’s in the low', async () => {
    const { folder } = await exportPair({ format, content: 'table' });
    // x y, -~y ~x, -~y ~x, -x -y, -~y ~x, -x -y
    expect(read(format, folder, [`t-order.${format}`], 8)[0].words).toEqual([1, 0x203, 0x203, 0x405, 0x203, 0x405]);
  });
});

test('a long .mif counts its addresses across blocks', async () => {
  const [{ iq }] = await readTrains('mif', { radar: radarOf(PER_CHIP, 40_000) });
  expect(largestDifference(iq, sampled(v, PER_CHIP, 40_000, scaleFor(32767)))).toBeLessThanOrEqual(0.5);
});

test('SigMF metadata passes the official schema', async ({ skip }) => {
  const schema = join(SAMPLES, 'sigmf/sigmf-schema-1.2.6.json');
  skip(!existsSync(schema), 'the official schema is absent; SIDELOBE_SAMPLES names its folder');
  const { folder } = await exportPair({ format: 'sigmf', references: true });
  const instances = ['v', 'h', 'references'].flatMap((part) => ['-i', join(folder, `t-${part}.sigmf-meta`)]);
  expect(python('-m', 'jsonschema', ...instances, schema)).toBe('');
});

test('NumPy finds the levels that the preview gave for quantised, band-limited pulses', async () => {
  const { folder, preview } = await exportPair({
    format: 'hackrf',
    chips: 'band-limited',
    radar: radarOf(PER_CHIP, 200),
    doppler: [0.3, 0.3],
  });
  const levels = python(
    '-c',
    `import sys, numpy as np
v, h = (np.fromfile(f"{sys.argv[1]}/t-{c}.cs8", "i1").astype(float).view(complex).reshape(-1, 200) for c in "vh")
def g(a, b, theta):
    return abs(sum(np.exp(1j * n * theta) * np.correlate(a[n], b[n], "full") for n in range(len(a))))[199 % 3 :: 3]
co = max(np.delete(g(a, a, 0.3), 199 // 3).max() for a in (v, h))
print(co / g(v, v, 0).max(), max(g(v, h, 0.3).max(), g(h, v, 0.3).max()) / g(v, v, 0).max())`,
    folder,
  );
  const { sidelobe, cross } = preview.levels[1].quantised;
  expect(largestDifference(levels.split(' ').map(Number), [sidelobe, cross])).toBeLessThan(1e-12);
});

/** How to read each real format, and its full scale. */
const REAL_READERS = {
  npy: ['np.load(f)', 1],
  csv: ['np.loadtxt(f, skiprows=1)', 1],
  mat: ['scipy.io.loadmat(f)["iq"][:, 0]', 1],
  wav: ['scipy.io.wavfile.read(f)[1]', 32767],
  sigmf: ['np.fromfile(f, {"rf32_le": "<f4"}[json.load(open(f[:-4] + "meta"))["global"]["core:datatype"]])', 1],
  mem: ['np.array([int(word, 16) for word in open(f)], "u2").view("i2")', 32767],
  'keysight-m8190a': ['np.fromfile(f, "<i2") >> 2', 8191],
  'tek-wfmx': [
    'np.frombuffer(open(f, "rb").read().split(b"<SignalFormat>Real<")[1].split(b"</DataFile>")[1], "<f4", 4800)',
    1,
  ],
} as const;

test('a real IF in each format, demodulated through its analytic signal, gives back the baseband train', async () => {
  const changes = { chips: 'band-limited', radar: radarOf(8, 800) } as const;
  const baseband = await exportPair({ ...changes, format: 'npy' });
  const files = [];
  for (const [format, [reader, fullScale]] of Object.entries(REAL_READERS)) {
    const { folder, names } = await exportPair({ ...changes, format: format as FormatName, offset: 2.3e6, real: true });
    files.push(`(lambda f: ${reader})(${JSON.stringify(join(folder, names[0]))}) / ${fullScale}`);
  }
  const errors = python(
    '-c',
    `import json, sys, numpy as np, scipy.io, scipy.io.wavfile, scipy.signal
train = np.load(sys.argv[1])
for x in [${files.join()}]:
    assert x.shape == train.shape and np.isrealobj(x)
    print(abs(scipy.signal.hilbert(x) * np.exp(-2j * np.pi * 0.23 * np.arange(len(x))) - train).max())`,
    join(baseband.folder, baseband.names[0]),
  );
  expect(errors.trim().split('\n')).toHaveLength(files.length);
  // What is left is the chips' own leakage beyond their band, which folds about zero.
  for (const error of errors.trim().split('\n')) expect(Number(error)).toBeLessThan(5e-3);
});

test('a .wv with an offset keeps its checksum, markers and phase through every pulse', async () => {
  const [{ iq, start }] = await readTrains('rs-wv', { offset: 1.1e6 });
  const flat = sampled(v, PER_CHIP, PER_PRI, scaleFor(32767));
  const wanted = flat.map((part, n) => {
    const angle = 2 * Math.PI * 0.11 * (n >> 1);
    return part * Math.cos(angle) + (n % 2 ? 1 : -1) * flat[n ^ 1] * Math.sin(angle);
  });
  expect(largestDifference(iq, wanted)).toBeLessThanOrEqual(0.5 + 1e-6);
  expect(start.lastIndexOf(1)).toBe(WIDTH - 1);
});
