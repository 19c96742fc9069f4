// The levels of captured pulses, on the signal path: in the design's exported taps, or else its matched filter.
import { toDb } from '../../dsp/decibels.ts';
import type { Interval } from '../../dsp/interval.ts';
import { delay, energy, type Sequence } from '../../dsp/sequence.ts';
import { asPlayed, atCoarsestRate, matchedToPulses } from '../../waveform/played.ts';
import { pulsesOn, valuesOf, type Pulse } from '../../waveform/pulse.ts';
import { pathAt, receivedChain, withRealMainLobe, type SignalChain } from '../../waveform/signal-path.ts';
import { tapSpan, tapsPerChipOf } from '../../waveform/smooth-taps.ts';
import { amplifier } from '../../waveform/transmitter/amplifier.ts';
import { spreadOf } from '../../waveform/transmitter/chip-shape.ts';
import type { Stage, Transmission } from '../../waveform/transmitter/stage.ts';
import { ANALOGUE_STAGES, throughStages } from '../../waveform/transmitter/transmit.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import type { Levels } from '../ambiguity/cuts.ts';
import { peakLevels } from '../ambiguity/figures.ts';
import { channelsOf, sidesOf } from '../ambiguity/surface.ts';
import { bankFigures, snrLossOf } from '../bank-figures.ts';
import { marginOf } from './compare.ts';
import type { Design } from './design.ts';
import { CaptureProgress } from './progress.ts';
import { innerProduct, sizeOf } from './sample-source.ts';

/** dB below the peak. */
export interface AchievedLevel {
  /**
   * `farSidelobe` leaves out the delays nearest the main lobe, which any filter in the capture's path fills.
   * Exported taps have `ownFilter` and `anyFilter` over the range, in place of `sidelobe` and `cross`.
   */
  kind: 'sidelobe' | 'farSidelobe' | 'cross' | 'ownFilter' | 'anyFilter';
  /** In radians per pulse: the tuned Doppler, or the targets' range. */
  doppler: Interval;
  designedDb: number;
  achievedDb: number;
}

/** Each polarisation's pulses with their margins, or nothing for one that was not captured. */
export type Sent = (Sequence[] | undefined)[];
type Row = Pick<AchievedLevel, 'kind' | 'doppler'> & { level: number };

/** Chips beyond the main lobe's edge at which far sidelobes begin. */
const FAR_CHIPS = 3;
/** Levels over a range are found for at most these pulses, values in them all, and values in a bank's taps. */
export const RANGE_LEVELS = { pulses: 256, samples: 2 ** 17, bankSamples: 2 ** 20 };

/** Rectangular chips that differ in width peak between whole chips of delay, so those are judged at every sample. */
function isJudgedInChips({ chipShape, samplesPerChip, receiver }: Design): boolean {
  return tapsPerChipOf(receiver) === 1 && (chipShape !== undefined || Number.isInteger(samplesPerChip));
}

export function rangeIsAffordable(design: Design): boolean {
  const { pulses, samples, bankSamples } = RANGE_LEVELS;
  const { receiver, chips, entries } = design;
  const [{ length }, perChip] = [
    entries[0],
    isJudgedInChips(design) && !spreadOf(design.chipShape) ? 1 : design.samplesPerChip,
  ];
  const inBank =
    receiver.kind === 'designed'
      ? receiver.filters.length * (receiver.block ?? length) * tapSpan(receiver) * perChip
      : 0;
  return length <= pulses && length * chips * perChip <= samples && inBank <= bankSamples;
}

/** Where a polarisation was not captured, the exported pulses stand in. */
function playedThrough(design: Design, sent: Sent, stages: Stage[]): Transmission {
  const { table, entries, samplesPerChip, chipShape, transmitter } = design;
  const margin = marginOf(design);
  const exported = table.map((x) => delay(x, margin, x.re.length + 2 * margin));
  const [V, H] = entries.map((order, c) =>
    order.map((entry, n): Pulse => ({
      samples: sent[c]?.[n] ?? exported[entry],
      reversed: false,
      gain: 1,
      phase: sent[c]?.[n] ? undefined : design.code.phases?.[n],
    })),
  );
  const pulses = entries.length > 1 ? { V, H } : { V };
  const played = asPlayed(design.code, { pulses, samplesPerChip, chipShape, margin }, transmitter);
  return throughStages(played, stages, transmitter);
}

/** The pulses as they are judged. */
function transmissionOf(design: Design, sent: Sent, stages: Stage[] = []): Transmission {
  const { receiver, range = [0, 0] } = design;
  const through = playedThrough(design, sent, stages);
  return isJudgedInChips(design)
    ? atCoarsestRate(through, range, receiver.kind === 'designed' ? receiver.taps : 0)
    : { ...through, train: { ...through.train, rectangular: false } };
}

function chainFor(design: Design, sent: Sent, stages?: Stage[]): SignalChain {
  const chain = receivedChain(transmissionOf(design, sent, stages), design.receiver);
  return design.correlatesWithFile ? matchedToPulses(chain, transmissionOf(design, [])) : chain;
}

/** The captured pulses into the export's receiver, with the main lobe that they really have. */
export function capturedChain(design: Design, captured: Sent): SignalChain {
  return withRealMainLobe(chainFor(design, captured), design.receiver);
}

/** The pulses behind some stages, in as many samples as before. */
function behind(design: Design, sent: Sent, stages: Stage[]): Sent {
  const { train, margin } = playedThrough(design, sent, stages);
  return sent.map((own, c) => {
    const pulses = own && pulsesOn(train.pulses, c ? 'H' : 'V');
    return pulses?.map((pulse) => delay(valuesOf(pulse), marginOf(design) - margin, own?.[0].re.length));
  });
}

