import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toDb } from '../../../../shared/dsp/decibels.ts';
import { sequenceOf, zeros } from '../../../../shared/dsp/sequence.ts';
import { constructCode } from '../../../../shared/index.ts';
import { readManifest } from '../../../../shared/io/capture/manifest.ts';
import { achievedTable, channelTable, verdictOf } from '../../../../shared/io/capture/report.ts';
import { captureHandlers } from '../../../../workers/capture/capture-handlers.ts';
import { cf32Bytes, clipped, drooped, joined, part, streamOf, through } from '../../../support/capture.ts';
import { exported, float32s, plain, ptm, radarOf } from '../../../support/export.ts';
import { designHere } from '../../../support/filters.ts';

const pair = constructCode({ length: 32 }).sequences;
const phases = Array.from({ length: 32 }, (_, i) => (Math.PI * i * (i - 32)) / 32);
const p4 = [sequenceOf(phases.map(Math.cos), phases.map(Math.sin))];
const RATE = 1e7;
const textFile = (name, json) => ({ name, bytes: new TextEncoder().encode(JSON.stringify(json)) });

async function setUp(changes = {}) {
  const { names, bytes, manifest } = await exported({
    ...{ sequences: pair, schedule: ptm(8, false), radar: radarOf(4, 1000), ...changes },
  });
  const files = names.slice(0, -1).map((name) => ({ name, bytes: bytes(name) }));
  const samples = (on = 'v') => {
    const values = float32s(bytes(`t-${on}.cf32`));
    return sequenceOf(...[0, 1].map((odd) => values.filter((_, n) => n % 2 === odd)));
  };
  const verify = (captures = [], more = {}) =>
    captureHandlers.verify({
      manifest: textFile('t-manifest.json', manifest),
      captures: captures.map((x, c) => [{ name: `rx${c}.cf32`, bytes: cf32Bytes(x) }]),
      ...{ exported: files, options: {}, ...more },
    });
  return { manifest, files, samples, verify };
}

const kinds = ({ faults }) => faults.map(({ kind }) => kind);

