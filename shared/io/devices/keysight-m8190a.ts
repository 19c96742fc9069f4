import { hertz } from '../formats/timing.ts';
import type { Device, DeviceSetup } from './device.ts';
import { rateText } from './fit.ts';

/** In its IQ modes the converter runs at 1 to 7.2 GS/s, and this many times the file's rate. */
const INTERPOLATIONS = [48, 24, 12, 3];
const CONVERTER_RATES = [1e9, 7.2e9];

/** The highest that the converter allows, which gives the widest Nyquist zone. */
function interpolationOf(sampleRate: number): number {
  return INTERPOLATIONS.find((factor) => factor * sampleRate <= CONVERTER_RATES[1]) ?? 3;
}

/** The highest carrier, in hertz, that keeps the chips' band in the converter's first Nyquist zone. */
function highestCarrier({ sampleRate, band }: Pick<DeviceSetup, 'sampleRate' | 'band'>): number {
  return Math.max(0, (Math.min(interpolationOf(sampleRate) * sampleRate, CONVERTER_RATES[1]) - band) / 2);
}

function nyquistNote(setup: DeviceSetup): string | false {
  const { carrier, sampleRate, chipRate, band, real } = setup;
  if (real || carrier === undefined || carrier <= highestCarrier(setup)) return false;
  const converter = Math.min(interpolationOf(sampleRate) * sampleRate, CONVERTER_RATES[1]);
  const wanted = Math.max(2 * carrier + band, CONVERTER_RATES[0]);
  // For each factor, the least whole number of samples a chip that reaches the carrier and holds the band.
  const enough = INTERPOLATIONS.map(
    (factor) => chipRate * Math.ceil(Math.max(wanted / factor, band + chipRate) / chipRate),
  ).find((rate, n) => rate * INTERPOLATIONS[n] <= CONVERTER_RATES[1]);
  const advice = enough ? ` A sample rate of ${rateText(enough, 7)} reaches the carrier without a mixer.` : '';
  return `At a converter rate of ${hertz(converter)}, the first Nyquist zone ends at ${hertz(converter / 2)}.${advice}`;
}

export const keysightM8190a: Device = {
  title: 'Keysight M8190A',
  formats: ['keysight-m8190a'],
  rates: [[CONVERTER_RATES[0] / 48, CONVERTER_RATES[1] / 3]],
  realRates: [[125e6, 8e9]],
  tuning: [0, CONVERTER_RATES[1] / 2],
  tuningFor: (setup) => [0, highestCarrier(setup)],
  memory: 2 ** 31,
  channels: 2,
  sources: [
    'Keysight M8190A User’s Guide: the output modes, for option DUC, and "CARRier Subsystem"',
    'Keysight IQTools: loadArbConfig.m, for the rates and memory',
    'morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, class M8190A',
  ],
  unconfirmed:
    'The tuning range is taken as the converter’s first Nyquist zone, though the carrier can be set higher. The memory is that of the largest option.',
  load({ files, frequency, sampleRate, both, real }) {
    const factor = interpolationOf(sampleRate);
    const type = real ? 'BIN' : 'IQBIN';
    return [
      real
        ? `Choose the 14-bit mode, and a sample rate of ${hertz(sampleRate)}.`
        : `Choose the interpolated IQ mode ×${factor}, a converter rate of ${hertz(factor * sampleRate)} for a baseband rate of ${hertz(sampleRate)}, and a carrier of ${frequency} Hz. The interpolated modes need option DUC: without it, export real samples at an offset.`,
      `Import ${files[0]} into channel 1 as ${type}, with no scaling or padding.`,
      both && `Import ${files[1]} into channel 2 likewise, and couple the channels so that V and H start together.`,
      'Set the lowest output amplitude, and raise it while you watch an analyser. Choose the continuous mode, which loops, turn the outputs on, and run.',
    ];
  },
  cautions: (setup) => [nyquistNote(setup)],
};
