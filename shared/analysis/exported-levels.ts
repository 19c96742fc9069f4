// The levels of an export: its samples and taps as written, on the signal path, beside those of the design.
import type { Interval } from '../dsp/interval.ts';
import type { Sequence } from '../dsp/sequence.ts';
import { InputError } from '../errors.ts';
import { turnsWithinChip } from '../waveform/doppler.ts';
import { neighboursOf } from '../waveform/echo.ts';
import { energyLossDb } from '../waveform/energy-loss.ts';
import { captureFloor } from '../waveform/measured.ts';
import type { Hardware } from '../waveform/model.ts';
import { asPlayed, atChipRate, atCoarsestRate, matchedToPulses, type PlayedPulses } from '../waveform/played.ts';
import { pulseLength } from '../waveform/pulse.ts';
import { roundedTaps } from '../waveform/rounded-taps.ts';
import { pathAt, receivedChain, signalChain, type SignalChain } from '../waveform/signal-path.ts';
import { tapsPerChipOf } from '../waveform/smooth-taps.ts';
import { amplifier } from '../waveform/transmitter/amplifier.ts';
import { chipShape } from '../waveform/transmitter/chip-shape.ts';
import { samplesPerChipFor } from '../waveform/transmitter/samples-per-chip.ts';
import type { Transmission } from '../waveform/transmitter/stage.ts';
import { ANALOGUE_STAGES, throughStages } from '../waveform/transmitter/transmit.ts';
import type { WaveformSpec } from '../waveform/waveform.ts';
import { buildAmbiguity } from './ambiguity/build.ts';
import type { Levels } from './ambiguity/cuts.ts';
import { peakLevels } from './ambiguity/figures.ts';
import { aboveFloor, bankFigures, bankLevelsDb, type BankFigures, type BankLevelsDb } from './bank-figures.ts';

/** The pulses of a file as a receiver finds them: rounded, and brought back to baseband. */
export interface WrittenPulses extends PlayedPulses {
  /** Whether rectangular chips differ in width or change within a chip, and so peak between whole chips of delay. */
  uneven: boolean;
  /** Samples of the file that each of their values lasts. */
  hold: number;
  /** Whether they still hold the image of a real signal, which is half their energy. */
  hasImage: boolean;
}

export interface ExportedWaveform {
  /** As it was designed. */
  waveform: WaveformSpec;
  /** The chips that were written, in the ideal model. */
  code: Transmission;
  written: WrittenPulses;
  /** Why `written` holds only the chips, if it does. */
  unmeasured?: string;
  /** Whether the receiver has no taps to load, and correlates with the pulses as written. */
  correlatesWithFile: boolean;
  /** If the taps are rounded. */
  tapBits?: number;
  /** What the samples are played through, at the file's chip rate and PRI. */
  transmitter: Hardware;
  zone?: number;
}

export interface RealLevels {
  doppler: Interval;
  transmitter: Hardware;
  /** Of the waveform, as `analyze --bank` and the window's table give them. */
  designed?: BankLevelsDb;
  /** Of the samples and taps as written. */
  exported?: BankLevelsDb;
  /** What the written pulses' uneven envelope loses at the same peak power. Left out if the envelope is not known. */
  energyLossDb?: number;
  /** Why either is left out. */
  missing?: string;
}

/** The worst levels over a Doppler range in the pulse-to-pulse model, as magnitudes over the peak. */
export interface LevelRow {
  doppler: Interval;
  ideal: Levels;
  quantised: Levels;
  /** On the last row: what a radar gets over the same range. */
  real?: RealLevels;
}

function withTapBits(chain: SignalChain, bits?: number): SignalChain {
  const dopplers = chain.stored.map(({ doppler }) => doppler);
  return bits ? roundedTaps(chain, dopplers, bits) : chain;
}

/** The written samples into the written taps: in the physical model if `hardware` is given, otherwise in the ideal one. */
function exportedChain(exported: ExportedWaveform, hardware?: Hardware, range: Interval = [0, 0]): SignalChain {
  const { waveform, code, written, correlatesWithFile, tapBits, transmitter } = exported;
  const taps = waveform.receiver?.kind === 'designed' ? waveform.receiver.taps : 0;
  let file = asPlayed(code, written, hardware);
  const tapsPerChip = tapsPerChipOf(waveform.receiver);
  // A band limit, the smoothing before an amplifier, and smooth taps all act within a chip.
  const needsSamples = !!hardware?.bandwidth || tapsPerChip > 1 || (!waveform.sampling && !!hardware?.amplifier);
  // Even rectangular chips are known by one value each, and are then sampled only as finely as the transmitter needs.
  if (!written.chipShape && !written.uneven) {
    file = needsSamples ? atChipRate(file) : atCoarsestRate(file, range, taps, written.samplesPerChip * written.hold);
  }
  if (hardware && needsSamples && file.train.samplesPerChip === 1) {
    file = chipShape(file, { ...hardware, oversampling: samplesPerChipFor(waveform, hardware, tapsPerChip) });
  }
  // A predistorted file means nothing without its amplifier, even in the ideal model.
  const stages = hardware ? ANALOGUE_STAGES : transmitter.predistort ? [amplifier] : [];
  const sent = throughStages(file, stages, transmitter);
  // Shaped chips are judged at whole chips of delay, and at the chip rate that costs far less.
  const isExact = correlatesWithFile && !hardware && Number.isInteger(written.samplesPerChip);
  const judged = (one: Transmission): Transmission => {
    if (written.chipShape && !isExact && tapsPerChip === 1) return atCoarsestRate(one, range, taps);
    return written.uneven ? { ...one, train: { ...one.train, rectangular: false } } : one;
  };
  const chain = withTapBits(receivedChain(judged(sent), waveform.receiver), tapBits);
  return correlatesWithFile ? matchedToPulses(chain, judged(file)) : chain;
}

