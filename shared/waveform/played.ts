// Samples that take the place of the transmitter's first stages: those of an exported file, or of a capture.
import type { Interval } from '../dsp/interval.ts';
import { delay, type Sequence } from '../dsp/sequence.ts';
import { pulseTimes, samplesPerPri, turnsWithinChip } from './doppler.ts';
import { neighboursOf } from './echo.ts';
import { MODEL_LIMITS, type Hardware } from './model.ts';
import { mapShapes, pulseLength, type Pulses } from './pulse.ts';
import { matchedFilter } from './receiver.ts';
import type { SignalChain } from './signal-path.ts';
import { intervalsOf } from './stagger.ts';
import {
  chipShapeOf,
  filterChips,
  pulseSamples,
  shapePulses,
  spreadOf,
  type ChipGrid,
} from './transmitter/chip-shape.ts';
import type { Transmission } from './transmitter/stage.ts';

/** Pulses at baseband, on the grid that they were played on. */
export interface PlayedPulses extends ChipGrid {
  pulses: Pulses;
  /** Samples that each has before and after its own. */
  margin: number;
}

/** The code of an ideal transmission, sent as these pulses, which hold any phase code already. With no radar they are in the ideal model too. */
export function asPlayed(
  { train, schedule, intended, phases }: Transmission,
  { pulses, samplesPerChip, chipShape, margin }: PlayedPulses,
  radar?: Pick<Hardware, 'pri' | 'stagger' | 'chipRate'>,
): Transmission {
  const times = radar ? pulseTimes(pulses.V.length, intervalsOf(radar), radar.chipRate * samplesPerChip) : train.times;
  return {
    train: { ...train, pulses, samplesPerChip, chipShape, times, rectangular: !chipShape },
    ...{ schedule, intended, margin, phases, spread: spreadOf(chipShape) },
  };
}

/**
 * The pulses through the filter matched to one chip, at one value a chip. At whole chips of delay any taps give the
 * same as before, at a cost that no longer grows with the sample rate.
 */
export function atChipRate(sent: Transmission): Transmission {
  const { train, intended } = sent;
  const { samplesPerChip, chipShape, times } = train;
  if (samplesPerChip === 1) return sent;
  const margin = Math.ceil(sent.margin / samplesPerChip - 1e-9) + (chipShape?.tail ?? 0);
  const span = { firstSample: -sent.margin, firstChip: -margin, chips: intended[0].re.length + 2 * margin };
  const filtered = (x: Sequence): Sequence => filterChips(x, train, span);
  const pulses = mapShapes(train.pulses, filtered, { reversible: Number.isInteger(samplesPerChip) });
  const perChip = { ...times, sampleRate: times.sampleRate / samplesPerChip };
  return {
    ...sent,
    margin,
    train: { ...train, pulses, samplesPerChip: 1, times: perChip, chipShape: undefined, rectangular: true },
  };
}

/**
 * `atChipRate`, unless that would change the levels: where Doppler turns the phase within a chip, or the taps meet a
 * neighbouring pulse that starts between two chips. The chips then keep a whole number of samples each.
 *
 * @param taps - For each pulse, if there are more than its chips.
 * @param samplesPerChip - As played, if `sent` holds each rectangular chip only once.
 */
export function atCoarsestRate(
  sent: Transmission,
  range: Interval,
  taps = 0,
  samplesPerChip = sent.train.samplesPerChip,
): Transmission {
  // Chips that overlap their neighbours have sidelobes between whole chips of delay.
  if (spreadOf(sent.train.chipShape)) return sent;
  const coarse = atChipRate(sent);
  const { train, margin, intended } = coarse;
  const { chipShape } = sent.train;
  const tail = chipShape?.tail ?? 0;
  const outOfStep = neighboursOf(train.times, 2 * Math.max(taps + 1, pulseLength(train.pulses))).some(
    ({ time, shift }) => time !== 0 && Math.abs(time * samplesPerPri(train.times) - shift) > 1e-6,
  );
  // Shaped chips are correlated at whole chips of delay, so more samples would place their neighbours no better.
  if ((chipShape || !outOfStep) && !turnsWithinChip(sent.train, range)) return coarse;
  if (chipShape && Number.isInteger(samplesPerChip)) return sent;
  const perChip = Math.min(MODEL_LIMITS.oversampling, Math.ceil(samplesPerChip));
  const grid = { samplesPerChip: perChip, chipShape: chipShape && chipShapeOf(chipShape.settings, perChip) };
  const extra = (margin - tail) * grid.samplesPerChip;
  const samples = pulseSamples(intended[0].re.length, grid) + 2 * extra;
  const pulses = shapePulses(train.pulses, grid, { firstSample: -extra, firstChip: -margin, samples });
  const times = { ...train.times, sampleRate: train.times.sampleRate * grid.samplesPerChip };
  return { ...coarse, margin: extra, train: { ...train, ...grid, pulses, times, rectangular: !chipShape } };
}

/** The chain of a receiver that has no taps to load, and correlates with the pulses of `file` as they were written. */
export function matchedToPulses(chain: SignalChain, file: Transmission): SignalChain {
  const length = pulseLength(chain.train.pulses);
  const centred = (x: Sequence): Sequence => delay(x, (length - x.re.length) / 2, length);
  const copies = mapShapes(file.train.pulses, centred, { reversible: true });
  return { ...chain, filters: [matchedFilter(copies, chain.schedule.weights, chain.schedule.centre)] };
}
