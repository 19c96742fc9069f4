import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { constructCode } from '../../../shared/index.ts';
import { fittingRate } from '../../../shared/io/devices/fit.ts';
import { DEVICE_NAMES, DEVICES } from '../../../shared/io/devices/index.ts';
import { previewExport } from '../../../shared/io/export/preview.ts';
import { plain, ptm, requestOf, type Changes } from '../../support/export.ts';

/** The steps and notes for 4 samples a chip and 1,200 a PRI, on one polarisation. */
function told({
  sampleRate = 10e6,
  carrier = 915e6,
  perPri = 1200,
  ...changes
}: Changes & { sampleRate?: number; carrier?: number; perPri?: number }) {
  const radar = { carrier, sampleRate, chipRate: sampleRate / 4, pri: perPri / sampleRate };
  const preview = previewExport(requestOf({ schedule: plain(4), radar, ...changes }));
  return { ...preview, load: preview.load.join('\n'), notes: preview.notes.join('\n') };
}
const both = { schedule: ptm(4) };

describe('the steps to load', () => {
  test.each<[Changes, ...RegExp[]]>([
    [
      { format: 'pluto' },
      /tx_lo = 915000000/,
      /tx_rf_bandwidth = 7500000/,
      /tx_hardwaregain_chan0 = -50/,
      /tx_cyclic_buffer = True/,
      /−50 dB is low/,
    ],
    [
      { format: 'bladerf' },
      /set frequency tx 915000000/,
      /set samplerate tx 10000000/,
      /set bandwidth tx 7500000/,
      /set gain tx1 0/,
      /repeat=0/,
    ],
    [{ format: 'bladerf', ...both }, /set gain tx2 0/, /file=t-vh\.bin .*channel=1,2/],
    [{ format: 'bladerf', device: 'bladerf1' }, /txvga1 -35/],
    [{ format: 'bladerf', device: 'bladerf1', ...both }, /file=t-v\.bin .*channel=1$/m, /t-h\.bin likewise/],
    [{ format: 'hackrf' }, /^hackrf_transfer -t t-v\.cs8 -f 915000000 -s 10000000 -b 7000000 -a 0 -x 0 -R$/m],
    [{ format: 'hackrf', ...both }, /-H -d SERIAL_H -t t-h\.cs8.*\n.*-d SERIAL_V -t t-v\.cs8/],
    [{ format: 'hackrf', ...both }, /^hackrf_clock -d SERIAL_V -o 1$[^]*^hackrf_transfer/m],
    [{ format: 'keysight-mxg' }, /^(?:(?!search)[^])*:OUTPut ON\n.*\n:POWer:ALC:SEARch ONCE/i],
    [{ format: 'keysight-vxg' }, /:SOURce:SIGNal1:WAVeform:SELect/, /^(?:(?!search)[^])*turn on.*\n.*power search/],
    [
      { format: 'keysight-vxg', device: 'keysight-n5186a', ...both },
      /^:SYSTem:WAVeform:BFILe:FORMat:DEFault I16Big/,
      /:SOURce:GROup2:SIGNal:WAVeform:SELect ".*t-h\.bin";:SOURce:GROup2:SIGNal:WAVeform:SCLock:RATE 10000000/,
    ],
    [{ format: 'keysight-m8190a' }, /need option DUC/],
    [{ format: 'keysight-mxg' }, /:FREQuency 915000000;:POWer -40;:POWer:ALC OFF/, /ALCHold M1/],
    [
      { format: 'ci16' },
      /--type short --rate 10000000 --freq 915000000 --bw 7500000 --gain 0 --repeat/,
      /gapless only from UHD 4\.10/,
      /substitutes another rate/,
    ],
    [{ format: 'cf32' }, /--type float/, /gapless only from UHD 4\.10/, /substitutes another rate/],
    [{ format: 'pluto', offset: 1e6 }, /tx_lo = 914000000/, /takes off the offset/],
  ])('%j', (changes, ...patterns) => {
    for (const pattern of patterns) expect(told(changes).load).toMatch(pattern);
  });

  test.each(DEVICE_NAMES)('of %s load V and H, and start them together', (device) => {
    const { load, files } = told({ device, format: DEVICES[device].formats[0], ...both });
    for (const { name } of files.filter(({ name }) => /-(v|h|vh)\./.test(name))) expect(load).toContain(name);
    expect(load).toMatch(/together|one trigger|it waits for V/);
  });
});

