// A scene's range-Doppler map, reduced to the cells that are drawn.
import { toDb } from '../../dsp/decibels.ts';
import { fftSize } from '../../dsp/fft.ts';
import type { Interval } from '../../dsp/interval.ts';
import type { Sequence } from '../../dsp/sequence.ts';
import type { PulseTimes } from '../../waveform/doppler.ts';
import { covering } from '../process/map-view.ts';

export interface MapCells {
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

/** The cells of a map: range gates by evenly spaced Doppler bins, over as much of a window as is received and unambiguous. */
export class RangeDopplerMap {
  /** Doppler bins in 2 pi; in one period, which a stagger makes wider; and in the whole map. */
  private readonly size: number;
  private readonly period: number;
  private readonly bins: number;
  private readonly gates: [first: number, count: number];
  private readonly filters: [first: number, count: number];
  private readonly columns: number;
  private readonly rows: number;
  private readonly powers: Float64Array;

  /** @param span - The Dopplers that the whole map covers, about zero: at most one period. */
  constructor(times: PulseTimes, span: number, gateCount: number, window: Omit<MapCells, 'levels'>) {
    const pulses = times.starts.length;
    const size = (this.size = fftSize((pulses > LONG_TRAIN ? FILTERS_PER_LOBE / 2 : FILTERS_PER_LOBE) * pulses));
    [this.period, this.bins] = [times.period, span].map((width) => 2 * Math.round((size * width) / (4 * Math.PI)));
    this.gates = covering(window.gates, gateCount);
    this.filters = covering(window.doppler.map((theta) => this.binOf(theta)) as Interval, this.bins);
    this.columns = Math.min(this.gates[1], window.columns);
    this.rows = Math.min(this.filters[1], window.rows);
    this.powers = new Float64Array(this.rows * this.columns).fill(NaN);
  }

  get lastGate(): number {
    return this.gates[0] + this.gates[1] - 1;
  }

  /** The map's Doppler bins in a range, or all of them: each one's place from the first, and its Doppler in the range. */
  binsIn(range?: Interval): { row: number; doppler: number }[] {
    const { size, period, bins, filters } = this;
    const [from, to] = range?.map((theta) => Math.round(this.binOf(theta))) ?? [0, bins];
    return Array.from({ length: Math.max(1, to - from) }, (_, i) => ({
      row: ((((from + i) % period) + period) % period) - filters[0],
      doppler: 2 * Math.PI * ((from + i - bins / 2) / size),
    })).filter(({ row }) => row >= 0 && row < filters[1]);
  }

  /** Takes `count` range gates of a bin's output, from `gate` on. */
  add(bin: number, { re, im }: Sequence, gate: number, count: number): void {
    const { columns, rows, powers, gates } = this;
    const row = Math.floor(((bin + 0.5) * rows) / this.filters[1]);
    for (let k = Math.max(0, gates[0] - gate); k < count; k++) {
      const cell = row * columns + Math.floor(((gate + k - gates[0] + 0.5) * columns) / gates[1]);
      const power = re[k] * re[k] + im[k] * im[k];
      if (!(power <= powers[cell])) powers[cell] = power;
    }
  }

  result(): MapCells {
    const { size, columns, rows, gates, filters } = this;
    const step = (2 * Math.PI) / size;
    const lowest = (filters[0] - 0.5 - this.bins / 2) * step;
    return {
      columns,
      rows,
      gates: [gates[0] - 0.5, gates[0] + gates[1] - 0.5],
      doppler: [lowest, lowest + filters[1] * step],
      levels: Float32Array.from(this.powers, (power) => toDb(Math.sqrt(power))),
    };
  }

  private binOf(theta: number): number {
    return (theta / (2 * Math.PI)) * this.size + this.bins / 2;
  }
}
