// A known train in a capture: each pulse's place, the complex gain, and the frequency offset.
import { acquire, LEAST_LIKENESS, type Acquisition, type Sought, type Survey } from './acquire.ts';
import { croppedSamples, detectPulses, type Detection } from './detect.ts';
import { climb, commonSlope, groupsOf, mean, median, wrapped, type Slope } from './estimates.ts';
import { meanPhasor, orderOfRun, phaseSteps, STEADY, withoutSigns, type Ordered } from './order.ts';
import { PulseFitter } from './pulse-fit.ts';
import { phaseOf, sizeOf, type SampleSource } from './sample-source.ts';
import { intervalsIn, matchGaps, steadiestStep } from './staggered.ts';

export interface SoughtTrain extends Sought {
  /** The order that is expected. Pulses in another order are found too. */
  order: Ordered[];
  /** The samples from one pulse to the next that are expected. */
  period: number;
  /** Roughly what the frequency offset is, in cycles a sample, if that is known. */
  frequency?: number;
  /** The capture was tuned by an estimate, so zero frequency is no likelier than any other. */
  isRoughlyTuned?: boolean;
  /** The pulses are the rows of a table, which may have been captured at unrelated times. */
  isTable?: boolean;
  /** Samples by which something other than noise, such as a real signal's image, may move a pulse's peak. */
  peakShift?: number;
}

export interface FoundPulse extends Ordered {
  /** Which unbroken run of pulses it is in, and its time from the first of them in mean PRIs. */
  run: number;
  index: number;
  /** Its place in the expected train; undefined if its run is in another order. */
  place?: number;
  /** Where its first sample falls, on its run's even spacing. */
  start: number;
  /** Its run's gain, with the frequency offset taken out from sample 0 of the capture on. */
  size: number;
  phase: number;
  /** The radians by which the pulse's own phase leads that of its run's gain. */
  phaseError: number;
}

export interface FoundTrain {
  pulses: FoundPulse[];
  /** Samples from one pulse to the next; undefined if there is only one. */
  spacing?: number;
  /** In cycles a sample. */
  frequency: number;
  /** Whether the phase runs on evenly from pulse to pulse. */
  coherent: boolean;
  /** The phase that each pulse gains from its start to its end once the offset is out, in radians. */
  phaseRise: number;
  /** Whether CAPTURE_LIMITS left later pulses out. */
  limited: boolean;
  /** The most samples that the capture's ends cut off a pulse. */
  cropped: number;
  /** Samples by which `phaseRise` moves a swept pulse's peak, and so each `start`, from where the pulse begins. */
  peakMove: number;
}

/** The sample nearest to each pulse's start. */
export const startsOf = ({ pulses }: FoundTrain): number[] => pulses.map(({ start }) => Math.round(start));

export function croppedNote(name: string, { cropped }: FoundTrain): string | false {
  const samples = Math.round(cropped);
  return (
    samples > 0 &&
    `A pulse of ${name} lacks about ${samples} of its samples at the capture’s end, which raises the levels. Capture a little more.`
  );
}

type Placed = Detection & Pick<FoundPulse, 'run' | 'index' | 'place' | 'sign' | 'turn' | 'interval'>;

/** A phase that rises by less than this over a pulse, in cycles, may be the transmitter's droop and no offset. */
const PLAUSIBLE_DROOP = 1 / 8;
/** Pulses that the frequency within a pulse is fitted to: this many, or as many as hold these samples. */
const WITHIN = { pulses: 64, samples: 2 ** 16 };

