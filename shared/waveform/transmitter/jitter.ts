import { seededRandom, standardNormal } from '../../dsp/random.ts';
import { mapPulses } from '../pulse.ts';
import type { Stage } from './stage.ts';

/** Gives each pulse a phase error, independent and normal, which V and H share. */
export const jitter: Stage = (sent, { jitter: rms, jitterSeed = 1 }) => {
  if (!rms) return sent;
  const { train } = sent;
  const random = seededRandom(jitterSeed);
  const errors = train.pulses.V.map(() => rms * standardNormal(random));
  const pulses = mapPulses(train.pulses, (pulse, n) => ({ ...pulse, phase: (pulse.phase ?? 0) + errors[n] }));
  return { ...sent, train: { ...train, pulses } };
};
