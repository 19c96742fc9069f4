// The difference between captured pulses and those that were meant, as a sum of the errors that transmitters make.
import { toDb } from '../../dsp/decibels.ts';
import { clamp } from '../../dsp/interval.ts';
import { addScaled, dot } from '../../dsp/linear-algebra.ts';
import {
  accumulate,
  addRotated,
  delay,
  energy,
  largest,
  magnitudes,
  multiply,
  rotate,
  scale,
  sequenceOf,
  zeros,
  type Sequence,
} from '../../dsp/sequence.ts';
import { leastSquares, mean } from './estimates.ts';
import { innerProduct, phaseOf, sizeOf, type Phasor } from './sample-source.ts';

export type ErrorKind = 'amplitude-droop' | 'phase-droop' | 'ripple' | 'compression' | 'band-limit' | 'jitter' | 'rest';

export interface PulseError {
  kind: ErrorKind;
  /** What it adds to each pulse of the train. */
  pulses: Sequence[];
  /** Droop: the fall in dB, or the rise in radians. Jitter: rms radians. Otherwise its power over the pulses', in dB. */
  size: number;
}

/** How the pulses lie in their samples. */
export interface PulseFrame {
  /** Samples before and after each pulse's own. */
  margin: number;
  samplesPerChip: number;
  /** Samples from the middle of the first chip to that of the last. */
  span: number;
  /** See `isSwept`. */
  isSwept: boolean;
}

/** Samples that the shapes of the errors are fitted to. */
const FITTED = 2 ** 12;
/** Ripple is a polynomial of at most this degree, which follows about 10 cycles in a pulse. */
const RIPPLE_DEGREE = 40;
/** An error counts if it explains this many times what as many weights would explain of noise. */
const SIGNIFICANCE = 3;

/** In a sweep, a band limit is named in the place of ripple if it leaves this many times less unexplained. */
const CLEARLY = 4;

/** One shape that an error is made of, in pulse n. Its weight is complex. */
type Term = (n: number) => Sequence;

const minus = (a: Sequence, b: Sequence): Sequence => accumulate(scale(b, -1), a);

/** The least-squares gain of x over the model. */
function gainOf(x: Sequence, model: Sequence): Phasor {
  const [{ re, im }, power] = [innerProduct(x, model), energy(model)];
  return { re: re / power, im: im / power };
}

/** exp(slope u) */
function droopOf({ re, im }: Phasor, u: Float64Array): Sequence {
  const partOf = (wave: (phase: number) => number): Float64Array => u.map((at) => Math.exp(re * at) * wave(im * at));
  return { re: partOf(Math.cos), im: partOf(Math.sin) };
}

/** Legendre's polynomials of 2 u from degree 2 on, which hold no gain and no droop. */
function ripplesOf(u: Float64Array, degree: number): Sequence[] {
  const x = u.map((at) => clamp(2 * at, -1, 1));
  const all = [x.map(() => 1), x];
  for (let k = 2; k <= degree; k++) {
    all.push(x.map((at, i) => ((2 * k - 1) * at * all[k - 1][i] - (k - 1) * all[k - 2][i]) / k));
  }
  return all.slice(2).map((values) => sequenceOf(values));
}

/** The terms of each error that is linear in its weights. */
function termsOf(model: Sequence[], u: Float64Array, { samplesPerChip, span }: PulseFrame): Map<ErrorKind, Term[]> {
  // A term's part along the pulse itself is only gain.
  const lessGain = (term: Term): Term => {
    const { re, im } = gainOf(term(0), model[0]);
    return (n) => {
      const x = term(n);
      addRotated(x, model[n], -re, -im);
      return x;
    };
  };
  const degree = Math.round(clamp(span / samplesPerChip / 2, 2, RIPPLE_DEGREE));
  const steps = [1, 2, 3, 4, 5, 6].map((k) => Math.round((k * samplesPerChip) / 3));
  const lags = [...new Set([1, 2, 3, 4, ...steps])].filter((lag) => lag > 0).flatMap((lag) => [lag, -lag]);
  const rippled =
    (ripple: Sequence): Term =>
    (n) =>
      multiply(model[n], ripple);
  const delayed = (lag: number): Term => lessGain((n) => delay(model[n], lag));
  return new Map([
    ['ripple', ripplesOf(u, degree).map(rippled)],
    ['band-limit', lags.map(delayed)],
  ]);
}

