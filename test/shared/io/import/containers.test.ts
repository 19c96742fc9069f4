// Archives, workbooks, HDF5, WAV, raw IQ and FPGA memories. fixtures/make.py wrote the files, with other programs.
import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { codeFiles, importInput } from '../../../../renderer/import/sources.ts';
import { InputError } from '../../../../shared/errors.ts';
import { importCode } from '../../../../shared/io/import/index.ts';
import { IMPORT_LIMITS } from '../../../../shared/io/import/limits.ts';
import { flagsOf, type ReadOptions } from '../../../../shared/io/import/options.ts';
import { readRecording } from '../../../../shared/io/import/recording.ts';
import { toolsFor } from '../../../../workers/import/tools.ts';
import { file, outcome, read, shown } from './support.ts';

const PAIR = ['1 1 1 -1', '1 1 -1 1'];
const TURNING = ['1 0+1j -1 0-1j 1'];
const HALF = ['0.5 0+0.5j -0.5 0-0.5j 0.5'];
const IQ = [1, 0, 0, 1, -1, 0, 0, -1, 1, 0];

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
async function load(name: string, options: ReadOptions = {}, bytes: Uint8Array = fixture(name)) {
  const files = [file(name, bytes)];
  return importCode(files, options, undefined, await toolsFor(files));
}
const chips = async (...args: Parameters<typeof load>) => shown((await load(...args)).code!.sequences);

function packed(write: string, width: number, values: number[]) {
  const bytes = Buffer.alloc(width * values.length);
  values.forEach((value, n) => bytes[write](value, n * width, width));
  return bytes;
}
const u32 = (...values: number[]) => packed('writeUIntLE', 4, values);
const u16 = (...values: number[]) => packed('writeUIntLE', 2, values);
const int = (width: number) =>
  packed(
    'writeIntLE',
    width,
    IQ.map((part) => part * 2 ** (8 * width - 2)),
  );
const float = packed(
  'writeFloatLE',
  4,
  IQ.map((part) => part / 2),
);

function wav(data: Buffer, bits: number, format = 1) {
  const layout = [u16(format, 2), u32(2e6, (2e6 * bits) / 4), u16(bits / 4, bits)];
  const chunks = ['WAVEfmt ', u32(16), ...layout, 'auxi', u32(3), 'odd\0', 'data', u32(data.length), data].map((part) =>
    Buffer.from(part),
  );
  return Buffer.concat([Buffer.from('RIFF'), u32(Buffer.concat(chunks).length), ...chunks]);
}

const WORDS = ['40000000', '00004000', 'C0000000', '0000C000', '40000000'];
const COE = `; a comment\nMEMORY_INITIALIZATION_RADIX = 16; hex\nmemory_initialization_vector=\n${WORDS.join(',\n')};`;
const MIF = `-- a comment\nWIDTH=32;\nDEPTH=5;\nADDRESS_RADIX=UNS;\nDATA_RADIX=HEX;\nCONTENT BEGIN\n[0..4] : ${WORDS[0]};\n1 : ${WORDS.slice(1, 4).join(' ')};\nEND;`;

test('NumPy archives, compressed or not', async () => {
  expect(await chips('stored.npz')).toEqual(PAIR);
  expect(await chips('arrays.npz', { variable: 'z' })).toEqual(TURNING);
  expect(await load('arrays.npz')).toMatchObject({
    sampleRate: 2e6,
    notes: [expect.stringContaining('"note"'), expect.any(String)],
  });
});

test('MAT v7.3 and plain HDF5', async () => {
  expect(await chips('v73.mat', { variable: 'pair' })).toEqual(PAIR);
  expect(await chips('v73.mat', { variable: 's.x,c{1}' })).toEqual(PAIR);
  expect(await chips('v73.mat', { variable: 'long' })).toEqual([Array(400).fill(TURNING).join(' ')]);
  expect(await load('v73.mat', { variable: 'z' })).toMatchObject({
    sampleRate: 2e6,
    notes: ['Passed over "note" (text).', expect.any(String)],
  });
  expect(await chips('plain.h5')).toEqual(PAIR);
  expect(await chips('plain.h5', { variable: 'tx.z' })).toEqual(TURNING);
});

