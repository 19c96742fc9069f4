import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../shared/errors.ts';
import { addCode } from '../../../../shared/io/project/edits.ts';
import { PROJECT_FORMAT, PROJECT_LIMITS } from '../../../../shared/io/project/format.ts';
import { readProject } from '../../../../shared/io/project/read.ts';
import { writeProject } from '../../../../shared/io/project/write.ts';
import { golayProject, projectOfChips } from '../../../support/projects.ts';

const FIXTURES = join(import.meta.dirname, 'fixtures');
const kept = readFileSync(join(FIXTURES, 'v1.sidelobe'), 'utf8');
const read = (text: string) => readProject(Buffer.from(text));
function edited(change) {
  const json = JSON.parse(kept);
  delete json.codes[1].crc32;
  change(json);
  return JSON.stringify(json);
}

test('a file of every version is kept', () => {
  expect(readdirSync(FIXTURES)).toHaveLength(PROJECT_FORMAT.version);
  for (let version = 1; version <= PROJECT_FORMAT.version; version++) {
    const text = readFileSync(join(FIXTURES, `v${version}.sidelobe`), 'utf8');
    expect(JSON.parse(text).version).toBe(version);
    expect(read(text).codes).toHaveLength(JSON.parse(text).codes.length);
  }
});

test('the version 1 file reads as it was written', () => {
  const { codes, waveforms, radar, view, scene, model } = read(kept);
  expect(codes[1]).toEqual({
    id: 'odd',
    name: 'Größe “π”',
    recipe: { method: 'by hand', parameters: { zone: 2, lags: [1, 3], note: 'a "b"', exact: false }, seed: 7 },
    sequences: [
      { re: Float64Array.of(0.1, -0, 5e-324, 1 / 3), im: Float64Array.of(Math.PI, 0, -1e21, 1 - 2 ** -53) },
      { re: Float64Array.of(1, 1, 1, -1), im: new Float64Array(4) },
    ],
  });
  expect(waveforms[1]).toMatchObject({ codeId: 'odd', colour: 1, schedule: { weights: [1, 3, 3, 1], centre: 0.125 } });
  expect([radar.carrier, view.floorDb, scene.targets[1].name, model.kind]).toEqual([9.4e9, -120, 'Drone', 'ideal']);
});

test('the version 2 file reads as it was written', () => {
  const { codes, waveforms, model } = read(readFileSync(join(FIXTURES, 'v2.sidelobe'), 'utf8'));
  expect([codes[0].sampling, model.droopDb, waveforms[0].chipRate]).toEqual([{ oversampling: 2 }, 0.5, 5e6]);
  expect(waveforms[0].receiver).toMatchObject({ window: { name: 'taylor', nbar: 4 }, dopplerWindow: { name: 'hann' } });
  expect(waveforms[1].receiver.filters[0].v.re.slice(0, 3)).toEqual(Float64Array.of(-0.25, 0, 0.25));
});

test('the version 3 file keeps its wave speed, and older ones have light’s', () => {
  const speeds = [1, 2, 3].map((n) => read(readFileSync(join(FIXTURES, `v${n}.sidelobe`), 'utf8')).radar.waveSpeed);
  expect(speeds).toEqual([undefined, undefined, 1540]);
});

