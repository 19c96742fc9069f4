// From a loop-back capture to the pulses as measured.
import { isSwept } from '../../codes/recognise.ts';
import { regrid } from '../../dsp/resample.ts';
import { delay, energy, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatNumber, formatQuantity, ROUNDING_DB } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import { measuredTrain, noiseNote, type MeasuredKind, type MeasuredPulses } from '../../waveform/measured.ts';
import { MODEL_LIMITS } from '../../waveform/model.ts';
import { chipsOf, slotName, type Schedule, type Slot } from '../../waveform/schedule/schedule.ts';
import { stateCount, stateSlots } from '../../waveform/schedule/states.ts';
import { chipShapeOf, shapeChips, type ChipSettings } from '../../waveform/transmitter/chip-shape.ts';
import { quarterTurned } from '../../waveform/transmitter/msk.ts';
import { FINE_SAMPLES_PER_CHIP } from '../../waveform/transmitter/samples-per-chip.ts';
import { acquire, LEAST_LIKENESS, surveyOf, type Sought } from './acquire.ts';
import { averagePulses, type Averaged } from './average.ts';
import { conditioningNotes, conditionings, type Conditioned } from './condition.ts';
import { groupsOf, mean } from './estimates.ts';
import { croppedNote, findTrain, startsOf, type FoundPulse, type FoundTrain } from './find-train.ts';
import { clippedShare, gapsOf, type Gaps } from './gaps.ts';
import { CAPTURE_LIMITS } from './limits.ts';
import { shapesUpToSign, meanPhasor, type Ordered } from './order.ts';
import { findRatio, SWEEP_SLACK } from './rate.ts';
import { lessConstant, mixedDown, phaseOf, spacedPulses, spanOf, swapped, type SampleSource } from './sample-source.ts';
import { CaptureProgress, CaptureStopped } from './progress.ts';

/** One polarisation's capture: a stream, or a table with a pulse in each row. */
export interface CapturedChannel {
  name: string;
  rows: SampleSource[];
  /** The sample rate in Hz, and where it was stated. */
  rate?: { value: number; from: 'given' | 'file' };
}

export interface MeasureInput extends Pick<ChipSettings, 'chips'> {
  sequences: Sequence[];
  /** The order that the capture probably has. Any other will do. */
  schedule: Schedule;
  chipRate: number;
  pri: number;
  /** Roughly the capture's frequency offset, in Hz. */
  offset?: number;
}

export interface Measurement {
  measured: MeasuredPulses;
  /** What was taken and found, as sentences. The last is `noiseNote`'s. */
  notes: string[];
}

/** Chips before and after a pulse that are looked at. */
const MOST_TAIL = 12;
/** Kinds whose phases differ by more than this, in radians, were captured apart. */
const RELATED_PHASE = 0.35;
/** A stated rate is corrected by no more than this share. */
const CLOCK_SLACK = 1e-3;
const LIKELY_SAMPLES_PER_CHIP = [1, 2, 3, 4, 5, 8, 10, 16];

/** An MSK pulse without its half chip of tail at each end. */
function withinItsChips(x: Sequence): Sequence {
  const samplesPerChip = FINE_SAMPLES_PER_CHIP;
  const grid = { samplesPerChip, chipShape: chipShapeOf({ chips: 'msk' }, samplesPerChip) };
  return shapeChips(quarterTurned(x), grid, { firstSample: samplesPerChip / 2, samples: x.re.length * samplesPerChip });
}

/** Every pulse that any order of the code can send, and its shape. */
class Repertoire {
  readonly slots: Slot[];
  readonly shapes: Sequence[];
  readonly kinds: Ordered[];
  readonly chips: number;
  readonly isSwept: boolean;
  private readonly count: number;
  private readonly isMsk: boolean;

  constructor({ sequences, schedule: { v, h }, chips }: MeasureInput) {
    this.isMsk = chips === 'msk';
    [this.count, this.chips] = [sequences.length, sequences[0].re.length];
    this.isSwept = isSwept(sequences);
    const ofStates = Array.from({ length: stateCount(this.count, !!h) }, (_, state) =>
      [0, 1].flatMap((pulse) => stateSlots(state, pulse, this.count, !!h).flatMap((slot) => slot ?? [])),
    );
    this.slots = groupsOf([...v, ...(h ?? []), ...ofStates.flat()], (slot) => this.name(slot)).map(([slot]) => slot);
    ({ shapes: this.shapes, kinds: this.kinds } = shapesUpToSign(this.slots.map((slot) => chipsOf(slot, sequences))));
  }

