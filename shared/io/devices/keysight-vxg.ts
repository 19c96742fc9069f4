import { plainDecimal } from '../formats/format.ts';
import { FIRST_LEVEL_DBM, type Device, type DeviceSetup } from './device.ts';

/** The two models differ in the SCPI path of a channel's signal, and in the separator of their folders. */
function steps(
  { files, frequency, sampleRate, both }: DeviceSetup,
  signalOf: (channel: number) => string,
  folder: string,
): string[] {
  const played = files.slice(0, both ? 2 : 1);
  return [
    `Copy ${played.join(' and ')} to the instrument’s folder of waveforms, FOLDER.`,
    ...played.flatMap((file, c) => [
      `${signalOf(c + 1)}:WAVeform:SELect "${folder}${file}";${signalOf(c + 1)}:WAVeform:SCLock:RATE ${plainDecimal(sampleRate)}`,
      `:SOURce:RF${c + 1}:FREQuency ${frequency};:SOURce:RF${c + 1}:POWer ${FIRST_LEVEL_DBM};:SOURce:RF${c + 1}:POWer:ALC OFF`,
    ]),
    both
      ? 'Set both signals to run continuously from the same trigger, turn on the signals, the modulation and the RF outputs, and trigger once to start V and H together.'
      : 'Leave the trigger on free run, which loops, and turn on the signal, the modulation and the RF output.',
    'Levelling (ALC) that samples the gaps between pulses can spike the output, so it is off. Now that the RF output is on, run a power search.',
    `${FIRST_LEVEL_DBM} dBm is a low level: raise it while you watch an analyser.`,
  ];
}

export const keysightVxg: Device = {
  title: 'Keysight VXG',
  formats: ['keysight-vxg'],
  memory: 4096e6,
  channels: 2,
  sources: ['morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, class VXG'],
  unconfirmed:
    'The memory of 4,096 MSa, the trigger steps, and the power search, which follows the MXG’s manual. Rates and tuning range depend on the model, and are not checked.',
  load: (setup) => [
    'These steps are for a VXG. An N5186A has its signals under :SOURce:GROup1:SIGNal, so choose it as the device.',
    ...steps(setup, (channel) => `:SOURce:SIGNal${channel}`, 'FOLDER\\'),
  ],
};

export const keysightN5186a: Device = {
  title: 'Keysight N5186A',
  formats: ['keysight-vxg'],
  channels: 4,
  sources: ['morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, class N5186A'],
  unconfirmed:
    'No manual was seen. pyarbtools queries each signal under GROup, but sets it with the VXG’s commands. The form of a file’s path, the trigger steps and the power search are unconfirmed too. Rates, tuning range and memory are not checked.',
  load: (setup) => [
    ':SYSTem:WAVeform:BFILe:FORMat:DEFault I16Big',
    ...steps(setup, (channel) => `:SOURce:GROup${channel}:SIGNal`, 'FOLDER/'),
    'No manual confirms the GROup commands: check :SYSTem:ERRor? after them.',
  ],
};