test('any chips and any name come back bit for bit, and the checksum is zlib’s', () => {
  const part = fc.oneof(fc.double({ min: -1e29, max: 1e29, noNaN: true }), fc.constantFrom(-0, 0, 5e-324));
  const property = fc.property(fc.array(fc.tuple(part, part)), fc.string({ unit: 'binary' }), (chips, name) => {
    const planes = [0, 1].map((i) => Float64Array.from([1, ...chips.map((chip) => chip[i])]));
    const project = projectOfChips(planes[0], planes[1], `${name}\ud800`);
    const bytes = writeProject(project);
    const back = readProject(bytes);
    const bits = (sequence) => Buffer.concat(sequence.map((plane) => Buffer.from(plane.buffer)));
    expect(bits(Object.values(back.codes[0].sequences[0]))).toEqual(bits(planes));
    expect(back).toEqual(project);
    expect(parseInt(JSON.parse(Buffer.from(bytes).toString()).codes[0].crc32, 16)).toBe(crc32(bits(planes)));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${kept}`)],
  ['Windows line ends', Buffer.from(kept.replaceAll('\n', '\r\n'))],
  ['UTF-16', Buffer.from(`\ufeff${kept}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\ufeff${kept}`, 'utf16le').swap16()],
])('a file saved again with %s still opens', (_, bytes) => {
  expect(readProject(bytes)).toEqual(read(kept));
});

test('chips edited on purpose open once their checksum is removed', () => {
  expect(read(edited((json) => (json.codes[1].sequences[0].re[0] = 2))).codes[1].sequences[0].re[0]).toBe(2);
});

test.each([
  [/is empty/, ' \n'],
  [/not a Sidelobe project.*use Import/, '{"sequences": []}'],
  [/not a Sidelobe project/, 'null'],
  [/not a Sidelobe project/, '1,1,1,-1'],
  [/damaged.*cut short/, kept.slice(0, 900)],
  [/damaged.*JSON/, kept.replace('"radar":', '"radar"')],
  [
    new RegExp(`newer Sidelobe.*version ${PROJECT_FORMAT.version + 1}.*reads version ${PROJECT_FORMAT.version}`),
    `{"format": "sidelobe-project", "version": ${PROJECT_FORMAT.version + 1}}`,
  ],
  [/damaged.*version/, edited((json) => (json.version = '1'))],
  [/"Golay 8" do not match their crc32/, edited((json) => (json.codes[0].sequences[1].re[3] *= -1))],
  [/"Golay 8" do not match their crc32/, edited((json) => json.codes[0].sequences.reverse())],
  [
    /codes\.0\.sequences\.0\.re: expected a list of numbers/,
    edited((json) => (json.codes[0].sequences[0].re[0] = null)),
  ],
  [/3 real and 4 imaginary/, edited((json) => json.codes[1].sequences[0].re.pop())],
  [/names a code that the project does not hold/, edited((json) => json.codes.pop())],
  [/share an id/, edited((json) => json.codes.push(json.codes[0]))],
  [/The PRI must be/, edited((json) => (json.radar.pri = 0))],
  [/damaged\. view/, edited((json) => delete json.view)],
])('a file is refused with the cause: %s', (message, text) => {
  expect(() => read(text)).toThrow(message);
  expect(() => read(text)).toThrow(InputError);
});

test('a file in a legacy code page is refused, not misread', () => {
  expect(() => readProject(Buffer.from(kept, 'latin1'))).toThrow(/not Unicode text/);
});

test('whatever byte is damaged, the file is refused or its chips are right', () => {
  const chipsOf = (bytes) => readProject(bytes).codes.map(({ sequences }) => sequences);
  const right = chipsOf(Buffer.from(kept));
  const property = fc.property(fc.nat(Buffer.byteLength(kept) - 1), fc.nat(7), (at, bit) => {
    const bytes = Buffer.from(kept);
    bytes[at] ^= 1 << bit;
    let chips = right;
    try {
      chips = chipsOf(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
    expect(chips).toEqual(right);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test('a project that could not be read back is not written', () => {
  expect(() => writeProject(golayProject(8, NaN))).toThrow(/The carrier must be/);
});

test('a project never grows past what can be saved', () => {
  const { codes, ...rest } = golayProject(65_536);
  const copy = (_, n: number) => ({ ...codes[0], id: n ? `${n}` : 'golay' });
  const full = { ...rest, codes: Array.from({ length: PROJECT_LIMITS.chips / 2 ** 17 }, copy) };
  expect(() => addCode(full, { ...golayProject(2).codes[0], id: 'more' })).toThrow(/at most 8388608 chips/);
  expect(() => writeProject({ ...full, codes: [...full.codes, copy(0, 999)] })).toThrow(/at most 8388608 chips/);
  expect(() => readProject(new Uint8Array(PROJECT_LIMITS.bytes + 1))).toThrow(/at most 250 MiB/);
});

test('the error budget’s settings are kept', () => {
  const errorBudget = {
    tapBits: 12,
    droopToleranceDb: 0.1,
    phaseDroopTolerance: 0.02,
    measure: 'ownFilterDb',
  } as const;
  expect(readProject(writeProject({ ...golayProject(), errorBudget })).errorBudget).toEqual(errorBudget);
});
