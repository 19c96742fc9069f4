import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { conjugateReverse, negate, sequenceOf } from '../../../../shared/dsp/sequence.ts';
import { writeCodeJson } from '../../../../shared/io/code-json.ts';
import { importCode } from '../../../../shared/io/import/index.ts';
import { IMPORT_LIMITS } from '../../../../shared/io/import/limits.ts';
import { readSigmf } from '../../../../shared/io/import/sigmf.ts';
import { PEZESHKI_PAIR, signs } from '../../../support/direct.ts';
import { file, outcome, read, sha512, shown } from './support.ts';
import { archive, collection, Mat, npyFile, recording, sigmf, wv } from './writers.ts';

const [X, Y] = [
  [1, 1, 1, -1],
  [1, 1, -1, 1],
];
const PAIR = ['1 1 1 -1', '1 1 -1 1'];
const together = (files, options = {}) => shown(importCode(files, options, sha512).code!.sequences);

describe('a code file', () => {
  // printf '002\n010\n' > pair.txt; sidelobe inspect pair.txt --phases 4 --out code-v1.json
  const kept = readFileSync(new URL('fixtures/code-v1.json', import.meta.url), 'utf8');

  test('of version 1 keeps its name, recipe and chips, and is still what is written', () => {
    const { code } = read(kept, {}, 'renamed.json');
    expect(code).toMatchObject({
      name: 'pair',
      recipe: { method: 'import', parameters: { file: 'pair.txt', phases: 4 } },
    });
    expect(shown(code!.sequences)).toEqual(['1 1 -1', '1 0+1j 1']);
    expect(writeCodeJson(code!)).toBe(kept);
  });

  test('of a newer version is refused', () => {
    expect(() => read(kept.replace('"version":1', '"version":2'))).toThrow(/version 2 code file.*Update Sidelobe/);
  });

  test('is never reinterpreted, however much its chips look like digits', () => {
    expect(outcome('{"sequences": [{"re": [0, 1, 1, 0]}, {"re": [1, 0, 0, 1]}]}')).toEqual(['0 1 1 0', '1 0 0 1']);
  });
});

describe('MAT', () => {
  const mat = new Mat(true, true);

  test('a complementary pair is found among other variables, and any can be named', () => {
    const bytes = mat.file(mat.row('N', [4]), mat.row('x', X), mat.row('y', Y), mat.row('taper', [1, 5, 1]));
    expect(read(bytes).reason).toBe('its sequences are complementary');
    expect(outcome(bytes)).toEqual(PAIR);
    expect(outcome(bytes, { variable: 'y, X' })).toEqual(PAIR.toReversed());
    expect(() => read(bytes, { variable: 'z' })).toThrow('no numeric variable "z"; it has N, x, y, taper');
  });

  test('variables that are not complementary are asked about', () => {
    expect(outcome(mat.file(mat.row('x', X), mat.row('t', [5, 6, 7])))).toEqual({
      asks: ['--variable x', '--variable t --values chips', '--variable t --values runs'],
    });
  });

  test('fields of a struct and cells are variables', () => {
    const fields = [mat.element(5, mat.words(2)), mat.element(1, Buffer.from('a\0b\0'))];
    const cell = mat.array('', 1, [1, 1], mat.row('', Y));
    const bytes = mat.file(mat.array('s', 2, [1, 1], ...fields, mat.row('', X), cell));
    expect(outcome(bytes, { variable: 's.a,s.b{1}' })).toEqual(PAIR);
  });

  test('I and Q variables are one sequence', () => {
    expect(outcome(mat.file(mat.row('Q', Y), mat.row('I', X)))).toEqual(['1+1j 1+1j 1-1j -1+1j']);
  });

  test('a compressed variable that fails its checksum is refused', () => {
    const bytes = mat.file(mat.row('x', X));
    bytes[bytes.length - 1] ^= 1;
    expect(() => read(bytes)).toThrow(/does not inflate to what was saved/);
  });
});

describe('NPY', () => {
  const header = (descr: string, shape = '(2,)') => `{'shape': ${shape}, 'fortran_order': False, 'descr': ${descr}}`;
  test.each([
    ["'|i1'", '01ff', '1 -1'],
    ["'>i2'", '0001fffe', '1 -2'],
    ["'<i8'", '0100000000000000ffffffffffffffff', '1 -1'],
    ["'<f2'", '003c00b8', '1 -0.5'],
    ["'>c8'", '3f80000000000000000000003f000000', '1 0+0.5j'],
  ])('%s', (descr, hex, chips) => expect(outcome(npyFile(header(descr), Buffer.from(hex, 'hex')))).toEqual([chips]));

  test.each([
    [header("'|O'"), /pickled objects/],
    [header("[('a', '<f8')]"), /records/],
    [header("'<U4'"), /type "<U4"/],
    [header("'|i1'", '(2, 2, 2)'), /2x2x2/],
    [header("'|i1'", '(0,)'), /bytes follow/],
  ])('%s is refused', (text, cause) => expect(() => read(npyFile(text, Buffer.alloc(8)))).toThrow(cause));
});