  name(slot: Slot): string {
    return slotName(slot, this.count);
  }

  orderOf(slots: Slot[]): Ordered[] {
    const byName = new Map(this.slots.map((slot, i) => [this.name(slot), this.kinds[i]]));
    return slots.flatMap((slot) => byName.get(this.name(slot)) ?? []);
  }

  /** The slots that a captured pulse stands for. */
  slotsOf({ shape, sign }: Ordered): Slot[] {
    const own = this.slots.flatMap((slot, i) =>
      this.kinds[i].shape === shape ? [{ ...slot, negated: slot.negated !== (this.kinds[i].sign !== sign) }] : [],
    );
    return groupsOf(own, (slot) => this.name(slot)).map(([slot]) => slot);
  }

  at(samplesPerChip: number): Sought {
    const sampled = (x: Sequence): Sequence =>
      this.isMsk ? regrid(withinItsChips(x), samplesPerChip / FINE_SAMPLES_PER_CHIP) : regrid(x, samplesPerChip);
    return { shapes: this.shapes.map(sampled), samplesPerChip, isSwept: this.isSwept };
  }
}

const hertz = (value: number): string => formatQuantity(value, 'frequency', 7);

/** Rows lie a PRI apart, as they would have been captured. The first few have gaps enough to find their rate by. */
function streamOf(rows: SampleSource[], period?: number): SampleSource {
  const longest = rows.reduce((most, { length }) => Math.max(most, length), 0);
  if (rows.length === 1) return rows[0];
  return period === undefined
    ? spacedPulses(rows.slice(0, 8), 4 * longest)
    : spacedPulses(rows, Math.max(longest, Math.round(period)));
}

/** The samples a chip: as stated if the pulses agree, and otherwise from the data. */
function rateOf(channel: CapturedChannel, repertoire: Repertoire, { chipRate }: MeasureInput): number {
  const { name, rows, rate } = channel;
  const { chips } = repertoire;
  const stated = rate && rate.value / chipRate;
  const most = Math.min(CAPTURE_LIMITS.samplesPerChip, CAPTURE_LIMITS.pulseSamples / chips);
  if (stated !== undefined && !(stated >= 1 - 1e-6 && stated <= most)) {
    throw new InputError(
      `${name} has ${formatNumber(stated, 4)} samples a chip, and for this code it may have 1 to ${Math.floor(most)}. Check its rate and the chip rate.`,
    );
  }
  const signal = streamOf(rows);
  const survey = surveyOf(signal);
  const fits = (x: SampleSource, at: number): boolean =>
    acquire(x, survey, repertoire.at(at)).likeness >= LEAST_LIKENESS;
  if (stated && fits(signal, stated)) return stated;
  const likely = [...LIKELY_SAMPLES_PER_CHIP, ...(rows[0].length <= most * chips ? [rows[0].length / chips] : [])];
  const { ratio, likeness } = findRatio(signal, survey, (at) => repertoire.at(at), chips, likely);
  const found = likeness >= LEAST_LIKENESS && ratio >= 1;
  if (found && !rate) return ratio;
  if (found && rate) {
    throw new InputError(
      `The pulses in ${name} have about ${formatNumber(ratio, 4)} samples a chip, so its rate is about ${formatQuantity(ratio * chipRate, 'frequency')} and not ${hertz(rate.value)}. Check its rate and the chip rate.`,
    );
  }
  const isSwapped = stated
    ? fits(swapped(signal), stated)
    : findRatio(swapped(signal), survey, (at) => repertoire.at(at), chips, likely).likeness >= LEAST_LIKENESS;
  if (isSwapped) throw new InputError(`I and Q are swapped in ${name}, or Q has the other sign. Exchange them.`);
  throw new InputError(
    `This code’s pulses are not in ${name}${rate ? '' : ' at any rate that was tried'}. Check that it is a capture of this code${rate ? '' : ', and give its sample rate'}.`,
  );
}

interface Located {
  /** With any DC offset out. */
  signal: SampleSource;
  samplesPerChip: number;
  train: FoundTrain;
  gaps?: Gaps;
}

