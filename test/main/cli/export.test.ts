import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plainSequences } from '../../../shared/codes/code.ts';
import { CLI, scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';
import { PEZESHKI_PAIR } from '../../support/direct.ts';
import { alamoutiPulses, float32s, sampled } from '../../support/export.ts';

const file = join(scratch(), 'pair.json');
writeFileSync(file, JSON.stringify({ sequences: plainSequences(PEZESHKI_PAIR) }));

const args = (out: string, flags: string) => [
  ...['export', file, '--out', out],
  ...`--schedule ptm --pulses 16 --sample-rate 100MS/s --pri 1us ${flags}`.split(' '),
];

test('writes V and H into a new folder, names them, and will not write over them unasked', () => {
  const out = join(scratch(), 'new/folder');
  const command = args(out, '--polarimetric --chip-rate 25e6 --format cf32');
  const { files } = sidelobeJson(...command);
  expect(files).toEqual(['v.cf32', 'h.cf32', 'manifest.json'].map((name) => join(out, `pair-PTM-${name}`)));
  const { v, h } = alamoutiPulses(PEZESHKI_PAIR, 16);
  expect(float32s(readFileSync(files[0]))).toEqual(sampled(v, 4, 100));
  expect(float32s(readFileSync(files[1]))).toEqual(sampled(h, 4, 100));

  const again = sidelobe(...command);
  expect([again.status, again.stderr]).toEqual([2, expect.stringMatching(/already holds pair-PTM-v.*--overwrite/)]);
  expect(sidelobe(...command, '--overwrite').stdout).toMatch(/Ideal +As quantised/);
});

test('a dry run writes nothing', () => {
  const out = join(scratch(), 'none');
  const result = sidelobeJson(...args(out, '--chip-width 70ns --format npy --dry-run'));
  expect(result).toMatchObject({ files: [], samplesPerChip: 7, samples: 1600 });
  expect(existsSync(out)).toBe(false);
});

test.each([
  ['--chip-rate 40MHz --format cf32', /80 MHz or 120 MHz/],
  ['--chip-rate 25MHz --format wv', /Allowed choices are sigmf, csv/],
  ['--chip-rate 25MHz --format ci16 --bits 12', /--bits goes with/],
  ['--format cf32', /needs --chip-rate/],
])('%s exits 2 and makes no folder', (flags, message) => {
  const out = join(scratch(), 'none');
  const { status, stderr } = sidelobe(...args(out, flags));
  expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
});

test.each(['csv', 'rs-wv'])('under de_DE, %s is written with a decimal point', (format) => {
  const out = scratch();
  const command = args(out, `--chip-rate 25MHz --back-off 3,0103 --name t --format ${format}`);
  spawnSync(process.execPath, [CLI, ...command], { env: { ...process.env, LC_ALL: 'de_DE.UTF-8' } });
  const text = readFileSync(join(out, format === 'csv' ? 't-v.csv' : 't-v.wv'), 'latin1');
  expect(text).toMatch(
    format === 'csv' ? /^I,Q\n0\.7071\d+,0\n/ : /\{CLOCK:100000000\}\{LEVEL OFFS:3\.01\d+,3\.01\d+\}/,
  );
});

test.skipIf(process.platform === 'win32')('a write that fails part-way leaves nothing', () => {
  const out = scratch();
  const command = [process.execPath, CLI, ...args(out, '--chip-rate 25MHz --format npy')];
  // The limit is in blocks, and is less than the file's 25 kB.
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 8; exec "$@"', 'sh', ...command], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/Cannot write .*pair-PTM-v\.npy: .*large/)]);
  expect(readdirSync(out)).toEqual([]);
});
