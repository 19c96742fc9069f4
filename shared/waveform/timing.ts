import { InputError } from '../errors.ts';
import { formatQuantity } from '../format.ts';
import { foldedDoppler, foldOf } from './doppler.ts';
import { speedToTheta, thetaToSpeed, waveSpeedOf, type DopplerScale, type Radar } from './radar.ts';

/** Lets a value that only rounding puts past its limit through. */
const SLACK = 1 + 1e-12;

export function dutyCycle(chips: number, { chipRate, pri }: Pick<Radar, 'chipRate' | 'pri'>): number {
  return chips / (chipRate * pri);
}

/** Why a pulse of this many chips cannot be sent, or undefined if it can. */
export function pulseFault(chips: number, radar: Pick<Radar, 'chipRate' | 'pri'>): string | undefined {
  if (dutyCycle(chips, radar) <= SLACK) return undefined;
  const [pulse, pri] = [chips / radar.chipRate, radar.pri].map((time) => formatQuantity(time, 'time'));
  const rate = formatQuantity(chips / radar.pri, 'frequency');
  return `The pulse outlasts the PRI: ${chips} chips take ${pulse}, and the PRI is ${pri}. Lengthen the PRI, or raise the chip rate above ${rate}.`;
}

export function requirePulseFits(chips: number, radar: Pick<Radar, 'chipRate' | 'pri'>): void {
  const fault = pulseFault(chips, radar);
  if (fault) throw new InputError(fault);
}

/** Where a target of this Doppler, in radians per pulse, appears; undefined if it does not alias. With a radar, it speaks of speeds. */
export function foldNote(theta: number, radar?: DopplerScale): string | undefined {
  if (foldOf(theta) === 0) return undefined;
  const [given, folded, limit] = [theta, foldedDoppler(theta), Math.PI].map((value) =>
    radar ? formatQuantity(thetaToSpeed(value, radar), 'speed') : `${formatQuantity(value, 'angle')} a pulse`,
  );
  return `${given} aliases in Doppler, and appears at ${folded}: the unambiguous interval is ±${limit}. Within each pulse it keeps its true Doppler.`;
}

/** c PRI / 2, in metres. */
export function unambiguousRange(radar: Pick<Radar, 'pri' | 'waveSpeed'>): number {
  return (waveSpeedOf(radar) * radar.pri) / 2;
}

/** The speed at which Doppler reaches π radians per pulse, in m/s. */
export function unambiguousSpeed(radar: DopplerScale): number {
  return Math.PI / speedToTheta(1, radar);
}