/** A gain that depends on the size of the sample. Pulses of one size show none. */
function compressionTerms(model: Sequence[], meant: Sequence[]): Term[] {
  const sizes = meant.map(magnitudes);
  const [top, power] = [largest(sizes[0]), energy(meant[0])];
  return [1, 2, 4].flatMap((order) => {
    const usual = sizes[0].reduce((sum, size) => sum + size ** 2 * (size / top) ** order, 0) / power;
    const term: Term = (n) => multiply(model[n], sequenceOf(sizes[n].map((size) => (size / top) ** order - usual)));
    return energy(term(0)) > 1e-4 * power ? [term] : [];
  });
}

/** Fits complex weights on some samples of some pulses, spread over the train. */
class TermFitter {
  private readonly picks: [pulse: number, samples: number[]][];
  private readonly columns = new Map<Term, Float64Array[]>();

  constructor(pulses: number, length: number) {
    const count = Math.min(pulses, Math.max(4, Math.floor(FITTED / length)));
    const each = Math.min(length, Math.ceil(FITTED / count));
    // Steps of the golden ratio keep out of step with the schedule and the chips.
    const spread = (some: number, all: number): number[] =>
      Array.from({ length: some }, (_, i) => (some === all ? i : Math.floor(((i * 0.618033988749895) % 1) * all)));
    this.picks = spread(count, pulses).map((n) => [n, spread(each, length)]);
  }

  /** The picked samples' I, then their Q. */
  vectorOf(term: Term): Float64Array {
    const parts = this.picks.map(([n, samples]) => ({ x: term(n), samples }));
    const planes = (['re', 'im'] as const).map((plane) =>
      parts.flatMap(({ x, samples }) => samples.map((i) => x[plane][i])),
    );
    return Float64Array.from(planes.flat());
  }

  /** The term, and j times it. */
  private columnsOf(term: Term): Float64Array[] {
    const known = this.columns.get(term);
    if (known) return known;
    const own = this.vectorOf(term);
    const half = own.length / 2;
    const both = [own, own.map((_, i) => (i < half ? -own[i + half] : own[i - half]))];
    this.columns.set(term, both);
    return both;
  }

  /** Gives the terms' weights for any target, and the energy that they leave of it. */
  solver(terms: Term[]): (target: Float64Array) => { weights: Phasor[]; left: number } {
    const columns = terms.flatMap((term) => this.columnsOf(term));
    const solve = leastSquares(columns, 1e-9);
    return (target) => {
      const [found, rest] = [solve(target), target.slice()];
      columns.forEach((column, k) => addScaled(rest, column, -found[k]));
      return { weights: terms.map((_, k) => ({ re: found[2 * k], im: found[2 * k + 1] })), left: dot(rest, rest) };
    };
  }
}

function weighted(terms: Term[], weights: Phasor[], n: number, length: number): Sequence {
  const sum = zeros(length);
  terms.forEach((term, k) => addRotated(sum, term(n), weights[k].re, weights[k].im));
  return sum;
}

/**
 * Takes pulse n as g_n (m_n + ripple + compression + band limit) + rest, where m_n = meant_n exp(slope u) and u runs
 * from -1/2 to 1/2. The shapes are fitted together by least squares, and one that the others make needless is dropped.
 * In a sweep, ripple in time and in frequency differ only at the pulse's ends, so only one of the two is kept.
 */
