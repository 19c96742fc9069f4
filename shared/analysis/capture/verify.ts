// A capture against the train that was exported: what the channel did, what is wrong, and the levels achieved.
import { toDb } from '../../dsp/decibels.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatDb, formatNumber, formatQuantity } from '../../format.ts';
import type { Polarisation } from '../../waveform/pulse.ts';
import { MAX_FREQUENCY_OFFSET } from './acquire.ts';
import { compare, type Comparison } from './compare.ts';
import { conditioningNotes, conditionings, type Conditioned } from './condition.ts';
import { curvesOf, type CaptureCurves } from './curves.ts';
import type { Design } from './design.ts';
import { wrapped } from './estimates.ts';
import { croppedNote } from './find-train.ts';
import { carrierOf, CLOCK_TOLERANCE, identify, swapIsHidden, type Identified } from './identify.ts';
import {
  achievedLevels,
  behindAmplifier,
  isBeforeAmplifier,
  RANGE_LEVELS,
  rangeIsAffordable,
  receiverLossDb,
  type AchievedLevel,
} from './levels.ts';
import { CAPTURE_LIMITS } from './limits.ts';
import type { SampleSource } from './sample-source.ts';
import { headlineOf, type Headline } from './shortfall.ts';
import { CaptureProgress } from './progress.ts';

export interface Capture {
  name: string;
  signal: SampleSource;
  /** Hz, if the file or the user says. */
  sampleRate?: number;
}

export type FaultKind =
  'not-found' | 'swapped-iq' | 'wrong-rate' | 'wrong-pri' | 'wrong-order' | 'clipped' | 'distorted' | 'damaged-file';

export interface Fault {
  kind: FaultKind;
  message: string;
}

/** The capture is about gain exp(j (phase + 2 pi frequencyOffset t)) times the export, delayed; t is 0 at its start. */
export interface ChannelReport {
  name: string;
  polarisation: Polarisation;
  /** Whole pulses compared. */
  pulses: number;
  /** The capture's rate in Hz, if the train was played at its own. */
  sampleRate: number;
  /** How much faster that is than the rate that was stated, in parts per million. */
  clockErrorPpm: number;
  /** To the first start of the train, in the capture's samples and in seconds. */
  delaySamples: number;
  delay: number;
  gainDb: number;
  /** Radians. */
  phase: number;
  /** Hz, beyond the export's own offset. */
  frequencyOffset: number;
  /** The power of the difference from the design over the design's, in the pulses. It includes the noise. */
  errorDb: number;
  /** The power of the noise between the pulses, over the design's; null with no gaps. */
  noiseDb: number | null;
}

export interface Verification {
  /** The achieved level against the designed one, with the causes of a shortfall; null if there are no levels. */
  headline: Headline | null;
  /** The train is there, with no fault. It may still fall short of its level. */
  ok: boolean;
  faults: Fault[];
  channels: ChannelReport[];
  /** What the levels are taken through, such as `matched filter` or `designed bank`. */
  receiver: string;
  levels: AchievedLevel[];
  /** About the peak level that the capture's noise alone would give; null if unknown. */
  noiseFloorDb: number | null;
  curves: CaptureCurves[];
  notes: string[];
}

/** Samples of drift over the whole capture. A smaller one is within the error of timing a few short pulses. */
const LEAST_DRIFT = 0.1;
/** An error above this, the noise aside, is more than filters in the path explain. */
const DISTORTED_DB = -7;
/** A phase that rises by more than this over a pulse, in radians, is worth telling. */
const NOTABLE_RISE = 0.02;

const hertz = (value: number): string => formatQuantity(value, 'frequency', 6);
const powerDb = (ratio: number): number => toDb(ratio) / 2;

interface Examined {
  report?: ChannelReport;
  comparison?: Comparison;
  channel?: number;
  faults: (Fault | false)[];
  notes: (string | false)[];
}

function rateFault({ name, sampleRate }: Capture, design: Design, { ratio, train }: Identified): Fault | false {
  const [stated, found] = [sampleRate ?? design.sampleRate, ratio * design.sampleRate];
  const error = Math.abs(found / stated - 1);
  if (error <= CLOCK_TOLERANCE || error * train.pulses.length * design.samplesPerPri < LEAST_DRIFT) return false;
  const played = `the train was played at ${hertz(stated / ratio)} in place of ${hertz(design.sampleRate)}`;
  const recorded = `${name} was recorded at ${hertz(found)}${sampleRate ? ` and not ${hertz(stated)}` : ' (if so, give that as its sample rate)'}`;
  return { kind: 'wrong-rate', message: `The rate is wrong: either ${played}, or ${recorded}.` };
}

/** Likenesses this close are equal. */
const LIKENESS_TIE = 1e-4;

