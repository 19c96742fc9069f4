import { spawnSync } from 'node:child_process';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sequenceOf } from '../../../shared/dsp/sequence.ts';
import { IMPORT_LIMITS } from '../../../shared/io/import/limits.ts';
import { sigmf } from '../../shared/io/import/writers.ts';
import { CLI, scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';

function saved(name: string, content: string | Uint8Array, folder = scratch()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test('says what a code is', () => {
  expect(sidelobeJson('inspect', saved('pair.txt', 'x = [1 1 -1]\ny = [1 1i 1]'))).toMatchObject({
    alphabet: { phases: 4 },
    complementary: true,
    zone: 3,
    sequences: [
      { re: [1, 1, -1], im: [0, 0, 0] },
      { re: [1, 0, 1], im: [0, 1, 0] },
    ],
  });
});

test('I and Q come from a memory each, in any folder', () => {
  const [i, q] = [saved('rom.mem', '7f 00 81'), saved('rom.mem', '00 7f 00')];
  expect(sidelobeJson('inspect', i, '--q-file', q).sequences).toEqual([{ re: [127, 0, -127], im: [0, 127, 0] }]);
});

test('two columns with no evidence exit 2 and name the flags, each of which gives its reading', () => {
  const path = saved('two.csv', '1,1\n1,1\n-1,1\n');
  const { status, stdout, stderr } = sidelobe('inspect', path);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(/--layout columns .*2 sequences of 3 chips[^]*--layout iq-columns .*1 sequence of 3 chips/);
  expect(sidelobeJson('inspect', path, '--layout', 'iq-columns').sequences).toEqual([
    { re: [1, 1, -1], im: [1, 1, 1] },
  ]);
});

test.each(['I,Q\n0.7071,-0.7071\n1,0\n', 'I;Q\n0,7071;-0,7071\n1;0\n'])(
  'under de_DE, %j on standard input reads the same and is written with a point',
  (input) => {
    const out = join(scratch(), 'code.json');
    const env = { ...process.env, LC_ALL: 'de_DE.UTF-8', SIDELOBE_DATA: scratch() };
    const { stdout } = spawnSync(process.execPath, [CLI, 'inspect', '-', '--out', out], {
      input,
      env,
      encoding: 'utf8',
    });
    expect(stdout).toMatch(/PAPR +1\.000/);
    expect(readFileSync(out, 'utf8')).toContain('"sequences":[{"re":[0.7071,1],"im":[-0.7071,0]}]');
  },
);

test("a recording's data is found beside its metadata", () => {
  const folder = scratch();
  const [meta] = sigmf('take', [sequenceOf([1, 0.5, -1], [0, 2, 0])]).map(({ name, bytes }) =>
    saved(name, bytes, folder),
  );
  expect(sidelobeJson('inspect', meta).sequences).toEqual([{ re: [1, 0.5, -1], im: [0, 2, 0] }]);
});

test('a missing file, and one past the limit, exit 2 with the cause', () => {
  const large = saved('large.npy', '');
  truncateSync(large, IMPORT_LIMITS.bytes + 1);
  expect(sidelobe('inspect', large)).toMatchObject({ status: 2, stderr: expect.stringContaining('at most 200 MiB') });
  expect(sidelobe('inspect', `${large}.absent`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Cannot read'),
  });
});
