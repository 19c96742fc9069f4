// Any ambiguity surface on an even grid, for writing out.
import * as z from 'zod';
import { linspace, type Interval } from '../../dsp/interval.ts';
import { InputError } from '../../errors.ts';
import { LIMITS } from '../../limits.ts';
import { validate } from '../../validate.ts';
import { hardwareSchema } from '../../waveform/model.ts';
import { dopplerRangeSchema } from '../../waveform/region.ts';
import { pathAt, signalChain } from '../../waveform/signal-path.ts';
import { waveformSpecSchema } from '../../waveform/waveform.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { pulseSurface, requireCells } from './ambiguity.ts';
import type { DopplerCorrelator } from './doppler-correlator.ts';
import { defaultMaxDoppler } from './default-doppler.ts';
import { pulseChoiceSchema, spanSchema } from './request.ts';
import { singlePulse } from './single-pulse.ts';

const side = (what: string, most: number): z.ZodOptional<z.ZodInt> => {
  const rule = `A surface has 1 to ${most} ${what}.`;
  return z.int(rule).min(1, rule).max(most, rule).optional();
};

export const SURFACE_KINDS = ['pulse', 'periodic', 'train'] as const;

export const surfaceRequestSchema = waveformSpecSchema.extend({
  ...pulseChoiceSchema.shape,
  kind: z.enum(SURFACE_KINDS),
  hardware: hardwareSchema.optional(),
  /** Chips. By default every delay at which there is anything, or one period either way. */
  delay: spanSchema('delays').optional(),
  /** Cycles per chip; for a train, radians per pulse. */
  doppler: spanSchema('Dopplers').optional(),
  /** By default one for each sample of delay. */
  columns: side('columns', 16 * LIMITS.length),
  rows: side('rows', LIMITS.length),
});

export type SurfaceRequest = z.output<typeof surfaceRequestSchema>;

export interface SurfaceGrid {
  delays: Float64Array;
  dopplers: Float64Array;
  /** Magnitudes over the peak, row by row: one row for each Doppler. */
  values: Float64Array;
}

const DEFAULT_ROWS = 257;

function pointsOver(span: Interval, rows = span[0] === span[1] ? 1 : DEFAULT_ROWS): Float64Array {
  return rows === 1 ? Float64Array.of((span[0] + span[1]) / 2) : linspace(span, rows);
}

/** The delays in a span that are whole samples. */
function wholeDelays([from, to]: Interval, samplesPerChip: number, rows: number): Float64Array {
  const [first, last] = [Math.ceil(from * samplesPerChip - 1e-9), Math.floor(to * samplesPerChip + 1e-9)];
  if (last < first) throw new InputError('No whole sample lies within these delays. Widen them.');
  requireCells(last - first + 1, rows);
  return new Float64Array(last - first + 1).map((_, i) => (first + i) / samplesPerChip);
}

function trainGrid(request: SurfaceRequest): SurfaceGrid {
  const { hardware, channel = 'VV', doppler = [-Math.PI, Math.PI] } = request;
  if ((request.columns ?? request.pulse ?? request.periods) !== undefined) {
    throw new InputError('A train’s surface has a column for each sample of delay, and takes no pulse or periods.');
  }
  const dopplers = pointsOver(validate(dopplerRangeSchema, doppler), request.rows);
  const ambiguity = buildAmbiguity(pathAt(signalChain(request, hardware)), { delays: 'samples' });
  if (!ambiguity.channels.includes(channel)) throw new InputError(`A train on one polarisation has no ${channel}.`);
  const surface = ambiguity.surface(channel);
  const { origin, samplesPerChip } = surface;
  const maxDelay = origin / samplesPerChip;
  const delays = wholeDelays(request.delay ?? [-maxDelay, maxDelay], samplesPerChip, dopplers.length);
  const first = origin + Math.round(delays[0] * samplesPerChip);
  const sampler = surface.at(dopplers);
  const values = new Float64Array(delays.length * dopplers.length);
  dopplers.forEach((_, r) => {
    const { re, im } = sampler.row(r);
    for (let i = Math.max(0, -first); i < Math.min(delays.length, re.length - first); i++) {
      values[r * delays.length + i] = Math.hypot(re[first + i], im[first + i]) / ambiguity.peak;
    }
  });
  return { delays, dopplers, values };
}

export function surfaceGrid(request: SurfaceRequest, correlator?: DopplerCorrelator): SurfaceGrid {
  const { kind, hardware, columns } = request;
  if (kind === 'train') return trainGrid(request);
  if (kind === 'pulse' && request.periods !== undefined) throw new InputError('Only a periodic surface has periods.');
  const periods = kind === 'periodic' ? (request.periods ?? 1) : undefined;
  const pulse = singlePulse(request, hardware, { ...request, periods });
  const most = defaultMaxDoppler(request, periods !== undefined);
  const dopplers = pointsOver(request.doppler ?? [-most, most], request.rows);
  const { echo, taps, lead, rate } = pulse;
  const maxDelay = (periods ? echo.re.length : taps.re.length - lead - 1) / rate;
  const span = request.delay ?? [-maxDelay, maxDelay];
  const count = columns ?? (span[0] === span[1] ? 1 : undefined);
  const delays = count ? pointsOver(span, count) : wholeDelays(span, rate, dopplers.length);
  return { delays, dopplers, values: pulseSurface(pulse, delays, dopplers, correlator) };
}
