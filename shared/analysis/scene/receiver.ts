import { toDb } from '../../dsp/decibels.ts';
import { fft, fftSize, inverseFft } from '../../dsp/fft.ts';
import { clamp, type Interval } from '../../dsp/interval.ts';
import { addRotated, delay, multiplyConjugate, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { perShape, shapeOf, type Pulse } from '../../waveform/pulse.ts';
import type { Gates } from './echoes.ts';

/** For each pulse, its taps' output in every range gate. */
export type Compressed = Sequence[];

/**
 * The terms of U = R ~X, Pezeshki et al. (41) and (42), for one receiver's stream and one polarisation's taps, over
 * `peak`. The stream's windows begin where the first tap meets the first gate.
 */
export function compress(stream: Sequence, gates: Gates, taps: Pulse[], peak: number): Compressed {
  const size = fftSize(gates.window);
  const spectrumOf = perShape((shape) => fft(shapeOf(shape), size));
  return taps.map((pulse, n) => {
    const spectrum = fft(delay(stream, -n * gates.stride, gates.window), size);
    const output = inverseFft(multiplyConjugate(spectrum, spectrumOf(pulse)));
    return scale(delay(output, 0, gates.count), pulse.gain / peak);
  });
}

/** Each pulse's window of a stream, transformed: what every filter's taps are applied to. */
export function windowSpectra(stream: Sequence, gates: Gates, pulses: number): Sequence[] {
  const size = fftSize(gates.window);
  return Array.from({ length: pulses }, (_, n) => fft(delay(stream, -n * gates.stride, gates.window), size));
}

/** One whole filter's output in every range gate, over `peak`, with each pulse's `steering` phase. The pulses are summed as spectra, and transformed back once. */
export function filterOutput(
  spectra: Sequence[],
  gates: Gates,
  taps: Pulse[],
  steering: number[],
  peak: number,
): Sequence {
  const size = spectra[0].re.length;
  const sum = zeros(size);
  taps.forEach((pulse, n) => {
    const [gain, phase] = [pulse.gain / peak, -steering[n]];
    addRotated(
      sum,
      multiplyConjugate(spectra[n], fft(shapeOf(pulse), size)),
      gain * Math.cos(phase),
      gain * Math.sin(phase),
    );
  });
  return delay(inverseFft(sum), 0, gates.count);
}

/** The Doppler filter with these steering phases, over gates [from, to). */
export function dopplerFilter(
  compressed: Compressed,
  steering: number[],
  from = 0,
  to = compressed[0].re.length,
): Sequence {
  const sum = zeros(to - from);
  compressed.forEach(({ re, im }, n) => {
    const [cos, sin] = [Math.cos(steering[n]), Math.sin(steering[n])];
    for (let k = from; k < to; k++) {
      sum.re[k - from] += re[k] * cos + im[k] * sin;
      sum.im[k - from] += im[k] * cos - re[k] * sin;
    }
  });
  return sum;
}

export interface FilterBank {
  columns: number;
  rows: number;
  /** The outer edges of the columns, in gates from the middle of the first. */
  gates: Interval;
  /** The outer edges of the rows, in radians per pulse. */
  doppler: Interval;
  /** dB, row by row from the lowest Doppler. A cell over several gates or filters holds their largest, and one with no filter NaN. */
  levels: Float32Array;
}

/** Doppler bins for each lobe of the train; a target between two reads at most 0.22 dB low. Long trains get half. */
const FILTERS_PER_LOBE = 4;
const LONG_TRAIN = 256;

/** The first and the number of the indices, out of `count`, that cover a range. */
function covering(range: Interval, count: number): [first: number, count: number] {
  const [first, last] = range.map((end) => clamp(Math.round(end), 0, count - 1));
  return [first, last - first + 1];
}

/** The cells of a map: range gates by evenly spaced Doppler bins, over as much of a window as is received and unambiguous. */
export class RangeDopplerMap {
  /** Doppler bins in one whole period of Doppler. */
  private readonly size: number;
  private readonly gates: [first: number, count: number];
  private readonly filters: [first: number, count: number];
  private readonly columns: number;
  private readonly rows: number;
  private readonly powers: Float64Array;

  constructor(pulses: number, gateCount: number, window: Omit<FilterBank, 'levels'>) {
    const size = (this.size = fftSize((pulses > LONG_TRAIN ? FILTERS_PER_LOBE / 2 : FILTERS_PER_LOBE) * pulses));
    this.gates = covering(window.gates, gateCount);
    this.filters = covering(window.doppler.map((theta) => (theta / (2 * Math.PI) + 0.5) * size) as Interval, size);
    this.columns = Math.min(this.gates[1], window.columns);
    this.rows = Math.min(this.filters[1], window.rows);
    this.powers = new Float64Array(this.rows * this.columns).fill(NaN);
  }

  /** One set of taps, steered to every filter by a Fourier transform across the pulses; or only to those that it serves. */
  addSteered(compressed: Compressed, served?: Interval): void {
    const { size, gates, filters } = this;
    const rows = served ? this.rowsIn(served) : Array.from({ length: filters[1] }, (_, f) => f);
    if (rows.length === 0) return;
    const slowTime = zeros(compressed.length);
    for (let k = 0; k < gates[1]; k++) {
      for (let n = 0; n < compressed.length; n++) {
        slowTime.re[n] = compressed[n].re[gates[0] + k];
        slowTime.im[n] = compressed[n].im[gates[0] + k];
      }
      const { re, im } = fft(slowTime, size);
      for (const f of rows) {
        const bin = (filters[0] + f + size / 2) % size;
        this.offer(k, f, re[bin] * re[bin] + im[bin] * im[bin]);
      }
    }
  }

  /** The output in every range gate of a filter with taps of its own, drawn over the Dopplers that it serves. */
  addFilter({ re, im }: Sequence, served: Interval): void {
    const { gates } = this;
    for (const f of this.rowsIn(served)) {
      for (let k = 0; k < gates[1]; k++) this.offer(k, f, re[gates[0] + k] ** 2 + im[gates[0] + k] ** 2);
    }
  }

  result(): FilterBank {
    const { size, columns, rows, gates, filters } = this;
    const step = (2 * Math.PI) / size;
    const lowest = (filters[0] - 0.5 - size / 2) * step;
    return {
      columns,
      rows,
      gates: [gates[0] - 0.5, gates[0] + gates[1] - 0.5],
      doppler: [lowest, lowest + filters[1] * step],
      levels: Float32Array.from(this.powers, (power) => toDb(Math.sqrt(power))),
    };
  }

  /** The map's Doppler bins in a range, counted from its first. */
  private rowsIn(range: Interval): number[] {
    const { size, filters } = this;
    const [from, to] = range.map((theta) => Math.round((theta / (2 * Math.PI) + 0.5) * size));
    const bins = Array.from({ length: Math.max(1, to - from) }, (_, i) => ((from + i) & (size - 1)) - filters[0]);
    return bins.filter((f) => f >= 0 && f < filters[1]);
  }

  private offer(gate: number, filter: number, power: number): void {
    const { columns, rows, powers } = this;
    const row = Math.floor(((filter + 0.5) * rows) / this.filters[1]);
    const cell = row * columns + Math.floor(((gate + 0.5) * columns) / this.gates[1]);
    if (!(power <= powers[cell])) powers[cell] = power;
  }
}