function isApart({ train, filters }: SignalChain): boolean {
  return neighboursOf(train.times, pulseLength(train.pulses) + pulseLength(filters[0].taps)).length === 1;
}

/** For targets at rest, time matters only if the taps meet a neighbouring pulse. Without it there is far less to do. */
function figuresOf(chain: SignalChain, range: Interval, zone?: number): BankFigures {
  const { train, filters } = chain;
  const still = [...range, ...filters.map(({ doppler }) => doppler)].every((theta) => theta === 0);
  const timeless = { ...train, times: { ...train.times, sampleRate: Infinity } };
  return bankFigures(still && isApart(chain) ? { ...chain, train: timeless } : chain, range, zone);
}

/** Rectangular pulses that meet no neighbour and no fast target peak at whole chips, so more samples a chip would give the same figures. */
function designedChain({ waveform, transmitter }: ExportedWaveform, range: Interval): SignalChain {
  const { measured, chips = 'rectangular' } = waveform;
  if (!measured && chips === 'rectangular' && transmitter.bandwidth === undefined) {
    const coarse = signalChain(waveform, { ...transmitter, oversampling: 1 });
    if (isApart(coarse) && !turnsWithinChip(coarse.train, range)) return coarse;
  }
  return signalChain(
    waveform,
    chips === 'rectangular' ? transmitter : { ...transmitter, oversampling: Math.max(2, transmitter.oversampling) },
  );
}

/** Rectangular chips of ±1 and ±j come through any format, and through two bits of phase, unchanged but for their scale. */
function isAsDesigned({ waveform, written, unmeasured, tapBits, transmitter }: ExportedWaveform): boolean {
  const isQuarterTurns = ({ re, im }: Sequence): boolean =>
    re.every((part, n) => part * im[n] === 0 && Math.abs(part + im[n]) === 1);
  const held = written.samplesPerChip === 1 && !written.uneven && !unmeasured;
  return (
    held &&
    !transmitter.amplifier &&
    !tapBits &&
    transmitter.phaseBits !== 1 &&
    waveform.sequences.every(isQuarterTurns)
  );
}

/** With Doppler within the pulse, the transmitter, and a bank of Doppler filters. */
function realLevelsOf(exported: ExportedWaveform, range: Interval): RealLevels {
  const { waveform, code, written, unmeasured, transmitter, tapBits, zone } = exported;
  const levels: RealLevels = { doppler: range, transmitter };
  if (!written.hasImage && !unmeasured) {
    const { pulses } = amplifier(asPlayed(code, written), transmitter).train;
    levels.energyLossDb = energyLossDb(pulses, waveform.sequences[0].re.length * written.samplesPerChip);
  }
  const measure = (figures: () => BankFigures): BankLevelsDb | undefined => {
    try {
      return bankLevelsDb(aboveFloor(figures(), captureFloor(waveform)));
    } catch (error) {
      // The files can be written whatever the physical model's limits are.
      if (!(error instanceof InputError)) throw error;
      levels.missing ??= error.message;
      return undefined;
    }
  };
  let isSameGrid = true;
  levels.designed = measure(() => {
    const chain = designedChain(exported, range);
    const { samplesPerChip } = chain.train;
    const isCoarse = isApart(chain) && !turnsWithinChip(chain.train, range);
    isSameGrid = isCoarse || samplesPerChip === written.hold || transmitter.bandwidth !== undefined;
    return figuresOf(chain, range, zone);
  });
  if (isSameGrid && isAsDesigned(exported)) return { ...levels, exported: levels.designed };
  levels.exported = measure(() => {
    // Measured pulses already hold whatever the file did to them.
    if (waveform.measured) return figuresOf(withTapBits(designedChain(exported, range), tapBits), range, zone);
    if (unmeasured) throw new InputError(unmeasured);
    const figures = figuresOf(exportedChain(exported, transmitter, range), range, zone);
    // No receiver of one sideband loses the image's energy.
    return { ...figures, snrLossDb: Math.max(0, figures.snrLossDb - (written.hasImage ? 10 * Math.log10(2) : 0)) };
  });
  return levels;
}

/** One row for each range, in the filter at the receiver's own Doppler. The last has the real levels too. */
export function exportedLevels(exported: ExportedWaveform, ranges: Interval[]): LevelRow[] {
  const { waveform, zone, tapBits, written } = exported;
  // Unless each pulse has taps or errors of its own, the shapes are no more than the code's sequences.
  const separated = waveform.receiver?.kind !== 'designed' && !tapBits && !written.uneven;
  const [ideal, quantised] = [signalChain(waveform), exportedChain(exported)].map((chain) => {
    const ambiguity = buildAmbiguity(pathAt(chain), { separated });
    return ranges.map((range) => {
      const { sidelobe, cross } = peakLevels(ambiguity, range, zone);
      return { sidelobe: sidelobe / ambiguity.peak, cross: cross / ambiguity.peak };
    });
  });
  return ranges.map((doppler, i) => ({
    doppler,
    ideal: ideal[i],
    quantised: quantised[i],
    ...(i === ranges.length - 1 && { real: realLevelsOf(exported, doppler) }),
  }));
}
