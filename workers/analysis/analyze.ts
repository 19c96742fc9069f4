// The figures of one waveform, as the command line and the window's table give them.
import { buildAmbiguity } from '../../shared/analysis/ambiguity/build.ts';
import { levelsAt, type Levels } from '../../shared/analysis/ambiguity/cuts.ts';
import { integratedLevels, islOf, peakLevels } from '../../shared/analysis/ambiguity/figures.ts';
import { idealAmbiguity } from '../../shared/analysis/ambiguity/ideal.ts';
import { mainLobeOf } from '../../shared/analysis/ambiguity/main-lobe.ts';
import { nullOrders } from '../../shared/analysis/ambiguity/taylor.ts';
import { chainArrays } from '../../shared/analysis/arrays.ts';
import { bankLevelsDb, wideRangeNote } from '../../shared/analysis/bank-figures.ts';
import { compressionOf } from '../../shared/analysis/pulse/compression.ts';
import { secondTripLevel } from '../../shared/analysis/second-trip.ts';
import type { Analysis, Figures, WaveformFacts } from '../../shared/contract/analysis.ts';
import type { Input } from '../../shared/contract/index.ts';
import { toDb } from '../../shared/dsp/decibels.ts';
import type { Interval } from '../../shared/dsp/interval.ts';
import { InputError } from '../../shared/errors.ts';
import { blindRange, chipsOnAir } from '../../shared/waveform/blanking.ts';
import { waveformEnergyLossDb } from '../../shared/waveform/energy-loss.ts';
import { slotName } from '../../shared/waveform/schedule/schedule.ts';
import { filterDopplers, pathAt } from '../../shared/waveform/signal-path.ts';
import { PreparedWaveform } from './prepared-waveform.ts';
import { analysedSpectrum } from './spectra.ts';

export function factsOf(prepared: PreparedWaveform, zone?: number, filter?: number): WaveformFacts {
  return {
    peak: prepared.ambiguityAt(filter).peak,
    snrLossDb: prepared.snrLossAt(filter),
    nullOrder: nullOrders(prepared.ideal, zone),
    filterDoppler: pathAt(prepared.chain, filter).filter.doppler,
    mainLobe: prepared.chain.mainLobe,
  };
}

/** Raises levels that lie under the noise of the capture that the filters were designed on. */
function floored({ sidelobe, cross }: Levels, prepared: PreparedWaveform, peak: number): Levels {
  const least = prepared.floor * peak;
  return { sidelobe: Math.max(sidelobe, least), cross: prepared.chain.train.pulses.H ? Math.max(cross, least) : cross };
}

export function levelsOver(
  prepared: PreparedWaveform,
  range: Interval,
  zone?: number,
  filter?: number,
): Omit<Figures, keyof WaveformFacts> {
  const ambiguity = prepared.ambiguityAt(filter);
  const integrated = integratedLevels(ambiguity, range, zone);
  const { samplesPerChip, sampling } = prepared.chain.train;
  // A code's ISL is summed over whole chips of delay, and a sampled pulse's over all its delays.
  const summed =
    samplesPerChip === 1 || sampling ? ambiguity : buildAmbiguity(pathAt(prepared.chain, filter), { delays: 'chips' });
  const isl = islOf(summed === ambiguity ? integrated : integratedLevels(summed, range, zone), summed);
  const shown = (levels: Levels): Levels => floored(levels, prepared, ambiguity.peak);
  return { worst: shown(peakLevels(ambiguity, range, zone)), isl: shown(isl), integrated: shown(integrated) };
}

function bankOf(prepared: PreparedWaveform, range: Interval, zone?: number): Partial<Analysis> {
  const figures = prepared.bankFigures(range, zone);
  const note = wideRangeNote(range, prepared.waveform.sequences.length, prepared.stagger);
  return {
    ...bankLevelsDb(figures),
    ...(!prepared.isPlain && { snrLossDb: figures.snrLossDb }),
    secondTripDb: toDb(secondTripLevel(prepared.chain, range)),
    notes: note ? [note] : [],
  };
}

export function analyze({
  zone,
  dopplers,
  range,
  hardware,
  bank,
  arrays,
  mask,
  tolerances,
  radar,
  ...waveform
}: Input<'analyze'>): Analysis {
  if (bank && !range) throw new InputError('A bank of filters needs a Doppler range.');
  const prepared = new PreparedWaveform(waveform, hardware);
  const { chain } = prepared;
  const ambiguity = prepared.ambiguityAt();
  const { v, h, weights } = chain.schedule;
  const chipRate = waveform.chipRate ?? hardware?.chipRate ?? radar?.chipRate;
  const count = waveform.sequences.length;
  const spectrum = analysedSpectrum(waveform, { hardware, mask, arrays });
  // It costs several analyses, so a train that was not designed gets it only when a tolerance is given.
  const isAsked = Object.values(tolerances ?? {}).some((tolerance) => tolerance !== undefined);
  const isDesignedTrain = ['designed', 'listed'].includes(waveform.schedule.kind);
  const isWanted = waveform.receiver?.kind === 'designed' || (bank && (isDesignedTrain || isAsked));
  const withErrors = range && isWanted ? prepared.levelWithErrors(range, zone, tolerances, bank) : undefined;
  const listed = arrays && chainArrays(chain, bank && range ? filterDopplers(chain, range) : [chain.centre]);
  return {
    ...factsOf(prepared, zone),
    energyLossDb: waveformEnergyLossDb(waveform, chain.schedule, hardware),
    ...(hardware && waveform.measured && waveform.sampling && { compression: compressionOf(waveform, hardware) }),
    ...(spectrum && { spectrum }),
    ...(chipRate && { blindRange: blindRange(chipsOnAir(chain) / chipRate, { waveSpeed: undefined, ...radar }) }),
    ...(prepared.stagger && { evenNullOrder: nullOrders(idealAmbiguity(waveform.sequences, chain.schedule), zone) }),
    order: v.map((slot) => slot.sequence),
    weights,
    v: v.map((slot) => slotName(slot, count)),
    h: h?.map((slot) => slotName(slot, count)),
    cuts: dopplers.map((doppler) => ({
      doppler,
      ...floored(levelsAt(ambiguity, doppler, zone), prepared, ambiguity.peak),
    })),
    cutPeaks: [...mainLobeOf(pathAt(chain))(Float64Array.from(dopplers))],
    ...(range && levelsOver(prepared, range, zone)),
    ...(bank && range && bankOf(prepared, range, zone)),
    ...(withErrors !== undefined && { withErrorsDb: toDb(withErrors) }),
    ...listed,
  };
}
