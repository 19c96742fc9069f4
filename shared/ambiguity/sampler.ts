import { largest, magnitudes, type Sequence } from '../codes/sequence.ts';
import { isCoPolar, type Channel, type Surface } from './surface.ts';

/** Indices [from, to) into a surface's profiles. */
export type Span = [from: number, to: number];

/** Delays in one block of a peak search. */
const BLOCK = 32;
/** A bound within rounding of the best so far cannot beat it. */
const SLACK = 1 + 1e-12;

/** The index of zero delay. */
export function originOf(surface: Surface): number {
  return (surface.profiles[0].re.length - 1) / 2;
}

/** The delays |k| < zone that count against a channel: all for a cross-polar one, else those outside the main lobe. */
export function sidelobeSpans(surface: Surface, channel: Channel, zone = Infinity): Span[] {
  const origin = originOf(surface);
  const reach = Math.min(origin, (zone - 1) * surface.samplesPerChip);
  const lobe = surface.samplesPerChip;
  if (!isCoPolar(channel)) return [[origin - reach, origin + reach + 1]];
  if (reach < lobe) return [];
  return [
    [origin - reach, origin - lobe + 1],
    [origin + lobe, origin + reach + 1],
  ];
}

/** Evaluates a surface at chosen Dopplers. Searches skip what |G| <= sum_t |profile_t| |factor_t| rules out, so they are exact. */
export class Sampler {
  private readonly profiles: Sequence[];
  private readonly factors: Sequence[];
  private readonly profileSizes: Float64Array[];
  private readonly factorSizes: Float64Array[];
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    surface: Surface,
    readonly thetas: Float64Array,
  ) {
    this.profiles = surface.profiles;
    this.factors = surface.factors(thetas);
    this.profileSizes = this.profiles.map(magnitudes);
    this.factorSizes = this.factors.map(magnitudes);
    this.re = new Float64Array(this.profiles[0].re.length);
    this.im = new Float64Array(this.profiles[0].re.length);
  }

  /** G at every delay, at thetas[i]. Valid until the next call. */
  row(i: number): Sequence {
    this.evaluate(0, this.re.length, i);
    return { re: this.re, im: this.im };
  }

  /** Each profile's largest magnitude over a span. */
  ceilings([from, to]: Span): Float64Array {
    return Float64Array.from(this.profileSizes, (sizes) => largest(sizes, from, to));
  }

  /** The largest |G| over a span and thetas[first .. first + count). */
  peak([from, to]: Span, ceilings: Float64Array, first: number, count: number): number {
    let likeliest = first;
    if (count > 1) {
      let highest = -1;
      for (let i = first; i < first + count; i++) {
        const bound = this.bound(ceilings, i);
        if (bound > highest) {
          highest = bound;
          likeliest = i;
        }
      }
    }
    let best = this.evaluate(from, to, likeliest);
    for (let i = first; i < first + count; i++) {
      if (i !== likeliest && this.bound(ceilings, i) > best * SLACK) best = Math.max(best, this.evaluate(from, to, i));
    }
    return best;
  }

  /** At each theta, the largest |G| over the spans. */
  peaks(spans: Span[]): Float64Array {
    const blocks: Span[] = [];
    const size = Math.max(BLOCK, Math.ceil(Math.sqrt(this.re.length)));
    for (const [from, to] of spans) for (let at = from; at < to; at += size) blocks.push([at, Math.min(to, at + size)]);
    const ceilings = blocks.map((block) => this.ceilings(block));
    let winner = 0;
    return this.thetas.map((_, i) => {
      let best = 0;
      // The last theta's winner goes first: it usually wins again, and rules out the rest.
      for (let step = 0, start = winner; step < blocks.length; step++) {
        const b = (start + step) % blocks.length;
        if (this.bound(ceilings[b], i) <= best * SLACK) continue;
        const value = this.evaluate(blocks[b][0], blocks[b][1], i);
        if (value > best) {
          best = value;
          winner = b;
        }
      }
      return best;
    });
  }

  /** At each theta, sqrt(sum |G|^2) over the spans, from the profiles' Gram matrix. */
  norms(spans: Span[]): Float64Array {
    const energies = new Float64Array(this.thetas.length);
    this.profiles.forEach((a, s) => {
      for (let t = 0; t <= s; t++) {
        const [b, p, q] = [this.profiles[t], this.factors[s], this.factors[t]];
        let re = 0;
        let im = 0;
        for (const [from, to] of spans) {
          for (let k = from; k < to; k++) {
            re += a.re[k] * b.re[k] + a.im[k] * b.im[k];
            im += a.im[k] * b.re[k] - a.re[k] * b.im[k];
          }
        }
        for (let i = 0; i < energies.length; i++) {
          const part = re * (p.re[i] * q.re[i] + p.im[i] * q.im[i]) - im * (p.im[i] * q.re[i] - p.re[i] * q.im[i]);
          energies[i] += s === t ? part : 2 * part;
        }
      }
    });
    return energies.map((energy) => Math.sqrt(Math.max(0, energy)));
  }

  private bound(ceilings: Float64Array, i: number): number {
    let sum = 0;
    for (let t = 0; t < ceilings.length; t++) sum += ceilings[t] * this.factorSizes[t][i];
    return sum;
  }

  /** Puts G over [from, to) at thetas[i] in the scratch row, and gives its largest magnitude. */
  private evaluate(from: number, to: number, i: number): number {
    const { re, im, profiles, factors } = this;
    for (let t = 0; t < profiles.length; t++) {
      const { re: profileRe, im: profileIm } = profiles[t];
      const factorRe = factors[t].re[i];
      const factorIm = factors[t].im[i];
      for (let k = from; k < to; k++) {
        re[k] = (t ? re[k] : 0) + (profileRe[k] * factorRe - profileIm[k] * factorIm);
        im[k] = (t ? im[k] : 0) + (profileRe[k] * factorIm + profileIm[k] * factorRe);
      }
    }
    let most = 0;
    for (let k = from; k < to; k++) {
      const power = re[k] * re[k] + im[k] * im[k];
      if (power > most) most = power;
    }
    return Math.sqrt(most);
  }
}