/** The samples a chip that the spacing of the pulses gives, which is far closer than their width, if it is the PRI. */
function rateBySpacing(
  { train: { spacing }, samplesPerChip }: Located,
  chipsPerPri: number,
  { chips, isSwept: swept }: Repertoire,
  rate: CapturedChannel['rate'],
): number {
  if (spacing === undefined) return samplesPerChip;
  const change = Math.abs(spacing / chipsPerPri / samplesPerChip - 1);
  const isStated = rate !== undefined || Number.isInteger(samplesPerChip);
  // A PRI that was moved to a whole number of samples says nothing of the clock.
  const wasRounded = Number.isInteger(spacing) && change * spacing < 0.51 && isStated;
  const doubt = swept && !isStated ? Math.max(SWEEP_SLACK, 0.5 / chips) : 0.5 / chips;
  return change > 1e-9 && change < (rate ? CLOCK_SLACK : doubt) && !wasRounded ? spacing / chipsPerPri : samplesPerChip;
}

/** `tuning` was taken off the channel's rows already, in cycles a sample. */
function locate(
  channel: CapturedChannel,
  { tuning, isEnvelope }: Conditioned,
  slots: Slot[],
  repertoire: Repertoire,
  input: MeasureInput,
  progress: CaptureProgress,
): Located {
  const { rows, rate, name } = channel;
  const chipsPerPri = input.pri * input.chipRate;
  const find = (signal: SampleSource, samplesPerChip: number): Located => {
    const given = input.offset === undefined ? undefined : input.offset / input.chipRate / samplesPerChip;
    // An offset near zero says nothing of a real signal's carrier.
    const isGiven = given !== undefined && !(isEnvelope && given < tuning / 2);
    const train = findTrain(signal, surveyOf(signal), {
      ...repertoire.at(samplesPerChip),
      order: repertoire.orderOf(slots),
      period: chipsPerPri * samplesPerChip,
      frequency: isGiven ? given - tuning : undefined,
      isRoughlyTuned: tuning !== 0,
      isTable: rows.length > 1,
    });
    if (train) return { signal, samplesPerChip, train };
    throw new InputError(`${name} holds no whole pulse of this code.`);
  };
  progress.report(0, `Checking the sample rate of ${name}`);
  const rough = rateOf(channel, repertoire, input);
  progress.report(0.25, `Looking for the pulses in ${name}`);
  const [held, needed] = [
    rows.reduce((most, { length }) => Math.max(most, length), 0),
    Math.floor(repertoire.chips * rough + 1e-6),
  ];
  if (rows.length > 1 && held < needed) {
    throw new InputError(
      `The pulses in ${name} have ${held} samples each, and one of this code has ${needed}. Is a row or a column empty, or left out?`,
    );
  }
  const first = find(streamOf(rows, chipsPerPri * rough), rough);
  if (rows.length > 1) return first;
  const closer = rateBySpacing(first, chipsPerPri, repertoire, rate);
  const gaps = gapsOf(first.signal, startsOf(first.train), Math.ceil(repertoire.chips * rough));
  if (closer === rough && !gaps?.constant) return { ...first, gaps };
  return { ...find(gaps?.constant ? lessConstant(first.signal, gaps.constant) : first.signal, closer), gaps };
}

/** The first way of taking the capture in which `find` has the pulses. If none does, throws what the likeliest gave. */
function inAnyWay(
  channel: CapturedChannel,
  pulseLength: number | undefined,
  find: (channel: CapturedChannel, taken: Conditioned) => Located,
): [Conditioned, Located] {
  const { rows } = channel;
  const period = rows.reduce((most, { length }) => Math.max(most, length), 0);
  const rowsOf = ({ signal }: Conditioned): SampleSource[] =>
    rows.map(({ length }, n) => ({ length, read: (from, to) => signal.read(n * period + from, n * period + to) }));
  let failure: unknown;
  for (const taken of conditionings(rows.length > 1 ? spacedPulses(rows, period) : rows[0], { pulseLength })) {
    // A table's rows were not recorded end to end, so no tone runs on through them.
    if (taken.hum && rows.length > 1) continue;
    try {
      return [taken, find({ ...channel, rows: rowsOf(taken) }, taken)];
    } catch (error) {
      if (!(error instanceof InputError) || error instanceof CaptureStopped) throw error;
      failure ??= error;
    }
  }
  throw failure;
}

