import { expect, test } from 'vitest';
import {
  carrierUnits,
  chipRateUnits,
  delayUnits,
  dopplerUnits,
  lengthUnits,
  parseInUnits,
  priUnits,
  parseWaveSpeed,
  pulsesUnits,
  zoneUnits,
} from '../../../../shared/io/numbers/other-units.ts';

const radar = { carrier: 10e9, pri: 100e-6, chipRate: 10e6 };
const c = 299_792_458;

test.each([
  ['10 us', 'count', lengthUnits(radar), 100],
  ['6.45 us', 'count', lengthUnits(radar), 64],
  ['64', 'count', lengthUnits(radar), 64],
  ['1.6 us', 'count', zoneUnits(radar), 16],
  ['150 m', 'count', zoneUnits(radar), 11],
  ['1.6 ms', 'count', pulsesUnits(radar), 16],
  ['10 kHz', 'time', priUnits({}), 1e-4],
  ['300 m', 'time', priUnits({}), 600 / c],
  ['300 ms', 'time', priUnits({}), 0.3],
  ['15 m', 'frequency', chipRateUnits({}), c / 30],
  ['15M', 'frequency', chipRateUnits({}), 15e6],
  ['50 ns', 'frequency', chipRateUnits({}), 20e6],
  ['1cm', 'frequency', carrierUnits({}), c / 0.01],
  ['1550nm', 'frequency', carrierUnits({}), c / 1550e-9],
  ['0.3mm', 'frequency', carrierUnits({ waveSpeed: parseWaveSpeed('Tissue') }), 1540 / 3e-4],
  ['75 m', 'time', priUnits({ waveSpeed: parseWaveSpeed('1.5 km/s') }), 0.1],
  ['1 cm', 'frequency', chipRateUnits({ waveSpeed: parseWaveSpeed('air') }), 17_150],
  ['30 mm', 'frequency', carrierUnits({}), c / 0.03],
  ['30 m/s', 'angle', dopplerUnits(radar, 'angle'), (4 * Math.PI * 30 * 1e6) / c],
  ['500 Hz', 'angle', dopplerUnits(radar, 'angle'), 0.1 * Math.PI],
  ['500 Hz', 'speed', dopplerUnits(radar, 'speed'), (500 * c) / 2e10],
  ['pi/10', 'frequency', dopplerUnits(radar, 'frequency'), 500],
  ['12', 'speed', dopplerUnits(radar, 'speed'), 12],
  ['2.5', 'number', delayUnits(radar, 'number'), 2.5],
  ['1 us', 'distance', delayUnits(radar, 'distance'), c * 0.5e-6],
  ['5 chips', 'time', delayUnits(radar, 'time'), 0.5e-6],
] as const)('%s as a %s', (text, kind, units, expected) => {
  expect(parseInUnits(text, kind, units).value / expected).toBeCloseTo(1, 12);
});

test('a unit that fits no kind is refused', () => {
  expect(() => parseInUnits('30 m/s', 'time', priUnits({}))).toThrow('not a unit');
});
