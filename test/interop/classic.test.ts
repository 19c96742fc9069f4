// The windows against SciPy's, and the command line on files that NumPy writes and reads.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { windowValues } from '../../shared/dsp/windows/index.ts';
import { scratch, sidelobeJson } from '../support/cli.ts';
import { PYTHON } from '../support/optimize.ts';

const python = (script: string, cwd?: string) =>
  JSON.parse(
    execFileSync(PYTHON, ['-Bc', `import json, numpy as np\n${script}`], { cwd, encoding: 'utf8', maxBuffer: 2 ** 26 }),
  );

test('every window is SciPy’s', () => {
  const lengths = [3, 4, 13, 64, 255, 800];
  const cases = [
    ...['hamming', 'hann', 'blackman'].map((name) => [{ name }, `${name}(n)`]),
    ...[
      [4, 30],
      [6, 40],
      [12, 70],
    ].map(([nbar, db]) => [{ name: 'taylor', nbar, attenuationDb: db }, `taylor(n, ${nbar}, ${db})`]),
    ...[20, 50, 120].map((db) => [{ name: 'chebyshev', attenuationDb: db }, `chebwin(n, ${db})`]),
    ...[0, 6, 50].map((beta) => [{ name: 'kaiser', beta }, `kaiser(n, ${beta})`]),
  ];
  const calls = cases.map(([, call]) => `[${call}.tolist() for n in ${JSON.stringify(lengths)}]`);
  const theirs = python(
    `import warnings; warnings.simplefilter('ignore')\nfrom scipy.signal.windows import *\nprint(json.dumps([${calls}]))`,
  );
  cases.forEach(([spec, call], c) =>
    lengths.forEach((length, l) => {
      const gaps = windowValues(spec, length).map((value, n) => Math.abs(value - theirs[c][l][n]));
      expect(Math.max(...gaps), `${call} at ${length}`).toBeLessThan(1e-9);
    }),
  );
});

test('bare samples from NumPy read as sampled pulses, and their surface reads back', () => {
  const folder = scratch();
  const at = (name: string) => join(folder, name);
  python(
    `t = (np.arange(800) + 0.5) / 800 - 0.5
np.save('lfm.npy', np.exp(1j * np.pi * 100 * t ** 2))
json.dump(np.repeat([1, 1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, 1], 4).tolist(), open('barker.json', 'w'))
print(0)`,
    folder,
  );
  for (const [name, level] of [
    ['lfm.npy', -13.39],
    ['barker.json', -22.28],
  ] as const) {
    const { pslDb, notes } = sidelobeJson('inspect', at(name));
    const { cuts, peak } = sidelobeJson('analyze', at(name));
    expect([pslDb, 20 * Math.log10(cuts[0].sidelobe / peak)]).toEqual([0, 1].map(() => expect.closeTo(level, 2)));
    expect(notes.join(' ')).toContain('sampled pulse');
  }

  const flags = [
    '--filter',
    'hamming',
    '--chip-rate',
    '80MHz',
    '--doppler',
    '-2MHz:4MHz',
    '--rows',
    7,
    '--delay',
    '1us',
  ];
  const { compression } = sidelobeJson('ambiguity', at('lfm.npy'), ...flags, '--out', at('surface.npy'));
  expect(compression.pslDb).toBeCloseTo(-40.79, 2);
  sidelobeJson('ambiguity', at('lfm.npy'), ...flags, '--db', '--out', at('surface.csv'));
  const gaps = python(
    `x = np.load('lfm.npy'); h = x * np.hamming(800); dopplers = np.linspace(-2, 4, 7) / 80
rows = [np.correlate(x * np.exp(2j * np.pi * f * np.arange(800)), h, 'full')[719:880] * np.sinc(f) for f in dopplers]
direct = np.abs(rows) / np.hamming(800).sum()
table = np.genfromtxt('surface.csv', delimiter=',')
pairs = [(np.load('surface.npy'), direct), (10 ** (table[1:, 1:] / 20), direct), (table[1:, 0], dopplers), (table[0, 1:], np.arange(-80, 81))]
print(json.dumps([np.abs(a - b).max() for a, b in pairs]))`,
    folder,
  );
  expect(Math.max(...gaps)).toBeLessThan(1e-12);
}, 60_000);