describe('the channel', () => {
  test.each([
    ['rectangular', 321, 12_345, -30],
    ['rectangular', 77.4, -60_000, -40],
    ['band-limited', 2500.75, 10_000, -20],
    ['band-limited', 9.2, 250_000, 0],
  ])('%s chips, delayed by %d samples and moved by %d Hz, in noise of %d dB', async (chips, delay, offset, noiseDb) => {
    const { samples, verify, manifest } = await setUp({ chips });
    const channel = { delay, gain: 0.1, phase: 1, frequency: offset / RATE };
    const noise = noiseDb + manifest.scaling.rmsDbfs;
    const result = await verify([through(joined(samples(), samples()), { ...channel, noiseDb: noise })]);
    const [found] = result.channels;
    const spread = 10 ** (noiseDb / 20);
    expect([result.ok, found.pulses]).toEqual([true, 16]);
    expect(Math.abs(found.delaySamples - delay)).toBeLessThan(0.002 + 0.15 * spread);
    expect(Math.abs(found.frequencyOffset - offset)).toBeLessThan(20 * spread);
    expect(Math.abs(found.gainDb + 20)).toBeLessThan(0.01 + 0.5 * spread);
    expect(Math.abs(found.phase - 1)).toBeLessThan(0.002 + 0.15 * spread);
    for (const figure of [found.errorDb, found.noiseDb]) expect(Math.abs(figure - noiseDb)).toBeLessThan(0.7);
    expect(Math.abs(result.levels[0].achievedDb - result.noiseFloorDb)).toBeLessThan(4);
  });

  test('a capture at another stated rate, on a clock that is 40 ppm off, from the middle of a loop', async () => {
    const { verify } = await setUp({ radar: radarOf(16, 4000) });
    const pulses = Array.from({ length: 12 }, (_, n) => pair[[0, 1, 1, 0, 1, 0, 0, 1][(n + 3) % 8]]);
    const ratio = 0.77 * (1 + 40e-6);
    const result = await verify([streamOf(pulses, 16 * ratio, 4000 * ratio, 99.5)], { sampleRate: 0.77 * RATE });
    expect(result.faults).toEqual([]);
    expect(Math.abs(result.channels[0].clockErrorPpm - 40)).toBeLessThan(5);
    expect(Math.abs(result.channels[0].delaySamples - (100 + 5 * 4000 * ratio))).toBeLessThan(0.3);
  });

  test('a real signal, captured by a sound card', async () => {
    const { samples, verify } = await setUp({ offset: 2.5e6, real: true, radar: radarOf(8, 800) });
    const { re } = through(samples(), { delay: 333.3, gain: -0.5, noiseDb: -40 });
    const { faults, channels } = await verify([sequenceOf(re)]);
    expect(faults).toEqual([]);
    expect(channels[0].delaySamples).toBeCloseTo(333.3, 1);
    expect(channels[0].gainDb).toBeCloseTo(-6.02, 1);
    expect(channels[0].errorDb).toBeLessThan(-35);
  });

  test('V and H in either order, or H alone; and droop gives the level of a direct sum', async () => {
    const { samples, verify } = await setUp({ schedule: ptm(8), doppler: [-0.1, 0.1] });
    const both = await verify([through(samples('h'), { delay: 5 }), through(samples('v'), { delay: 9 })]);
    expect(both.channels.map(({ polarisation, delaySamples }) => polarisation + delaySamples)).toEqual(['H5', 'V9']);
    expect(both.levels.map(({ kind }) => kind)).toEqual(['sidelobe', 'farSidelobe', 'cross', 'sidelobe', 'cross']);
    expect(both.levels[3].achievedDb).toBeCloseTo(both.levels[3].designedDb, 3);
    expect((await verify([samples('h')])).notes.join()).toMatch(/Only H was captured/);

    const single = await setUp({ schedule: plain(4) });
    const sent = pair.map((x) => drooped(x, 1, 0));
    const sum = (lag) =>
      pair.reduce((total, x, m) => x.re.reduce((own, chip, i) => own + chip * (sent[m].re[i + lag] ?? 0), total), 0);
    const worst = Math.max(...Array.from({ length: 63 }, (_, i) => (i === 31 ? 0 : Math.abs(sum(i - 31)))));
    const { levels } = await single.verify([streamOf([...sent, ...sent], 4, 1000, 20)]);
    expect(levels[0].achievedDb).toBeCloseTo(toDb(worst / sum(0)), 2);
  });
});

