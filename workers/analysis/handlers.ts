import { delayCut, dopplerGrid, levelsAt, worstCut, type Cut } from '../../shared/ambiguity/cuts.ts';
import { integratedLevels, peakLevels } from '../../shared/ambiguity/figures.ts';
import { ambiguityMap } from '../../shared/ambiguity/map.ts';
import type { Channel } from '../../shared/ambiguity/surface.ts';
import { nullOrders, taylorCut } from '../../shared/ambiguity/taylor.ts';
import { describeCode } from '../../shared/codes/describe.ts';
import type { ComparisonInput, Figures, WaveformFacts } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import type { Range } from '../../shared/math/grid.ts';
import { slotName, snrLossDb } from '../../shared/schedules/schedule.ts';
import { eachSubject, makeSubject, type Subject } from './subject.ts';

function factsOf({ ambiguity, ideal, schedule }: Subject, zone?: number): WaveformFacts {
  return { peak: ambiguity.peak, snrLossDb: snrLossDb(schedule.weights), nullOrder: nullOrders(ideal, zone) };
}

function levelsOver({ ambiguity }: Subject, range: Range, zone?: number): Pick<Figures, 'worst' | 'integrated'> {
  return { worst: peakLevels(ambiguity, range, zone), integrated: integratedLevels(ambiguity, range, zone) };
}

function relative({ at, values }: Cut, { ambiguity }: Subject): Cut {
  return { at, values: values.map((value) => value / ambiguity.peak) };
}

function eachCut(
  input: ComparisonInput & { channel: Channel },
  cut: (subject: Subject) => Cut,
): Promise<Reply<Cut | null>[]> {
  return eachSubject(input, (subject) => (subject.ideal.channels.includes(input.channel) ? cut(subject) : null));
}

export const analysisHandlers = {
  describe: ({ sequences }) => describeCode(sequences),

  analyze: ({ zone, dopplers, range, hardware, ...waveform }) => {
    const subject = makeSubject(waveform, hardware);
    const { v, h, weights } = subject.schedule;
    const count = waveform.sequences.length;
    return {
      ...factsOf(subject, zone),
      order: v.map((slot) => slot.sequence),
      weights,
      v: v.map((slot) => slotName(slot, count)),
      h: h?.map((slot) => slotName(slot, count)),
      cuts: dopplers.map((doppler) => ({ doppler, ...levelsAt(subject.ambiguity, doppler, zone) })),
      ...(range && levelsOver(subject, range, zone)),
    };
  },

  maps: (input) =>
    eachSubject(input, ({ ambiguity }) =>
      input.channels.map((channel) =>
        ambiguity.channels.includes(channel) ? ambiguityMap(ambiguity, channel, input.window) : null,
      ),
    ),

  figures: (input) =>
    eachSubject(input, (subject) => ({
      ...factsOf(subject, input.zone),
      ...levelsOver(subject, input.doppler, input.zone),
    })),

  delayCuts: (input) =>
    eachCut(input, (subject) => relative(delayCut(subject.ambiguity, input.channel, input.doppler), subject)),

  worstCuts: (input) =>
    eachCut(input, (subject) => {
      const grid = dopplerGrid(subject.ambiguity.pulses, input.doppler);
      return relative(worstCut(subject.ambiguity, input.channel, grid, input.zone), subject);
    }),

  taylorCuts: (input) => eachCut(input, ({ ideal }) => taylorCut(ideal, input.channel, input.order)),
} satisfies Partial<PoolHandlers>;
