import { delayCut, dopplerGrid, worstCut, type Cut } from '../../shared/analysis/ambiguity/cuts.ts';
import { ambiguityMap } from '../../shared/analysis/ambiguity/map.ts';
import type { Ambiguity, Channel } from '../../shared/analysis/ambiguity/surface.ts';
import { taylorCut } from '../../shared/analysis/ambiguity/taylor.ts';
import { ownWindow, ownZone, sharedCut, sharedMap } from '../../shared/analysis/shared-delay.ts';
import type { ComparisonInput } from '../../shared/contract/analysis.ts';
import type { Reply } from '../../shared/contract/define.ts';
import type { PoolHandlers } from '../../shared/contract/index.ts';
import { analyze, factsOf, levelsOver } from './analyze.ts';
import { eachWaveform } from './prepared-waveform.ts';
import { spectrumHandlers } from './spectra.ts';

/** For each waveform that has the channel, a cut through the filter that is looked at, over its peak. */
function eachCut(
  input: ComparisonInput & { channel: Channel },
  cut: (ambiguity: Ambiguity, ratio: number) => Cut,
): Promise<Reply<Cut | null>[]> {
  return eachWaveform(input, (prepared, ratio) => {
    const ambiguity = prepared.ambiguityAt(input.filterDoppler);
    if (!ambiguity.channels.includes(input.channel)) return null;
    const { at, values } = cut(ambiguity, ratio);
    return { at, values: values.map((value) => value / ambiguity.peak) };
  });
}

export const analysisHandlers = {
  analyze,
  ...spectrumHandlers,

  maps: (input) =>
    eachWaveform(input, (prepared, ratio) => {
      const ambiguity = prepared.ambiguityAt(input.filterDoppler);
      return input.channels.map((channel) =>
        ambiguity.channels.includes(channel)
          ? sharedMap(ambiguityMap(ambiguity, channel, ownWindow(input.window, ratio)), ratio)
          : null,
      );
    }),

  figures: (input) =>
    eachWaveform(input, (prepared, ratio) => ({
      ...factsOf(prepared, ownZone(input.zone, ratio), input.filterDoppler),
      ...levelsOver(prepared, input.doppler, ownZone(input.zone, ratio), input.filterDoppler),
    })),

  bankFigures: (input) =>
    eachWaveform(input, (prepared, ratio) => ({
      ...prepared.bankFigures(input.doppler, ownZone(input.zone, ratio)),
      withErrors: prepared.levelWithErrors(input.doppler, ownZone(input.zone, ratio), input.tolerances),
    })),

  delayCuts: (input) =>
    eachCut(input, (ambiguity, ratio) => sharedCut(delayCut(ambiguity, input.channel, input.doppler), ratio)),

  worstCuts: (input) =>
    eachCut(input, (ambiguity, ratio) =>
      worstCut(ambiguity, input.channel, dopplerGrid(ambiguity.pulses, input.doppler), ownZone(input.zone, ratio)),
    ),

  taylorCuts: (input) =>
    eachWaveform(input, ({ ideal }, ratio) =>
      ideal.channels.includes(input.channel) ? sharedCut(taylorCut(ideal, input.channel, input.order), ratio) : null,
    ),
} satisfies Partial<PoolHandlers>;
