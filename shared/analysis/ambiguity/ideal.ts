import type { Sequence } from '../../dsp/sequence.ts';
import { dopplerPhase } from '../../waveform/doppler.ts';
import type { Schedule } from '../../waveform/schedule/schedule.ts';
import { signalPath } from '../../waveform/signal-path.ts';
import { buildAmbiguity, type BuiltAmbiguity } from './build.ts';
import type { Channel, Surface } from './surface.ts';
import type { SeparatedForm } from './terms.ts';

/** Each surface has one profile for each of its groups, which is what Taylor coefficients are read from. */
export interface IdealAmbiguity extends BuiltAmbiguity {
  /** When each pulse starts, in mean PRIs: n, unless they are staggered. */
  starts: Float64Array;
  surface(channel: Channel): Surface & SeparatedForm;
}

/** The papers' model: matched filters, and G_ab(k, theta) = sum_n q_n exp(j t_n theta) R_{a_n b_n}(k). */
export function idealAmbiguity(sequences: Sequence[], schedule: Schedule, stagger?: number[]): IdealAmbiguity {
  const path = signalPath(sequences, schedule, undefined, stagger);
  const { times } = path.train;
  const starts = times.starts.map((_, n) => dopplerPhase(times, 1, n));
  return { ...buildAmbiguity(path, { separated: true }), starts } as IdealAmbiguity;
}
