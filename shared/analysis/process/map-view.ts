// What the window shows of a file of maps, which is read a row at a time.
import { toDb } from '../../dsp/decibels.ts';
import { clamp, type Interval } from '../../dsp/interval.ts';
import type { Complex } from '../scene/recover.ts';

export interface StoredMaps {
  shape: [dwells: number, channels: number, filters: number, gates: number];
  /** `count` range gates from `gate` on, as complex64. Good until the next call. */
  row(dwell: number, channel: number, filter: number, gate: number, count: number): Float32Array;
}

export interface MapView {
  dwell: number;
  channel: number;
  /** The most cells of the picture. */
  columns: number;
  rows: number;
  /** The part that is wanted, by index; by default all. */
  gates?: Interval;
  filters?: Interval;
}

export interface MapPicture {
  columns: number;
  rows: number;
  /** The outer edges of the cells, by index. */
  gates: Interval;
  filters: Interval;
  /** dB, row by row from the lowest Doppler. A cell over several gates or filters holds their largest. */
  levels: Float32Array;
  /** Where each cell's largest is: filter times the map's gates, plus gate. */
  places: Float64Array;
}

/** The first and the number of the indices, out of `count`, that cover a range. */
export function covering(range: Interval, count: number): [first: number, count: number] {
  const [first, last] = range.map((end) => clamp(Math.round(end), 0, count - 1));
  return [first, last - first + 1];
}

const ALL: Interval = [0, Infinity];

export function mapPicture({ shape, row }: StoredMaps, view: MapView): MapPicture {
  const [[gate, gates], [filter, filters]] = [
    covering(view.gates ?? ALL, shape[3]),
    covering(view.filters ?? ALL, shape[2]),
  ];
  const [columns, rows] = [Math.min(gates, view.columns), Math.min(filters, view.rows)];
  const [powers, places] = [new Float64Array(rows * columns).fill(-1), new Float64Array(rows * columns)];
  for (let f = 0; f < filters; f++) {
    const values = row(view.dwell, view.channel, filter + f, gate, gates);
    const first = Math.floor(((f + 0.5) * rows) / filters) * columns;
    for (let k = 0; k < gates; k++) {
      const [cell, power] = [
        first + Math.floor(((k + 0.5) * columns) / gates),
        values[2 * k] ** 2 + values[2 * k + 1] ** 2,
      ];
      if (power <= powers[cell]) continue;
      powers[cell] = power;
      places[cell] = (filter + f) * shape[3] + gate + k;
    }
  }
  return {
    ...{ columns, rows, places, levels: Float32Array.from(powers, (power) => toDb(Math.sqrt(power))) },
    gates: [gate - 0.5, gate + gates - 0.5],
    filters: [filter - 0.5, filter + filters - 0.5],
  };
}

/** One cell in every channel: the scattering matrix there. */
export function mapCell({ shape, row }: StoredMaps, dwell: number, filter: number, gate: number): Complex[] {
  return Array.from({ length: shape[1] }, (_, channel) => [...row(dwell, channel, filter, gate, 1)] as Complex);
}