/** The way of taking the capture in which it is most like the train. */
function locate(
  signal: SampleSource,
  design: Design,
  ratio: number,
  channels: number[],
): [Conditioned, Identified] | [] {
  if (signal.length === 0) return [];
  const options = { pulseLength: design.table[0].re.length * ratio, keepsCarrier: design.carried?.real };
  const isAsSent = (found: Identified): boolean =>
    !found.wrongPri && Math.abs(found.ratio / ratio - 1) <= CLOCK_TOLERANCE;
  const scoreOf = (found: Identified): number => found.likeness + Number(isAsSent(found));
  let best: [Conditioned, Identified] | undefined;
  for (const taken of conditionings(signal, options)) {
    const found = identify(taken.signal, design, ratio, channels, taken.tuning !== 0);
    // Conditioning can take a part of a clean train for hum or a carrier, so it must beat the capture as it came.
    const isAsItCame = !taken.hum && !taken.tuning;
    const lead = isAsItCame && !best?.[0].hum ? LIKENESS_TIE : 0;
    if (found && (!best || scoreOf(found) + lead > scoreOf(best[1]))) best = [taken, found];
    if (best && (isAsItCame || (best[0].hum?.isSure && scoreOf(best[1]) > 2 - LIKENESS_TIE))) break;
  }
  return best ?? [];
}

function examine(capture: Capture, design: Design, channels: number[], progress: CaptureProgress): Examined {
  const { name, sampleRate: stated = design.sampleRate } = capture;
  const signal = progress.stoppable(capture.signal);
  const samples = (design.table[0].re.length * stated) / design.sampleRate;
  if (!(samples >= 1 && samples <= CAPTURE_LIMITS.pulseSamples)) {
    throw new InputError(
      `At ${hertz(stated)} a pulse has ${formatNumber(samples, 3)} samples, and one that is verified has 1 to ${formatCount(CAPTURE_LIMITS.pulseSamples)}.`,
    );
  }
  progress.report(0, `Looking for the train in ${name}`);
  const [taken, found] = locate(signal, design, stated / design.sampleRate, channels);
  if (!taken || !found) {
    const maxOffset = formatQuantity(
      (MAX_FREQUENCY_OFFSET * design.sampleRate) / design.samplesPerChip,
      'frequency',
      3,
    );
    const message = `The train is not in ${name}: no whole pulse of it was found, with I and Q either way round, at this rate or another, within ${maxOffset} of its frequency or of the middle of the capture’s band. Check the manifest, the tuning and the file’s sample type.`;
    return { faults: [{ kind: 'not-found', message }], notes: [] };
  }
  const { train, channel, ratio } = found;
  progress.report(0.7, `Comparing ${name} with the design`);
  const comparison = compare(taken.signal, design, found, signal);
  const sampleRate = ratio * design.sampleRate;
  const wrongRate = rateFault(capture, design, found);
  const astray = train.pulses.length - (comparison?.count ?? 0);
  const [spacing, pri] = [(train.spacing ?? 0) / sampleRate, design.samplesPerPri / design.sampleRate];
  const faults: Examined['faults'] = [
    found.isSwapped && {
      kind: 'swapped-iq',
      message: `I and Q are swapped in ${name}, or Q has the other sign: the spectrum is mirrored. The figures are with them exchanged.`,
    },
    wrongRate,
    found.wrongPri && {
      kind: 'wrong-pri',
      message: design.stagger
        ? `The pulses of ${name} do not follow the train’s intervals, which are ${design.stagger.map((samples) => formatQuantity(samples / design.sampleRate, 'time', 6)).join(', ')}.`
        : `The pulses of ${name} are ${formatQuantity(spacing, 'time', 6)} apart, and the PRI is ${formatQuantity(pri, 'time', 6)}.`,
    },
    astray > 0 && {
      kind: 'wrong-order',
      message: `${formatCount(astray)} of the ${formatCount(train.pulses.length)} pulses in ${name} are of this code, but not in this train’s order or with its signs${design.stagger ? ', or at its intervals' : ''}${design.code.phases ? ', or with its pulse phases' : ''}.`,
    },
  ];
  if (!comparison) return { faults, notes: [] };
  const { delay, size, phase, error, noise, clipped, count } = comparison;
  const distortionDb = powerDb(Math.max(0, error - 1.3 * (noise ?? 0)));
  const rate = wrongRate ? sampleRate : stated;
  const carrier = taken.tuning + carrierOf(design, found) + comparison.frequency;
  const exportOffset = design.carried?.offset ?? 0;
  const isAtOffset = taken.tuning
    ? Math.abs(carrier * rate - exportOffset) < Math.abs(carrier * rate)
    : found.isCarried;
  const tuned = taken.tuning || rate !== sampleRate ? (taken.tuning + carrierOf(design, found)) * rate : undefined;
  const bursts = new Set(train.pulses.map(({ run }) => run)).size;
  const report: ChannelReport = {
    ...{ name, sampleRate, pulses: count },
    polarisation: channel ? 'H' : 'V',
    clockErrorPpm: 1e6 * (sampleRate / stated - 1),
    delaySamples: delay,
    delay: delay / rate,
    gainDb: toDb(size),
    phase: wrapped(phase),
    frequencyOffset: comparison.frequency * rate + (tuned === undefined ? 0 : tuned - (isAtOffset ? exportOffset : 0)),
    errorDb: powerDb(error),
    noiseDb: noise === undefined ? null : powerDb(noise),
  };
  faults.push(
    clipped > 0 && {
      kind: 'clipped',
      message: `${name} is clipped: I or Q is at its limit in ${formatNumber(100 * clipped, 2)}% of the pulses’ samples. Lower the receiver’s gain, or add attenuation.`,
    },
    distortionDb > DISTORTED_DB &&
      !faults.some(Boolean) && {
        kind: 'distorted',
        message: `The pulses of ${name} differ from the design by ${formatDb(distortionDb)}, the noise aside${train.coherent ? '' : ': their phase does not run on from one to the next'}.`,
      },
  );
  const notes = [
    ...conditioningNotes(name, taken, carrier, rate),
    croppedNote(name, train),
    design.carried !== undefined && !isAtOffset && `${name} is taken as tuned to the export’s offset.`,
    bursts > 1 &&
      `The pulses of ${name} come in ${bursts} bursts, or samples were dropped. The delay and gain are the first one’s.`,
    !design.carried?.real &&
      Math.abs(train.phaseRise) > NOTABLE_RISE + 25 * Math.sqrt((noise ?? 0) / (count * samples)) &&
      `The phase in ${name} rises by ${formatNumber((train.phaseRise * 180) / Math.PI, 2)}° over a pulse, which is taken as the transmitter’s droop and counts as error.`,
    train.limited && `Only the first ${formatCount(train.pulses.length)} pulses of ${name} were looked at.`,
    !comparison.captured && `${name} does not hold a whole train, so its levels cannot be found.`,
    comparison.captured !== undefined &&
      count < design.entries[0].length &&
      `${name} holds ${formatCount(count)} of the train’s pulses, and the rest are taken to be the same.`,
    !found.isCarried &&
      !taken.tuning &&
      swapIsHidden(design.table) &&
      'These pulses are real, so a swap of I and Q would only turn their phase, and cannot be seen. Export with an offset to check for one.',
  ];
  return { report, comparison, channel, faults, notes };
}

