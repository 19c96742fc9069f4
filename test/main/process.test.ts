// Recordings in every streamed form, their start and rate, and what is refused. test/interop has the levels.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { gaussianNoise } from '../../shared/analysis/scene/echoes.ts';
import { DEFAULT_SCENE } from '../../shared/analysis/scene/scene.ts';
import type { Sent } from '../../shared/contract/index.ts';
import { seededRandom } from '../../shared/dsp/random.ts';
import { interpolate } from '../../shared/dsp/resample.ts';
import { accumulate, delay, scale, sequenceOf, type Sequence } from '../../shared/dsp/sequence.ts';
import { npyHeader } from '../../shared/io/formats/npy.ts';
import { DEFAULT_MODEL } from '../../shared/waveform/model.ts';
import { scratch, sidelobe, sidelobeJson } from '../support/cli.ts';
import { useService } from '../support/service.ts';

const service = useService({ hasWindow: false });
const folder = scratch();
const at = (name: string) => join(folder, name);
const grant = (name: string) => service.fileHandles.grant(name.startsWith('/') ? name : at(name));
const saved = (name: string, ...parts: (ArrayBufferView | string)[]) => {
  const bytes = parts.map((part) =>
    typeof part === 'string' ? Buffer.from(part) : new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
  );
  writeFileSync(at(name), Buffer.concat(bytes));
  return name;
};
const floatsIn = (path: string, from = 0) => new Float32Array(new Uint8Array(readFileSync(path).subarray(from)).buffer);
const iq = ({ re, im }: Sequence) => [...re].flatMap((part, n) => [part, im[n]]);

async function process(recordings: string[], settings: Partial<Sent<'process'>> = {}, manifest = 't-manifest.json') {
  const out = join(scratch(), 'maps.npy');
  const input = { receiver: { manifest: grant(manifest) }, recordings: recordings.map(grant), place: grant(out) };
  const summary = (await service.run('process', { ...input, ...settings }))!;
  const [values, [, channels, filters, gates]] = [floatsIn(out, 128), summary.shape];
  expect(values.length).toBe(2 * summary.shape.reduce((a, b) => a * b));
  const cell = (dwell: number, channel: number, filter: number, gate: number) => {
    const index = 2 * (((dwell * channels + channel) * filters + filter) * gates + gate);
    return [values[index], values[index + 1]];
  };
  return { ...summary, cell, values, out };
}
const near = (digits: number, ...parts: number[]) => parts.map((part) => expect.closeTo(part, digits));

const golay = {
  name: 'Golay',
  recipe: { method: 'import', parameters: {} },
  sequences: [sequenceOf([1, 1, 1, -1, 1, 1, -1, 1]), sequenceOf([1, 1, 1, -1, -1, -1, 1, -1])],
};
const radar = { carrier: 10e9, chipRate: 1e6, pri: 60e-6, sampleRate: 4e6 };
const request = { code: golay, radar, schedule: { kind: 'ptm', pulses: 8, polarimetric: true }, format: 'cf32' };
const DWELL = 8 * 240;
/** Three dwells of V and of H, at half scale and 50 samples late. */
let [v, h]: Sequence[] = [];

async function exported(name: string, settings: object = {}) {
  await service.run('export', { ...request, doppler: [-0.3, 0.3], name, place: grant(folder), ...settings });
}

function echoOf(file: string) {
  const train = floatsIn(at(file));
  const plane = (part: number) => Array.from({ length: 3 * DWELL }, (_, n) => train[2 * (n % DWELL) + part]);
  return scale(delay(sequenceOf(plane(0), plane(1)), 50), 0.5);
}

beforeAll(async () => {
  await exported('t');
  [v, h] = ['t-v.cf32', 't-h.cf32'].map(echoOf);
  saved('v.cf32', new Float32Array(iq(v)));
  saved('h.cf32', new Float32Array(iq(h)));
});

const both = () => [...v.re].flatMap((_, n) => [v.re[n], v.im[n], h.re[n], h.im[n]]);
const meta = (global: object, annotations: object[] = []) =>
  JSON.stringify({ global: { 'core:version': '1.2.0', ...global }, captures: [], annotations });

function wav(values: number[], channels: number, declared = 3 * values.length) {
  const header = Buffer.alloc(44);
  header.write('RIFF....WAVEfmt ');
  header.write('data', 36);
  for (const [place, value] of [
    [16, 16],
    [24, 4e6],
    [40, declared],
  ])
    header.writeUInt32LE(value, place);
  for (const [place, value] of [
    [20, 1],
    [22, channels],
    [32, 3 * channels],
    [34, 24],
  ])
    header.writeUInt16LE(value, place);
  const data = Buffer.alloc(3 * values.length);
  values.forEach((value, n) => data.writeIntLE(value * 2 ** 23, 3 * n, 3));
  return Buffer.concat([header, data]);
}

