// A found train against its design, sample by sample.
import { resample } from '../../dsp/resample.ts';
import { accumulate, energy, rotate, scale, zeros, type Sequence } from '../../dsp/sequence.ts';
import { designStarts, type Design } from './design.ts';
import { climb, commonSlope, groupsOf, mean, wrapped } from './estimates.ts';
import { onGrid, sincHalfWidth } from './extract.ts';
import { startsOf, type FoundPulse } from './find-train.ts';
import { clippedShare, gapsOf } from './gaps.ts';
import { basebandOf, carrierOf, type Identified } from './identify.ts';
import {
  innerProduct,
  mixedDown,
  phaseOf,
  sampleSourceOf,
  sizeOf,
  spanOf,
  swapped,
  turned,
  type SampleSource,
} from './sample-source.ts';

export interface Comparison {
  /** In the capture's samples, to the first start of the train. */
  delay: number;
  /** What the exported samples were multiplied by, at sample 0 of the capture. */
  size: number;
  phase: number;
  /** In cycles for each of the capture's samples. */
  frequency: number;
  /** The energy of the difference over the design's, in the pulses. */
  error: number;
  /** The power of the noise between the pulses over the pulses'; undefined with no gaps. */
  noise?: number;
  /** The share of the pulses' samples that is clipped. */
  clipped: number;
  /** Pulses compared. */
  count: number;
  /**
   * For each place in the train, the mean of the pulses captured there; undefined unless each has one. In a train of
   * one pulse repeated, those that were captured stand in for the rest.
   */
  captured?: Sequence[];
  /** For each place, the design as it was compared. */
  designed: (place: number) => Sequence;
}

/** Chips on each side of a pulse that are compared with it, if the PRI has room. */
const MARGIN_CHIPS = 2;
/** The delay is refined on as many pulses as hold these samples. */
const REFINED_SAMPLES = 2 ** 13;

/** The samples on each side of a pulse that are compared with it: whole chips, where a chip is whole samples. */
export function marginOf({ table, samplesPerPri, stagger = [samplesPerPri], samplesPerChip }: Design): number {
  const room = Math.floor((Math.min(...stagger) - table[0].re.length) / 2 / samplesPerChip);
  return Math.floor(Math.min(MARGIN_CHIPS, room) * samplesPerChip);
}

/**
 * Only pulses whose place in the train is known are compared. Undefined if there are none.
 *
 * @param recorded - The capture as its converter gave it, in which clipping shows.
 */