describe('.wv', () => {
  test('full scale is 32767, and a brace among the samples does not end them', () => {
    expect(read(wv([32767, 0, -32767, 0x7d7d])).code!.sequences).toEqual([sequenceOf([1, -1], [0, 0x7d7d / 32767])]);
  });

  test('segments of one length are the sequences of a code', () => {
    const tags = '{MWV_SEGMENT_LENGTH:4,4}{MWV_SEGMENT_START:0,4}';
    expect(
      outcome(
        wv(
          [...X, ...Y].flatMap((chip) => [32767 * chip, 0]),
          tags,
        ),
      ),
    ).toEqual(PAIR);
  });

  test('a changed sample, an encrypted waveform and a segment past the end are refused', () => {
    const bytes = wv([1, 2, 3, 4]);
    bytes[bytes.length - 2] ^= 1;
    expect(() => read(bytes)).toThrow(/checksum/);
    expect(() => read('{TYPE:SMU-WV}{WWAVEFORM-5:#abcd}')).toThrow(/encrypted/);
    expect(() => read(wv([1, 2], '{MWV_SEGMENT_LENGTH:1e9}'))).toThrow(/segment 1 lies outside/);
  });
});

describe('SigMF', () => {
  test.each([
    ['ci16_le', '004000000000' + '00c0', '0.5 0-0.5j'],
    ['cu8', 'c0808040', '0.5 0-0.5j'],
    ['ri32_be', '40000000c0000000', '0.5 -0.5'],
  ])('%s', (type, hex, chips) => {
    expect(together(recording('r', Buffer.from(hex, 'hex'), { 'core:datatype': type }))).toEqual([chips]);
  });

  test('either file of a pair leads, and a missing one is named', () => {
    const files = sigmf(
      'r',
      [X, Y].map((x) => sequenceOf(x)),
    );
    expect(together(files.toReversed())).toEqual(PAIR);
    expect(() => together(files.slice(0, 1))).toThrow('It needs r.sigmf-data too');
  });

  test("a non-conforming dataset's headers and trailer are skipped", () => {
    const captures = [0, 1].map((start) => ({ 'core:sample_start': start, 'core:header_bytes': 2 }));
    const global = { 'core:datatype': 'ri8', 'core:dataset': 'r.dat', 'core:trailing_bytes': 1 };
    const [meta, data] = recording('r', Buffer.from('aaaa40bbbbc020cc', 'hex'), global, { captures });
    expect(together([meta, { ...data, name: 'r.dat' }])).toEqual(['0.5 -0.5 0.25']);
  });

  test.each([17_000_000_000_000_001n, 2n ** 63n - 9n])('indices from an offset of %s keep every digit', (offset) => {
    const meta = `{"global": {"core:datatype": "ri8", "core:offset": ${offset}},
      "captures": [{"core:sample_start": ${offset}}, {"core:sample_start": ${offset + 3n}, "core:header_bytes": 1}],
      "annotations": [{"core:sample_start": ${offset + 1n}, "core:sample_count": 3}]}`;
    const files = [file('r.sigmf-meta', meta), file('r.sigmf-data', Buffer.from('104040aac020', 'hex'))];
    expect(together(files, { extract: 'samples' })).toEqual(['0.125 0.5 0.5 -0.5 0.25']);
    expect(readSigmf(files[0], files).variables[0].pulses).toEqual([{ start: 1, length: 3 }]);
  });

  test('an archive of two recordings offers both, not silently the last', () => {
    const bytes = archive([...sigmf('a', [signs('++-')]), ...sigmf('b', [signs('+-')])]);
    expect(outcome(bytes)).toEqual({ asks: ['--variable a', '--variable b'] });
  });

  test.each([
    [{ 'core:datatype': 'cf32' }, /not a SigMF datatype/],
    [{ 'core:datatype': 'ci8_le' }, /not a SigMF datatype/],
    [{ 'core:version': '2.0.0' }, /version 1 is read/],
    [{ 'core:sha512': '0'.repeat(128) }, /does not match its recorded SHA-512/],
    [{ 'core:offset': 2 ** 64 }, /core:offset: expected a number from 0 to 2\^63 - 1/],
    [{ 'core:offset': 0.5 }, /core:offset/],
    [{ 'core:num_channels': 3 }, /cut short/],
    [{ 'core:dataset': '../secret' }, /not in its own folder/],
    [{ 'core:extensions': [{ name: 'x', version: '1', optional: false }] }, /requires the SigMF extension "x"/],
  ])('%j is refused', (global, cause) => {
    expect(() => together(recording('r', Buffer.alloc(8, 1), { 'core:datatype': 'ci8', ...global }))).toThrow(cause);
  });

  test('a collection whose metadata was changed is refused', () => {
    const files = collection([signs('++'), signs('+-')]);
    files[1] = file(files[1].name, `${files[1].bytes} `);
    expect(() => together(files)).toThrow(/s0.sigmf-meta is damaged or was changed/);
  });
});