test.each<[Parameters<typeof told>[0], Parameters<typeof told>[0], RegExp]>([
  [{ format: 'hackrf', sampleRate: 8e6 }, { sampleRate: 4e6 }, /Below 8 MS\/s/],
  [{ format: 'hackrf', sampleRate: 20e6 }, { sampleRate: 40e6 }, /2 MS\/s to 20 MS\/s.*Use 20 MS\/s/],
  [
    { format: 'hackrf', carrier: 6e9 },
    { carrier: 10e9 },
    /cannot reach 10 GHz.*intermediate frequency of 1 GHz.*upconverter.* 9 GHz/,
  ],
  [{ format: 'hackrf' }, both, /one transmitter/],
  [{ format: 'pluto', sampleRate: 61.44e6 }, { sampleRate: 80e6 }, /to 61\.44 MS\/s/],
  [{ format: 'pluto' }, both, /one transmitter/],
  [{ format: 'pluto', perPri: 2 ** 22 }, { perPri: 2 ** 22 + 1 }, /64 MiB/],
  [{ format: 'pluto', carrier: 325e6 }, { carrier: 100e6 }, /downconverter/],
  [{ format: 'pluto', sampleRate: 60e6 }, { offset: 5e6 }, /bandwidth of at most 20 MHz/],
  [{ format: 'bladerf', sampleRate: 61.44e6 }, { sampleRate: 200e6 }, /to 61\.44 MS\/s/],
  [{ format: 'bladerf', sampleRate: 40e6, ...both }, { sampleRate: 44e6 }, /88 MS\/s in all.*at most 80 MS\/s/],
  [{ format: 'bladerf', sampleRate: 60e6 }, both, /120 MS\/s in all/],
  // 48 x 50 MS/s is 2.4 GS/s, and the chips reach 6.25 MHz above the carrier.
  [{ format: 'keysight-m8190a', sampleRate: 50e6, carrier: 1.193e9 }, { carrier: 1.194e9 }, /zone ends at 1\.2 GHz/],
  [{ format: 'bladerf', carrier: 6e9 }, { carrier: 6.1e9 }, /to 6 GHz/],
  [{ format: 'bladerf', device: 'bladerf1', sampleRate: 40e6 }, { sampleRate: 50e6 }, /to 40 MS\/s/],
  [{ format: 'bladerf', device: 'bladerf1' }, both, /one transmitter/],
  [{ format: 'ci16', device: 'usrp-b200', sampleRate: 40e6 }, both, /30\.72 MS\/s on two channels/],
  [{ format: 'keysight-mxg', sampleRate: 200e6 }, { sampleRate: 250e6 }, /up to 200 MS\/s/],
  [{ format: 'keysight-m8190a', sampleRate: 21e6 }, { sampleRate: 20e6 }, /20\.83 MS\/s to 2\.4 GS\/s/],
  [{ format: 'keysight-m8190a', sampleRate: 2.4e9 }, { sampleRate: 4e9 }, /20\.83 MS\/s to 2\.4 GS\/s/],
  [{ format: 'tek-wfmx', sampleRate: 50e9 }, { sampleRate: 60e9 }, /to 50 GS\/s/],
  [{ format: 'tek-wfmx', sampleRate: 50e9 }, both, /25 GS\/s on two channels/],
  [{ format: 'keysight-vxg', perPri: 1024e6 }, { perPri: 1025e6 }, /4,096,000,000 samples/],
  [{ format: 'wav', device: 'sound-card', sampleRate: 48e3, real: true }, { real: false }, /takes no IQ/],
  [{ format: 'coe' }, { perPri: 1e6 }, /128 Mbit of block RAM: at least 3,473 blocks.*pulse table.* 0\.00205 Mbit/],
])('%j is within a limit, and with %j is noted', (within, past, note) => {
  expect(told(within).notes).not.toMatch(note);
  expect(told({ ...within, ...past }).notes).toMatch(note);
});

test('a carrier out of reach stays out of the command', () => {
  expect(told({ format: 'hackrf', carrier: 10e9 }).load).toMatch(/-f 1000000000 /);
});

