import { hertz } from '../formats/timing.ts';
import type { Device } from './device.ts';

export const tekAwg: Device = {
  title: 'Tektronix AWG70000',
  formats: ['tek-wfmx'],
  rates: [[1490, 50e9]],
  dualRates: [[1490, 25e9]],
  memory: 2 ** 34,
  channels: 2,
  sources: [
    'Keysight IQTools: loadArbConfig.m, model AWG7xxxx, for the memory',
    'microsoft/Qcodes at 0569625: instrument_drivers/tektronix/AWG70000A.py, for the rates of the 70001 and 70002',
  ],
  unconfirmed:
    'No Tektronix document was seen: these limits are those of two drivers. Nor is it known whether IQ needs an option. The AWG5200 is slower.',
  load: ({ files, frequency, sampleRate, both, real }) => [
    `Open ${files[0]} into the waveform list, assign it to channel 1, and check that the ${real ? '' : 'baseband '}sample rate reads ${hertz(sampleRate)}.`,
    !real &&
      `Set the IQ modulator’s carrier to ${frequency} Hz. On an instrument without one, export again with --offset and --real.`,
    both && `Assign ${files[1]} to channel 2 likewise. Play starts V and H together.`,
    'Set the lowest output amplitude, and raise it while you watch an analyser. Choose the continuous run mode, which loops, turn the outputs on, and play.',
    'The instrument rounds these floats to its own resolution, which the levels as quantised leave out.',
  ],
};
