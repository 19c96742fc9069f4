import { plainDecimal } from '../formats/format.ts';
import type { Device } from './device.ts';

const SOURCES = [
  'EttusResearch/uhd at 1c0dfa2: host/examples/tx_samples_from_file.cpp, CHANGELOG (4.10), and "Sample rate notes" in host/docs/driver_usage/general.dox',
];

export const usrp: Device = {
  title: 'USRP',
  formats: ['ci16', 'cf32'],
  channels: 2,
  sources: SOURCES,
  unconfirmed: 'Rates, tuning range and channels depend on the model and its daughterboard, and are not checked.',
  load({ files, format, sampleRate, frequency, bandwidth, both }) {
    const [rate, width] = [sampleRate, bandwidth].map(plainDecimal);
    const source =
      format === 'ci16'
        ? 'of type short, then Interleaved Short To Complex with a scale factor of 32767'
        : 'of type complex';
    return [
      `USRP: tx_samples_from_file --file ${files[0]} --type ${format === 'ci16' ? 'short' : 'float'} --rate ${rate} --freq ${frequency} --bw ${width} --gain 0 --repeat`,
      'A gain of 0 dB is the lowest: raise it while you watch an analyser.',
      '--repeat is gapless only from UHD 4.10. Earlier versions end the burst at each repeat, which breaks the PRI: use GNU Radio with those.',
      `A USRP substitutes another rate if its master clock does not divide to this one. Check that "Actual TX Rate" is ${plainDecimal(sampleRate / 1e6)} Msps. If not, set master_clock_rate in --args, or export again at that rate with --resample.`,
      `GNU Radio: a File Source on ${files[0]} with Repeat on, ${source}, into a USRP Sink with the same rate, frequency, bandwidth and gain.`,
      both &&
        `tx_samples_from_file sends the same samples on every channel. To start V and H together, give ${files[1]} a second File Source, and feed both to one two-channel USRP Sink with a start time.`,
    ];
  },
};

export const usrpB200: Device = {
  ...usrp,
  title: 'USRP B200 or B210',
  rates: [[0, 61.44e6]],
  dualRates: [[0, 30.72e6]],
  tuning: [70e6, 6e9],
  bandwidths: [200e3, 56e6],
  sources: [...SOURCES, 'EttusResearch/uhd at 1c0dfa2: host/docs/devices/usrp_b200.dox'],
  unconfirmed: 'The lowest rate. Only the B210 has two transmitters.',
};
