// A phase code across the pulses. The receiver takes it out again, but an echo from an earlier pulse keeps a part of it.
import * as z from 'zod';
import { seededRandom } from '../../dsp/random.ts';
import { mapPulses, type Pulses } from '../pulse.ts';
import type { Transmission } from './stage.ts';

export const PULSE_PHASES = ['random', 'sz'] as const;
export const pulsePhasesSchema = z.enum(PULSE_PHASES, 'The pulse phases are random or sz.');
export type PulsePhases = z.infer<typeof pulsePhasesSchema>;

export const PULSE_PHASE_NAMES: Record<PulsePhases, string> = { random: 'random', sz: 'SZ(8/64)' };

/** Both codes use multiples of pi / 8, which keeps an export's distinct pulses few. */
const STEPS = 16;
/** Exports and projects record only the code's name, so this may never change. */
const SEED = 864;

/**
 * Each pulse's phase in radians, from 0 up to 2 pi. SZ(8/64) is -sum_{m=0..n} pi m^2 / 8, of period 32: Sachidananda and
 * Zrnic, "Systematic phase codes for resolving range overlaid signals in a Doppler weather radar".
 */
export function phaseCode(kind: PulsePhases, pulses: number): number[] {
  const random = seededRandom(SEED);
  const stepOf = (n: number): number =>
    kind === 'sz' ? -((n * (n + 1) * (2 * n + 1)) / 6) & (STEPS - 1) : Math.floor(STEPS * random());
  return Array.from({ length: pulses }, (_, n) => (2 * Math.PI * stepOf(n)) / STEPS);
}

/** Pulse n times exp(j phases[n]), on V and H alike. */
export function withPhases(pulses: Pulses, phases?: number[]): Pulses {
  return phases ? mapPulses(pulses, (pulse, n) => ({ ...pulse, phase: (pulse.phase ?? 0) + phases[n] })) : pulses;
}

/**
 * The stage that turns each pulse by its phase; `receivedChain` turns the taps alike. Every other stage treats all phases
 * the same, so it comes last, and serves the ideal model and measured pulses too.
 */
export function pulsePhases(sent: Transmission): Transmission {
  return sent.phases ? { ...sent, train: { ...sent.train, pulses: withPhases(sent.train.pulses, sent.phases) } } : sent;
}
