import * as z from 'zod';
import type { Cut, Levels } from '../analysis/ambiguity/cuts.ts';
import type { AmbiguityMap } from '../analysis/ambiguity/map.ts';
import { CHANNELS } from '../analysis/ambiguity/surface.ts';
import type { NullOrder } from '../analysis/ambiguity/taylor.ts';
import type { ChainArrays } from '../analysis/arrays.ts';
import type { BankFigures, BankLevelsDb } from '../analysis/bank-figures.ts';
import { tolerancesSchema } from '../analysis/error-budget/request.ts';
import { emissionMaskSchema } from '../analysis/emission-mask.ts';
import type { Emission, SpectrumCurve } from '../analysis/emission.ts';
import type { Compression } from '../analysis/pulse/compression.ts';
import type { Interval } from '../dsp/interval.ts';
import { LIMITS } from '../limits.ts';
import { hardwareSchema, modelSchema } from '../waveform/model.ts';
import { radarSchema } from '../waveform/radar.ts';
import { dopplerRangeSchema, thetaSchema, zoneSchema } from '../waveform/region.ts';
import { waveformSpecSchema } from '../waveform/waveform.ts';
import { call, type Reply } from './define.ts';

/**
 * Several waveforms under one model. Each gets its own reply, so one that fails leaves the others. Delays and zones
 * count the radar's chips, whatever a waveform's own rate.
 */
export const comparisonSchema = z.object({
  waveforms: z.array(waveformSpecSchema).max(LIMITS.waveforms),
  radar: radarSchema,
  model: modelSchema,
  /** Which filter of each bank to look through: that at this Doppler, or the nearest. By default the middle one. */
  filterDoppler: thetaSchema.optional(),
});
export type ComparisonInput = z.infer<typeof comparisonSchema>;

const channel = z.enum(CHANNELS);
const zone = zoneSchema.optional();
const side = z.int().min(1).max(LIMITS.mapSide);
/** A slow waveform lasts many more of the radar's chips than of its own. */
const chips = z
  .number()
  .min(-LIMITS.length * 2 ** 20)
  .max(LIMITS.length * 2 ** 20);
const delay = z.tuple([chips, chips]).refine(([from, to]) => from <= to, 'The delay range must run from low to high.');
const span = dopplerRangeSchema.refine(([from, to]) => to - from >= 1e-12, 'The Doppler range must not be empty.');

/** What holds for a waveform whatever the Doppler range. Magnitudes are plain; levels are relative to `peak`. */
export interface WaveformFacts {
  peak: number;
  snrLossDb: number;
  /** The Doppler that the filter is tuned to. */
  filterDoppler: number;
  /** Co-polar delays of fewer of the waveform's own chips than this are the main lobe. */
  mainLobe: number;
  /** Of the code and schedule, in the ideal model and through the matched filter. */
  nullOrder: { sidelobe: NullOrder; cross?: NullOrder };
}

export interface Figures extends WaveformFacts {
  worst: Levels;
  /** sqrt(sum |G|^2) over whole chips of delay, in either model, at its worst Doppler. */
  isl: Levels;
  /** The same in the ideal model. In the physical one it is a mean over every sample, and so lower. */
  integrated: Levels;
}

export interface BankLevels extends BankFigures {
  /** In the physical model: see `levelWithErrors`. */
  withErrors?: number;
}