describe('HDF5 from a recorder, after a user block of 2,048 bytes', () => {
  test.each(['plain', 'swapped', 'stamped', 'padded'])('has I and Q as fields: %s', async (variable) => {
    expect(await chips('recorder.h5', { variable })).toEqual(TURNING);
  });
  test('names the filter and the fields that are not read', async () => {
    await expect(load('recorder.h5', { variable: 'packed' })).rejects.toThrow(/"packed" is packed with the filter LZF/);
    expect((await load('recorder.h5')).notes.join(' ')).toMatch(/"other" \(fields "x", "y".*filter LZF/);
  });
});

describe('a workbook', () => {
  /** In a cell, `=5` is a formula stored as 5. The fixture asks for a calculation on loading. */
  function book(rows: string[], calculated = false) {
    const parts = unzipSync(fixture('iq.xlsx'));
    const cell = (text: string) => `<c>${text.replace(/^(=?)(.*)/, (_, f, v) => `${f && '<f>X</f>'}<v>${v}</v>`)}</c>`;
    const xml = rows.map((row) => `<row>${row.split(' ').map(cell).join('')}</row>`).join('');
    const settings = Buffer.from(parts['xl/workbook.xml']).toString();
    return zipSync({
      ...parts,
      'xl/workbook.xml': strToU8(calculated ? settings.replace('fullCalcOnLoad="1"', '') : settings),
      'xl/worksheets/sheet1.xml': strToU8(`<worksheet>${xml}</worksheet>`),
    });
  }
  test.each([
    [['1', '-1', '=0', '1'], 'A3'],
    [['1 -1 1 =0'], 'D1'],
    [['=0', '=0'], 'A1, A2'],
    [['=1 =0', '=-1 =0', '=1 =0'], 'B1, B2, B3'],
  ])('that was never calculated is refused: %j', (rows, cells) =>
    expect(load('a.xlsx', {}, book(rows))).rejects.toThrow(`A formula was never calculated, in ${cells}.`),
  );
  test('keeps a 0 that was calculated, and notes one that stands among supplied values', async () => {
    const calculated = await load('a.xlsx', {}, book(['1', '-1', '=0', '1'], true));
    expect([shown(calculated.code!.sequences), calculated.notes]).toEqual([['1 -1 0 1'], []]);
    const supplied = await load('a.xlsx', {}, book(['=1', '=-1', '=0', '1']));
    expect([shown(supplied.code!.sequences), supplied.notes]).toEqual([['1 -1 0 1'], [expect.stringMatching(/in A3/)]]);
  });
  test('counts its values, and is refused on the count of all its sheets before any is read', async () => {
    const { readWorkbook } = await toolsFor([file('a.xlsx', fixture('iq.xlsx'))]);
    expect(readWorkbook(book(['1 2 =3', '4 = 5']))[0].countValues()).toBe(5);
    const sheet = { name: 'a', countValues: () => IMPORT_LIMITS.values / 2 + 1, read: () => expect.unreachable() };
    const tools = { readWorkbook: () => [sheet, sheet] };
    expect(() => importCode([file('a.xlsx', fixture('iq.xlsx'))], {}, undefined, tools)).toThrow(/10000000 values/);
  });
  test('of one sheet is read like its cells pasted', async () => {
    expect(await chips('iq.xlsx')).toEqual(TURNING);
    expect((await load('iq.xlsx')).sampleRate).toBe(1e6);
  });
  test('of several asks which', async () => {
    const { code, readings } = await load('sheets.xlsx');
    expect([code, ...new Set(readings.map(({ options }) => options.sheet))]).toEqual([undefined, 'Pair', 'Table']);
    expect(await chips('sheets.xlsx', { sheet: 'Pair' })).toEqual(PAIR);
    expect((await load('sheets.xlsx', { sheet: 'Table', row: '1' })).code!.name).toBe('A & B, short');
    expect(await chips('sheets.xlsx', { sheet: 'Table', row: '2' })).toEqual(['1 1 1 -1 -1 1 -1']);
  });
  test.each([
    ['Error', /Line 3, value 1 is "#N\/A"/],
    ['Formula', /Line 3, value 1 is "#FORMULA!"/],
    ['Other', /no sheet "Other"; it has .*"Pair"/],
  ])('refuses the sheet %s', (sheet, cause) => expect(load('sheets.xlsx', { sheet })).rejects.toThrow(cause));
});

test.each([
  ['8-bit', wav(Buffer.from(IQ.map((part) => 128 + 64 * part)), 8)],
  ['16-bit', wav(int(2), 16)],
  ['24-bit', wav(int(3), 24)],
  ['32-bit', wav(int(4), 32)],
  ['float', wav(float, 32, 3)],
])('%s WAV', (_, bytes) => {
  expect(outcome(bytes, {}, 'a.wav')).toEqual(HALF);
  expect(read(bytes, {}, 'a.wav').sampleRate).toBe(2e6);
});

describe('raw IQ', () => {
  test.each([
    ['a.cf32', float, undefined],
    ['a.sc16', int(2), undefined],
    ['a.cs8', int(1), undefined],
    ['a.cu8', Buffer.from(IQ.map((part) => 128 + 64 * part)), undefined],
    ['a.bin', int(2).swap16(), 'keysight-mxg'],
    [
      'a.bin',
      packed(
        'writeIntLE',
        2,
        IQ.map((part) => 1024 * part),
      ),
      'bladerf',
    ],
    [
      'a.bin',
      packed(
        'writeIntLE',
        2,
        IQ.map((part) => 2 ** 14 * part + 1),
      ),
      'keysight-m8190a',
    ],
    ['capture', int(4), 'ci32_le'],
  ])('%s as %3$s', (name, bytes, sampleType) => expect(outcome(bytes, { sampleType }, name)).toEqual(HALF));

  test('whose name does not give its type is always asked about', () => {
    expect(outcome(float, {}, 'a.bin')).toEqual({
      asks: expect.arrayContaining(['--sample-type cf32', '--sample-type ci16']),
    });
    expect(outcome('1 1 -1\n', {}, 'a.dat')).toEqual(['1 1 -1']);
  });
  test('of two channels', () =>
    expect(outcome(int(1).subarray(0, 8), { interleaved: 2 }, 'a.cs8')).toEqual(['0.5 -0.5', '0+0.5j 0-0.5j']));
  test('cut within a sample is refused', () =>
    expect(() => read(float.subarray(1), {}, 'a.cf32')).toThrow(/multiple of 8/));
});

describe('FPGA memories', () => {
  test.each([
    ['a.coe', COE, HALF],
    ['a.mif', MIF, HALF],
    ['a.mem', `// words\n@0\n${WORDS.join('\n')}`, HALF],
    ['a.mem', '7FFF\n7FFF\n8001\n7FFF', ['32767 32767 -32767 32767']],
    ['a.coe', 'radix=10; coefdata=1,1,1,-1,1;', ['1 1 1 -1 1']],
    ['a.mem', `// from @7\n@1_00\n${WORDS.slice(0, 2).join(' ')}\n@102 ${WORDS.slice(2).join(' ')}`, HALF],
    [
      'a.mem',
      `/* ${'licence '.repeat(2000)}\nWIDTH = 32 */ @3 ${WORDS.slice(3).join(' ')} @0 ${WORDS.slice(0, 3).join(' ')}`,
      HALF,
    ],
    ['a.mem', '001 001 fff fff @2 001', ['1 1 1 -1']],
    ['a.mem', 'fff fff 001 fff 1', ['-1 -1 1 -1 1']],
    ['a.coe', 'radix=10; coefdata=1.0,1.,-1.0,+1e0;', ['1 1 -1 1']],
    ['a.coe', 'radix=10;\rcoefdata=0.5,; first\r.25,-1.25E-1;', ['0.5 0.25 -0.125']],
    ['a.coe', 'radix=10; coefdata=32768,32768,-32768;', ['32768 32768 -32768']],
    ['a.coe', 'Radix = 16; Coefficient_Width = 10; CoefData = 0ff,0ff,301;', ['255 255 -255']],
    ['a.mem', '00004000\n00004000\n0000C000', ['0.5 0.5 -0.5']],
  ])('%s %j', (name, text, expected) => expect(outcome(text, {}, name)).toEqual(expected));

  test.each([
    ['1\n1\n1\n0\n1', '--packing unsigned --values bits', '1 1 1 -1 1'],
    ['1D', '--packing bits --word-bits 5', '1 1 1 -1 1'],
    ['0\n1\n2\n3\n0', '--packing signed --word-bits 4 --phases 4', TURNING[0]],
  ])('%j is asked about', (text, flags, expected) => {
    const { code, readings } = read(text, {}, 'a.mem');
    const reading = readings.find(({ preview }) => shown(preview)[0] === expected);
    expect([code, reading && flagsOf(reading.options)]).toEqual([undefined, flags]);
    expect(outcome(text, reading!.options, 'a.mem')).toEqual([expected]);
  });

  test.each([
    ['a.mem', '7FFF 8001 /* 7FFF', /comment does not end/],
    ['a.mem', '// words\n@10 7FFF @12 8001', /"@12" leaves a gap/],
    ['a.coe', 'radix=10; coefdata=1.0,1.0.0;', /"1.0.0" is not a number/],
    ['a.mem', '7FFF\n@5\n8001', /leaves a gap/],
    ['a.mem', '7FFF\nxxxx\n8001', /"xxxx" is not a word/],
    ['a.coe', 'radix=10; coefdata=1,,1;', /missing/],
    ['a.mif', MIF.replace('DEPTH=5', 'DEPTH=999999999999'), /more than 2000000/],
  ])('%s %j is refused', (name, text, cause) => expect(() => read(text, {}, name)).toThrow(cause));

  test('a short last word is noted, since the file may have been cut there', () => {
    expect(read('7FFF\n8001\n7FFF\n80', {}, 'a.mem').notes).toEqual([expect.stringMatching(/last word.*padded/)]);
  });

  test.each(['2,0,0,-2', '2.0,0,0,-2'])('complex coefficients %s are offered, and read on request', (values) => {
    const text = `radix=10; coefdata=${values};`;
    expect(read(text, {}, 'a.coe').readings.at(-1).options).toEqual({ packing: 'alternating' });
    expect(outcome(text, { packing: 'alternating' }, 'a.coe')).toEqual(['2 0-2j']);
  });

  describe('of I and of Q', () => {
    const both = (i: string, q: string, options: ReadOptions = {}) =>
      importCode([file('i.mem', i), file('q.mem', q)], { qFile: 'q.mem', ...options });

    test.each([
      ['7ff 0 801 0', '0 7ff 0 801', '2047 0+2047j -2047 0-2047j'],
      ['10 0 0 10', '00 10 f0 00', '16 0+16j 0-16j 16'],
      ['0 0 0 0', '3ffff 1 1 3ffff', '0-1j 0+1j 0+1j 0-1j'],
      ['radix=10; coefdata=0.6,-1,0;', 'radix=10; coefdata=0.8,0,1;', '0.6+0.8j -1 0+1j'],
    ])('%s and %s are one code', (i, q, expected) => expect(shown(both(i, q).code!.sequences)).toEqual([expected]));

    test('must match, and a fault is put down to its file', () => {
      expect(() => both('7f 81 7f', '7f 81')).toThrow(/3 words and q.mem has 2/);
      expect(() => both('7f 81', '7f zz')).toThrow(/from q.mem. "zz" is not a word/);
      expect(() => both('7f 81', '7f 81', { packing: 'iq' })).toThrow(/does not apply/);
      expect(() => read('1 -1', { qFile: 'q.mem' })).toThrow(/not an FPGA memory/);
    });

    test('are paired by name when they are chosen together', () => {
      const files = [file('romQ.mem', '0 7f 0'), file('b_q.mem', '1'), file('romI.mem', '7f 0 81')];
      expect(codeFiles(files).map(({ name }) => name)).toEqual(['b_q.mem', 'romI.mem']);
      const input = importInput(files[2], files, {});
      expect(shown(importCode(input.files, input.options).code!.sequences)).toEqual(['127 0+127j -127']);
    });
  });
});

describe('a recording', () => {
  const signals = (...args: Parameters<typeof readRecording>) =>
    readRecording(...args).groups.map((group) => shown(group.signals.map((one) => one.read(0, one.length))));
  test('is samples, whatever they look like', () => {
    const table = file('a.csv', '0,0,1\n1e-6,1,0\n2e-6,90,180\n3e-6,0,0\n4e-6,1,1');
    expect(signals([table])).toEqual([['0+1j 1 90+180j 0 1+1j']]);
    expect(readRecording([table]).sampleRate).toBe(1e6);
    expect(() => readRecording([file('a.bin', float)])).toThrow(/--sample-type cf32/);
  });
  test('may be longer than a code, or the start of a file', () => {
    const [{ signals: long }] = readRecording([file('a.cs8', Buffer.alloc(4 * IMPORT_LIMITS.values, 64))]).groups;
    expect([long[0].length, shown([long[0].read(15e6, 15e6 + 1)])]).toEqual([2e7, ['0.5+0.5j']]);
    expect(signals([{ ...file('a.wav', wav(int(2), 16).subarray(0, -9)), cut: true }])).toEqual([['0.5 0+0.5j']]);
  });
});

/** `checked`: its checksums show any change to the chips. */
describe.each([
  ['arrays.npz', fixture('arrays.npz'), { variable: 'z' }, true],
  ['stored.npz', fixture('stored.npz'), { variable: 'x,y' }, true],
  ['iq.xlsx', fixture('iq.xlsx'), {}, true],
  ['v73.mat', fixture('v73.mat'), { variable: 'long' }, false],
  ['plain.h5', fixture('plain.h5'), {}, false],
  ['a.wav', wav(int(2), 16), {}, false],
  ['a.coe', Buffer.from(COE), {}, false],
  ['a.mif', Buffer.from(MIF), {}, false],
])('%s', (name, whole, options, checked) => {
  const runs = { seed: 15, numRuns: Number(process.env.SIDELOBE_RUNS ?? 100) };
  const place = fc.noBias(fc.nat(whole.length - 1));
  /** Undefined for a refusal. Anything but an InputError fails the test. */
  const attempt = (bytes: Uint8Array) =>
    load(name, options, bytes).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^Cannot import .+\. .+[.]$/s);
    });

  test('cut short is refused', async () => {
    await fc.assert(
      fc.asyncProperty(place, async (end) => void expect(await attempt(whole.subarray(0, end))).toBeUndefined()),
      runs,
    );
  });

  test(checked ? 'corrupted is refused or unchanged' : 'corrupted never crashes', async () => {
    const right = (await load(name, options, whole)).code!.sequences;
    const property = fc.asyncProperty(
      fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }),
      async (changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of changes) bytes[at] = value;
        const imported = await attempt(bytes);
        if (checked && imported) expect(imported.code!.sequences).toEqual(right);
      },
    );
    await fc.assert(property, runs);
    expect((await load(name, options, whole)).code!.sequences).toEqual(right);
  });
});

