import { toDb } from '../../dsp/decibels.ts';
import { formatDb, formatNumber } from '../../format.ts';
import { chipSkirt, shapeSettings } from '../../waveform/transmitter/chip-shape.ts';
import type { LevelRow } from '../../analysis/exported-levels.ts';
import { amplifierText, SMOOTHING_NOTE } from '../../waveform/amplifier.ts';
import { tapsPerChipOf } from '../../waveform/smooth-taps.ts';
import { FINE_SAMPLES_PER_CHIP } from '../../waveform/transmitter/samples-per-chip.ts';
import { gcd } from '../../dsp/gcd.ts';
import { intervalsOf } from '../../waveform/stagger.ts';
import { aliasingNote } from './continuous.ts';
import { realLevelsIn } from './levels.ts';
import { loopFault } from './offset.ts';
import { askedStem, type ExportPlan } from './plan.ts';
import { sampleCount, trainCount } from '../formats/sample-stream.ts';
import { isPlainMatched } from './taps.ts';
import { hertz, ruleText, sampleIntervals, seconds } from '../formats/timing.ts';
import { fidelityOf, isFloat } from './written-pulses.ts';

type Notes = (string | false | undefined)[];

const differs = (a: number, b: number): boolean => Math.abs(a / b - 1) > 1e-11;

/** A rise that is worth a note, and the level below which no radar would see it. */
const NOTED = { riseDb: 3, floorDb: -130 };

/** What may have raised the levels, each as its cure. */
function curesFor({ request, format, taps, timing, samples }: ExportPlan): string[] {
  return [
    !samples.chipShape && (request.real || !Number.isInteger(timing.samplesPerChip)) && 'band-limited chips',
    !Number.isInteger(timing.samplesPerChip) && 'a whole number of samples a chip',
    request.real && 'a larger offset',
    !!taps?.bits && 'more bits for the taps',
    !isFloat(format) && `more bits for the samples${request.backOffDb ? ', or less back-off' : ''}`,
  ].filter((cure) => cure !== false);
}

function levelNotes(plan: ExportPlan, levels: LevelRow[]): Notes {
  const { request } = plan;
  const { designed, exported, missing } = realLevelsIn(levels) ?? {};
  const [before, after] = [designed, exported].map((one) => one?.ownFilterDb ?? -Infinity);
  const cures = curesFor(plan);
  return [
    missing && `Some real levels are left out. ${missing}`,
    designed &&
      after > Math.max(before + NOTED.riseDb, NOTED.floorDb) &&
      `As exported, the level in a target’s own filter is ${formatDb(after)}, where the design gives ${formatDb(before)}.${cures.length > 0 ? ` Try ${cures.join(', or ')}.` : ''}`,
    fidelityOf(plan) === 'first' &&
      `The levels as exported are an estimate: this train is too long to follow the offset’s phase through it, so each pulse’s ${request.real ? 'image and rounding are' : 'rounding is'} taken at the first phase. With an offset that is a multiple of the PRF they are exact.`,
    request.references &&
      !isPlainMatched(request.receiver) &&
      'The references and their weights make the plain matched filter. The levels are those of the taps.',
  ];
}

function offsetNotes({ request, format, playback, timing, chips }: ExportPlan): Notes {
  const { offset, real, content, code } = request;
  const { sampleRate, chipRate } = timing;
  const span = content === 'train' ? sampleCount(playback.streams[0]) : sampleIntervals(timing).reduce(gcd);
  const fault = loopFault(offset, sampleRate, span);
  const where = content === 'train' ? 'at the loop point' : 'at each pulse, since every entry starts at phase 0';
  const excess = request.chips === 'band-limited' ? request.rollOff : request.chips === 'msk' ? 0.5 : 0;
  const halfBand = code.sampling ? chipRate / code.sampling.oversampling / 2 : (chipRate * (1 + excess)) / 2;
  return [
    fault &&
      `The offset’s phase jumps by ${formatNumber(fault.degrees, 3)}° ${where}. The nearest offset whose phase runs on is ${hertz(fault.nearest)}.`,
    offset !== 0 &&
      Math.abs(offset) + halfBand > sampleRate / 2 &&
      `With this offset the band reaches ${hertz(Math.abs(offset) + halfBand)}, past half the sample rate, and aliases. Raise the sample rate, or lower the offset.`,
    real &&
      offset !== 0 &&
      Math.abs(offset) < halfBand &&
      `The band of this real signal overlaps its own image. Use an offset of at least ${hertz(halfBand)}.`,
    real &&
      offset === 0 &&
      chips.some(({ im }) => im.some((part) => Math.abs(part) > 1e-12)) &&
      'This code is complex, and with no offset a real signal loses its Q. Add an offset.',
    real && !format.real && 'This format always holds I and Q, so the real signal is in I, and Q is zero.',
  ];
}

