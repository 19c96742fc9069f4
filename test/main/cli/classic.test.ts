import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';

const folder = scratch();

test('a chirp that is constructed keeps its sampling in its file', () => {
  const file = join(folder, 'nlfm.json');
  const made = sidelobeJson('construct', 'nlfm', '--time-bandwidth', 100, '--oversampling', 8, '--out', file);
  expect(made.pslDb).toBeCloseTo(-30.82, 2);
  expect(sidelobeJson('inspect', file)).toMatchObject({ pslDb: made.pslDb, sampling: { oversampling: 8 } });
});

test('a code’s periodic correlation is written as CSV', () => {
  const [file, out] = ['m.json', 'm.csv'].map((name) => join(folder, name));
  expect(sidelobeJson('construct', 'm-sequence', '--length', 8, '--nearest', '--out', file).length).toBe(7);
  sidelobeJson('ambiguity', file, '--kind', 'periodic', '--doppler', 0, '--delay', '0:7', '--out', out);
  const [delays, row] = readFileSync(out, 'utf8').trim().split('\r\n');
  expect(delays).toMatch(/,0,1,2,3,4,5,6,7$/);
  expect(row.split(',').map((cell) => 7 * Number(cell))).toEqual(
    [0, 7, 1, 1, 1, 1, 1, 1, 7].map((v) => expect.closeTo(v, 12)),
  );

  const refused = join(folder, 'train.npy');
  const { status, stderr } = sidelobe('ambiguity', file, '--kind', 'train', '--doppler', 700, '--out', refused);
  expect([status, stderr, existsSync(refused)]).toEqual([2, expect.stringContaining('200 times as fast'), false]);
});

test.each([
  ['construct barker --length 12', /nearest lengths are 11 and 13/],
  ['construct pair --length 8 --root 3', /--root does not go with pair/],
])('%s is refused', (line, message) => {
  expect(sidelobe(...line.split(' '))).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