test.each<[string, () => string[], object?]>([
  ['two raw files', () => ['v.cf32', 'h.cf32']],
  [
    'interleaved big-endian integers',
    () => [saved('both.bin', Buffer.from(new Int16Array(both().map((x) => x * 2 ** 15)).buffer).swap16())],
    { sampleType: 'ci16_be', interleaved: 2 },
  ],
  [
    'rows of an array',
    () => [saved('rows.npy', npyHeader('<c16', [2, 3 * DWELL]), new Float64Array([...iq(v), ...iq(h)]))],
  ],
  ['columns of an array', () => [saved('columns.npy', npyHeader('<c8', [3 * DWELL, 2]), new Float32Array(both()))]],
  [
    'I and Q in rows',
    () => [v, h].map(({ re, im }, c) => saved(`planes${c}.npy`, npyHeader('<f8', [2, 3 * DWELL]), re, im)),
  ],
  ['24-bit WAV', () => [saved('both.wav', wav(both(), 4))]],
  [
    'SigMF of unsigned bytes',
    () => {
      saved('both.sigmf-data', new Uint8Array(both().map((x) => 128 + 128 * x)));
      return [saved('both.sigmf-meta', meta({ 'core:datatype': 'cu8', 'core:num_channels': 2 }))];
    },
  ],
  [
    'text',
    () => [v, h].map(({ re, im }, c) => saved(`${c}.csv`, `I,Q\n${[...re].map((x, n) => `${x},${im[n]}\n`).join('')}`)),
  ],
])('%s', async (_, files, options = {}) => {
  const { shape, channels, cell } = await process(files(), { options });
  expect([shape, channels]).toEqual([
    [3, 4, 3, 240],
    ['VV', 'VH', 'HV', 'HH'],
  ]);
  expect([0, 1, 2, 3].flatMap((c) => cell(2, c, 1, 50))).toEqual(near(5, 0.5, 0, 0, 0, 0, 0, 0.5, 0));
  expect(cell(1, 0, 1, 52)).toEqual(near(5, 0.25, 0));
});

test('a start that is given or found, in noise and after silence, and a last dwell that is cut short', async () => {
  const random = seededRandom(3);
  const late = [v, h].map((x, c) => {
    const noisy = accumulate(
      delay(x, 2345, 2345 + 3 * DWELL - 700),
      gaussianNoise(2345 + 3 * DWELL - 700, 0.25, random),
    );
    return saved(`late${c}.cf32`, new Float32Array(iq(noisy)));
  });
  const given = await process(late, { start: 2345.25 / 4e6 });
  expect([given.shape[0], given.firstDelay * 4e6, given.cell(1, 0, 1, 50)[0]]).toEqual([
    2,
    ...near(6, -0.25),
    ...near(1, 0.5),
  ]);
  expect(given.notes.join()).toContain('no whole dwell');
  expect((await process(late, { start: 'find' })).start * 4e6).toBeCloseTo(2395, 6);
  const midway = saved('midway.cf32', new Float32Array(iq(delay(v, -700))));
  const found = await process([midway], { start: 'find' });
  expect([found.start * 4e6, found.channels]).toEqual([...near(6, DWELL - 650), ['VV', 'VH']]);
  const noise = saved('noise.cf32', new Float32Array(iq(gaussianNoise(4 * DWELL, 1, random))));
  await expect(process([noise], { start: 'find' })).rejects.toThrow('No pulse of this train stands out');
});

test('a real recording at another rate and offset', async () => {
  await exported('smooth', { chips: 'band-limited', schedule: { ...request.schedule, polarimetric: false } });
  const { re, im } = interpolate(echoOf('smooth-v.cf32'), 0, 4 / 7, (3 * DWELL * 7) / 4);
  const phase = (n: number) => (2 * Math.PI * 1.9 * (n - (50 * 7) / 4)) / 7;
  const real = saved(
    'if.f32',
    Float32Array.from(re, (x, n) => x * Math.cos(phase(n)) - im[n] * Math.sin(phase(n))),
  );
  const { cell, shape } = await process([real], { sampleRate: 7e6, offset: 1.9e6 }, 'smooth-manifest.json');
  expect(shape).toEqual([3, 1, 3, 240]);
  expect(cell(1, 0, 1, 50)).toEqual(near(3, 0.5, 0));
});