export function pulseErrors(captured: Sequence[], meant: Sequence[], frame: PulseFrame): PulseError[] {
  const { length } = meant[0].re;
  const u = meant[0].re.map((_, i) => (i - (length - 1) / 2) / frame.span);
  const fitter = new TermFitter(meant.length, length);
  const drooped = (slope: Phasor): Sequence[] => {
    const gain = droopOf(slope, u);
    return meant.map((x) => multiply(x, gain));
  };
  const ramp = sequenceOf(u);
  const plainTerms = (model: Sequence[]): Term[] => [(n) => model[n], (n) => multiply(model[n], ramp)];
  const targetOf = (model: Sequence[]): Float64Array =>
    fitter.vectorOf((n) => {
      const gain = gainOf(captured[n], model[n]);
      return rotate(captured[n], -phaseOf(gain), 1 / sizeOf(gain));
    });

  // Gauss-Newton steps, since a large droop is no straight line.
  const slope = { re: 0, im: 0 };
  for (let step = 0; step < 4; step++) {
    const model = drooped(slope);
    const [, more] = fitter.solver(plainTerms(model))(targetOf(model)).weights;
    [slope.re, slope.im] = [slope.re + more.re, slope.im + more.im];
  }
  const model = drooped(slope);
  const groups = termsOf(model, u, frame).set('compression', compressionTerms(model, meant));
  const plain = plainTerms(model);
  const termsBut = (kind?: ErrorKind): Term[] => [
    ...plain,
    ...[...groups].flatMap(([one, own]) => (one === kind ? [] : own)),
  ];
  const target = targetOf(model);
  const freedom = target.length / 2 - termsBut().length;
  let left = freedom > 0 ? fitter.solver(termsBut())(target).left : Infinity;
  const noise = left / Math.max(1, freedom) + 1e-14 * (dot(target, target) / target.length);
  for (const [kind, own] of groups) {
    const without = own.length > 0 ? fitter.solver(termsBut(kind))(target).left : left;
    if (without > left + SIGNIFICANCE * (own.length + 2) * noise) continue;
    groups.delete(kind);
    left = without;
  }

  if (frame.isSwept && groups.has('ripple') && groups.has('band-limit')) {
    const [byBand, byRipple] = (['ripple', 'band-limit'] as const).map(
      (kind) => fitter.solver(termsBut(kind))(target).left,
    );
    groups.delete(CLEARLY * byBand < byRipple ? 'ripple' : 'band-limit');
  }

  const terms = termsBut();
  const solve = fitter.solver(terms);
  const first = solve(target).weights;
  const { weights } = solve(
    fitter.vectorOf((n) => {
      const gain = gainOf(captured[n], weighted(terms, first, n, length));
      return rotate(captured[n], -phaseOf(gain), 1 / sizeOf(gain));
    }),
  );
  const partOf = (own: Term[]): Sequence[] =>
    meant.map((_, n) =>
      weighted(
        own,
        own.map((term) => weights[terms.indexOf(term)]),
        n,
        length,
      ),
    );
  const shaped = [...groups].map(([kind, own]) => ({ kind, pulses: partOf(own) }));
  const fitted = partOf(plain).map((x, n) => shaped.reduce((sum, { pulses }) => accumulate(sum, pulses[n]), x));
  const gains = captured.map((x, n) => gainOf(x, fitted[n]));
  const common = { re: mean(gains.map(({ re }) => re)), im: mean(gains.map(({ im }) => im)) };
  const times = (x: Sequence, by: Phasor): Sequence => rotate(x, phaseOf(by), sizeOf(by));
  const jitters = gains.map(({ re, im }) => ({ re: re - common.re, im: im - common.im }));

  const [fall, rise] = [slope.re + weights[1].re, slope.im + weights[1].im];
  const whole = drooped({ re: fall, im: rise });
  const beyond = (without: Phasor): Sequence[] => drooped(without).map((x, n) => times(minus(whole[n], x), common));
  const total = (pulses: Sequence[]): number => mean(pulses.map(energy));
  const sized = (kind: ErrorKind, pulses: Sequence[]): PulseError => ({
    ...{ kind, pulses },
    size: toDb(total(pulses) / total(captured)) / 2,
  });
  return [
    { kind: 'amplitude-droop', pulses: beyond({ re: 0, im: rise }), size: -toDb(Math.exp(fall)) },
    { kind: 'phase-droop', pulses: beyond({ re: fall, im: 0 }), size: rise },
    ...shaped.map(({ kind, pulses }) =>
      sized(
        kind,
        pulses.map((x) => times(x, common)),
      ),
    ),
    {
      kind: 'jitter',
      pulses: fitted.map((x, n) => times(x, jitters[n])),
      size: Math.sqrt(mean(jitters.map((jitter) => sizeOf(jitter) ** 2))) / sizeOf(common),
    },
    sized(
      'rest',
      captured.map((x, n) => minus(x, times(fitted[n], gains[n]))),
    ),
  ];
}
