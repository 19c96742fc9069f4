// amplifier.py sends an export's files through an amplifier of its own, into the exported taps, at every sample's delay.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch, sidelobeJson } from '../support/cli.ts';

const PYTHON = process.env.SIDELOBE_PYTHON ?? '/usr/bin/python3';
const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
const python = (...args: string[]) =>
  execFileSync(PYTHON, ['-B', join(import.meta.dirname, 'amplifier.py'), ...args], { encoding: 'utf8', env });

const TRAIN =
  '--schedule conventional --pulses 16 --polarimetric --chip-rate 10MHz --pri 100us --sample-rate 80MHz --format cf32';
const BANK = '--max-doppler 0.5 --filter designed --bank';

function exported(chips: number, flags: string, ...files: string[]) {
  const code = join(scratch(), 'pair.json');
  sidelobeJson('construct', 'pair', '--length', chips, '--out', code);
  const reported = sidelobeJson('export', code, ...`${TRAIN} ${flags}`.trim().split(' '), ...files, '--out', scratch());
  const path = reported.files.at(-1);
  return { reported, path, manifest: JSON.parse(readFileSync(path, 'utf8')) };
}

test('predistorted MSK chips keep the reference bank under −98 dB, within 12.5 MHz', () => {
  const flags = `${BANK} --max-snr-loss 0.5 --chips msk --predistort --drive 3 --am-pm 10deg`;
  const { reported, path, manifest } = exported(64, flags);
  const found = JSON.parse(python('levels', path));
  expect(manifest.receiver.mainLobe).toBe(2);
  expect(found.anyFilterDb).toBeLessThan(-98);
  expect(found.snrLossDb).toBeLessThan(0.5);
  expect(found.occupiedBandwidth).toBeLessThan(12.5e6);
  expect(Math.abs(found.anyFilterDb - reported.anyFilterDb)).toBeLessThan(0.2);
}, 300_000);

test('filters designed on a noisy capture alone reach −88 dB on the true transmitter', () => {
  const folder = scratch();
  python('capture', exported(16, '').path, folder);
  const captures = ['v', 'h'].flatMap((on) => ['--measured', join(folder, `${on}.cf32`)]);
  const { reported, path, manifest } = exported(16, `${BANK} --max-snr-loss 1 --measured-rate 80MHz`, ...captures);
  const found = JSON.parse(python('levels', path, 'smoothed'));
  expect(manifest.receiver).toMatchObject({ tapsPerChip: 2, taps: 96, mainLobe: 3 });
  expect(found.anyFilterDb).toBeLessThan(-88);
  expect(found.snrLossDb).toBeLessThan(1);
  expect(Math.abs(found.anyFilterDb - reported.anyFilterDb)).toBeLessThan(1);
}, 300_000);
