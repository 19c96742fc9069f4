import { conjugateReverse, energy, multiply, phasors, scale, type Sequence } from '../dsp/sequence.ts';

export type Polarisation = 'V' | 'H';

/**
 * One pulse as it is sent, or the receiver's taps for it: `gain` times `samples`, or times ~samples if `reversed`.
 * Pulses that share their `samples` object are correlated once, which is what makes a long train cheap.
 */
export interface Pulse {
  samples: Sequence;
  reversed: boolean;
  gain: number;
  /** A further factor exp(j phase). */
  phase?: number;
}

/** What pulses share. */
export type PulseShape = Pick<Pulse, 'samples' | 'reversed'>;

/** Each polarisation's pulses, in order and of one length. A single-channel train has no H. */
export interface Pulses {
  V: Pulse[];
  H?: Pulse[];
}

export function polarisationsOf(pulses: Pulses): Polarisation[] {
  return pulses.H ? ['V', 'H'] : ['V'];
}

export function pulsesOn(pulses: Pulses, polarisation: Polarisation): Pulse[] {
  const found = pulses[polarisation];
  if (!found) throw new RangeError('A single-channel train has no H.');
  return found;
}

export function mapPulses(pulses: Pulses, change: (pulse: Pulse, n: number, on: Polarisation) => Pulse): Pulses {
  const V = pulses.V.map((pulse, n) => change(pulse, n, 'V'));
  return pulses.H ? { V, H: pulses.H.map((pulse, n) => change(pulse, n, 'H')) } : { V };
}

/** Samples in each pulse. */
export function pulseLength(pulses: Pulses): number {
  return pulses.V[0].samples.re.length;
}

/** The pulse without its gain. It may be the shared `samples` itself: never change it. */
export function shapeOf({ samples, reversed }: PulseShape): Sequence {
  return reversed ? conjugateReverse(samples) : samples;
}

/** A copy of the pulse's values. */
export function valuesOf(pulse: Pulse): Sequence {
  const values = scale(shapeOf(pulse), pulse.gain);
  return pulse.phase ? multiply(values, phasors(values.re.map(() => pulse.phase ?? 0))) : values;
}

/** Gives a function that works `make` out once for each shape, however many pulses have it. */
export function perShape<T>(make: (shape: PulseShape) => T): (pulse: PulseShape) => T {
  const known = [new Map<Sequence, T>(), new Map<Sequence, T>()];
  return ({ samples, reversed }) => {
    const made = known[Number(reversed)];
    if (!made.has(samples)) made.set(samples, make({ samples, reversed }));
    return made.get(samples) as T;
  };
}

/** sum_n |pulse_n|^2 */
export function trainEnergy(pulses: Pulse[]): number {
  const energyOf = perShape(({ samples }) => energy(samples));
  return pulses.reduce((sum, pulse) => sum + pulse.gain ** 2 * energyOf(pulse), 0);
}

/**
 * The pulses with each shape changed once. A change is `reversible` if it turns ~x into ~(what it makes of x), and then
 * x and ~x go on sharing their samples.
 */
export function mapShapes(
  pulses: Pulses,
  change: (x: Sequence) => Sequence,
  { reversible }: { reversible: boolean },
): Pulses {
  const changed = perShape((shape) => change(shapeOf(shape)));
  return mapPulses(pulses, (pulse) => ({
    ...pulse,
    samples: changed({ samples: pulse.samples, reversed: pulse.reversed && !reversible }),
    reversed: pulse.reversed && reversible,
  }));
}