export function compare(
  signal: SampleSource,
  design: Design,
  found: Identified,
  recorded = signal,
): Comparison | undefined {
  const { ratio, channel, train } = found;
  const { table, entries, samplesPerPri, carried } = design;
  const pulses = train.pulses.flatMap((pulse) => (pulse.place === undefined ? [] : [{ ...pulse, place: pulse.place }]));
  if (pulses.length === 0) return undefined;
  const [length, lead] = [table[0].re.length, marginOf(design)];
  const count = length + 2 * lead;
  const [starts, { phases }] = [designStarts(design), design.code];
  const sentAt = (place: number): Sequence =>
    phases ? rotate(table[entries[channel][place]], phases[place]) : table[entries[channel][place]];
  // A real signal's image cannot be wholly removed, so the design goes through the same filter as the capture.
  const exact =
    carried && found.isCarried
      ? basebandOf(carried.channels[channel], design, { ratio: 1, isSwapped: false, isCarried: true })
      : undefined;
  const designed = (place: number): Sequence =>
    exact
      ? spanOf(exact, starts[place] - lead, starts[place] + length + lead)
      : spanOf(sampleSourceOf(sentAt(place)), -lead, length + lead);
  const real = Boolean(carried?.real && found.isCarried);
  const grid = { step: ratio, lead, count, halfWidth: sincHalfWidth(count * pulses.length) };
  let { frequency } = train;
  const cut = ({ start }: FoundPulse, shift: number): Sequence =>
    onGrid(mixedDown(basebandOf(signal, design, found), frequency), { start: start + shift, size: 1, phase: 0 }, grid);
  if (real) {
    // The image turns each pulse a little, and only the exported samples know by how much.
    const turns = groupsOf(pulses, ({ run }) => run).map((run) =>
      run.map((one): [number, number] => {
        const phase = phaseOf(innerProduct(cut(one, 0), designed(one.place)));
        return [one.start, wrapped(phase - one.phase) / (2 * Math.PI)];
      }),
    );
    frequency += commonSlope(turns)?.slope ?? 0;
  }
  const total = (parts: number[]): number => mean(parts) * parts.length;

  const runs = groupsOf(pulses, ({ run }) => run).map((run) => {
    const some = run.slice(0, Math.ceil(REFINED_SAMPLES / count)).map((one) => ({ one, own: designed(one.place) }));
    const misfit = (shift: number): number =>
      total(
        some.map(({ one, own }) => {
          const x = cut(one, shift);
          return 1 - sizeOf(innerProduct(x, own)) ** 2 / energy(own) / energy(x);
        }),
      );
    const [fine, whole] = [
      climb((by) => -misfit(by), 0, real ? [0.1, 0.01] : [0.01]),
      Math.round(run[0].start) - run[0].start,
    ];
    // One more free parameter lowers the misfit of n values by about 1 / n by chance.
    const isWhole = Math.abs(whole) < 0.25 && misfit(whole) <= misfit(fine) * (1 + 2 / (length * some.length)) + 1e-14;
    const shift = isWhole ? whole : fine;
    const cuts = run.map((one) => cut(one, shift));
    const products = cuts.map((x, m) => innerProduct(x, designed(run[m].place)));
    const sent = total(run.map(({ place }) => energy(designed(place))));
    const gain = { re: total(products.map(({ re }) => re)) / sent, im: total(products.map(({ im }) => im)) / sent };
    const [size, phase] = [sizeOf(gain), phaseOf(gain)];
    const normalised = run.map((one, m) => ({ ...one, size, phase, x: turned(cuts[m], 0, -phase, 1 / size) }));
    return { shift, sent, size, phase, pulses: normalised };
  });
  const all = runs.flatMap((run) => run.pulses);
  const sent = total(runs.map((run) => run.sent));
  const error = total(all.map(({ x, place }) => energy(accumulate(scale(x, -1), designed(place))))) / sent;
  const places = groupsOf(all, ({ place }) => place).sort(([a], [b]) => a.place - b.place);

  const raw = found.isSwapped ? swapped(signal) : signal;
  const span = Math.ceil(length * ratio);
  const gaps = gapsOf(raw, startsOf(train), span);
  const carrier = carrierOf(design, found) + frequency;
  const fitted = all.map(({ place, start, size, phase }) => {
    const turn = phase + 2 * Math.PI * carrier * start;
    const x = turned(resample(sentAt(place), ratio), carrier, turn, size);
    return real ? { re: x.re, im: new Float64Array(0) } : x;
  });
  const asRecorded = found.isSwapped ? swapped(recorded) : recorded;
  const held = all.map(({ start }) => spanOf(asRecorded, Math.round(start), Math.round(start) + span));

  const [{ shift, size, phase, pulses: firstRun }] = runs;
  const [{ start, place }] = firstRun;
  const prisToStart = place && (starts[entries[0].length] - starts[place]) / samplesPerPri;
  const delay = start + shift + prisToStart * (train.spacing ?? samplesPerPri * ratio);
  const power = (total(runs.map((run) => run.sent * run.size ** 2)) / all.length / length) * (real ? 0.5 : 1);
  const means = places.map((same) => same.reduce((sum, { x }) => accumulate(sum, x, 1 / same.length), zeros(count)));
  const standIns = table.length === 1 && !phases ? entries[0].map((_, n) => means[n % means.length]) : undefined;
  return {
    ...{ delay, size, frequency, error, designed },
    phase: phase + 2 * Math.PI * carrierOf(design, found) * delay,
    noise: gaps && gaps.noise / power,
    clipped: error > 1e-9 ? clippedShare(held, gaps, recorded === signal ? fitted : undefined) : 0,
    count: all.length,
    captured: means.length === entries[0].length ? means : standIns,
  };
}
