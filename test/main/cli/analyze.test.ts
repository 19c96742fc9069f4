import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plainSequences } from '../../../shared/codes/code.ts';
import { scratch, sidelobe, sidelobeJson } from '../../support/cli.ts';
import { PEZESHKI_PAIR } from '../../support/direct.ts';

const file = join(scratch(), 'pair.json');
writeFileSync(file, JSON.stringify({ sequences: plainSequences(PEZESHKI_PAIR) }));
const ptm = ['analyze', file, '--schedule', 'ptm', '--pulses', 16];

test('prints the documented keys', () => {
  const found = sidelobeJson(...ptm, '--polarimetric', '--doppler', '-0.05,0.075', '--max-doppler', 0.075);
  expect(found).toMatchObject({ peak: 128, snrLossDb: 0, nullOrder: { sidelobe: 3, cross: 3 } });
  expect(found.order.join('')).toBe('0110100110010110');
  expect(found.weights).toEqual(Array(16).fill(1));
  expect(found.cuts).toEqual([
    { doppler: -0.05, sidelobe: expect.closeTo(1.18941059e-3, 10), cross: expect.closeTo(1.18941059e-3, 10) },
    { doppler: 0.075, sidelobe: expect.closeTo(5.95488477e-3, 10), cross: expect.closeTo(5.95488477e-3, 10) },
  ]);
  expect(found.worst).toEqual({
    sidelobe: expect.closeTo(5.95488477e-3, 10),
    cross: expect.closeTo(5.95488477e-3, 10),
  });
});

test('prints a table in dB by default', () => {
  expect(sidelobe(...ptm, '--doppler', 0.05).stdout).toMatch(/^0\.05 +−100\.6 dB$/m);
});

test.each([
  [[...ptm, '--zone', 0], /zone/],
  [[...ptm, '--doppler', 'fast'], /not a number/],
  [[...ptm, '--threads', 0], /Give 1 to/],
  [['analyze', file, '--schedule', 'ptm', '--pulses', 8192], /4096|4,096/],
  [['analyze', 'absent.json', '--schedule', 'ptm', '--pulses', 16], /absent\.json/],
  [[...ptm, '--phase-bits', 6], /needs --chip-rate and --pri/],
  [['anlyze'], /no command "anlyze"/],
])('bad input exits 2 with its cause (%#)', (args, message) => {
  const { status, stderr, stdout } = sidelobe(...args);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(message);
});

test('--physical shows the floor that Doppler within the pulse sets', () => {
  const level = (...more: (string | number)[]) => sidelobeJson(...ptm, '--doppler', 0.005, ...more).cuts[0].sidelobe;
  const physical = (pri: string) => level('--physical', '--chip-rate', '1MHz', '--pri', pri, '--oversampling', 1);
  // To first order the floor is in proportion to the duty cycle.
  expect(physical('100us') / physical('1ms')).toBeCloseTo(10, 1);
  expect(physical('1ms')).toBeGreaterThan(1000 * level());
});

test('takes --doppler twice and in any unit, and shows a main lobe that is nulled too', () => {
  const dopplers = ['--doppler', 'pi/8', '--doppler', '500Hz,20knots', '--pri', '100us', '--carrier', '10GHz'];
  const { cuts, cutPeaks, peak } = sidelobeJson(...ptm, ...dopplers);
  const knots = (4 * Math.PI * ((20 * 1852) / 3600) * 1e6) / 299_792_458;
  expect(cuts.map(({ doppler }) => doppler)).toEqual(
    [Math.PI / 8, 0.1 * Math.PI, knots].map((at) => expect.closeTo(at, 12)),
  );
  // Sixteen pulses have their first null at pi / 8.
  expect(cutPeaks[0] / peak).toBeLessThan(1e-12);
  expect(cutPeaks[1] / peak).toBeCloseTo(Math.sin(0.8 * Math.PI) / (16 * Math.sin(0.05 * Math.PI)), 12);
});

test.each([
  ['--taps 20', '--taps goes with --filter designed'],
  ['--bank --chip-rate 1MHz --pri 1ms', '--bank needs a Doppler range'],
  ['--max-doppler-sidelobe -40 --schedule binomial', 'this schedule has its own'],
  ['--filter designed --doppler-window hann', 'Use --max-doppler-sidelobe'],
])('%s is refused', (flags, message) => {
  expect(sidelobe(...ptm, ...flags.split(' '))).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('a window across the pulses takes the place of designed weights, and an overspent budget is said once', () => {
  const designed = [
    'analyze',
    file,
    '--pulses',
    16,
    '--max-doppler',
    1,
    '--max-snr-loss',
    2,
    '--max-doppler-sidelobe',
    -40,
  ];
  const found = sidelobeJson(...designed, '--bank', '--chip-rate', '1MHz', '--pri', '1s');
  expect(found.snrLossDb).toBeLessThan(2);
  expect(found.dopplerSidelobeDb).toBeCloseTo(-40, 1);
  expect(20 * Math.log10(found.worst.sidelobe / found.peak)).toBeLessThan(-40);
  const { stdout, stderr } = sidelobe(...designed, '--filter', 'hamming');
  expect(stderr.match(/[\d.]+ dB(?=, over --max-snr-loss)/g)).toEqual([/SNR loss +(.*)/.exec(stdout)[1]]);
});

test('the wave speed sets the Doppler, and light is said to be assumed', () => {
  const pair = [
    'analyze',
    file,
    '--schedule',
    'conventional',
    '--pulses',
    2,
    '--pri',
    '250us',
    '--max-speed',
    '15cm/s',
  ];
  // Two pulses leave |1 - exp(j theta)| of one sequence's sidelobes, and theta = 4 pi v PRI / wavelength.
  const share = (...flags) => sidelobeJson(...pair, ...flags).worst.sidelobe / atHalfCycle;
  const atHalfCycle = sidelobeJson(...pair.slice(0, 6), '--doppler', 'pi').cuts[0].sidelobe;
  const expected = (wavelength) => Math.sin((2 * Math.PI * 0.15 * 250e-6) / wavelength);
  expect(share('--carrier', '4MHz', '--wave-speed', 'tissue')).toBeCloseTo(expected(1540 / 4e6), 6);
  expect(share('--carrier', '0.3mm', '--wave-speed', '1480m/s')).toBeCloseTo(expected(3e-4), 6);
  expect(share('--carrier', '450m')).toBe(share('--carrier', '450MHz'));
  expect(sidelobe(...pair, '--carrier', '1cm').stdout).toMatch(/29\.98 GHz are taken to travel at the speed of light/);
  expect(sidelobe(...pair, '--carrier', '1cm', '--wave-speed', 'light').stdout).not.toMatch(/speed of light/);
  expect(sidelobe(...pair, '--wave-speed', 'steel').stderr).toMatch(/one of light, fibre, air, water, tissue/);
});
