// The Signal tab's figures for one waveform: what is sent, what its receiver makes of it, and its Doppler tolerance.
import { chipCount } from '../codes/code.ts';
import { rectangularBandwidth, sampledBandwidth } from '../codes/bandwidth.ts';
import { summedAutocorrelation } from '../dsp/correlation.ts';
import { linspace, type Interval } from '../dsp/interval.ts';
import { isSame } from '../dsp/sequence.ts';
import { waveformEnergyLossDb } from '../waveform/energy-loss.ts';
import { blindRange, chipsOnAir } from '../waveform/blanking.ts';
import { hardwareOf, type Model } from '../waveform/model.ts';
import { trainEnergy } from '../waveform/pulse.ts';
import { metresPerChip, type Radar } from '../waveform/radar.ts';
import { buildSchedule } from '../waveform/schedule/build.ts';
import { snrLossDb } from '../waveform/schedule/schedule.ts';
import { pathAt, signalChain } from '../waveform/signal-path.ts';
import { tapsPerChipOf } from '../waveform/smooth-taps.ts';
import { quantise } from '../waveform/transmitter/bits.ts';
import { transmit } from '../waveform/transmitter/transmit.ts';
import type { WaveformSpec } from '../waveform/waveform.ts';
import { dopplerGrid } from './ambiguity/cuts.ts';
import { mainLobeOf, peakOf } from './ambiguity/main-lobe.ts';
import { compressionOf, type Compression } from './pulse/compression.ts';
import type { DopplerCorrelator } from './pulse/doppler-correlator.ts';
import { singlePulse } from './pulse/single-pulse.ts';
import { dopplerTolerance } from './pulse/tolerance.ts';
import { describeSignal, type Curve, type Signal } from './signal.ts';

export interface WaveformSignal extends Signal {
  /** In the ideal model, but for the width behind an amplifier, of MSK and of measured pulses, which is their own. */
  compression: Compression;
  /** What uneven amplitudes and shaped chips lose at the same peak power. */
  energyLossDb: number;
  /** The width of the zero-Doppler peak at half its height: c / (2 chip rate) for a complementary code. */
  rangeResolution: number;
  /** m */
  blindRange: number;
  /** Hz: the chip rate, or a sampled pulse's own. */
  bandwidth: number;
  /** Hz, holding 99% of the power of the sequences that V sends. */
  occupiedBandwidth: number;
  /** Of the first pulse against hertz: its peak wherever that has moved to, and the move in metres. */
  tolerance: { peak: Curve; rangeError: Curve };
}

export interface SignalSettings {
  radar: Omit<Radar, 'sampleRate'>;
  model: Model;
  /** Radians per pulse, for the train's main lobe. */
  doppler: Interval;
  /** Hz each side of zero, for the tolerance. */
  toleranceDoppler: number;
}

/** Dopplers in each 1 / duration, at the least: a polyphase code's peak rises and falls once in each. */
const LEAST_PER_LOBE = 8;
/** Each Doppler costs two FFTs, so a long pulse gets fewer. */
const toleranceSteps = (samples: number): number => (samples > 8192 ? 64 : 512);

export function waveformSignal(
  waveform: WaveformSpec,
  { model, doppler, toleranceDoppler, ...settings }: SignalSettings,
  correlator?: DopplerCorrelator,
): WaveformSignal {
  const { sequences, sampling, chipRate = settings.radar.chipRate } = waveform;
  const radar = { ...settings.radar, chipRate };
  const hardware = hardwareOf(radar, model);
  const schedule = buildSchedule(waveform.schedule, sequences.length);
  const signal = describeSignal(sequences, schedule, radar, model, doppler, sampling?.oversampling);
  const ideal = compressionOf(waveform);
  const isModelled = waveform.chips === 'msk' || hardware?.amplifier || tapsPerChipOf(waveform.receiver) > 1;
  const real = hardware && (waveform.measured || isModelled) ? compressionOf(waveform, hardware) : undefined;
  const { resolution, resolution3Db, widening } = real ?? ideal;
  const rounded = hardware && !real ? quantise(sequences, hardware) : sequences;
  const isRounded = rounded.some((x, m) => !isSame(x, sequences[m]));
  const width = isRounded ? compressionOf({ ...waveform, sequences: rounded }).resolution : resolution;
  if (waveform.receiver) {
    const path = pathAt(signalChain({ ...waveform, stagger: radar.stagger }, hardware));
    const weights = path.filter.taps.V.map((taps) => Math.sqrt(trainEnergy([taps])));
    const peak = peakOf(path);
    signal.mainLobe.train.values = mainLobeOf(path)(dopplerGrid(weights.length, doppler)).map((value) => value / peak);
    signal.speedResolution *= 10 ** ((snrLossDb(weights) - snrLossDb(schedule.weights)) / 10);
  }

  const pulse = singlePulse(waveform, hardware);
  const steps = toleranceSteps(pulse.echo.re.length);
  const halfSpan = Math.min(toleranceDoppler / chipRate, steps / 2 / LEAST_PER_LOBE / chipCount(waveform));
  const { peaks, delays } = dopplerTolerance(pulse, linspace([-halfSpan, halfSpan], steps + 1), correlator);
  const span: Interval = [-halfSpan * chipRate, halfSpan * chipRate];
  const sent = summedAutocorrelation([...new Set(schedule.v.map(({ sequence }) => sequences[sequence]))]);
  return {
    ...signal,
    compression: { ...ideal, resolution, resolution3Db, widening },
    energyLossDb: waveformEnergyLossDb(waveform, schedule, hardware),
    blindRange: blindRange(chipsOnAir(transmit(waveform, schedule, hardware)) / chipRate, radar),
    rangeResolution: width * metresPerChip(radar),
    bandwidth: chipRate / (sampling?.oversampling ?? 1),
    occupiedBandwidth: chipRate * (sampling ? sampledBandwidth(sent) : rectangularBandwidth(sent)),
    tolerance: {
      peak: { span, values: peaks },
      rangeError: { span, values: delays.map((chips) => chips * metresPerChip(radar)) },
    },
  };
}