test.each([
  [24e6, 2.8e9, 120e6],
  [24e6, 0.9e9, 42e6],
  [160e6, 3.3e9, 280e6],
  [24e6, 9.4e9, undefined],
])('an M8190A at %d S/s stays in its first Nyquist zone when asked for %d Hz', (sampleRate, carrier, enough) => {
  const { load, notes } = told({ format: 'keysight-m8190a', sampleRate, carrier });
  const [factor, tuned] = /×(\d+).*carrier of (\d+) Hz/.exec(load).slice(1).map(Number);
  expect(tuned + sampleRate / 2).toBeLessThan((factor * sampleRate) / 2);
  expect(notes).toMatch(/at this sample rate, and cannot reach.*upconverter/);
  expect(/sample rate of (\d+) MS\/s reaches/.exec(notes)?.[1]).toBe(enough && String(enough / 1e6));
  if (!enough) return;
  const radar = { carrier, sampleRate: enough, chipRate: sampleRate / 4, pri: 1200 / sampleRate };
  expect(told({ format: 'keysight-m8190a', radar }).load).toContain(`carrier of ${carrier} Hz`);
});

test.each(['train', 'table'] as const)('an MXG’s names fit, and stay distinct, in a %s', (content) => {
  const { files, notes } = told({ format: 'keysight-mxg', content, name: 'a-very-long-name-for-a-waveform', ...both });
  const names = files.map(({ name }) => name).filter((name) => name.endsWith('.bin'));
  expect(new Set(names).size).toBe(content === 'train' ? 2 : 6);
  for (const name of names) expect(name.length).toBeLessThanOrEqual(23);
  expect(notes).toMatch(/23 characters/);
});

test.each(DEVICE_NAMES)('%s: 2 samples a chip, 3 dB down, still overshoot', (device) => {
  const radar = { sampleRate: 10e6, chipRate: 5e6, pri: 480e-6 };
  const changes = {
    device,
    format: DEVICES[device].formats[0],
    code: constructCode({ length: 64 }),
    radar,
    backOffDb: 3,
  };
  const { peak, notes } = told(changes);
  expect(Math.abs(peak.dbfs - 0.6)).toBeLessThan(0.1);
  expect(notes).toMatch(/peaks at \+0\.\d dBFS.*back-off of 3\.\d dB/);
  expect(told({ ...changes, backOffDb: peak.backOffDb }).notes).not.toMatch(/dBFS/);
});

test('a device is refused a format that it cannot read', () => {
  expect(() => told({ device: 'pluto', format: 'cf32' })).toThrow(/does not take the format cf32\. Use pluto/);
});

test('every device cites its sources, or says that it has none', () => {
  for (const { sources, unconfirmed } of Object.values(DEVICES)) expect(sources[0] ?? unconfirmed).toMatch(/\w/);
});

describe('the rate that fits', () => {
  const signal = { pri: 1e-3, offset: 0, real: false, both: false };

  test.each([
    ['hackrf', 1e6, 8e6, false],
    ['hackrf', 10e6, 20e6, false],
    ['pluto', 10e6, 40e6, false],
    ['pluto', 25e6, 50e6, false],
    ['keysight-m8190a', 1e6, 21e6, false],
    ['sound-card', 8e3, 48e3, false],
    ['sound-card', 5e3, 48e3, true],
  ] as const)('%s at %d chips a second', (device, chipRate, sampleRate, resample) => {
    expect(fittingRate(DEVICES[device], { ...signal, chipRate })).toEqual({ sampleRate, resample });
  });

  test.each([
    [10e6, 40e6],
    [12e6, 36e6],
    [15e6, 30e6],
    [20e6, 40e6],
    [25e6, 50e6],
  ])('two bladeRF channels at %d chips a second keep to 80 MS/s in all if two samples a chip can', (chipRate, rate) => {
    expect(fittingRate(DEVICES.bladerf2, { ...signal, chipRate, both: true }).sampleRate).toBe(rate);
  });

  test('is always one that the device has, and exports', () => {
    const property = fc.property(
      fc.constantFrom(...DEVICE_NAMES),
      fc.double({ min: 0.01, max: 1, noNaN: true }),
      (device, share) => {
        const { rates, formats } = DEVICES[device];
        const chipRate = Math.round(share * Math.min(1e9, rates?.at(-1)[1] ?? 1e9));
        const pri = 100.37 / chipRate;
        const { sampleRate, resample } = fittingRate(DEVICES[device], { ...signal, chipRate, pri });
        expect(told({ device, format: formats[0], resample, radar: { sampleRate, chipRate, pri } }).notes).not.toMatch(
          /sample rate of .* is outside/,
        );
      },
    );
    fc.assert(property, { seed: 4, numRuns: 40 });
  });
});
