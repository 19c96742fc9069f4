import { fft, fftSize } from '../dsp/fft.ts';
import { linspace, type Interval } from '../dsp/interval.ts';
import { energy, largest, magnitudes, type Sequence } from '../dsp/sequence.ts';
import { hardwareOf, type Model } from '../waveform/model.ts';
import { thetaToSpeed, type Radar } from '../waveform/radar.ts';
import { snrLossDb, type Schedule } from '../waveform/schedule/schedule.ts';
import { signalPath } from '../waveform/signal-path.ts';
import { dutyCycle, requirePulseFits, unambiguousRange, unambiguousSpeed } from '../waveform/timing.ts';
import { quantise } from '../waveform/transmitter/bits.ts';
import { dopplerGrid } from './ambiguity/cuts.ts';
import { mainLobeOf } from './ambiguity/main-lobe.ts';

/** Plain magnitudes on an even grid that runs over `span`, both ends included. */
export interface Curve {
  span: Interval;
  values: Float64Array;
}

/** Of what V sends, in SI units. */
export interface Signal {
  pulseLength: number;
  dutyCycle: number;
  /** Peak power over the mean power while a pulse is on. */
  papr: number;
  /** The Doppler filter's noise bandwidth: wavelength / (2 N PRI), widened by the weights. */
  speedResolution: number;
  unambiguousRange: number;
  /** Either way from zero. */
  unambiguousSpeed: number;
  /**
   * Of the code alone, over the level of a spectrum that is flat in its band: the root mean square over the pulses, and
   * their largest. Only the released `signals` route gives it: the window and the commands use `sentSpectrum`.
   */
  spectrum: { mean: Curve; peak: Curve };
  /** The peak against Doppler, over a stationary target's through a filter at rest. */
  mainLobe: {
    /** Through the schedule's one Doppler filter, against radians per pulse. */
    train: Curve;
    /** At zero delay through a filter tuned to the target, against hertz. A chirp's peak moves: see `tolerance`. */
    pulse: Curve;
  };
}

/** The spectrum covers this many chip rates each side of the carrier, or about this many bandwidths if that is less. */
const SPECTRUM_HALF_SPAN = { chipRates: 2, bandwidths: 16 };
const POINTS_PER_BANDWIDTH = 256;

/** The loss within a pulse covers this many times 1 / pulse length, each side of zero. */
const PULSE_DOPPLER_LOBES = 2;
const PULSE_POINTS = 513;

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));

/** The pulses of one sequence. Neither its sign nor ~ changes its autocorrelation or its power spectrum. */
interface Use {
  x: Sequence;
  pulses: number;
  weight: number;
}

function spectrumOf(uses: Use[], chipRate: number, oversampling: number): Signal['spectrum'] {
  const bands = 2 ** Math.floor(Math.log2(oversampling));
  const halfSpan = Math.min(SPECTRUM_HALF_SPAN.chipRates, SPECTRUM_HALF_SPAN.bandwidths / bands);
  const perChipRate = POINTS_PER_BANDWIDTH * bands;
  const size = Math.max(perChipRate, fftSize(4 * uses[0].x.re.length));
  const total = uses.reduce((sum, { pulses }) => sum + pulses, 0);
  const flat = oversampling * uses.reduce((sum, { x, pulses }) => sum + (pulses / total) * energy(x), 0);
  const [mean, peak] = [new Float64Array(size), new Float64Array(size)];
  for (const { x, pulses } of uses) {
    magnitudes(fft(x, size)).forEach((value, k) => {
      mean[k] += (pulses / total) * value ** 2;
      peak[k] = Math.max(peak[k], value ** 2);
    });
  }
  const bins = size / perChipRate;
  const frequencies = linspace([-halfSpan, halfSpan], 2 * halfSpan * perChipRate + 1);
  const curve = (powers: Float64Array): Curve => ({
    span: [-halfSpan * chipRate, halfSpan * chipRate],
    values: frequencies.map((f) => {
      const first = Math.round((f + SPECTRUM_HALF_SPAN.chipRates + 1) * size) - (bins >> 1);
      let most = 0;
      for (let k = first; k < first + bins; k++) most = Math.max(most, powers[k % size]);
      return Math.sqrt(most / flat) * Math.abs(sinc(f));
    }),
  });
  return { mean: curve(mean), peak: curve(peak) };
}

/** The Fourier transform of the power envelope, |integral of p(t) exp(j 2 pi f t) dt|, with rectangular chips. */
function pulseResponse(uses: Use[], chipRate: number): Curve {
  const envelope = uses[0].x.re.map((_, i) =>
    uses.reduce((sum, { x, weight }) => sum + weight * (x.re[i] ** 2 + x.im[i] ** 2), 0),
  );
  const total = envelope.reduce((sum, power) => sum + power);
  const span = PULSE_DOPPLER_LOBES / envelope.length;
  const values = linspace([-span, span], PULSE_POINTS).map((f) => {
    const [cos, sin] = [Math.cos(2 * Math.PI * f), Math.sin(2 * Math.PI * f)];
    let [re, im] = [0, 0];
    for (const power of envelope) {
      const turned = re * cos - im * sin + power;
      im = re * sin + im * cos;
      re = turned;
    }
    return (Math.hypot(re, im) * Math.abs(sinc(f))) / total;
  });
  return { span: [-span * chipRate, span * chipRate], values };
}

/** A waveform's figures on a radar. The main lobe of the schedule's own receiver is given over `doppler`. */
export function describeSignal(
  sequences: Sequence[],
  schedule: Schedule,
  radar: Omit<Radar, 'sampleRate'>,
  model: Model,
  doppler: Interval,
  oversampling = 1,
): Signal {
  const hardware = hardwareOf(radar, model);
  const sent = hardware ? quantise(sequences, hardware) : sequences;
  const chips = sent[0].re.length;
  requirePulseFits(chips, radar);
  const { v, weights } = schedule;
  const all = sent.map((x) => ({ x, pulses: 0, weight: 0 }));
  v.forEach(({ sequence }, n) => {
    all[sequence].pulses++;
    all[sequence].weight += weights[n];
  });
  const uses = all.filter(({ pulses }) => pulses > 0);
  const meanPower = uses.reduce((sum, { x, pulses }) => sum + pulses * energy(x), 0) / (v.length * chips);
  const path = signalPath(sequences, schedule, hardware, radar.stagger);
  const still = uses.reduce((sum, { x, weight }) => sum + weight * energy(x), 0);
  const lobe = mainLobeOf(path)(dopplerGrid(v.length, doppler));
  return {
    pulseLength: chips / radar.chipRate,
    dutyCycle: dutyCycle(chips, radar),
    papr: Math.max(...uses.map(({ x }) => largest(magnitudes(x)))) ** 2 / meanPower,
    speedResolution: (thetaToSpeed(2 * Math.PI, radar) / v.length) * 10 ** (snrLossDb(weights) / 10),
    unambiguousRange: unambiguousRange(radar),
    unambiguousSpeed: unambiguousSpeed(radar),
    spectrum: spectrumOf(uses, radar.chipRate, oversampling),
    mainLobe: {
      train: { span: doppler, values: lobe.map((value) => value / still) },
      pulse: pulseResponse(uses, radar.chipRate),
    },
  };
}
