import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plainSequences } from '../../../shared/codes/code.ts';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';
import { PEZESHKI_PAIR, randomSequences } from '../../support/direct.ts';

function fileOf(sequences) {
  const path = join(scratch(), 'code.json');
  writeFileSync(path, JSON.stringify({ sequences: plainSequences(sequences) }));
  return path;
}
const [pair, triple] = [PEZESHKI_PAIR, randomSequences(3, 5, 1)].map(fileOf);
const analyze = (file: string, options: string) => sidelobeJson('analyze', file, ...options.split(' '));

test('a design from carrier, PRI and speed', () => {
  const { worst, peak, snrLossDb, order } = analyze(
    pair,
    '--schedule designed --pulses 16 --polarimetric --max-speed 42.9km/h --carrier 10GHz --pri 100us --max-snr-loss 0.5',
  );
  expect(order).toHaveLength(16);
  expect(snrLossDb).toBeLessThanOrEqual(0.5);
  // 0.4995 rad; the pair's own worst correlation is 3/8 of its peak.
  for (const level of [worst.sidelobe, worst.cross])
    expect(20 * Math.log10(level / peak / (3 / 8))).toBeCloseTo(-98.7, 0);
});

test('with no budget a design has equal weights, and its range follows its centre', () => {
  const { worst, peak, weights } = analyze(pair, '--schedule designed --max-doppler 0.5 --centre-doppler -1');
  expect(new Set(weights)).toEqual(new Set([1]));
  expect(20 * Math.log10(worst.sidelobe / peak / (3 / 8))).toBeCloseTo(-31.48, 1);
});

test('a pasted order and weights', () => {
  expect(analyze(pair, '--order 0101 --weights 1,3,3,1')).toMatchObject({
    order: [0, 1, 0, 1],
    weights: [1, 3, 3, 1],
    nullOrder: { sidelobe: 2 },
  });
});

test('three sequences default to 27 PTM pulses, and any two can be sent together', () => {
  expect(analyze(triple, '--schedule ptm').order.join('')).toBe('012120201120201012201012120');
  expect(analyze(triple, '--schedule simultaneous --channels 3,1 --pulses 2')).toMatchObject({
    v: ['z', 'z'],
    h: ['x', 'x'],
  });
});

test('weights that cost more than the budget get a note', () => {
  const { status, stderr } = sidelobe('analyze', pair, '--schedule', 'binomial', '--max-snr-loss', '1');
  expect(stderr).toContain('These weights lose 3.64 dB');
  expect(status).toBe(0);
});

test.each([
  ['--schedule designed', 'needs a Doppler range'],
  ['--max-snr-loss 1', 'needs a Doppler range'],
  ['--schedule designed --max-speed 20', '--max-speed needs --carrier and --pri'],
  ['--schedule designed --max-speed 1e6 --carrier 10GHz --pri 100us', 'times as fast as the unambiguous'],
  ['--max-doppler 1e6', 'times as fast as the unambiguous'],
  ['--max-doppler -1', 'cannot be negative'],
  ['--max-speed 1 --carrier 0 --pri 1', 'The carrier must be between'],
  ['--schedule ptm --pulses 15', 'Try 14 or 16'],
  ['--schedule ptm --weights 1,2', '--weights goes with --schedule custom'],
  ['--schedule custom', 'needs --order'],
])('%s exits 2', (options, message) => {
  const { status, stderr } = sidelobe('analyze', pair, ...options.split(' '));
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test('a PRF stands for the PRI, and a Doppler may be in hertz or a speed', () => {
  const { worst } = analyze(pair, `--max-doppler ${Math.PI / 10}`);
  for (const range of ['500Hz --prf 10kHz', '7.49481145m/s --carrier 10GHz --pri 100us']) {
    expect(analyze(pair, `--max-doppler ${range}`).worst.sidelobe).toBeCloseTo(worst.sidelobe, 6);
  }
  expect(sidelobe('analyze', pair, '--prf', '10kHz', '--pri', '100us').status).toBe(2);
});

test('a train with free phases is analysed and exported at the level that it was designed to', () => {
  const options = '--train free-phase --bank --pulses 4 --max-doppler 0.1 --chip-rate 1MHz --pri 80us'.split(' ');
  const { stdout, stderr } = sidelobe('analyze', pair, ...options, '--json');
  const { anyFilterDb } = JSON.parse(stdout);
  const [designed, ordinary] = [...stderr.matchAll(/[−-](\d+\.\d) dB/g)].map(([, level]) => -level);
  expect(anyFilterDb).toBeCloseTo(designed, 1);
  expect(designed).toBeLessThan(ordinary);
  const out = scratch();
  const exported = sidelobe('export', pair, ...options, '--sample-rate', '1MHz', '--format', 'cf32', '--out', out);
  const manifest = readFileSync(
    join(
      out,
      readdirSync(out).find((name) => name.endsWith('manifest.json')),
    ),
    'utf8',
  );
  expect(manifest).toMatch(/"Free phases from [^]*"design free-phase"/);
  expect(exported.stdout).toMatch(new RegExp(`Any filter +−${(-designed).toFixed(1)} dB`));
});

test('in the filter at rest, free phases gain 6 dB on the ordinary design', () => {
  const options = '--train free-phase --pulses 4 --max-doppler 0.1 --chip-rate 1MHz --pri 80us'.split(' ');
  const { stdout, stderr } = sidelobe('analyze', pair, ...options, '--json');
  const { worst, peak } = JSON.parse(stdout);
  const [designed, ordinary] = [...stderr.matchAll(/[−-](\d+\.\d) dB/g)].map(([, level]) => -level);
  expect(20 * Math.log10(worst.sidelobe / peak)).toBeCloseTo(designed, 0);
  expect(designed).toBeLessThan(ordinary - 6);
});
