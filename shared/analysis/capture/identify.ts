// How a capture holds a design, if it does: at what rate and frequency, and with I and Q which way round.
import { isSwept } from '../../codes/recognise.ts';
import { resample } from '../../dsp/resample.ts';
import { energy, type Sequence } from '../../dsp/sequence.ts';
import { acquire, LEAST_LIKENESS, surveyOf, type Acquisition, type Sought } from './acquire.ts';
import type { Design } from './design.ts';
import { groupsOf } from './estimates.ts';
import { findTrain, type FoundTrain } from './find-train.ts';
import { shapesUpToSign } from './order.ts';
import { findRatio, SWEEP_SLACK } from './rate.ts';
import { innerProduct, mixedDown, oneSided, sizeOf, swapped, turned, type SampleSource } from './sample-source.ts';

/** One way to read a capture. */
export interface CaptureView {
  /** The capture's samples in one of the design's. */
  ratio: number;
  isSwapped: boolean;
  /** The capture holds the train at the export's offset, and was not tuned to it. */
  isCarried: boolean;
}

export interface Identified extends CaptureView {
  /** 0 for V and 1 for H. */
  channel: number;
  train: FoundTrain;
  /** The best pulse's normalised correlation with the design. */
  likeness: number;
  /** The pulses have the width that `ratio` gives them, but not the spacing. */
  wrongPri: boolean;
}

/** A likeness this high needs no search for another rate, and one must be this much higher to count as better. */
const LIKENESS = { good: 0.93, better: 0.03 };

/** Crystals differ by tens of parts per million. A rate that is further off than this is another rate. */
export const CLOCK_TOLERANCE = 300e-6;

/** The share of a chip by which a real signal's image may move a pulse's peak. */
const IMAGE_SHIFT = 0.1;

/** Whether exchanging I and Q only turns each pulse, as it does a binary one. */
export function swapIsHidden(pulses: Sequence[]): boolean {
  return pulses.every((x) => sizeOf(innerProduct(x, { re: x.im, im: x.re })) > 0.97 * energy(x));
}

/** The export's offset, in cycles for each sample of the capture. */
export function carrierOf({ carried, sampleRate }: Design, { ratio, isCarried }: CaptureView): number {
  return carried && isCarried ? carried.offset / sampleRate / ratio : 0;
}

/** Of a real signal, only the side that holds the train. */
function withoutImage(signal: SampleSource, { carried }: Design, { isSwapped, isCarried }: CaptureView): SampleSource {
  const unswapped = isSwapped ? swapped(signal) : signal;
  return carried?.real && isCarried ? oneSided(unswapped, Math.sign(carried.offset)) : unswapped;
}

export function basebandOf(signal: SampleSource, design: Design, view: CaptureView): SampleSource {
  return mixedDown(withoutImage(signal, design, view), carrierOf(design, view));
}

/**
 * Finds the design in a capture whose rate is said to be `ratio` times its own. Undefined if it is not there.
 *
 * @param channels - Which of V and H it may be, the likelier first.
 */
