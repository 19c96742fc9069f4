import { hertz } from '../formats/timing.ts';
import type { Device } from './device.ts';

/** In its IQ modes the converter runs at 1 to 7.2 GS/s, and this many times the file's rate. */
const INTERPOLATIONS = [48, 24, 12, 3];
const CONVERTER_RATES = [1e9, 7.2e9];

export const keysightM8190a: Device = {
  title: 'Keysight M8190A',
  formats: ['keysight-m8190a'],
  rates: [[CONVERTER_RATES[0] / 48, CONVERTER_RATES[1] / 3]],
  realRates: [[125e6, 8e9]],
  tuning: [0, CONVERTER_RATES[1] / 2],
  memory: 2 ** 31,
  channels: 2,
  sources: [
    'Keysight IQTools: loadArbConfig.m, for the rates and memory',
    'morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, class M8190A',
  ],
  unconfirmed:
    'The tuning range is taken as the converter’s first Nyquist zone. The memory is that of the largest option.',
  load({ files, frequency, sampleRate, both, real }) {
    const factor = INTERPOLATIONS.find((one) => one * sampleRate <= CONVERTER_RATES[1]) ?? 3;
    const type = real ? 'BIN' : 'IQBIN';
    return [
      real
        ? `Choose the 14-bit mode, and a sample rate of ${hertz(sampleRate)}.`
        : `Choose the interpolated IQ mode ×${factor}, a converter rate of ${hertz(factor * sampleRate)} for a baseband rate of ${hertz(sampleRate)}, and a carrier of ${frequency} Hz.`,
      `Import ${files[0]} into channel 1 as ${type}, with no scaling or padding.`,
      both && `Import ${files[1]} into channel 2 likewise, and couple the channels so that V and H start together.`,
      'Set the lowest output amplitude, and raise it while you watch an analyser. Choose the continuous mode, which loops, turn the outputs on, and run.',
    ];
  },
};
