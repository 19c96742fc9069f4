import { plainDecimal } from '../formats/format.ts';
import type { Device } from './device.ts';

export const pluto: Device = {
  title: 'ADALM-Pluto',
  formats: ['pluto'],
  rates: [[521e3, 61.44e6]],
  tuning: [325e6, 3.8e9],
  bandwidths: [200e3, 20e6],
  memory: 2 ** 24,
  memoryName: 'a 64 MiB buffer',
  channels: 1,
  sources: [
    'analogdevicesinc/pyadi-iio at 6f37a85: adi/ad936x.py',
    'analogdevicesinc/buildroot at 403cd32: board/pluto/S21misc, for the 64 MiB buffer',
    'analogdevicesinc/libiio issue 173, for the highest rate; the AD9363 table in Analog Devices’ Pluto documentation, for the tuning range and bandwidth',
  ],
  unconfirmed: 'The narrowest bandwidth, and the byte order.',
  load: ({ files, frequency, sampleRate, bandwidth, both }) => [
    'In Python, with pyadi-iio:',
    'import adi, numpy; sdr = adi.Pluto("ip:192.168.2.1")',
    `sdr.sample_rate = ${plainDecimal(Math.round(sampleRate))}; sdr.tx_lo = ${frequency}; sdr.tx_rf_bandwidth = ${plainDecimal(bandwidth)}`,
    'sdr.tx_hardwaregain_chan0 = -50; sdr.tx_cyclic_buffer = True',
    `a = numpy.fromfile("${files[0]}", "<i2"); sdr.tx(a[0::2] + 1j * a[1::2])`,
    'Pass the integers as they are: tx() does not scale them. A gain of −50 dB is low: raise it toward 0 while you watch an analyser.',
    both &&
      `${files[1]} needs a second Pluto, and pyadi-iio cannot start two on the same sample. For V and H together, use a radio with two transmitters.`,
  ],
};
