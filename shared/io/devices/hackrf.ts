import { plainDecimal } from '../formats/format.ts';
import { sampleCount } from '../formats/sample-stream.ts';
import type { Device } from './device.ts';

const USB_BUFFER_BYTES = 262_144;
const FILTERS_MHZ = [1.75, 2.5, 3.5, 5, 5.5, 6, 7, 8, 9, 10, 12, 14, 15, 20, 24, 28];

export const hackrf: Device = {
  title: 'HackRF',
  formats: ['hackrf'],
  rates: [[2e6, 20e6]],
  leastGoodRate: 8e6,
  tuning: [1e6, 6e9],
  bandwidths: [1.75e6, 28e6],
  channels: 1,
  sources: [
    'greatscottgadgets/hackrf at 8dbb347: host/hackrf-tools/src/hackrf_transfer.c, docs/source/sampling_rate.rst and hardware_triggering.rst',
    'greatscottgadgets/hackrf: hackrf_clock.c, and "External Clock Interface" in its documentation',
  ],
  load({ files, frequency, sampleRate, bandwidth, both }) {
    const filter = 1e6 * (FILTERS_MHZ.findLast((width) => width * 1e6 <= bandwidth) ?? FILTERS_MHZ[0]);
    const play = (file: string, unit = ''): string =>
      `hackrf_transfer ${unit}-t ${file} -f ${frequency} -s ${plainDecimal(sampleRate)} -b ${filter} -a 0 -x 0 -R`;
    return [
      ...(both
        ? [
            'Join CLKOUT of the V unit to CLKIN of the H unit, and its trigger output to the other’s trigger input. hackrf_info gives their serial numbers. CLKOUT is off until it is turned on:',
            'hackrf_clock -d SERIAL_V -o 1',
            'hackrf_clock -d SERIAL_H -i',
            'That should report a clock signal on CLKIN. Then start H first: it waits for V.',
            play(files[1], '-H -d SERIAL_H '),
            play(files[0], '-d SERIAL_V '),
          ]
        : [play(files[0])]),
      '-a 0 -x 0 is the lowest gain, with the amplifier off: raise -x, up to 47 dB, while you watch an analyser.',
    ];
  },
  cautions: ({ sampleRate, streams }) => [
    sampleRate >= 2e6 &&
      sampleRate < 8e6 &&
      'Below 8 MS/s a HackRF’s converter is outside its specification, and its filter lets images through. Use 8 MS/s or more.',
    2 * sampleCount(streams[0]) < USB_BUFFER_BYTES &&
      `Versions of hackrf_transfer from before 2022 cannot repeat a file under ${USB_BUFFER_BYTES} bytes, as this is.`,
  ],
};