describe('faults', () => {
  const exchanged = ({ re, im }) => ({ re: im, im: re });

  test('swapped I and Q: by the code if it is complex, and by the offset if it is not', async () => {
    const complex = await setUp({ sequences: p4, schedule: plain(4) });
    const x = through(complex.samples(), { delay: 50, noiseDb: -30, frequency: 1e-4 });
    const [right, wrong] = [await complex.verify([x]), await complex.verify([exchanged(x)])];
    expect([kinds(right), kinds(wrong)]).toEqual([[], ['swapped-iq']]);
    expect(wrong.channels[0].errorDb).toBeCloseTo(right.channels[0].errorDb, 3);
    const binary = await setUp();
    expect((await binary.verify([exchanged(binary.samples())])).notes.join()).toMatch(
      /swap of I and Q.*cannot be seen/,
    );
    for (const offset of [50e3, 2e6]) {
      const moved = await setUp({ offset });
      const y = through(moved.samples(), { delay: 7, phase: 0.5, frequency: 300 / RATE });
      const [found] = (await moved.verify([y])).channels;
      expect([found.frequencyOffset, found.phase].map((value) => value.toFixed(2))).toEqual(['300.00', '0.50']);
      expect(kinds(await moved.verify([exchanged(y)]))).toEqual(['swapped-iq']);
    }
  });

  test.each([2, 0.5, 1.25, 0.6144, 1.002])('a rate that is %d times the right one', async (ratio) => {
    const { verify } = await setUp();
    const pulses = [0, 1, 1, 0, 1, 0, 0, 1].map((m) => pair[m]);
    const result = await verify([through(streamOf(pulses, 4 * ratio, 1000 * ratio, 30.3), { noiseDb: -25 })]);
    expect(kinds(result)).toEqual(['wrong-rate']);
    expect(result.channels[0].sampleRate / RATE).toBeCloseTo(ratio, 3);
  });

  test('clipping, with or without noise, and none where flat chips only touch the top', async () => {
    const { samples, verify } = await setUp();
    const turning = through(samples(), { delay: 3, frequency: 7e-4 });
    expect(kinds(await verify([clipped(turning, 0.9)]))).toEqual(['clipped']);
    expect(kinds(await verify([clipped(through(samples(), { noiseDb: -30 }), 0.8)]))).toEqual(['clipped']);
    // Clipping weakens some pulses more than others, and all must still be found.
    const slow = await verify([clipped(through(samples(), { frequency: 1e-4 }), 0.75)]);
    expect([kinds(slow), slow.channels[0].pulses]).toEqual([['clipped'], 8]);
    const coarse = through(samples(), { gain: 100, phase: 0.3, noiseDb: -50 });
    const rounded = { re: coarse.re.map(Math.round), im: coarse.im.map(Math.round) };
    for (const x of [turning, rounded]) expect(kinds(await verify([x]))).toEqual([]);
  });

  test('no train, another code, another order, another PRI, and part of a train', async () => {
    const { samples, verify } = await setUp();
    for (const x of [through(zeros(9000), { noiseDb: 0 }), zeros(500), streamOf([p4[0], p4[0]], 4, 1000)]) {
      const result = await verify([x]);
      expect([kinds(result), verdictOf(result).headline]).toEqual([['not-found'], 'The train is not there.']);
    }
    expect(kinds(await verify([streamOf([...pair, ...pair, ...pair, ...pair], 4, 1000)]))).toEqual(['wrong-order']);
    const pulses = [0, 1, 1, 0, 1, 0, 0, 1].map((m) => pair[m]);
    for (const period of [128, 1050]) expect(kinds(await verify([streamOf(pulses, 4, period)]))).toEqual(['wrong-pri']);
    const half = await verify([part(samples(), 0, 4500)]);
    expect([half.levels, half.channels[0].pulses]).toEqual([[], 5]);
    expect(half.notes.join()).toMatch(/does not hold a whole train/);
  });
});

