// Schedules of any length: the better of a design for the whole train and one made of shorter designs.
import { scheduleFactor } from '../../analysis/schedule-factor.ts';
import { remembered } from '../../remembered.ts';
import { conventionalPattern, ptmPattern, type Pattern } from '../../waveform/schedule/patterns.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import { SCHEDULE_LIMITS } from '../../waveform/schedule/spec.ts';
import { cycled, LOW_ENOUGH } from '../blocks.ts';
import { bestOf, ScheduleDesigner, type ScheduleCandidate } from './designer.ts';

/** Up to this many pulses the search holds every order of a pair, so no shorter design can do better. */
const SEARCHED_WHOLE = 16;

/**
 * Patterns end to end. Each is scaled by sum q / sum q^2, as in maximal-ratio combining, so that the whole loses no more
 * SNR than the worst of them. Its schedule factor is at most the worst of theirs.
 */
function joined(parts: Pattern[]): Pattern {
  const weights = parts.flatMap(({ weights: own }) => {
    const scale = own.reduce((sum, q) => sum + q) / own.reduce((sum, q) => sum + q * q, 0);
    return own.map((q) => q * scale);
  });
  const most = Math.max(...weights);
  return { order: parts.flatMap(({ order }) => order), weights: weights.map((q) => q / most) };
}

/** As `ScheduleDesigner`, for any number of pulses. The design for N, twice over, is among those tried for 2N. */
export class LongScheduleDesigner {
  private readonly designerOf = remembered(
    (pulses: number) => new ScheduleDesigner(pulses, this.states, this.maxDoppler, this.stopped),
  );

  constructor(
    private readonly pulses: number,
    private readonly states: number,
    private readonly maxDoppler: number,
    private readonly stopped: () => boolean = () => false,
  ) {}

  design(maxSnrLoss: number): ScheduleCandidate {
    const { states } = this;
    const longest = SCHEDULE_LIMITS.weightedPulses;
    const own = remembered((pulses: number) => this.designerOf(pulses).design(maxSnrLoss));
    const measured = (pattern: Pattern): ScheduleCandidate => ({
      ...pattern,
      maxSnrLoss,
      snrLossDb: snrLossDb(pattern.weights),
      factor: scheduleFactor(pattern, states, this.maxDoppler),
    });
    // The last block takes in the pulses that would be left over.
    const inBlocks = (pulses: number): ScheduleCandidate[] => {
      const block = longest / 2 - ((longest / 2) % states);
      const repeats = cycled([best(block)], Math.floor(pulses / block) - 1);
      const fixed = [conventionalPattern, ptmPattern].map((make) => make(pulses, states));
      return [joined([...repeats, best(block + (pulses % block))]), ...fixed].map(measured);
    };
    const best: (pulses: number) => ScheduleCandidate = remembered((pulses: number) => {
      const first = bestOf(pulses > longest ? inBlocks(pulses) : [own(pulses)]);
      const halves = pulses % 2 === 0 && pulses > SEARCHED_WHOLE;
      if (!halves || first.factor <= LOW_ENOUGH || this.stopped()) return first;
      const half = best(pulses / 2);
      return bestOf([first, measured({ order: cycled(half.order, pulses), weights: cycled(half.weights, pulses) })]);
    });
    return best(this.pulses);
  }
}
