import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatQuantity } from '../../../shared/format.ts';
import { parseQuantity } from '../../../shared/io/numbers/quantity.ts';
import { dopplerFrequency, metresPerChip, speedToTheta, thetaToSpeed } from '../../../shared/waveform/radar.ts';

test('a closing target has positive, two-way Doppler', () => {
  expect(dopplerFrequency(15, { carrier: 10e9 })).toBeCloseTo(1000.7, 1);
  expect(speedToTheta(15, { carrier: 10e9, pri: 1e-4 })).toBeCloseTo(0.62875, 5);
  expect(thetaToSpeed(0.05, { carrier: 2.5e9, pri: 1e-4 }) * 3.6).toBeCloseTo(17.2, 1);
  expect(metresPerChip({ chipRate: 10e6 })).toBeCloseTo(14.99, 2);
});

test.each([
  ['10 MHz', 'frequency', 1e7],
  ['10mhz', 'frequency', 1e7],
  ['10M', 'frequency', 1e7],
  ['2.5e9', 'frequency', 2.5e9],
  ['2,5 GHz', 'frequency', 2.5e9],
  ['100 MS/s', 'frequency', 1e8],
  ['100us', 'time', 1e-4],
  ['70 ns', 'time', 7e-8],
  ['1 µs', 'time', 1e-6],
  ['72 km/h', 'speed', 20],
  ['−15 m/s', 'speed', -15],
  ['1.5 km', 'distance', 1500],
  ['3 m', 'distance', 3],
  ['180 deg', 'angle', Math.PI],
  ['-pi', 'angle', -Math.PI],
  ['0,075', 'angle', 0.075],
  ['65,536', 'count', 65_536],
  ['-120 dB', 'decibels', -120],
] as const)('reads %s', (text, kind, value) => {
  expect(parseQuantity(text, kind)).toBe(value);
});

test.each([
  ['', 'time', /needed/],
  ['NaN', 'number', /not a number/],
  ['10 MHz', 'time', /not a unit/],
  ['10 MS', 'time', /not a unit/],
  ['10 mHz', 'frequency', /not a unit/],
  ['1,000 Hz', 'frequency', /decimals or thousands/],
  ['1e999', 'number', /too large/],
  ['2.5', 'count', /whole/],
  ['1 constructor', 'speed', /not a unit/],
] as const)('refuses "%s" as a %s', (text, kind, message) => {
  expect(() => parseQuantity(text, kind)).toThrow(message);
});

test('what is shown reads back', () => {
  const kinds = fc.constantFrom('frequency', 'time', 'speed', 'distance', 'angle', 'number', 'decibels');
  const values = fc.tuple(fc.integer({ min: -999_999, max: 999_999 }), fc.integer({ min: -18, max: 10 }));
  const property = fc.property(kinds, values, (kind, [digits, power]) => {
    const value = Number(`${digits}e${power}`);
    expect(parseQuantity(formatQuantity(value, kind, 10), kind)).toBe(value);
  });
  fc.assert(property, { seed: 3, numRuns: 500 });
});
