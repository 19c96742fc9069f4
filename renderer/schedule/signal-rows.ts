import type { EmissionMask } from '../../shared/analysis/emission-mask.ts';
import { marginText, skirtText, type Emission } from '../../shared/analysis/emission.ts';
import type { WaveformSignal } from '../../shared/analysis/waveform-signal.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import { formatDb, formatNumber, formatQuantity, ROUNDING_DB } from '../../shared/format.ts';

const digits = (value: number): string => formatNumber(value, 4);
const level = (db: number | null): string => (db === null ? 'none' : formatDb(db));
const merit = (factor: number | null): string =>
  factor === null || -toDb(factor) / 2 < ROUNDING_DB ? 'infinite' : formatNumber(factor, 3);

/** The rows that come from the spectrum as it is transmitted. */
export function emissionRowsFor(mask?: EmissionMask): [title: string, text: (emission: Emission) => string][] {
  const rows: ReturnType<typeof emissionRowsFor> = [
    ['Occupied, 99%', ({ occupiedBandwidth }) => formatQuantity(occupiedBandwidth, 'frequency')],
    ['Width at −40 dB', skirtText],
  ];
  return mask ? [...rows, ['Mask margin', marginText]] : rows;
}

/** The Signal tab's table: a title, and its cell for one waveform. */
export const SIGNAL_ROWS: [title: string, text: (signal: WaveformSignal) => string][] = [
  ['Pulse length', ({ pulseLength }) => formatQuantity(pulseLength, 'time')],
  ['Duty cycle', ({ dutyCycle }) => `${digits(100 * dutyCycle)}%`],
  ['PAPR in the pulse', ({ papr }) => `${digits(papr)} (${formatDb(toDb(Math.sqrt(papr)), 2)})`],
  ['Energy lost at the same peak', ({ energyLossDb }) => formatDb(energyLossDb, 2)],
  ['Bandwidth', ({ bandwidth }) => formatQuantity(bandwidth, 'frequency')],
  ['Ideal PSL at rest', ({ compression }) => level(compression.pslDb)],
  ['Ideal ISL at rest', ({ compression }) => level(compression.islDb)],
  ['Merit factor', ({ compression }) => merit(compression.meritFactor)],
  ['SNR loss', ({ compression }) => formatDb(compression.snrLossDb, 2)],
  ['Main-lobe widening', ({ compression }) => `× ${formatNumber(compression.widening, 3)}`],
  ['Range resolution', ({ rangeResolution }) => formatQuantity(rangeResolution, 'distance')],
  ['Blind range', ({ blindRange }) => formatQuantity(blindRange, 'distance')],
  ['Speed resolution', ({ speedResolution }) => formatQuantity(speedResolution, 'speed')],
  ['Unambiguous range', ({ unambiguousRange }) => formatQuantity(unambiguousRange, 'distance')],
  ['Unambiguous speed', ({ unambiguousSpeed }) => `±${formatQuantity(unambiguousSpeed, 'speed')}`],
];