describe('the exported files themselves', () => {
  const formats = 'sigmf csv npy mat wav cf32 ci16 hackrf bladerf pluto rs-wv tek-wfmx coe mif mem'.split(' ');
  const small = { sequences: p4.concat(pair[0]), schedule: ptm(4), radar: radarOf(2, 240), backOffDb: 1 };

  test.each([...formats, 'keysight-mxg', 'keysight-vxg', 'keysight-m8190a'])('%s', async (format) => {
    const result = await (await setUp({ ...small, format })).verify();
    expect(result.faults).toEqual([]);
    expect(
      result.channels.map(({ polarisation, delaySamples }) => polarisation + Math.abs(delaySamples).toFixed(3)),
    ).toEqual(['V0.000', 'H0.000']);
    for (const { errorDb, gainDb } of result.channels) {
      expect(errorDb).toBeLessThan(format === 'hackrf' ? -45 : -69);
      expect(Math.abs(gainDb)).toBeLessThan(0.1);
    }
  });

  test.each([
    { content: 'table' },
    { content: 'table', format: 'rs-wv' },
    { resample: true, radar: { sampleRate: 61.44e6, chipRate: 10e6, pri: 20e-6 } },
    { offset: 2.5e6, real: true, format: 'wav', chips: 'band-limited', radar: radarOf(8, 800) },
    { offset: 2.5e6, real: true, radar: radarOf(8, 800) },
  ])('%j', async (changes) => {
    const result = await (await setUp({ ...small, ...changes })).verify();
    expect([result.faults, result.channels.length]).toEqual([[], 2]);
    expect(Math.max(...result.channels.map(({ errorDb }) => errorDb))).toBeLessThan(-80);
    expect([channelTable(result)[0], achievedTable(result)[1][0]]).toEqual([
      ['Channel', 'V', 'H'],
      'Sidelobe at 0 rad',
    ]);
  });

  test.each(['keysight-m8190a', 'mem', 'tek-wfmx'])('real samples in %s', async (format) => {
    const real = { offset: 2.5e6, real: true, chips: 'band-limited', radar: radarOf(8, 480) };
    const { faults, channels } = await (await setUp({ ...real, schedule: plain(2), format })).verify();
    expect(faults).toEqual([]);
    expect(channels[0].errorDb).toBeLessThan(-70);
    expect(Math.abs(channels[0].gainDb) + Math.abs(channels[0].phase)).toBeLessThan(0.01);
  });

  test.each([33, 40, 64, 100, 129])('have every pulse found, with 32 samples in a PRI of %d', async (period) => {
    const { sequences } = constructCode({ length: 16 });
    const result = await (await setUp({ sequences, schedule: ptm(4, false), radar: radarOf(2, period) })).verify();
    expect([result.faults, result.channels[0].pulses]).toEqual([[], 4]);
    expect(result.channels[0].errorDb).toBeLessThan(-100);
  });

  test('give the manifest’s level, and a changed byte is named', async () => {
    const { verify, manifest, files } = await setUp({ ...small, format: 'hackrf' });
    const { levels } = await verify();
    expect(levels[0].achievedDb).toBeCloseTo(toDb(manifest.levels.worst[0].quantised.sidelobe), 0);
    files[0].bytes[400] ^= 1;
    expect(kinds(await verify())).toEqual(['damaged-file']);
  });
});

describe('the exported receiver', () => {
  const short = constructCode({ length: 16 }).sequences;
  const radar = radarOf(4, 400);
  const droop = { oversampling: 1, phaseBits: null, amplitudeBits: null, droopDb: 0.5, phaseDroop: Math.PI / 36 };
  const levelsOf = ({ levels }) => Object.fromEntries(levels.map((row) => [row.kind, row]));

  function designed(changes = {}, hardware = { ...droop, droopDb: 0, phaseDroop: 0 }) {
    const request = { sequences: short, schedule: plain(8), range: [-0.3, 0.3], taps: 19, bank: true, goal: 'isl' };
    const { receiver } = designHere({ ...request, maxSnrLoss: 1, hardware: { ...hardware, ...radar } });
    return setUp({ sequences: short, schedule: plain(8), radar, receiver, hardware, doppler: [-0.3, 0.3], ...changes });
  }

  test.each([
    { tapFormat: 'npy' },
    { tapFormat: 'mat', chips: 'band-limited' },
    { tapFormat: 'csv', chips: 'band-limited', resample: true, radar: { ...radar, sampleRate: 1.536e7 } },
    { tapFormat: 'coe', tapBits: 9, offset: 1e6 },
    { tapFormat: 'mif', resample: true, radar: { ...radar, sampleRate: 1.536e7 } },
    { tapFormat: 'mem', tapBits: 2 },
  ])('designed taps give the manifest’s levels: %j', async (changes) => {
    const { verify, manifest } = await designed(changes);
    const result = await verify();
    const { ownFilter, anyFilter } = levelsOf(result);
    const { ownFilterDb, anyFilterDb } = manifest.levels.real.exported;
    expect([result.ok, result.receiver]).toEqual([true, expect.stringContaining('designed bank')]);
    expect(ownFilter.achievedDb).toBeCloseTo(ownFilterDb, 0);
    expect(anyFilter.achievedDb).toBeCloseTo(anyFilterDb, 0);
  });

  test('taps designed for a droop reach their level only on a transmitter that has it', async () => {
    const { verify, manifest, files } = await designed({}, droop);
    const capture = (pulses) => [streamOf(Array(4).fill(pulses).flat(), 4, 400, 20)];
    const { ownFilterDb } = manifest.levels.real.exported;
    const { ownFilter } = levelsOf(await verify(capture(short.map((x) => drooped(x)))));
    for (const level of [ownFilter.designedDb, ownFilter.achievedDb]) expect(level).toBeCloseTo(ownFilterDb, 0);
    expect(levelsOf(await verify(capture(short))).ownFilter.achievedDb).toBeGreaterThan(ownFilterDb + 20);

    expect((await verify()).notes.join()).toMatch(/the files hold none/);

    const without = await verify(capture(short), { exported: [] });
    expect([without.receiver, without.notes.at(-1)]).toEqual([
      'matched filter',
      expect.stringMatching(/keep t-taps-v/),
    ]);
    files.find(({ name }) => name.includes('taps')).bytes[200] ^= 1;
    expect(kinds(await verify(capture(short)))).toEqual(['damaged-file']);
  });

  test('band-limited chips on a clock that they do not divide keep their depth', async () => {
    const resampled = { resample: true, radar: { sampleRate: 61.44e6, chipRate: 10e6, pri: 10e-6 } };
    const { verify, manifest } = await setUp({ chips: 'band-limited', format: 'hackrf', ...resampled });
    const [{ achievedDb }] = (await verify()).levels;
    expect(achievedDb).toBeLessThan(-55);
    expect(achievedDb).toBeCloseTo(toDb(manifest.levels.worst[0].quantised.sidelobe), 0);
  });

  test('a window is named, and a file that is read in part says so', async () => {
    const { verify, files } = await setUp({ receiver: { kind: 'matched', window: { name: 'hamming' } } });
    const result = await verify([], { exported: [{ ...files[0], cut: true }] });
    expect(achievedTable(result)[0][0]).toBe('Level through the Hamming window');
    expect(result.notes.join()).toMatch(/Only the first.*not held to its checksum/);
  });
});

