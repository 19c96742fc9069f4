import { plainDecimal } from '../formats/format.ts';
import type { Device, DeviceSetup } from './device.ts';
import { rateText } from './fit.ts';

const CLI = 'host/utilities/bladeRF-cli/src/cmd/printset_impl.c and doc/interactive-help.md';
/** The most samples a second that libbladeRF advises for a bladeRF 2.0, summed over every channel that is on. */
const THROUGHPUT = 80e6;

/** A rate that is not whole is given as an integer, a numerator and a denominator. */
function rateArgument(rate: number): string {
  const millionths = Math.floor((rate % 1) * 1e6);
  return `${Math.floor(rate)}${millionths ? ` ${millionths} 1000000` : ''}`;
}

function steps(
  { files, frequency, sampleRate, bandwidth, both }: DeviceSetup,
  gains: string[],
  gainNote: string,
): (string | false)[] {
  const isInterleaved = both && files.length === 1;
  return [
    'In bladeRF-cli:',
    `set frequency tx ${frequency}`,
    `set samplerate tx ${rateArgument(sampleRate)}`,
    `set bandwidth tx ${plainDecimal(bandwidth)}`,
    ...gains,
    `tx config file=${files[0]} format=bin repeat=0 channel=${isInterleaved ? '1,2' : '1'}`,
    'tx start',
    `${gainNote}: raise it while you watch an analyser.${isInterleaved ? ' V and H are interleaved, so they start together.' : ''}`,
    both &&
      !isInterleaved &&
      `Load ${files[1]} likewise on a second unit. V and H start together only if the two share a clock and a trigger.`,
  ];
}

export const bladerf2: Device = {
  title: 'bladeRF 2.0 micro',
  formats: ['bladerf'],
  rates: [[520_834, 61.44e6]],
  mostGoodDualRate: THROUGHPUT / 2,
  tuning: [47e6, 6e9],
  bandwidths: [200e3, 56e6],
  channels: 2,
  sources: [
    `Nuand/bladeRF at 4494aa4: fpga_common/include/bladerf2_common.h, ${CLI}`,
    'libbladeRF: check_total_sample_rate',
  ],
  load: (setup) =>
    steps(
      setup,
      ['set gain tx1 0', ...(setup.both ? ['set gain tx2 0'] : [])],
      'A gain of 0 dB is low, as 60 dB gives about 0 dBm',
    ),
  cautions: ({ sampleRate, both }) => [
    both &&
      2 * sampleRate > THROUGHPUT &&
      `Two channels take ${rateText(2 * sampleRate)} in all, and the bladeRF’s library advises at most ${rateText(THROUGHPUT)}, receivers included. Samples may be dropped: use ${rateText(THROUGHPUT / 2)} or less.`,
  ],
};

export const bladerf1: Device = {
  title: 'bladeRF 1 (x40, x115)',
  formats: ['bladerf'],
  rates: [[80e3, 40e6]],
  tuning: [237.5e6, 3.8e9],
  bandwidths: [1.5e6, 28e6],
  channels: 1,
  sources: [`Nuand/bladeRF at 4494aa4: host/libraries/libbladeRF/include/bladeRF1.h, ${CLI}`],
  load: (setup) => steps(setup, ['set gain tx txvga1 -35', 'set gain tx txvga2 0'], 'That gain is the lowest'),
};
