// A sampled train read as it stands, or as the code that its pulses carry.
import { findBursts } from '../../analysis/capture/bursts.ts';
import { conditionings, type Conditioned } from '../../analysis/capture/condition.ts';
import { sampleSourceOf } from '../../analysis/capture/sample-source.ts';
import { hasFewValues, recogniseSampling } from '../../codes/recognise.ts';
import { gcd } from '../../dsp/gcd.ts';
import { conjugateReverse, isSame, negate, stride, type Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { LIMITS } from '../../limits.ts';
import type { SampleRange } from './contents.ts';
import type { Alternative } from './hypotheses.ts';
import type { SequenceSet } from './layout.ts';
import type { ReadOptions } from './options.ts';

/** With this many zeros for each pulse, any array may be a train, whatever its format. */
const MIN_TRAIN_GAP = 8;

/** The stretches in which some channel is not zero. */
function nonZeroRanges(channels: Sequence[]): SampleRange[] {
  const ranges: SampleRange[] = [];
  const total = channels[0].re.length;
  for (let n = 0, start = -1; n <= total && ranges.length <= LIMITS.pulses; n++) {
    const on = n < total && channels.some((x) => x.re[n] !== 0 || x.im[n] !== 0);
    if (on && start < 0) start = n;
    if (!on && start >= 0) ranges.push({ start, length: n - start });
    if (!on) start = -1;
  }
  return ranges;
}

/** The most samples for which every pulse holds still: the width of a rectangular chip. */
function chipWidth(pulses: Sequence[]): number {
  let width = pulses[0].re.length;
  for (const { re, im } of pulses) {
    for (let n = 1; n < re.length && width > 1; n++)
      if (re[n] !== re[n - 1] || im[n] !== im[n - 1]) width = gcd(width, n);
  }
  return width;
}

/** In order of first use. Schedules negate pulses, and on two polarisations reverse and conjugate them too. */
function distinctPulses(channels: Sequence[], ranges: SampleRange[]): Sequence[] {
  if (
    ranges.length === 0 ||
    ranges.length > LIMITS.pulses ||
    ranges.some(({ length }) => length !== ranges[0].length)
  ) {
    throw new InputError('It is not a train of pulses of one length, annotated or with silence between them.');
  }
  const found: Sequence[] = [];
  const seen: Sequence[] = [];
  for (const { start, length } of ranges) {
    for (const channel of channels) {
      const pulse = { re: channel.re.subarray(start, start + length), im: channel.im.subarray(start, start + length) };
      if (!(pulse.re.some(Boolean) || pulse.im.some(Boolean)) || seen.some((variant) => isSame(variant, pulse)))
        continue;
      if (found.push(pulse) > LIMITS.sequences)
        throw new InputError(`It has more than ${LIMITS.sequences} distinct pulses.`);
      const variants = channels.length > 1 ? [pulse, conjugateReverse(pulse)] : [pulse];
      seen.push(...variants, ...variants.map(negate));
    }
  }
  if (found.length === 0) throw new InputError('Its pulses are all zeros.');
  return found;
}

/** The middle sample of each chip of `width` samples. */
function decimate(pulses: Sequence[], width: number): Sequence[] {
  const { length } = pulses[0].re;
  if (length % width !== 0)
    throw new InputError(`${length} samples are not a whole number of chips of ${width} samples.`);
  return pulses.map((pulse) => stride(pulse, Math.floor(width / 2), width, length / width));
}

function pulsesLabel(count: number, width: number): string {
  const chips = width > 1 ? `, at ${formatNumber(width, 4)} samples a chip` : '';
  return `${count > 1 ? `the distinct pulses among ${count}` : 'the pulse alone'}${chips}`;
}

/** The pulses of a capture, which has noise, hum or a carrier where a written file has exact zeros and flat chips. */
function capturedPulses(set: SequenceSet, samplesPerChip?: number): Alternative<SequenceSet> | undefined {
  const bursts = findBursts(set.sequences, LIMITS.sequences, samplesPerChip !== undefined);
  if (!bursts) return undefined;
  const { pulses, count, chipWidth: width, taken } = bursts;
  return {
    read: () => ({ ...set, taken, sequences: decimate(pulses, samplesPerChip ?? 1) }),
    options: { extract: 'pulses' },
    label: pulsesLabel(count, samplesPerChip ?? width),
  };
}

/** Fewer samples than these cannot show a carrier. */
const MIN_PASSBAND_SAMPLES = 32;

/** The complex envelope of real samples, if they are a sampled pulse on a carrier. */
function envelopeOf(set: SequenceSet): SequenceSet | undefined {
  const [x, other] = set.sequences;
  const { length } = x.re;
  if (other || length < MIN_PASSBAND_SAMPLES || length > LIMITS.length || x.im.some(Boolean) || hasFewValues(x)) {
    return undefined;
  }
  const taken = conditionings(sampleSourceOf(x)).next().value as Conditioned;
  const sequences = taken.isEnvelope ? [taken.signal.read(0, length)] : undefined;
  return sequences && recogniseSampling(sequences) ? { ...set, sequences, taken } : undefined;
}

/**
 * Every sample, or the distinct pulses at one value a chip. Unless asked for, the pulses are only offered.
 *
 * @param mayBeCapture - False for a code file, whose values are the code.
 */
export function pulseAlternatives(
  set: SequenceSet,
  options: ReadOptions,
  mayBeCapture = true,
): Alternative<SequenceSet>[] {
  const { extract, samplesPerChip, values } = options;
  const envelope = mayBeCapture && !extract && !samplesPerChip && (values ?? 'chips') === 'chips' && envelopeOf(set);
  if (!envelope) return writtenAlternatives(set, options);
  return [
    { read: () => envelope, label: 'its complex envelope' },
    { read: () => set, options: { extract: 'samples' }, label: 'every sample', likelihood: 'offered' },
  ];
}

function writtenAlternatives(set: SequenceSet, { extract, samplesPerChip }: ReadOptions): Alternative<SequenceSet>[] {
  const { sequences } = set;
  const total = sequences[0].re.length;
  const whole = (): SequenceSet => (samplesPerChip ? { ...set, sequences: decimate(sequences, samplesPerChip) } : set);
  if (extract === 'samples') return [{ read: whole }];
  const ranges = set.pulses?.length ? set.pulses : nonZeroRanges(sequences);
  const silence = total - ranges.reduce((sum, { length }) => sum + length, 0);
  const regular = ranges.length > 0 && ranges.every(({ length }) => length === ranges[0].length);
  const sampled = set.pulses && (set.pulses.length > 0 || ranges.length === 1 || silence >= total / 4);
  if (!extract && !(regular && (sampled || silence >= MIN_TRAIN_GAP * ranges.length))) return [{ read: whole }];

  let pulses: Sequence[];
  try {
    pulses = distinctPulses(sequences, ranges);
  } catch (error) {
    if (!extract) return [{ read: whole }];
    const captured = capturedPulses(set, samplesPerChip);
    if (captured) return [captured];
    throw error;
  }
  // With no silence the gaps hold noise or an offset, and real samples that never hold still may be on a carrier.
  const isRough = chipWidth(pulses) === 1 && pulses.every((x) => !x.im.some(Boolean) && !hasFewValues(x));
  const captured = extract && (silence === 0 || isRough) ? capturedPulses(set, samplesPerChip) : undefined;
  if (captured && (silence === 0 || captured.read().taken?.isEnvelope)) return [captured];
  const width = samplesPerChip ?? chipWidth(pulses);
  const code: Alternative<SequenceSet> = {
    read: () => ({ ...set, sequences: decimate(pulses, width) }),
    options: { extract: 'pulses' },
    label: pulsesLabel(ranges.length, width),
  };
  if (extract || (total > LIMITS.length && silence > 0)) return [code];
  if (ranges[0].length === total && (width === 1 || samplesPerChip)) return [{ read: whole }];
  return [
    { read: whole, options: { extract: 'samples' }, label: 'every sample' },
    { ...code, likelihood: 'offered' },
  ];
}