test('maps too large for one tile, shared between threads, put every gate in its place', async () => {
  const [gates, long] = [400_002, { ...radar, pri: 400_002e-6, sampleRate: 1e6 }];
  await exported('long', { radar: long, schedule: { kind: 'ptm', pulses: 4, polarimetric: false }, doppler: [-3, 3] });
  const train = floatsIn(at('long-v.cf32'));
  const echoes = new Float32Array(2 * train.length);
  const delays = Array.from({ length: 40 }, (_, i) => 9_999 * i + 17);
  for (const [i, late] of delays.entries()) {
    for (let n = 0; n < 4; n++)
      echoes.set(train.subarray(2 * n * gates, 2 * n * gates + 16), (i % 2) * train.length + 2 * (n * gates + late));
  }
  const { cell, shape } = await process([saved('echoes.cf32', echoes)], {}, 'long-manifest.json');
  expect(shape).toEqual([2, 1, 9, gates]);
  const found = delays.flatMap((late) => [0, 1].map((dwell) => cell(dwell, 0, 4, late)[0]));
  expect(found).toEqual(near(5, ...delays.flatMap((_, i) => (i % 2 ? [0, 1] : [1, 0]))));
});

test.each<[string, () => string[], RegExp, object?]>([
  ['half a sample', () => [saved('odd.cf32', readFileSync(at('v.cf32')).subarray(4))], /odd.cf32. It is cut short/],
  ['under one dwell', () => [saved('short.cf32', new Float32Array(2 * DWELL - 2))], /too short.*1,920 samples/],
  ['a shorter H', () => ['v.cf32', saved('less.cf32', new Float32Array(4 * DWELL))], /V and H differ in length/],
  ['a cut array', () => [saved('cut.npy', npyHeader('<c8', [9999]), new Float32Array(9999))], /cut short: its header/],
  ['a cut WAV', () => [saved('cut.wav', wav(both(), 4, 1e6))], /cut.wav. It is cut short/],
  [
    'a cut SigMF recording',
    () => {
      saved(
        'cut.sigmf-meta',
        meta({ 'core:datatype': 'cf32_le' }, [{ 'core:sample_start': 9000, 'core:sample_count': 8 }]),
      );
      return [saved('cut.sigmf-data', readFileSync(at('v.cf32')))];
    },
    /before its annotations/,
  ],
  ['a late NaN', () => [saved('nan.cf32', new Float32Array(iq(v)).fill(NaN, 9000, 9001))], /not finite/],
  [
    'three channels',
    () => [saved('three.npy', npyHeader('<c8', [3, DWELL]), new Float32Array(6 * DWELL))],
    /This has 3/,
  ],
  ['too low a rate', () => ['v.cf32'], /cannot hold this train/, { sampleRate: 0.5e6 }],
  ['a start past the end', () => ['v.cf32'], /too short.*after the start/, { start: 1 }],
])('%s is refused, and the old maps stay', async (_, files, message, settings = {}) => {
  const out = join(scratch(), 'maps.npy');
  writeFileSync(out, 'old');
  await expect(process(files(), { ...settings, place: grant(out) })).rejects.toThrow(message);
  expect([readdirSync(join(out, '..')), readFileSync(out, 'utf8')]).toEqual([['maps.npy'], 'old']);
});

test('Stop leaves no file, and the recording is never the output', async () => {
  const [out, stop] = [join(scratch(), 'maps.npy'), new AbortController()];
  const input = { receiver: { manifest: grant('t-manifest.json') }, recordings: [grant('v.cf32')] };
  const onProgress = ({ message }: { message?: string }) => message === 'Making the maps' && stop.abort();
  expect(await service.run('process', { ...input, place: grant(out) }, { signal: stop.signal, onProgress })).toBeNull();
  expect(readdirSync(join(out, '..'))).toEqual([]);
  await expect(service.run('process', { ...input, place: grant('v.cf32') })).rejects.toThrow('is the recording');
});

test.each([
  ['094b6a6', 'first', ['first-v.ci16']],
  ['53b20b7', 'bank', ['bank-v.ci16', 'bank-h.ci16']],
  ['53b20b7', 'moved', ['moved-v.sigmf-data']],
  ['53b20b7', 'swept', ['swept-v.cf32']],
])('release %s’s manifest %s compresses its own train', async (release, name, trains) => {
  const { files } = JSON.parse(readFileSync(join(import.meta.dirname, `../release/fixtures/${release}.json`), 'utf8'));
  for (const [file, kept] of Object.entries(files))
    saved(file, kept.base64 ? Buffer.from(kept.base64, 'base64') : kept);
  const { cell, dopplers } = await process(trains, {}, `${name}-manifest.json`);
  const { scaling } = JSON.parse(files[`${name}-manifest.json`]);
  const level = 20 * Math.log10(Math.hypot(...cell(0, 0, dopplers.length >> 1, 0)));
  expect(level).toBeCloseTo(-scaling.backOffDb, 1);
});