describe('manifests', () => {
  const folder = join(import.meta.dirname, 'released');
  const released = readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
  const manifest = released.find(({ name }) => name.endsWith('.json'));

  test('the first release’s, with its files and without', async () => {
    const verify = (captures, exported) => captureHandlers.verify({ manifest, captures, exported, options: {} });
    const own = await verify([], released);
    expect([own.ok, own.channels.length]).toEqual([true, 2]);
    expect(own.notes.join()).toMatch(/match their checksums.*compared with their own/);
    const v = released.find(({ name }) => name.endsWith('-v.cf32'));
    const values = float32s(v.bytes);
    const x = sequenceOf(...[0, 1].map((odd) => values.filter((_, n) => n % 2 === odd)));
    const capture = [[{ name: 'rx.cf32', bytes: cf32Bytes(through(x, { delay: 12, gain: 0.5, noiseDb: -40 })) }]];
    expect((await verify(capture, released)).channels[0].delaySamples).toBeCloseTo(12, 1);
    await expect(verify(capture, [])).rejects.toThrow(
      /did not record the code’s chips.*Keep old-v.cf32 and old-h.cf32/,
    );
    const cut = released.map((file) => (file === v ? { ...v, bytes: v.bytes.subarray(8) } : file));
    await expect(verify(capture, cut)).rejects.toThrow(/old-v.cf32 has [\d,]+ bytes.*export again/);
  });

  test.each([
    [{ format: 'sidelobe-code' }, /not the manifest/],
    [{ version: 3 }, /A newer Sidelobe/],
    [{ radar: {} }, /damaged at radar.sampleRate/],
    [{ files: [{ name: '../x', holds: 'the V train', bytes: 1 }] }, /not in its own folder/],
    [{ schedule: { table: ['x'], v: [1], weights: [1], centre: 0 } }, /not in its table/],
  ])('%j is refused', (changes, cause) => {
    const json = { ...JSON.parse(manifest.bytes.toString()), ...changes };
    expect(() => readManifest(textFile('m.json', json))).toThrow(cause);
  });
});