function amplifierNotes({ request: { hardware, chips, code, backOffDb }, samples, timing }: ExportPlan): Notes {
  const msk = chips === 'msk' && 'MSK chips make the pulse one chip longer, and the main lobe ±2 chips.';
  if (!hardware?.amplifier) return [msk];
  const { smoothed } = shapeSettings({ chips, amplifier: hardware.amplifier }, code.sampling);
  const holder = samples.chipShape
    ? 'The files hold that smoothing.'
    : 'At one sample a chip the files do not hold it.';
  return [
    msk,
    `The files are ${hardware.predistort ? 'predistorted for' : 'the input of'} the amplifier (${amplifierText(hardware.amplifier)}). Their peak${backOffDb ? ', back-off included,' : ''} must reach it at that drive.`,
    smoothed && `${SMOOTHING_NOTE} ${holder}`,
    samples.chipShape &&
      timing.samplesPerChip < FINE_SAMPLES_PER_CHIP &&
      `The levels as exported put only these ${formatNumber(timing.samplesPerChip, 3)} samples a chip through the amplifier, and not what the converter makes between them. Use ${FINE_SAMPLES_PER_CHIP} or more.`,
  ];
}

/** What the user should know of the samples before playing them, as sentences. */
export function notesOf(plan: ExportPlan, levels: LevelRow[]): Notes {
  const { request, format, device, playback, timing, samples } = plan;
  const repeats = trainCount(playback.streams[0]);
  const { chipShape } = samples;
  const [asked, played] = [request.radar, timing].map(intervalsOf);
  const tapsPerChip = tapsPerChipOf(request.receiver);
  return [
    repeats > 1 &&
      format.length &&
      `The device takes ${ruleText(format.length)}, so each file holds the train ${repeats} times. The PRI is unchanged, across the loop point too.`,
    differs(timing.chipRate, request.radar.chipRate) &&
      `The chip rate is taken as ${hertz(timing.chipRate)}: ${timing.samplesPerChip} samples a chip.`,
    asked.some((interval, i) => differs(played[i % played.length], interval)) &&
      `The PRI is ${request.resample ? `moved from ${asked.map(seconds).join(', ')} to` : 'taken as'} ${played.map(seconds).join(', ')}: ${sampleIntervals(timing).join(', ')} samples.`,
    plan.schedule.v.length % played.length !== 0 &&
      `${plan.schedule.v.length} pulses do not use the ${played.length} intervals equally often. The list starts again with each train.`,
    chipShape?.wholeChipDelays &&
      `Band-limited chips add ${chipShape.tail} chips of tail at each end of a pulse, and its envelope varies. Levels are at whole-chip delays; between them, beside the main lobe, the chip’s own response reaches ${formatDb(toDb(chipSkirt(chipShape)))}.`,
    ...amplifierNotes(plan),
    tapsPerChip > 1 &&
      timing.samplesPerChip < 2 * tapsPerChip &&
      `Filters of ${tapsPerChip} taps a chip need a receiver that takes at least ${2 * tapsPerChip} samples a chip. Verify and process take the export’s rate, so raise it.`,
    aliasingNote(request),
    ...offsetNotes(plan),
    ...levelNotes(plan, levels),
    playback.stem !== askedStem(request) &&
      `The ${device?.title} takes names of up to ${device?.nameLength} characters, so these begin with ${playback.stem}.`,
    ...(format.cautions?.(playback) ?? []),
  ];
}
