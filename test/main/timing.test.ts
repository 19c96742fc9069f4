import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plainSequences } from '../../shared/codes/code.ts';
import { golayPair } from '../../shared/codes/pairs/golay.ts';
import { scratch, sidelobe, sidelobeJson } from '../support/cli.ts';
import { float32s } from '../support/export.ts';

const LIGHT = 299_792_458;
const code = join(scratch(), 'pair.json');
writeFileSync(code, JSON.stringify({ sequences: plainSequences(golayPair(16).sequences) }));
const RADAR = '--pri 100us,150us --chip-rate 1MHz --carrier 10GHz --pulses 8 --max-speed 149m/s'.split(' ');

test.each([[''], ['--pulse-phases sz --filter designed --goal isl --bank --max-snr-loss 0.5']])(
  'with intervals of 2 : 3, process finds a target at 1.7 times the shorter one’s unambiguous speed %s',
  (flags) => {
    const out = scratch();
    const format = ['--sample-rate', '1MHz', '--format', 'cf32', '--name', 't', '--out', out];
    sidelobeJson('export', code, ...RADAR, ...format, ...flags.split(' ').filter(Boolean));
    const sent = float32s(readFileSync(join(out, 't-v.cf32')));
    const [hertz, delay, samples] = [1.7 / (2 * 100e-6), 40, sent.length / 2];
    const echo = new Float32Array(2 * samples);
    for (let i = delay; i < samples; i++) {
      const [re, im] = sent.slice(2 * (i - delay), 2 * (i - delay + 1));
      const [cos, sin] = [Math.cos, Math.sin].map((part) => part((2 * Math.PI * hertz * i) / 1e6));
      echo.set([re * cos - im * sin, re * sin + im * cos], 2 * i);
    }
    writeFileSync(join(out, 'echo.cf32'), echo);
    const map = join(out, 'map.npy');
    const { dopplers, delays } = sidelobeJson(
      'process',
      join(out, 't-manifest.json'),
      join(out, 'echo.cf32'),
      '--out',
      map,
    );
    const values = float32s(readFileSync(map).subarray(-8 * dopplers.length * delays.length));
    const sizes = Array.from({ length: values.length / 2 }, (_, i) => Math.hypot(values[2 * i], values[2 * i + 1]));
    const top = sizes.indexOf(Math.max(...sizes));
    expect(Math.abs(dopplers[Math.floor(top / delays.length)] - hertz)).toBeLessThan((dopplers[1] - dopplers[0]) / 2);
    expect(delays[top % delays.length]).toBeCloseTo(40e-6, 12);
    expect(sizes[top]).toBeGreaterThan(0.9);
  },
);

test('analyze gives the blind range and the second trip, and refuses an interval that the pulse outlasts', () => {
  const { blindRange, secondTripDb, aliasLossDb } = sidelobeJson(
    'analyze',
    code,
    ...RADAR,
    '--recovery',
    '4us',
    '--bank',
  );
  expect(blindRange).toBeCloseTo((LIGHT * 20e-6) / 2, 6);
  // Half of the pulses follow each interval.
  expect(secondTripDb).toBeLessThan(-6);
  expect(secondTripDb).toBeGreaterThan(-20);
  expect(aliasLossDb).toBeUndefined();
  const { status, stderr } = sidelobe('analyze', code, '--pri', '100us,10us', '--chip-rate', '1MHz');
  expect([status, stderr]).toEqual([2, expect.stringContaining('take 16 µs, and its shortest interval is 10 µs')]);
});
