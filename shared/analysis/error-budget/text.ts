// An error budget in words, for the window and the command line.
import { formatDb, formatNumber, formatQuantity } from '../../format.ts';
import {
  USUAL_DRIVE_TOLERANCE_DB,
  type BudgetMeasure,
  type BudgetRequest,
  type BudgetRow,
  type ErrorBudget,
  type ErrorSource,
} from './request.ts';

export const MEASURE_NAMES: Record<BudgetMeasure, string> = {
  middleFilterDb: 'Middle filter',
  ownFilterDb: 'Own filter',
  anyFilterDb: 'Any filter',
};

export const SOURCE_NAMES: Record<ErrorSource | 'waveform', string> = {
  waveform: 'The waveform',
  doppler: 'Doppler',
  droop: 'Droop',
  measured: 'Measured pulses',
  capture: 'Noise in the capture',
  tolerance: 'Droop tolerance',
  bits: 'Transmitter bits',
  bandwidth: 'Band limit',
  amplifier: 'Amplifier',
  drive: 'Drive tolerance',
  taps: 'Rounded taps',
  jitter: 'Jitter',
};

/** The name and setting of the bar for `atRestDb`. */
export const NO_ERRORS = ['No errors', 'nor Doppler'] as const;

const REMEDIES: Record<ErrorSource, string> = {
  doppler: 'Design a bank of filters, or give it more pulses or SNR budget, or shorten the PRI.',
  droop: 'Design the filters for this droop.',
  measured: 'Design the filters for these pulses.',
  capture: 'Capture more pulses, and design the filters again.',
  tolerance: 'It takes a droop that is steadier, or more closely known.',
  bits: 'Design the filters for these bits, or use more.',
  bandwidth: 'Design the filters for this band limit.',
  amplifier: 'Predistort the file, best with MSK chips, or design the filters for this amplifier.',
  drive: 'It takes a drive that is steadier, or more closely known.',
  taps: 'Store the taps in wider words.',
  jitter: 'No filter removes it: it takes a steadier oscillator.',
};

export const formatDegrees = (radians: number): string => `${formatNumber((radians * 180) / Math.PI, 3)}°`;

export function droopText(droopDb = 0, phaseDroop = 0, sign = ''): string {
  return `${sign}${formatNumber(droopDb, 3)} dB, ${sign}${formatDegrees(phaseDroop)}`;
}

/** What a row assumes, in a few words. */
export function rowSetting({ source }: BudgetRow, request: BudgetRequest): string {
  const { hardware, range, tapBits, droopToleranceDb, phaseDroopTolerance } = request;
  const { droopDb, phaseDroop, phaseBits, amplitudeBits, bandwidth, jitter = 0 } = hardware;
  const texts: Record<ErrorSource, string> = {
    doppler: `${range.map((theta) => formatNumber(theta, 3)).join(' to ')} rad a pulse`,
    droop: droopText(droopDb, phaseDroop),
    measured: 'as captured',
    capture: 'estimated',
    tolerance: droopText(droopToleranceDb, phaseDroopTolerance, '±'),
    bits: `${phaseBits ?? 'exact'} phase, ${amplitudeBits ?? 'exact'} amplitude`,
    bandwidth: bandwidth ? formatQuantity(bandwidth, 'frequency') : 'none',
    amplifier: hardware.amplifier
      ? `${formatNumber(hardware.amplifier.driveDb, 4)} dB of drive${hardware.predistort ? ', predistorted' : ''}`
      : 'linear',
    drive: `±${formatNumber(request.driveToleranceDb ?? USUAL_DRIVE_TOLERANCE_DB, 3)} dB`,
    taps: `${tapBits} bits`,
    jitter: `${formatDegrees(jitter)} rms`,
  };
  return texts[source];
}

/** Why a row that does not count adds nothing. */
export function whyAbsent({ source }: BudgetRow, { hardware, measured }: BudgetRequest): string {
  const { droopDb, phaseDroop, phaseBits, amplitudeBits, bandwidth } = hardware;
  const present: Partial<Record<ErrorSource, unknown>> = {
    droop: droopDb || phaseDroop,
    bits: phaseBits ?? amplitudeBits,
    bandwidth,
    amplifier: hardware.amplifier,
    measured,
  };
  return present[source] ? 'designed for' : 'none';
}

/** Which error limits, and what to do about it. */
export function verdict({ rows, limitedBy, atRestDb }: ErrorBudget, measure: BudgetMeasure): string {
  if (limitedBy[measure] === 'waveform') {
    return `${SOURCE_NAMES.waveform} sets the limit, at ${formatDb(rows[0][measure])}: it has ${formatDb(atRestDb)} at rest. It takes a window, a mismatched filter or another code.`;
  }
  const { source, [measure]: level } = rows.find((row) => row.source === limitedBy[measure]) ?? rows[0];
  return `${SOURCE_NAMES[source]} sets the limit, at ${formatDb(level)}. ${REMEDIES[source]}`;
}
