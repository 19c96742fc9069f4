// The spectrum of a waveform as it leaves the transmitter. The signal path is sampled as finely as its stages need.
import { finerPulse } from '../dsp/pulse-edges.ts';
import { fftSize } from '../dsp/fft.ts';
import { accumulate, scale, type Sequence } from '../dsp/sequence.ts';
import { heldSpectrum, sampledSpectrum, smoothSpectrum, type Spectrum, type SpectrumSource } from '../dsp/spectrum.ts';
import { InputError } from '../errors.ts';
import { formatCount } from '../format.ts';
import type { Hardware } from '../waveform/model.ts';
import { mapShapes, type Pulses } from '../waveform/pulse.ts';
import { buildSchedule } from '../waveform/schedule/build.ts';
import type { Train } from '../waveform/train.ts';
import { chipShape, isShaped, onChipGrid, shapeSettings } from '../waveform/transmitter/chip-shape.ts';
import type { Stage } from '../waveform/transmitter/stage.ts';
import { ANALOGUE_STAGES, DIGITAL_STAGES, throughStages, transmit } from '../waveform/transmitter/transmit.ts';
import type { WaveformSpec } from '../waveform/waveform.ts';
import type { EmissionMask } from './emission-mask.ts';

export const SPECTRUM_LIMITS = {
  /** Samples in all the distinct pulses. */
  values: 2 ** 21,
  /** Long pulses are sampled less finely, to stay near this many. */
  usualValues: 2 ** 17,
} as const;

/** Samples in 1 / bandwidth: of shaped or filtered chips, of a sampled pulse, and the least for a long pulse. */
const FINENESS = { chips: 64, sampled: 32, least: 8 };
/** Shaped chips are taken from their samples out to this many chip rates, and a band limit out to this many of its widths. */
const SPANS = { chips: 8, bandLimit: 3 };

export interface SpectrumOptions extends Pick<SpectrumSource, 'highest'> {
  /** Refuse pulses that need more samples than this. */
  mostValues?: number;
}

/** For a spectrum that comes unasked beside other figures, and must not hold them up. A mask asks for it. */
export function spectrumOptionsFor(mask?: EmissionMask): SpectrumOptions {
  return mask ? {} : { mostValues: 2 * SPECTRUM_LIMITS.usualValues };
}

function requireRoom(values: number, { mostValues = SPECTRUM_LIMITS.values }: SpectrumOptions): void {
  if (values <= mostValues) return;
  const advice =
    mostValues < SPECTRUM_LIMITS.values ? 'Set an emission mask to have it taken anyway.' : 'Use a shorter code.';
  throw new InputError(`The spectrum needs ${formatCount(values)} samples, over ${formatCount(mostValues)}. ${advice}`);
}

/** The distinct pulses of both polarisations, each weighted by how often it is sent. x and ~x have one spectrum. */
export function distinctPulses({ V, H = [] }: Pulses, options: SpectrumOptions = {}): SpectrumSource['pulses'] {
  const weights = new Map<Sequence, number>();
  for (const { samples, gain } of [...V, ...H]) weights.set(samples, (weights.get(samples) ?? 0) + gain ** 2);
  requireRoom(weights.size * V[0].samples.re.length, options);
  return [...weights].map(([x, weight]) => ({ x, weight }));
}

/** Takes the chip shape's place for a sampled pulse, whose values are no chips. `exact` is its sequences before the bits. */
function interpolated(exact: Sequence[]): Stage {
  return (sent, settings) => {
    const train = onChipGrid(sent.train, settings);
    const finer = (x: Sequence): Sequence => finerPulse(x, settings.oversampling, train.bandCentre);
    // The rounding is interpolated apart, since it would hide the shape of the edges.
    const withRounding = (x: Sequence): Sequence => {
      const own = exact[sent.intended.indexOf(x)] ?? x;
      return accumulate(finer(own), finer(accumulate(scale(own, -1), x)));
    };
    const pulses = mapShapes(train.pulses, withRounding, { reversible: true });
    return { ...sent, train: { ...train, rectangular: false, pulses } };
  };
}

/** Against hertz from the carrier: the mean over the pulses of both polarisations. The hardware's oversampling plays no part. */
export function sentSpectrum(
  waveform: Omit<WaveformSpec, 'receiver'>,
  hardware: Hardware,
  options: SpectrumOptions = {},
): Spectrum {
  const { sequences, sampling, measured, chips, chipRate = hardware.chipRate } = waveform;
  const schedule = buildSchedule(waveform.schedule, sequences.length);
  const perBandwidth = sampling?.oversampling ?? 1;
  const sourceOf = ({ pulses, samplesPerChip }: Train): SpectrumSource => ({
    pulses: distinctPulses(pulses, options),
    rate: chipRate * samplesPerChip,
    perBandwidth: perBandwidth * samplesPerChip,
    highest: options.highest,
  });
  const sentAt = (oversampling: number): Train => transmit(waveform, schedule, { ...hardware, oversampling }, 1).train;
  const code = transmit(waveform, schedule);
  const shaped = isShaped(shapeSettings({ chips, amplifier: hardware.amplifier }, sampling));
  const isSmooth = !!sampling && !code.train.heldChips && !shaped;

  if (measured) {
    // The capture already holds what the amplifier did.
    const captured = { ...hardware, amplifier: undefined, oversampling: measured.samplesPerChip };
    const { train } = transmit(waveform, schedule, captured, 1);
    if (measured.samplesPerChip === 1 && !isSmooth) return heldSpectrum(sourceOf(train));
    const half = measured.samplesPerChip / train.samplesPerChip / 2;
    return sampledSpectrum(sourceOf(train), [-half, half]);
  }
  const width = (hardware.bandwidth ?? 0) / chipRate;
  if (!isSmooth && !shaped && !width) return heldSpectrum(sourceOf(sentAt(1)));

  // A quarter of the sample rate is as far out as aliasing is negligible.
  const values = distinctPulses(code.train.pulses).length * sequences[0].re.length;
  const wanted = Math.max(4, FINENESS[isSmooth ? 'sampled' : 'chips'] / perBandwidth, 4 * SPANS.bandLimit * width);
  const least = Math.max(code.train.bandCentre ? 4 : 2, FINENESS.least / perBandwidth);
  const perChip = fftSize(Math.max(least, Math.min(wanted, 1024, SPECTRUM_LIMITS.usualValues / values)));
  requireRoom(values * perChip, options);
  if (!isSmooth) {
    const half = Math.min(1 / 4, Math.max(SPANS.chips, SPANS.bandLimit * width) / perChip);
    return smoothSpectrum(sourceOf(sentAt(perChip)), half, !shaped);
  }
  const stages = [...DIGITAL_STAGES, ...ANALOGUE_STAGES].map((stage) =>
    stage === chipShape ? interpolated(sequences) : stage,
  );
  const { train } = throughStages(code, stages, { ...hardware, chipRate, oversampling: perChip });
  return smoothSpectrum(sourceOf(train), 1 / 4);
}