describe('a sampled train', () => {
  const [x, y] = PEZESHKI_PAIR;
  const train = (pulses, gap: number) =>
    sequenceOf(
      pulses.flatMap(({ re }) => [...[...re].flatMap((chip) => [chip, chip, chip]), ...new Array(gap).fill(0)]),
    );
  const alamouti = (gap: number) => [
    train([x, negate(conjugateReverse(y)), negate(x)], gap),
    train([y, conjugateReverse(x), negate(y)], gap),
  ];

  test('is read as it stands, with its code on offer', () => {
    const { code, readings } = importCode(sigmf('t', alamouti(16)));
    expect(code!.sequences[0].re).toHaveLength(120);
    expect(readings[1]).toMatchObject({
      options: { extract: 'pulses' },
      label: 'the distinct pulses among 3, at 3 samples a chip',
    });
    expect(together(sigmf('t', alamouti(16)), { extract: 'pulses' })).toEqual(shown(PEZESHKI_PAIR));
  });

  test('too long to be a code gives its pulses', () => {
    expect(together(sigmf('t', alamouti(30_000)))).toEqual(shown(PEZESHKI_PAIR));
  });

  test('takes a stated chip width, if it fits', () => {
    expect(outcome('1 2 3 -4 -5 -6', { samplesPerChip: 3 })).toEqual(['2 -5']);
    expect(() => read('1 2 3 -4 -5 -6', { samplesPerChip: 4 })).toThrow(/not a whole number of chips/);
  });
});

describe('limits hold before memory is taken', () => {
  const mat = new Mat();
  const compressed = (bytes: Buffer) => {
    const zipped = deflateSync(bytes, { level: 1 });
    return Buffer.concat([mat.file(), mat.words(15, zipped.length), zipped]);
  };
  const hugeTar = archive(sigmf('a', [signs('+')]));
  hugeTar.write('-0000001000\0', 124);

  test.each([
    [
      'an NPY shape',
      npyFile("{'descr':'<c16','fortran_order':False,'shape':(99999999999,64)}", Buffer.alloc(16)),
      /cut short/,
    ],
    [
      'MAT dimensions',
      mat.file(mat.array('x', 6, [2 ** 31, 2 ** 31], mat.element(1, Buffer.alloc(8)))),
      /does not hold/,
    ],
    ['a MAT cell count', mat.file(mat.array('c', 1, [2 ** 31, 2 ** 31])), /lacks one of its parts/],
    ['a declared inflation', compressed(mat.words(14, 2 ** 32 - 8, 0, 0)), /inflates past the limit/],
    ['a .wv length', Buffer.from('{TYPE:SMU-WV}{WAVEFORM-999999999999:#ab}'), /cut short/],
    ['a negative size in a tar', hugeTar, /archive is cut short or damaged/],
    ['values in a text', Buffer.alloc(2 * IMPORT_LIMITS.values + 2, '1 '), /more than 10000000 values/],
    ['signs in a text', Buffer.alloc(IMPORT_LIMITS.values + 1, '+-'), /more than 10000000 values/],
    ['lines in a text', Buffer.alloc(IMPORT_LIMITS.lines + 1, '\n'), /more than 2000000 lines/],
    ['chips', Buffer.alloc(65_537, '+-'), /1 to 65536 chips/],
  ])('%s', (_, bytes, cause) => expect(() => read(bytes)).toThrow(cause));

  test('a stream that inflates past the limit, whatever it declares', () => {
    const bomb = Buffer.alloc(IMPORT_LIMITS.bytes + 1);
    mat.words(14, 64).copy(bomb);
    expect(() => read(compressed(bomb))).toThrow(/inflates past the limit of 200 MiB/);
    expect(() => importCode([{ name: 'big', bytes: bomb }])).toThrow(/at most 200 MiB/);
  });
});

test.each([
  ['a.xlsx', 'PK\x03\x04', /cut short or damaged/],
  ['a.npz', 'PK\x03\x04', /cut short or damaged/],
  ['a.ods', 'PK\x03\x04', /spreadsheet.*Save it as .xlsx or CSV/],
  ['a.sigmf.gz', '\x1f\x8b\x08', /Unpack it first/],
  ['a.mat', '\0\0\0\0\x01\0\0\0', /Level 4/],
  ['a.npy', '1 2 3', /damaged or misnamed/],
  ['a', '\0\0\x80\x3f\0\0\0\0', /binary data/],
])('%s is refused with its cause', (name, content, cause) => {
  expect(() => read(Buffer.from(content, 'latin1'), {}, name)).toThrow(cause);
});

test.each([undefined, 'columns', 'rows'] as const)('a column vector is one sequence with the layout %s', (layout) => {
  const bytes = npyFile(
    "{'descr': '|i1', 'fortran_order': False, 'shape': (4, 1), }",
    Buffer.from(Int8Array.from(X).buffer),
  );
  expect(together([file('column.npy', bytes)], { layout })).toEqual([PAIR[0]]);
});
