import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sequenceOf } from '../../../../shared/dsp/sequence.ts';
import { constructCode, priOf } from '../../../../shared/index.ts';
import { readManifest } from '../../../../shared/io/capture/manifest.ts';
import { planExport } from '../../../../shared/io/export/plan.ts';
import { captureHandlers } from '../../../../workers/capture/capture-handlers.ts';
import { cf32Bytes, joined, part, through } from '../../../support/capture.ts';
import { exported, float32s, largestDifference, plain, ptm, radarOf, requestOf } from '../../../support/export.ts';
import { designHere, hardwareWith } from '../../../support/filters.ts';

const pair = constructCode({ length: 16 }).sequences;
const radarWith = (...samples: number[]) => ({ ...radarOf(2, 1), ...priOf(samples.map((count) => count / 1e7)) });
const sz = (n: number) => -Array.from({ length: n + 1 }, (_, m) => (Math.PI * m * m) / 8).reduce((a, b) => a + b);
const textFile = (name, json) => ({ name, bytes: new TextEncoder().encode(JSON.stringify(json)) });

async function setUp(changes) {
  const { names, bytes, manifest } = await exported({ sequences: pair, schedule: ptm(8, false), ...changes });
  const files = names.slice(0, -1).map((name) => ({ name, bytes: bytes(name) }));
  const samples = () => {
    const values = float32s(bytes('t-v.cf32'));
    return sequenceOf(...[0, 1].map((odd) => values.filter((_, n) => n % 2 === odd)));
  };
  const verify = (...captures) =>
    captureHandlers.verify({
      manifest: textFile('t-manifest.json', manifest),
      captures: captures.map((x) => [{ name: 'rx.cf32', bytes: cf32Bytes(x) }]),
      ...{ exported: files, options: {} },
    });
  return { manifest, bytes, samples, verify };
}

describe('an export', () => {
  test.each([0, 1.234e6])(
    'starts each pulse after its interval, with its SZ phase and an offset of %d Hz',
    async (offset) => {
      const changes = { schedule: plain(5), radar: radarWith(50, 75, 61), pulsePhases: 'sz', offset, references: true };
      const { manifest, bytes } = await setUp(changes);
      const starts = [0, 50, 125, 186, 236];
      const expected = new Array(2 * 311).fill(0);
      starts.forEach((start, n) => {
        for (let i = 0; i < 32; i++) {
          const [chip, phase] = [pair[n % 2].re[i >> 1], sz(n) + (2 * Math.PI * offset * (start + i)) / 1e7];
          expected.splice(2 * (start + i), 2, chip * Math.cos(phase), chip * Math.sin(phase));
        }
      });
      expect(largestDifference(float32s(bytes('t-v.cf32')), expected)).toBeLessThan(1e-6);
      expect(manifest).toMatchObject({ version: 2, schedule: { starts, samples: 311 } });
      const rows = bytes('t-order.csv').toString().trim().split('\n').slice(1);
      const taps = bytes('t-taps-v.npy').subarray(-16 * 5 * 16);
      rows.forEach((row, n) => {
        const [, start, , re, im] = row.split(',').map(Number);
        const [tapRe, tapIm] = [0, 8].map((at) => taps.readDoubleLE(16 * 16 * n + at) * pair[n % 2].re[0]);
        expect(start).toBe(starts[n]);
        const [cos, sin] = [Math.cos(sz(n)), Math.sin(sz(n))];
        expect(largestDifference([re, -im, tapRe, tapIm], [cos, sin, cos, sin])).toBeLessThan(1e-9);
      });
    },
  );

  test('with equal intervals is that of one PRI, in version 1', async () => {
    const [one, list] = [
      await setUp({ radar: radarWith(80) }),
      await setUp({ radar: { ...radarWith(80), stagger: [3, 3] } }),
    ];
    expect(list.bytes('t-v.cf32')).toEqual(one.bytes('t-v.cf32'));
    expect([one.manifest.version, list.manifest.version]).toEqual([1, 1]);
  });

  test.each([
    [{ radar: radarWith(100, 30) }, /take 3.2 µs, and its shortest interval is 3 µs/],
    [{ radar: radarWith(100.5, 99.5) }, /An interval of the PRI is 100.5 samples/],
    [
      { radar: radarWith(1920, 3840), format: 'keysight-vxg', content: 'table' },
      /With a stagger, export the whole train/,
    ],
    [{ radar: radarWith(100), pulsePhases: 'sz', real: true }, /Add an offset/],
  ])('refuses what it cannot write (%#)', (changes, message) => {
    expect(() => planExport(requestOf({ sequences: pair, ...changes }))).toThrow(message);
  });
});