describe('what inflates past the limit is refused', () => {
  /** The archive with its first entry declaring another size. */
  function declaring(size: number, entries: Record<string, Uint8Array>) {
    const bytes = Buffer.from(zipSync(entries));
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  }
  const sheet = (rows: string) =>
    zipSync({
      ...unzipSync(fixture('iq.xlsx')),
      'xl/worksheets/sheet1.xml': strToU8(`<worksheet>${rows}</worksheet>`),
    });

  test.each([
    ['a.npz', declaring(2 ** 31, { 'x.npy': new Uint8Array(9) }), /inflates past the limit of 200 MiB/],
    ['a.npz', declaring(100, { 'x.npy': new Uint8Array(2 ** 20) }), /does not unpack to what was saved/],
    ['a.xlsx', declaring(2 ** 31, unzipSync(fixture('iq.xlsx'))), /inflates past the limit/],
    ['a.xlsx', sheet('<row r="4000000000"/>'), /more than 2000000 lines/],
    ['a.xlsx', sheet('<row><c r="XFD1"><v>1</v></c></row>'.repeat(700)), /more than 10000000 values/],
    ['vast.h5', fixture('vast.h5'), /inflates past the limit of 200 MiB/],
  ])('%s (%#)', (name, bytes, cause) => expect(load(name, {}, bytes)).rejects.toThrow(cause));

  test('an HDF5 chunk that is larger than it declares', async () => {
    // One deflate block of zeros that ends on a byte, repeated: a gibibyte in a megabyte.
    const block = deflateSync(Buffer.alloc(2 ** 20), { finishFlush: 3 });
    const stream = Buffer.concat([block, ...Array(1023).fill(block.subarray(2))]);
    const bytes = Buffer.concat([fixture('plain.h5'), stream]);
    const node = bytes.indexOf('TREE\x01', 0, 'latin1');
    bytes.writeUInt32LE(stream.length, node + 24);
    bytes.writeUInt32LE(bytes.length - stream.length, node + 48);
    bytes.writeUInt32LE(bytes.length, 40);
    await expect(load('a.h5', { variable: 'tx.z' }, bytes)).rejects.toThrow(/cannot unpack it/);
    const { HEAPU8 } = await (await import('h5wasm')).ready;
    expect(HEAPU8.length).toBeGreaterThan(2 ** 24);
    expect(HEAPU8.length).toBeLessThanOrEqual(IMPORT_LIMITS.bytes / 4);
  });
});