/**
 * At one lag, noise of relative power s in K pulses of M samples gives s / (K M) times the receiver's SNR loss.
 * The highest of n lags is ln n + 0.58 times that.
 */
function noiseFloor(design: Design, { noise, count }: Comparison): number {
  const { table, chips, entries } = design;
  const atOneLag = (noise ?? NaN) / (count * table[0].re.length);
  return powerDb(atOneLag * (Math.log(chips * entries.length ** 2) + 0.58)) + receiverLossDb(design);
}

/** Takes one capture, or V's and H's in either order. */
export function verifyCaptures(captures: Capture[], design: Design, progress = new CaptureProgress()): Verification {
  const steps = captures.length + 2;
  const examined: Examined[] = [];
  for (const [c, capture] of captures.entries()) {
    const channels = design.entries.length > 1 ? [c, 1 - c] : [0];
    examined.push(examine(capture, design, channels, progress.part(c, steps)));
  }
  const byChannel = design.entries.map((_, c) => examined.find(({ channel }) => channel === c)?.comparison);
  const whole = byChannel.filter((one) => one?.captured).flatMap((one) => one ?? []);
  const designed = byChannel.map((one): Sequence[] | undefined => one?.captured?.map((_, n) => one.designed(n)));
  const found = byChannel.map((one) => one?.captured);
  const isInput = isBeforeAmplifier(design, designed, found);
  const captured = isInput ? behindAmplifier(design, found) : found;
  const floor = whole.length > 0 ? Math.max(...whole.map((one) => noiseFloor(design, one))) : NaN;
  const reports = examined.flatMap(({ report }) => report ?? []);
  const trains = Math.min(...whole.map(({ count }) => count / design.entries[0].length));
  const notes = [
    ...examined.flatMap((one) => one.notes),
    reports.length > 0 &&
      byChannel.includes(undefined) &&
      `Only ${reports[0].polarisation} was captured, so the levels are those of its echoes.`,
    isInput && 'These samples are the amplifier’s input, so their levels are those behind the amplifier of the export.',
    trains >= 2 &&
      whole.length > 0 &&
      `The levels are of the mean of ${formatNumber(trains, 3)} trains, which averages away jitter as well as noise.`,
    design.range !== undefined &&
      !rangeIsAffordable(design) &&
      `Levels over the Doppler range are found for at most ${RANGE_LEVELS.pulses} pulses of ${formatCount(RANGE_LEVELS.samples)} chips in all${design.receiver.kind === 'designed' ? `, and ${formatCount(RANGE_LEVELS.bankSamples)} taps` : ''}.`,
  ];
  const faults = examined.flatMap((one) => one.faults).filter((fault) => fault !== false);
  const levels = whole.length > 0 ? achievedLevels(design, designed, captured, progress.part(steps - 2, steps)) : [];
  const judged = { design, designed, captured, noiseFloorDb: Number.isNaN(floor) ? null : floor };
  return {
    headline: headlineOf(levels, judged, progress.part(steps - 1, steps)),
    ok: faults.length === 0,
    faults,
    channels: reports,
    receiver: design.receiverName,
    levels,
    noiseFloorDb: judged.noiseFloorDb,
    curves: curvesOf(judged),
    notes: [...new Set(notes.filter((note) => note !== false))],
  };
}