describe('verify', () => {
  test.each([
    [[200, 300], undefined, 41_000],
    [[200, 300], 'sz', -7000],
    [[210, 260, 330], 'random', 90_000],
    [[250], 'random', 12_345],
  ])(
    'finds intervals of %j with %s phases, %d Hz off, from the middle of a loop',
    async (list, pulsePhases, offset) => {
      const { samples, verify } = await setUp({ radar: radarWith(...list), pulsePhases });
      const { length } = samples().re;
      const loop = part(joined(samples(), samples(), samples()), 600, 3 * length);
      const channel = { delay: 40, gain: 0.1, phase: 1, frequency: offset / 1e7, noiseDb: -40 };
      const { faults, channels, levels } = await verify(through(loop, channel));
      expect(faults).toEqual([]);
      expect(channels[0].delaySamples).toBeCloseTo(length - 560, 1);
      expect(Math.abs(channels[0].frequencyOffset - offset)).toBeLessThan(5);
      expect(channels[0].errorDb).toBeLessThan(-38);
      expect(levels[0].achievedDb).toBeLessThan(-55);
    },
  );

  test.each([
    [{ radar: radarWith(250) }],
    [{ radar: radarWith(220, 280) }],
    [{ radar: radarWith(200, 300), pulsePhases: undefined }],
  ])('faults a train with other intervals or phases (%#)', async (changes) => {
    const usual = { radar: radarWith(200, 300), pulsePhases: 'random' };
    const [{ verify }, other] = [await setUp(usual), await setUp({ ...usual, ...changes })];
    expect((await verify(joined(other.samples(), other.samples()))).ok).toBe(false);
  });

  test('passes a table and a designed bank, whose levels the phases leave alone', async () => {
    const radar = radarWith(200, 300);
    const hardware = { ...hardwareWith(1), chipRate: radar.chipRate, pri: radar.pri, stagger: radar.stagger };
    const request = { sequences: pair, schedule: plain(6), range: [-0.3, 0.3], bank: true, goal: 'isl', maxSnrLoss: 1 };
    const { receiver } = designHere({ ...request, hardware });
    const changes = { radar, schedule: plain(6), receiver, content: 'table' };
    const [without, coded] = [await setUp(changes), await setUp({ ...changes, pulsePhases: 'sz' })];
    const { faults, levels } = await coded.verify();
    const { anyFilterDb } = without.manifest.levels.real.exported;
    expect(faults).toEqual([]);
    expect(anyFilterDb).toBeLessThan(-45);
    expect(levels.at(-1).achievedDb).toBeCloseTo(anyFilterDb, 1);
    expect(coded.manifest.levels.real.exported.anyFilterDb).toBeCloseTo(anyFilterDb, 1);
  });

  test('opens the kept export of version 2, and names the damage to its timing', async () => {
    const folder = join(import.meta.dirname, 'fixtures', 'staggered');
    const [manifest, ...files] = readdirSync(folder)
      .sort()
      .map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
    expect((await captureHandlers.verify({ manifest, captures: [], exported: files, options: {} })).ok).toBe(true);
    const json = JSON.parse(manifest.bytes.toString());
    const withRadar = (radar) => () =>
      readManifest(textFile('m.json', { ...json, radar: { ...json.radar, ...radar } }));
    expect(withRadar({ stagger: [40.5, 59.5] })).toThrow(/not a whole number of samples/);
    expect(withRadar({ stagger: undefined, samplesPerPri: 50.5 })).toThrow(/not a whole number of samples/);
    expect(withRadar({ stagger: [40, 70] })).toThrow(/not the mean of its intervals/);
    expect(withRadar({ stagger: [2, 98] })).toThrow(/outlasts its PRI/);
  });
});