test('the taps in FIR order compress by convolution, at the stated delay', async () => {
  const receiver = { kind: 'matched', window: { name: 'hamming' } };
  await exported('fir', { firTaps: true, tapFormat: 'csv', tapBits: 12, receiver });
  const sheet = JSON.parse(readFileSync(at('fir-manifest.json'), 'utf8')).receiver;
  const numbers = (name: string) =>
    readFileSync(at(name), 'utf8')
      .match(/-?\d+(?=[,;\n])/g)!
      .map(Number);
  expect(readFileSync(at(sheet.fir.compiler.h), 'utf8')).toMatch(
    /^radix=10;\ncoefdata=\n(-?\d+,-?\d+,\n){63}-?\d+,-?\d+;\n$/,
  );
  const words = numbers(sheet.fir.compiler.h).slice(1);
  expect(words).toEqual(numbers(sheet.fir.h));
  const train = floatsIn(at('fir-h.cf32'));
  const convolved = Array.from({ length: 15 }, (_, m) => {
    let sum = 0;
    for (let n = 0; n < 8; n++) {
      for (let k = 0; k <= Math.min(m, 7); k++) sum += words[2 * (8 * n + k)] * train[2 * (240 * n + 4 * (m - k))];
    }
    return sum;
  });
  expect(convolved[sheet.fir.delay]).toBe(words.reduce((sum, word) => sum + Math.abs(word), 0));
  expect(sheet.apply.join()).toContain('A FIR block convolves');
});

test('a scene that is saved comes back at its range, speed and matrix, as the window reads them', async () => {
  const target = { ...DEFAULT_SCENE.targets[0], range: (299_792_458 * 90) / 4e6 / 2, speed: 0, level: -20 };
  const scene = { targets: [target], noise: null, seed: 1 };
  const waveform = { sequences: golay.sequences, schedule: request.schedule };
  const archive = await service.run('sceneRecording', { waveform, radar, model: DEFAULT_MODEL, scene, name: 's' });
  const maps = await process([saved('s.sigmf', archive)], {
    receiver: { waveform: { ...request, doppler: [-0.3, 0.3] } },
  });
  const view = { place: grant(maps.out), dwell: 0 };
  const { levels, places } = await service.call('mapPicture', { ...view, channel: 0, columns: 7, rows: 2 });
  const strongest = levels.indexOf(Math.max(...levels));
  expect([levels[strongest], places[strongest]]).toEqual([...near(3, -20), 240 + 90]);
  const matrix = Object.values(target.scattering).flatMap((parts) => parts.map((part) => part / 10));
  expect((await service.call('mapCell', { ...view, filter: 1, gate: 90 })).flat()).toEqual(near(5, ...matrix));
  await expect(service.call('mapCell', { ...view, filter: 3, gate: 0 })).rejects.toThrow('no such');
});

test('an upload stays in its own folder, and comes in order', async () => {
  const own = await service.call('newUpload', { bytes: 4 });
  const part = { folder: own, name: 'a.cf32', offset: 0, bytes: Uint8Array.of(1, 2) };
  await service.call('upload', part);
  const path = service.fileHandles.pathOf(await service.call('upload', { ...part, offset: 2 }));
  expect([...readFileSync(path)]).toEqual([1, 2, 1, 2]);
  await expect(service.call('upload', { ...part, offset: 9 })).rejects.toThrow('is missing');
  await expect(service.call('upload', { ...part, name: 'a/b' })).rejects.toThrow('cannot be a file’s name');
  await expect(service.call('upload', { ...part, folder: grant(folder) })).rejects.toThrow('takes no files');
  for (const one of [own, grant(folder)]) await service.call('dropUpload', { folder: one });
  expect([existsSync(path), existsSync(folder)]).toEqual([false, true]);
});

test('the command gives the axes, and exits 2 without the taps', async () => {
  const flags = [at('v.cf32'), at('h.cf32'), '--out', at('cli.npy')];
  const maps = sidelobeJson('process', at('t-manifest.json'), ...flags, '--start', '10us', '--max-doppler', '1kHz');
  expect([maps.shape, maps.dopplers, maps.delays[239]]).toEqual([[2, 4, 3, 240], near(6, -1e3, 0, 1e3), 239 / 4e6]);
  await exported('rounded', { tapBits: 8 });
  writeFileSync(at('rounded-taps-h.npy'), 'x');
  const { status, stderr } = sidelobe('process', at('rounded-manifest.json'), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining('rounded-taps-h.npy has 1 bytes')]);
});
