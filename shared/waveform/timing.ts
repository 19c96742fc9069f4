import { InputError } from '../errors.ts';
import { formatQuantity } from '../format.ts';
import { foldedDoppler, foldOf } from './doppler.ts';
import { speedToTheta, thetaToSpeed, waveSpeedOf, type DopplerScale, type Medium, type Radar } from './radar.ts';
import { dopplerPeriod, shortestInterval, type Pri } from './stagger.ts';

/** Lets a value that only rounding puts past its limit through. */
const SLACK = 1 + 1e-12;

export function dutyCycle(chips: number, { chipRate, pri }: Pick<Radar, 'chipRate' | 'pri'>): number {
  return chips / (chipRate * pri);
}

/** Why a pulse of this many chips cannot be sent, or undefined if it can. */
export function pulseFault(chips: number, radar: Pri & Pick<Radar, 'chipRate'>): string | undefined {
  const shortest = shortestInterval(radar);
  if (dutyCycle(chips, { ...radar, pri: shortest }) <= SLACK) return undefined;
  const [pulse, pri] = [chips / radar.chipRate, shortest].map((time) => formatQuantity(time, 'time'));
  const rate = formatQuantity(chips / shortest, 'frequency');
  const which = radar.stagger ? 'its shortest interval' : 'the PRI';
  return `The pulse outlasts the PRI: ${chips} chips take ${pulse}, and ${which} is ${pri}. Lengthen ${which}, or raise the chip rate above ${rate}.`;
}

export function requirePulseFits(chips: number, radar: Pri & Pick<Radar, 'chipRate'>): void {
  const fault = pulseFault(chips, radar);
  if (fault) throw new InputError(fault);
}

/** Where a target of this Doppler, in radians per pulse, appears; undefined if it does not alias. With a radar, it speaks of speeds. */
export function foldNote(theta: number, radar?: DopplerScale, stagger = radar?.stagger): string | undefined {
  const period = dopplerPeriod(stagger);
  if (foldOf(theta, 0, period) === 0) return undefined;
  const [given, folded, limit] = [theta, foldedDoppler(theta, 0, period), period / 2].map((value) =>
    radar ? formatQuantity(thetaToSpeed(value, radar), 'speed') : `${formatQuantity(value, 'angle')} a pulse`,
  );
  return `${given} aliases in Doppler, and appears at ${folded}: the unambiguous interval is ±${limit}. Within each pulse it keeps its true Doppler.`;
}

/** c PRI / 2 in metres, with the shortest interval of a stagger. */
export function unambiguousRange(radar: Pri & Medium): number {
  return (waveSpeedOf(radar) * shortestInterval(radar)) / 2;
}

/** The speed in m/s beyond which targets alias: that of π radians per pulse, or more with a stagger. */
export function unambiguousSpeed(radar: DopplerScale): number {
  return dopplerPeriod(radar.stagger) / 2 / speedToTheta(1, radar);
}