function rateNote(
  { name, rate }: CapturedChannel,
  { samplesPerChip, train }: Located,
  carrier: number,
  chipRate: number,
): string {
  const source = { given: 'as given', file: 'as the file says', data: 'found from the pulses' }[rate?.from ?? 'data'];
  const offset = carrier * samplesPerChip * chipRate;
  return `${name}: ${formatCount(train.pulses.length)} pulses at ${hertz(rate?.value ?? samplesPerChip * chipRate)} (${source}), ${formatNumber(samplesPerChip, 7)} ${samplesPerChip === 1 ? 'sample' : 'samples'} a chip, with ${offset ? `a frequency offset of ${formatQuantity(offset, 'frequency', 5)}` : 'no frequency offset'}.`;
}

interface MeasuredChannel extends Averaged {
  kinds: Omit<MeasuredKind, 'samples'>[][];
  notes: string[];
}

function measureChannel(
  channel: CapturedChannel,
  slots: Slot[],
  repertoire: Repertoire,
  input: MeasureInput,
  progress: CaptureProgress,
): MeasuredChannel {
  const rows = channel.rows.map((row) => progress.stoppable(row));
  const stated =
    channel.rate && Math.min(CAPTURE_LIMITS.pulseSamples, (repertoire.chips * channel.rate.value) / input.chipRate);
  const [taken, located] = inAnyWay({ ...channel, rows }, stated, (own, way) =>
    locate(own, way, slots, repertoire, input, progress),
  );
  progress.report(0.7, `Averaging the pulses of ${channel.name}`);
  const { signal, samplesPerChip, train, gaps } = located;
  const { chips } = repertoire;
  const length = Math.ceil(chips * samplesPerChip);
  // The sign of a pulse in an unknown order is only a guess, so x and -x are then one kind.
  const signOf = ({ place, sign }: FoundPulse): 1 | -1 => (place === undefined ? 1 : sign);
  const groups = groupsOf(train.pulses, (pulse) => `${pulse.shape} ${signOf(pulse)}`);
  const phases = groups.map((pulses) => phaseOf(meanPhasor(pulses.map(({ phaseError }) => phaseError))));
  const related = train.coherent && phases.every((phase) => Math.abs(phase) < RELATED_PHASE);
  // Each pulse is turned to the mean phase of its kind, so that phase noise does not shrink the mean.
  const kinds = groups.map((pulses, k) =>
    pulses.map((pulse) => ({
      ...pulse,
      phase: pulse.phase + pulse.phaseError - (related ? phases[k] : 0) + (pulse.sign === signOf(pulse) ? 0 : Math.PI),
    })),
  );
  const room = Math.min(input.pri * input.chipRate, (train.spacing ?? Infinity) / samplesPerChip) - chips;
  const mostTail = Math.min(MODEL_LIMITS.tail, MOST_TAIL + Math.ceil(Math.abs(train.peakMove) / samplesPerChip));
  const averaged = averagePulses({
    baseband: mixedDown(signal, train.frequency),
    ...{ kinds, chips, samplesPerChip },
    tail: Math.max(0, Math.min(mostTail, Math.floor(room / 2 + 1e-6))),
    noise: gaps && gaps.noise / mean(train.pulses.map(({ size }) => size * size)),
    power: mean(repertoire.shapes.map(energy)) / chips,
  });
  const recorded = rows.length === 1 && (taken.hum || taken.tuning) ? rows[0] : signal;
  const carrier = taken.tuning + train.frequency;
  const clipped = clippedShare(
    startsOf(train).map((start) => spanOf(recorded, start, start + length)),
    gaps,
  );
  const cycle = formatNumber((360 * chips) / (input.pri * input.chipRate), 3);
  const notes = [
    rateNote(channel, located, carrier, input.chipRate),
    ...conditioningNotes(channel.name, taken, carrier, samplesPerChip * input.chipRate),
    croppedNote(channel.name, train),
    carrier !== 0 &&
      input.offset === undefined &&
      `An offset and a phase droop look alike within a pulse, so this one may be wrong by a multiple of the pulse rate, and the droop by ${cycle}° for each. Capture on the transmitter’s own clock, or give the offset roughly.`,
    !related && `The pulses of ${channel.name} have unrelated phases, so each was turned to its intended one.`,
    clipped > 0 &&
      `${channel.name} is clipped in ${formatNumber(100 * clipped, 2)}% of its pulses’ samples, which hides the droop. Capture again with less gain.`,
    train.limited && `The later pulses of ${channel.name} were left out.`,
  ];
  return {
    ...averaged,
    kinds: groups.map((pulses) =>
      repertoire
        .slotsOf({ shape: pulses[0].shape, sign: signOf(pulses[0]) })
        .map((slot) => ({ ...slot, count: pulses.length })),
    ),
    notes: notes.filter((note) => typeof note === 'string'),
  };
}