/** Splits the pulses wherever their spacing breaks, and gives each its place and sign. */
function inRuns(detections: Detection[], { order, samplesPerChip, period }: SoughtTrain): Placed[] {
  const gaps = detections.slice(1).map(({ start }, m) => start - detections[m].start);
  // The lower median, since the gaps between bursts are the longer ones.
  const usual = -median(gaps.map((gap) => -gap));
  const [slack, intervals] = [Math.max(1.5, samplesPerChip / 2), intervalsIn(order)];
  const matched = intervals.length > 0 ? matchGaps(gaps, intervals, usual, period, slack) : undefined;
  const runs: (Detection & Pick<Ordered, 'interval'>)[][] = [];
  detections.forEach((detection, m) => {
    const pulse = { ...detection, interval: matched?.[m] };
    if (matched ? matched[m - 1] : Math.abs(gaps[m - 1] - usual) < slack) runs[runs.length - 1].push(pulse);
    else runs.push([pulse]);
  });
  return runs.flatMap((pulses, run) => {
    const { first, signs } = orderOfRun(pulses, order);
    let index = 0;
    return pulses.map((pulse, m) => {
      const place = first === undefined ? undefined : (first + m) % order.length;
      const { shape, turn }: Pick<Ordered, 'shape' | 'turn'> = order[place ?? -1] ?? pulse;
      if (m > 0) index += pulses[m - 1].interval ?? 1;
      return { ...pulse, run, index, place, sign: signs[m], shape, turn };
    });
  });
}

const runsOf = (pulses: Placed[]): Placed[][] => groupsOf(pulses, ({ run }) => run);

/** Distortion moves each kind of pulse's peak and phase by its own amount, so a slope is taken among pulses of a kind. */
function slopeOf(pulses: Placed[], valueOf: (pulse: Placed) => number): Slope | undefined {
  const points = (groups: Placed[][]): [number, number][][] =>
    groups.map((group) => group.map((pulse) => [pulse.index, valueOf(pulse)]));
  const kinds = groupsOf(pulses, ({ run, shape, sign }) => `${run} ${shape} ${sign}`);
  return commonSlope(points(kinds)) ?? commonSlope(points(runsOf(pulses)));
}

/** The expected period or a whole number of samples, if the pulses cannot tell their spacing from it. */
function spacingOf(pulses: Placed[], { period, peakShift = 0 }: SoughtTrain): number | undefined {
  const fitted = slopeOf(pulses, ({ start }) => start);
  if (!fitted) return undefined;
  const { slope, error } = fitted;
  const slack = (error > 0 ? 4 * error + 1e-7 : 0.05) + peakShift / pulses.length;
  return [Math.round(slope), period].find((round) => Math.abs(round - slope) <= slack) ?? slope;
}

/** The phase gained in a mean PRI, known to within a multiple of `cycles`; undefined if there is no steady one. */
function phaseStepOf(pulses: Placed[]): (Slope & { cycles: number }) | undefined {
  const runs = runsOf(pulses);
  const steps = runs.map((run) =>
    withoutSigns(
      phaseSteps(run),
      run.map(({ sign }) => sign),
    ),
  );
  const phasor = meanPhasor(steps.flat());
  const intervals = runs.flatMap((run) => run.slice(0, -1).flatMap(({ interval }) => interval ?? []));
  const { step, steadiness, period } =
    intervals.length > 0
      ? steadiestStep(steps.flat(), intervals)
      : { step: phaseOf(phasor), steadiness: sizeOf(phasor), period: 2 * Math.PI };
  if (steadiness < STEADY) return undefined;
  const unwrapped = new Map<Placed, number>();
  runs.forEach((run, r) => {
    let phase = 0;
    run.forEach((pulse, m) => {
      const usual = step * (run[m - 1]?.interval ?? 1);
      unwrapped.set(pulse, (phase += m && usual + wrapped(steps[r][m - 1] - usual)));
    });
  });
  const slope = slopeOf(pulses, (pulse) => unwrapped.get(pulse) ?? 0);
  return slope && { ...slope, cycles: period / (2 * Math.PI) };
}

/**
 * The pulses' phases give the offset closely, but only to within a multiple of `alias`, the pulse rate. The slope of the
 * phase within a pulse, `within`, chooses the multiple, though phase droop adds to it. So where the phase stands still
 * from pulse to pulse, and that slope is a plausible droop and no multiple itself, the offset is zero.
 */
function offsetOf(within: number, { slope, error }: Slope, alias: number, length: number, given?: number): number {
  const nearest = (to: number): number => within + slope + alias * Math.round((to - within - slope) / alias);
  const offset = nearest(given ?? within);
  const standsStill = Math.abs(nearest(0)) <= 4 * error + 1e-6 * alias;
  const isDroop = Math.abs(within) * length < PLAUSIBLE_DROOP && Math.abs(offset - within) > 0.05 * alias;
  return standsStill && (offset === nearest(0) || (given === undefined && isDroop)) ? 0 : offset;
}