const assumedStages = (design: Design): Stage[] => (assumesTransmitter(design) ? ANALOGUE_STAGES : [amplifier]);

export const behindAmplifier = (design: Design, sent: Sent): Sent => behind(design, sent, [amplifier]);

/** The designed pulses behind the transmitter that the export assumes. */
export const asMeant = (design: Design, designed: Sent): Sent => behind(design, designed, assumedStages(design));

/** Of the weights, windows and taps together, for the pulses as exported. */
export function receiverLossDb(design: Design): number {
  return snrLossOf(pathAt(chainFor(design, [])), 'V');
}

/** With `only`, the rows at other Dopplers are not worked out. */
function levelsOf(design: Design, chain: SignalChain, sent: Sent, progress: CaptureProgress, only?: Interval): Row[] {
  const { zone, range } = design;
  const { train, mainLobe, centre } = chain;
  const channels = channelsOf(train.pulses).filter((channel) => sent[Number(sidesOf(channel)[0] === 'H')]);
  const hasTaps = design.receiver.kind === 'designed';
  const levelsAt = (at: Interval, changes: Partial<SignalChain> = {}): Levels => {
    progress.throwIfStopped();
    const ambiguity = buildAmbiguity(pathAt({ ...chain, ...changes }));
    const { sidelobe, cross } = peakLevels({ ...ambiguity, channels }, at, zone);
    return { sidelobe: sidelobe / ambiguity.peak, cross: cross / ambiguity.peak };
  };
  const rowsOf = (doppler: Interval, { sidelobe, cross }: Levels, far?: number): Row[] => [
    { kind: 'sidelobe', doppler, level: sidelobe },
    ...(far === undefined ? [] : [{ kind: 'farSidelobe' as const, doppler, level: far }]),
    ...(train.pulses.H ? [{ kind: 'cross' as const, doppler, level: cross }] : []),
  ];

  progress.report(0, 'Finding the levels');
  const tuned: Interval = [centre, centre];
  // Exported taps may have been designed for Doppler within the pulse, so they are never judged without it.
  const model = hasTaps ? {} : { train: { ...train, times: design.code.train.times } };
  const farFrom = mainLobe + FAR_CHIPS;
  const hasFar = !only && farFrom < Math.min(design.chips, zone ?? Infinity);
  const far = hasFar ? levelsAt(tuned, { ...model, mainLobe: farFrom }).sidelobe : undefined;
  const isOverRange = only && only[0] < only[1];
  const rows = isOverRange ? [] : rowsOf(tuned, levelsAt(tuned, model), far);
  if ((only && !isOverRange) || !range || !rangeIsAffordable(design)) return rows;
  if (!hasTaps) return [...rows, ...rowsOf(range, levelsAt(range))];
  const report = (fraction: number): void => progress.report(fraction, 'Finding the levels');
  const { ownFilter, anyFilter } = bankFigures(chain, range, zone, { channels, progress: report });
  return [
    ...rows,
    { kind: 'ownFilter', doppler: range, level: ownFilter },
    { kind: 'anyFilter', doppler: range, level: anyFilter },
  ];
}

/** One row's level for other pulses. */
export function levelDbOf(design: Design, sent: Sent, { kind, doppler }: AchievedLevel): number {
  const rows = levelsOf(design, capturedChain(design, sent), sent, new CaptureProgress(), doppler);
  return toDb(Math.max(...rows.filter((row) => row.kind === kind).map(({ level }) => level)));
}

/** Taps that were designed for a transmitter cancel the sidelobes of its pulses, and not of the exported ones. */
export function assumesTransmitter({ receiver, transmitter }: Design): boolean {
  const { droopDb, phaseDroop, bandwidth } = transmitter;
  return receiver.kind === 'designed' && Boolean(droopDb || phaseDroop || bandwidth);
}

/**
 * Whether the pulses are the amplifier's input, as the exported files are: they differ from those by under a hundredth
 * of what the amplifier changes. They are then judged as they will leave it.
 */
export function isBeforeAmplifier(design: Design, designed: Sent, captured: Sent): boolean {
  const channel = captured.findIndex(Boolean);
  const [input, found] = [designed, captured].map((sent) => sent[channel]?.[0]);
  if (!design.transmitter.amplifier || !input || !found) return false;
  const alone = { V: [{ samples: input, reversed: false, gain: 1 }] };
  const { pulses } = amplifier(
    { ...design.code, train: { ...design.code.train, pulses: alone } },
    design.transmitter,
  ).train;
  const misfit = (x: Sequence): number => 1 - sizeOf(innerProduct(x, input)) ** 2 / energy(x) / energy(input);
  return misfit(found) < misfit(pulses.V[0].samples) / 100;
}

/** The captured pulses' levels, beside the designed ones' by the same method. */
export function achievedLevels(
  design: Design,
  designed: Sent,
  captured: Sent,
  progress: CaptureProgress,
): AchievedLevel[] {
  const meant = chainFor(design, designed, assumedStages(design));
  const intended = levelsOf(design, meant, designed, progress.part(0, 2));
  return levelsOf(design, capturedChain(design, captured), captured, progress.part(1, 2)).map(
    ({ level, ...row }, i) => ({
      ...row,
      designedDb: toDb(intended[i].level),
      achievedDb: toDb(level),
    }),
  );
}