/**
 * The noise in a kind's mean is the same in each of the n_k pulses that are sent of it, and filters cannot cancel what
 * they do not know. At one lag it leaves the power sum_k n_k^2 noise_k / (N^2 E), for N pulses of energy E; and the
 * highest of K such lags is about ln K + 0.58 times their mean.
 */
function noiseLimit({ kinds, chipNoise }: MeasuredChannel, slots: Slot[], input: MeasureInput): number | undefined {
  if (chipNoise === undefined) return undefined;
  const { sequences, schedule } = input;
  const all = kinds.flat();
  const used = slots.map(({ sequence, reversed, negated }) => {
    const alike = all.filter((kind) => kind.sequence === sequence && kind.reversed === reversed);
    return all.indexOf(alike.find((kind) => kind.negated === negated) ?? alike[0]);
  });
  const sum = groupsOf(used, (k) => k).reduce((total, same) => total + same.length ** 2 / all[same[0]].count, 0);
  // Lags near zero overlap most, so about half of them compete. Each polarisation is seen in two channels.
  const lags = sequences[0].re.length * (schedule.h ? 4 : 1);
  return ((Math.log(lags) + 0.58) * sum * chipNoise) / (slots.length ** 2 * mean(sequences.map(energy)));
}

/**
 * Aligns and averages the pulses of one capture, or of V's and then H's. Each is scaled to its intended pulses, so the
 * capture's gain does not matter. Throws InputError, with the cause, unless it holds every pulse of the schedule.
 */
export function measurePulses(
  channels: CapturedChannel[],
  input: MeasureInput,
  progress = new CaptureProgress(),
): Measurement {
  const { sequences, schedule, chipRate } = input;
  const repertoire = new Repertoire(input);
  const sent = schedule.h ? [schedule.v, schedule.h] : [schedule.v];
  const parts = channels.map((channel, c) =>
    measureChannel(channel, sent[c], repertoire, input, progress.part(c, channels.length)),
  );
  const [samplesPerChip, tail] = (['samplesPerChip', 'tail'] as const).map((key) =>
    Math.max(...parts.map((part) => part[key])),
  );
  const [v, h] = parts.map((part) =>
    part.kinds.flatMap((kinds, k) => {
      const padded = delay(
        regrid(part.means[k], samplesPerChip / part.samplesPerChip),
        (tail - part.tail) * samplesPerChip,
        (repertoire.chips + 2 * tail) * samplesPerChip,
      );
      return kinds.map((kind) => ({ ...kind, samples: padded }));
    }),
  );
  const source = [...new Set(channels.map(({ name }) => name))].join(', ').slice(0, LIMITS.name);
  const unrated = { source, chipRate, samplesPerChip, tail, noiseLimitDb: null, v, ...(parts.length > 1 && { h }) };
  measuredTrain(unrated, sequences, schedule, { chipRate, samplesPerChip: 1, chips: input.chips });
  const limits = sent.map((slots, c) => noiseLimit(parts[c] ?? parts[0], slots, input) ?? NaN);
  const level = Math.max(ROUNDING_DB - 1, 10 * Math.log10(Math.max(...limits)));
  const measured = { ...unrated, noiseLimitDb: Number.isNaN(level) ? null : level };
  const notes = [
    ...parts.flatMap((part) => part.notes),
    schedule.h && parts.length === 1 && 'The one capture is taken for both V and H.',
    `The chips are ${samplesPerChip === 1 ? 'flat, and kept as one value each' : `shaped, and kept at ${samplesPerChip} samples each`}${tail ? `, with ${tail} more on each side of the pulse` : ''}.`,
    noiseNote(measured),
  ];
  return { measured, notes: [...new Set(notes.filter((note) => typeof note === 'string'))] };
}