export interface Analysis extends WaveformFacts, Partial<BankLevelsDb>, Partial<ChainArrays> {
  /** Of a bank, or else of a designed filter, in the physical model over a range: see `levelWithErrors`. */
  withErrorsDb?: number;
  /** What uneven amplitudes and shaped chips lose at the same peak power. */
  energyLossDb: number;
  /** In metres, if the chip rate is known. */
  blindRange?: number;
  /** With a bank: the worst level of an echo one interval late, in any filter and at any delay. */
  secondTripDb?: number;
  /** With a stagger: `nullOrder` as it would be if the pulses were evenly spaced. */
  evenNullOrder?: WaveformFacts['nullOrder'];
  /** Of a measured chirp at rest, about its own peak. */
  compression?: Compression;
  /** In the physical model: as the transmitter sends it. It has its `curve` with the arrays. */
  spectrum?: Emission & { curve?: SpectrumCurve };
  /** Per pulse, the sequence that V sends. */
  order: number[];
  weights: number[];
  /** Per pulse, as `x` or `-~y`. */
  v: string[];
  h?: string[];
  cuts: ({ doppler: number } & Levels)[];
  /** For each cut, the main lobe: VV at zero delay. Where Doppler nulls the target too, low sidelobes mean little. */
  cutPeaks: number[];
  notes?: string[];
  worst?: Levels;
  isl?: Levels;
  integrated?: Levels;
}

export const analysisOperations = {
  /** One waveform: in the physical model if `hardware` is given, otherwise in the ideal one. */
  analyze: call<Analysis>()(
    waveformSpecSchema.extend({
      zone,
      dopplers: z.array(thetaSchema).max(LIMITS.cuts, `Give at most ${LIMITS.cuts} Dopplers.`).default([]),
      range: dopplerRangeSchema.optional(),
      hardware: hardwareSchema.optional(),
      /** For the blind range. The hardware's chip rate is used if there is one. */
      radar: radarSchema.pick({ chipRate: true, waveSpeed: true, recovery: true }).partial().optional(),
      /** Also give the levels in a bank of filters over the range. */
      bank: z.boolean().default(false),
      /** Also give the spectrum's margin under this. It needs the hardware. */
      mask: emissionMaskSchema.optional(),
      tolerances: tolerancesSchema.optional(),
      /** Also give the train and the filters' taps. */
      arrays: z.boolean().default(false),
    }),
  ),
  /** For each waveform, a map of each channel; null for one that a single-channel train lacks. */
  maps: call<Reply<(AmbiguityMap | null)[]>[]>()(
    comparisonSchema.extend({
      channels: z.array(channel).max(CHANNELS.length),
      window: z.object({ delay, doppler: span, columns: side, rows: side }),
    }),
  ),
  figures: call<Reply<Figures>[]>()(comparisonSchema.extend({ zone, doppler: dopplerRangeSchema })),
  /** The levels in each waveform's whole bank of filters. They are the real ones only in the physical model. */
  bankFigures: call<Reply<BankLevels>[]>()(
    comparisonSchema.extend({ zone, doppler: dopplerRangeSchema, tolerances: tolerancesSchema.optional() }),
  ),
  /** Each waveform's bandwidths and margin, as the transmitter sends it whichever model the plots use. */
  emissions: call<Reply<Emission>[]>()(comparisonSchema.extend({ mask: emissionMaskSchema.optional() })),
  /** The same spectra as curves over one `band` in hertz; by default one that shows them all, and the mask. */
  spectra: call<{ band: Interval; curves: Reply<SpectrumCurve>[] }>()(
    comparisonSchema.extend({
      mask: emissionMaskSchema.optional(),
      band: z
        .tuple([z.number(), z.number()])
        .refine(([from, to]) => from < to, 'The band must not be empty.')
        .optional(),
      /** The highest of the pulses at each frequency, and not their mean. */
      highest: z.boolean().default(false),
    }),
  ),
  /** |G| / peak against delay. */
  delayCuts: call<Reply<Cut | null>[]>()(comparisonSchema.extend({ channel, doppler: thetaSchema })),
  /** The worst level in the zone, over the peak, against Doppler. */
  worstCuts: call<Reply<Cut | null>[]>()(comparisonSchema.extend({ channel, zone, doppler: dopplerRangeSchema })),
  /** |C_m| or |B_m| against delay, over C_m at zero delay. */
  taylorCuts: call<Reply<Cut | null>[]>()(
    comparisonSchema.extend({ channel, order: z.int().min(0).max(LIMITS.taylorOrder) }),
  ),
};