/** Puts each run's pulses on an even spacing, under one gain. */
function evened(pulses: Placed[], spacing = 0): FoundPulse[] {
  return runsOf(pulses).flatMap((run) => {
    const origin = mean(run.map(({ start, index }) => start - index * spacing));
    const phases = run.map(({ gain, sign, turn = 0 }) => phaseOf(gain) - turn + (sign < 0 ? Math.PI : 0));
    const [size, phase] = [mean(run.map(({ gain }) => sizeOf(gain))), phaseOf(meanPhasor(phases))];
    return run.map(({ shape, sign, run, index, place }, m) => ({
      ...{ shape, sign, run, index, place, size, phase },
      start: origin + index * spacing,
      phaseError: wrapped(phases[m] - phase),
    }));
  });
}

/**
 * Finds every whole pulse of a train that repeats or comes in bursts, from any point of it on. Undefined if the capture
 * does not hold the shapes.
 */
export function findTrain(
  signal: SampleSource,
  survey: Survey,
  sought: SoughtTrain,
  anchor: Acquisition = acquire(signal, survey, sought),
): FoundTrain | undefined {
  if (anchor.likeness < LEAST_LIKENESS) return undefined;
  const fitter = new PulseFitter(sought.shapes);
  const { length } = fitter;
  const { detections, limited } = detectPulses(signal, survey, fitter, anchor);
  if (detections.length === 0) return undefined;
  // A chirp's delay moves with the frequency, so the pulses are fitted again whenever that changes.
  const fittedAt = <T extends Detection>(pulses: T[], frequency: number): T[] =>
    pulses.map((pulse) => ({ ...pulse, ...fitter.fit(signal, pulse.shape, pulse.start, frequency) }));
  const some = detections.slice(0, Math.min(WITHIN.pulses, Math.ceil(WITHIN.samples / length)));
  const explainedAt = (frequency: number): number => mean(fittedAt(some, frequency).map(({ explained }) => explained));
  const within = climb(explainedAt, anchor.frequency, [0.1 / length, 0.01 / length]);

  let pulses = inRuns(fittedAt(detections, within), sought);
  const spacing = spacingOf(pulses, sought);
  const repeats = new Set(pulses.map(({ shape }) => shape)).size < pulses.length;
  const step = sought.isTable && !repeats ? undefined : phaseStepOf(pulses);
  const given = sought.frequency ?? (sought.isRoughlyTuned ? within : undefined);
  let frequency = given ?? (Math.abs(within) * length < PLAUSIBLE_DROOP ? 0 : within);
  if (step && spacing) {
    const [slope, error] = [step.slope, step.error].map((phase) => phase / (2 * Math.PI * spacing));
    const signsKnown = pulses.every(({ place, sign }) => place !== undefined || sign === 1);
    frequency = offsetOf(within, { slope, error }, (signsKnown ? step.cycles : 0.5) / spacing, length, given);
    // Half a cycle a pulse is a change of sign in every other one.
    const flips =
      !pulses.some(({ interval }) => interval) &&
      Math.abs(wrapped(2 * Math.PI * (frequency - within - slope) * spacing)) > Math.PI / 2;
    if (flips) pulses = pulses.map((one) => ({ ...one, sign: (one.index % 2 ? -one.sign : one.sign) as 1 | -1 }));
  }
  const cropped = Math.max(...pulses.map(({ start }) => croppedSamples(start, length, signal)));
  const [{ shape, start }] = pulses;
  const mayMove = sought.isSwept && Math.abs(within - frequency) * length > PLAUSIBLE_DROOP;
  const peakMove = mayMove ? fitter.fitWidely(signal, shape, start, frequency).start - start : 0;
  // Sweeps in opposite directions move apart, and no one delay serves both.
  const moved = pulses.map((pulse) => ({ ...pulse, start: pulse.start + (pulse.shape === shape ? peakMove : 0) }));
  pulses = fittedAt(moved, frequency);
  return {
    pulses: evened(pulses, spacing),
    ...{ spacing, frequency, limited, cropped, peakMove },
    coherent: step !== undefined || !repeats,
    phaseRise: 2 * Math.PI * (within - frequency) * length,
  };
}
