import { plainDecimal } from '../formats/format.ts';
import { FIRST_LEVEL_DBM, type Device } from './device.ts';

export const keysightMxg: Device = {
  title: 'Keysight MXG',
  formats: ['keysight-mxg'],
  rates: [[0, 200e6]],
  tuning: [9e3, 6e9],
  channels: 1,
  nameLength: 23,
  sources: [
    'Agilent X-Series Signal Generators SCPI Command Reference, "Arb Commands": the rates of options 653 to 657, and ALC hold; "Power Subsystem", for the power search',
    'Keysight EXG and MXG X-Series User’s Guide, "ALC Hold Marker Function"',
    'morgan-at-keysight/pyarbtools at 254b372: pyarbtools/instruments.py, class VSG',
    'microsoft/Qcodes at 396ddde: instrument_drivers/Keysight/N51x1.py, for the tuning of the analogue MXG with option 506',
  ],
  unconfirmed:
    'The tuning range of a vector model (an N5182B is assumed; a PSG goes higher) and the 23 characters of a name. The trigger commands were seen in users’ programs, and in no manual. The memory depends on the options.',
  load({ files, stem, markers, frequency, sampleRate, both }) {
    const name = files[0].replace(/\.bin$/, '');
    return [
      `With the RF output off, download ${files[0]} to waveform memory as "WFM1:${name}".`,
      markers && `Then download ${stem}-markers.mkr to marker memory as "MKR1:${name}". Loading IQ clears the markers.`,
      `:RADio:ARB:WAVeform "WFM1:${name}";:RADio:ARB:SCLock:RATE ${plainDecimal(sampleRate)};:RADio:ARB:TRIGger:TYPE CONTinuous`,
      `:FREQuency ${frequency};:POWer ${FIRST_LEVEL_DBM};:POWer:ALC OFF`,
      `Levelling (ALC) that samples the gaps between pulses can spike the output, so it is off.${markers ? ' For long pulses you may instead keep it on and route the pulse gate to ALC hold, with :RADio:ARB:MDEStination:ALCHold M1' : ''}`,
      both &&
        `Load ${files[1]} likewise on a second generator that shares the 10 MHz reference. Send both :RADio:ARB:TRIGger:TYPE:CONTinuous TRIGger;:RADio:ARB:TRIGger:SOURce EXT and, after the next step, start them with one trigger pulse.`,
      ':RADio:ARB:STATe ON;:OUTPut:MODulation ON;:OUTPut ON',
      'With ALC off, a power search sets the level. It works only once the RF output is on:',
      ':POWer:ALC:SEARch ONCE',
      `${FIRST_LEVEL_DBM} dBm is a low level: raise it while you watch an analyser.`,
    ];
  },
};
