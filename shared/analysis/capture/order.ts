// Which pulse of a known train each detected pulse is, and what sign it was sent with.
import type { Sequence } from '../../dsp/sequence.ts';
import { groupsOf, wrapped } from './estimates.ts';
import { phaseOf, sizeOf, type Phasor } from './sample-source.ts';

/** A pulse of a train: one of the distinct shapes, or its negative. */
export interface Ordered {
  shape: number;
  sign: 1 | -1;
  /** The radians by which a phase code across the pulses turns it. */
  turn?: number;
  /** In a staggered train, the time to the next pulse in mean PRIs. */
  interval?: number;
}

/** The pulses that differ by more than a sign, and which of them each pulse is. */
export function shapesUpToSign(pulses: Sequence[]): { shapes: Sequence[]; kinds: Ordered[] } {
  const shapes: Sequence[] = [];
  const kinds = pulses.map(({ re, im }): Ordered => {
    for (const sign of [1, -1] as const) {
      const isAt = (x: Sequence, n: number): boolean => re[n] === sign * x.re[n] && im[n] === sign * x.im[n];
      const shape = shapes.findIndex((x) => re.every((_, n) => isAt(x, n)));
      if (shape >= 0) return { shape, sign };
    }
    return { shape: shapes.push({ re, im }) - 1, sign: 1 };
  });
  return { shapes, kinds };
}

interface Seen extends Pick<Ordered, 'shape' | 'turn' | 'interval'> {
  gain: Phasor;
}

export interface RunOrder {
  /** The place in the train of the run's first pulse; undefined if the run is in another order. */
  first?: number;
  signs: (1 | -1)[];
}

/** The share of a run's shapes that must agree with the train's. */
const AGREEMENT = 0.9;
/** Phase steps are steady if their mean phasor is longer than this. */
export const STEADY = 0.85;

/** The phase from each pulse to the next, without any phase code that they are known to have. */
export function phaseSteps(run: Seen[]): number[] {
  return run
    .slice(1)
    .map(({ gain, turn = 0 }, m) => phaseOf(gain) - turn - (phaseOf(run[m].gain) - (run[m].turn ?? 0)));
}

export function meanPhasor(phases: number[]): Phasor {
  const [re, im] = [Math.cos, Math.sin].map((part) => phases.reduce((sum, phase) => sum + part(phase), 0));
  return phases.length > 0 ? { re: re / phases.length, im: im / phases.length } : { re: 1, im: 0 };
}

/** The steps with the signs taken out. */
export function withoutSigns(steps: number[], signs: number[]): number[] {
  return steps.map((step, m) => (signs[m] === signs[m + 1] ? step : step + Math.PI));
}

/** The signs that make the steps steadiest. Doubling a phase removes its sign, and halves the range that is left. */
function freeSigns(steps: number[]): (1 | -1)[] {
  const usual = phaseOf(meanPhasor(steps.map((step) => 2 * step))) / 2;
  let sign: 1 | -1 = 1;
  return [1, ...steps.map((step) => (Math.abs(wrapped(step - usual)) < Math.PI / 2 ? sign : (sign = -sign as 1 | -1)))];
}

/** Pulses of a run that are enough to place it in a train with a stagger or a phase code. */
const PLACING_PULSES = 256;

/** `orderOfRun` for such a train. Under a frequency offset, only steps over the same interval are alike. */
function orderOfTimedRun(run: Seen[], train: Ordered[]): RunOrder | undefined {
  let best: { first: number; score: number } | undefined;
  const some = run.slice(0, PLACING_PULSES);
  for (let first = 0; first < train.length; first++) {
    const sent = (m: number): Ordered => train[(first + m) % train.length];
    if (run.some(({ interval }, m) => m + 1 < run.length && interval !== sent(m).interval)) continue;
    const wrong = run.reduce((count, { shape }, m) => count + Number(shape !== sent(m).shape), 0);
    if (wrong > (1 - AGREEMENT) * run.length) continue;
    const steps = withoutSigns(
      phaseSteps(some.map((pulse, m) => ({ ...pulse, turn: sent(m).turn }))),
      some.map((_, m) => sent(m).sign),
    );
    const alike = groupsOf([...steps.keys()], (m) => sent(m).interval ?? 1).map((all) => all.map((m) => steps[m]));
    const steadiness = alike.reduce((sum, all) => sum + (sizeOf(meanPhasor(all)) * all.length) / steps.length, 0);
    if (steps.length > 0 && steadiness < STEADY && train.some(({ sign, turn }) => sign < 0 || turn)) continue;
    const score = steadiness + 0.01 * meanPhasor(steps).re - wrong;
    if (!best || score > best.score + 1e-6) best = { first, score };
  }
  if (!best) return undefined;
  const { first } = best;
  return { first, signs: run.map((_, m) => train[(first + m) % train.length].sign) };
}

/**
 * Tries each pulse of the train as the first of a run of evenly spaced pulses, the train repeating. Of places that fit
 * equally, as in a train that is itself periodic, the earliest is taken.
 */
export function orderOfRun(run: Seen[], train: Ordered[]): RunOrder {
  if (train.some(({ turn, interval }) => turn || interval))
    return orderOfTimedRun(run, train) ?? { signs: run.map(() => 1) };
  const steps = phaseSteps(run);
  const allowed = Math.floor((1 - AGREEMENT) * run.length);
  const tried = new Set<string>();
  let best: (RunOrder & { score: number }) | undefined;
  for (let first = 0; first < train.length; first++) {
    const sent = (m: number): Ordered => train[(first + m) % train.length];
    let wrong = 0;
    for (let m = 0; m < run.length && wrong <= allowed; m++) wrong += Number(run[m].shape !== sent(m).shape);
    if (wrong > allowed) continue;
    const signs = run.map((_, m) => sent(m).sign);
    const key = `${wrong} ${signs.slice(0, train.length).join('')}`;
    if (tried.has(key)) continue;
    tried.add(key);
    const phasor = meanPhasor(withoutSigns(steps, signs));
    // A train that sends no pulse negated has its signs whatever the phases do.
    if (sizeOf(phasor) < STEADY && signs.some((sign) => sign !== signs[0])) continue;
    const score = sizeOf(phasor) + 0.01 * phasor.re - wrong;
    if (!best || score > best.score + 1e-6) best = { first, signs, score };
  }
  if (best) return { first: best.first, signs: best.signs };
  // Where the train never negates, neither does another order of its pulses.
  const plain = train.every(({ sign }) => sign === 1) && sizeOf(meanPhasor(steps)) > STEADY;
  return { signs: plain ? run.map(() => 1) : freeSigns(steps) };
}
