import { plainDecimal } from '../formats/format.ts';
import { FIRST_LEVEL_DBM, type Device } from './device.ts';

export const keysightVxg: Device = {
  title: 'Keysight VXG',
  formats: ['keysight-vxg'],
  memory: 4096e6,
  channels: 2,
  sources: ['morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, classes VXG and N5186A'],
  unconfirmed:
    'The memory of 4,096 MSa, and the trigger steps. Rates and tuning range depend on the model, and are not checked.',
  load: ({ files, frequency, sampleRate, both }) => [
    'On an N5186A, first send :SYSTem:WAVeform:BFILe:FORMat:DEFault I16Big',
    `Copy ${files.slice(0, both ? 2 : 1).join(' and ')} to the instrument’s folder of waveforms, FOLDER.`,
    ...files
      .slice(0, both ? 2 : 1)
      .flatMap((file, c) => [
        `:SOURce:SIGNal${c + 1}:WAVeform:SELect "FOLDER\\${file}";:SOURce:SIGNal${c + 1}:WAVeform:SCLock:RATE ${plainDecimal(sampleRate)}`,
        `:SOURce:RF${c + 1}:FREQuency ${frequency};:SOURce:RF${c + 1}:POWer ${FIRST_LEVEL_DBM};:SOURce:RF${c + 1}:POWer:ALC OFF`,
      ]),
    'Levelling (ALC) that samples the gaps between pulses can spike the output, so it is off: run a power search.',
    both
      ? 'Set both signals to run continuously from the same trigger, turn on the signals, the modulation and the RF outputs, and trigger once to start V and H together.'
      : 'Leave the trigger on free run, which loops, and turn on the signal, the modulation and the RF output.',
    `${FIRST_LEVEL_DBM} dBm is a low level: raise it while you watch an analyser.`,
  ],
};