export function identify(
  signal: SampleSource,
  design: Design,
  ratio: number,
  channels: number[],
  isRoughlyTuned = false,
): Identified | undefined {
  const { carried, samplesPerPri, stagger, chips } = design;
  const { shapes, kinds } = shapesUpToSign(design.table);
  const swept = isSwept(design.code.intended);
  const soughtAt = (at: number, own = shapes): Sought => ({
    shapes: own.map((x) => resample(x, at)),
    samplesPerChip: design.samplesPerChip * at,
    isSwept: swept,
  });
  const plain = surveyOf(signal);
  const sided = carried?.real ? surveyOf(oneSided(signal, Math.sign(carried.offset))) : plain;
  const surveyFor = ({ isCarried }: CaptureView): typeof plain => (isCarried ? sided : plain);
  const tried = (view: CaptureView): CaptureView & Acquisition => ({
    ...view,
    ...acquire(basebandOf(signal, design, view), surveyFor(view), soughtAt(view.ratio)),
  });
  const views = (carried ? [true, false] : [false]).flatMap((isCarried) => {
    const swapShows = isCarried ? !carried?.real || !swapIsHidden(shapes) : !swapIsHidden(shapes);
    return (swapShows ? [false, true] : [false]).map((isSwapped) => ({ ratio, isSwapped, isCarried }));
  });
  // Of views that fit alike, the one that needs the least further offset is right.
  const apart = carried ? Math.abs(carried.offset) / design.sampleRate / ratio / 2 : Infinity;
  const better = (best: CaptureView & Acquisition, one: CaptureView & Acquisition): CaptureView & Acquisition => {
    const nearer = Math.abs(one.frequency) < Math.abs(best.frequency) - apart;
    return one.likeness > best.likeness + (nearer ? -1 : 1) * LIKENESS.better ? one : best;
  };
  let best = views.map(tried).reduce(better);
  for (const view of views) {
    if (best.likeness >= LIKENESS.good) break;
    const own = shapes.map((x) => turned(x, carrierOf(design, { ...view, ratio: 1 })));
    const unmixed = withoutImage(signal, design, view);
    const found = findRatio(unmixed, surveyFor(view), (at) => soughtAt(at, own), chips, [
      ...new Set([ratio, 1, 2, 0.5]),
    ]);
    if (found.likeness > best.likeness + LIKENESS.better) best = better(best, tried({ ...view, ratio: found.ratio }));
  }
  if (best.likeness < LEAST_LIKENESS) return undefined;

  const trainIn = (view: CaptureView & Acquisition, channel: number): FoundTrain | undefined => {
    const order = design.entries[channel].map((entry, n) => ({
      ...kinds[entry],
      turn: design.code.phases?.[n],
      interval: stagger && stagger[n % stagger.length] / samplesPerPri,
    }));
    const sought = {
      ...soughtAt(view.ratio),
      order,
      isRoughlyTuned,
      period: samplesPerPri * view.ratio,
      peakShift: carried?.real ? IMAGE_SHIFT * design.samplesPerChip * view.ratio : 0,
    };
    return findTrain(basebandOf(signal, design, view), surveyFor(view), sought, view);
  };
  let [channel] = channels;
  let train = trainIn(best, channel);
  const placed = (one?: FoundTrain): number => one?.pulses.filter(({ place }) => place !== undefined).length ?? 0;
  if (channels.length > 1 && placed(train) < (train?.pulses.length ?? 0)) {
    const other = trainIn(best, channels[1]);
    if (placed(other) > placed(train)) [channel, train] = [channels[1], other];
  }
  // The spacing of the pulses gives the rate far more closely than their width does.
  const bySpacing = train?.spacing === undefined ? best.ratio : train.spacing / samplesPerPri;
  const change = Math.abs(bySpacing / best.ratio - 1);
  let wrongPri = change > 0.05 + 2 / chips;
  if (change > 1e-9 && !wrongPri) {
    const closer = tried({ isSwapped: best.isSwapped, isCarried: best.isCarried, ratio: bySpacing });
    // Where the spacing bears out the stated rate, it is the sweep that is bent.
    const isBent = swept && change < SWEEP_SLACK && Math.abs(bySpacing / ratio - 1) < CLOCK_TOLERANCE;
    wrongPri = !isBent && change > 0.1 / chips && closer.likeness < best.likeness - 0.01;
    if (isBent) closer.likeness = best.likeness;
    if (!wrongPri) [best, train] = [closer, trainIn(closer, channel)];
  }
  if (stagger && train) {
    // Intervals in another ratio break the train into short runs.
    const { length } = train.pulses;
    const longest = Math.max(...groupsOf(train.pulses, ({ run }) => run).map((run) => run.length));
    wrongPri ||= longest < Math.min(design.entries[0].length, length / 2);
  }
  const { isSwapped, isCarried, likeness } = best;
  return train && { ratio: best.ratio, isSwapped, isCarried, likeness, channel, train, wrongPri };
}
