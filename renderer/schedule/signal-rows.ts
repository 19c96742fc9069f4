import { formatDb, toDb } from '../../shared/math/decibels.ts';
import type { Signal } from '../../shared/physical/signal.ts';
import { formatQuantity } from '../../shared/radar/quantity.ts';

const digits = (value: number): number => Number(value.toPrecision(4));

/** The Signal tab's table: a title, and its cell for one waveform. */
export const SIGNAL_ROWS: [title: string, text: (signal: Signal) => string][] = [
  ['Pulse length', ({ pulseLength }) => formatQuantity(pulseLength, 'time')],
  ['Duty cycle', ({ dutyCycle }) => `${digits(100 * dutyCycle)}%`],
  ['PAPR in the pulse', ({ papr }) => `${digits(papr)} (${formatDb(toDb(Math.sqrt(papr)), 2)})`],
  ['Range resolution', ({ rangeResolution }) => formatQuantity(rangeResolution, 'distance')],
  ['Speed resolution', ({ speedResolution }) => formatQuantity(speedResolution, 'speed')],
  ['Unambiguous range', ({ unambiguousRange }) => formatQuantity(unambiguousRange, 'distance')],
  ['Unambiguous speed', ({ unambiguousSpeed }) => `±${formatQuantity(unambiguousSpeed, 'speed')}`],
];
