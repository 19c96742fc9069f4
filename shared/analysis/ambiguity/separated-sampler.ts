import { largest, type Sequence } from '../../dsp/sequence.ts';
import type { DelaySpan, Sampler } from './surface.ts';
import { termsAt, type SeparatedForm, type Term } from './terms.ts';

/** Delays in one block of a peak search. */
const BLOCK = 32;
/** Cells of one Doppler by at most this many delays have nothing to skip, so whole rows are quicker. */
const NARROW = 16;

/** A bound within rounding of the best so far cannot beat it. */
const SLACK = 1 + 1e-12;

/** Evaluates the separated form at chosen Dopplers. Searches skip what |G| <= sum_t |profile_t| |factor_t| rules out, so they are exact. */
export class SeparatedSampler implements Sampler {
  private readonly terms: Term[];
  private readonly re: Float64Array;
  private readonly im: Float64Array;

  constructor(
    form: SeparatedForm,
    readonly thetas: Float64Array,
  ) {
    this.terms = termsAt(form, thetas);
    this.re = new Float64Array(form.profiles[0].re.length);
    this.im = new Float64Array(this.re.length);
  }

  row(i: number): Sequence {
    this.evaluate(0, this.re.length, i);
    return { re: this.re, im: this.im };
  }

  cells(columns: DelaySpan[], perRow: number): Float64Array {
    const rows = this.thetas.length / perRow;
    const cells = new Float64Array(rows * columns.length);
    const [from, to] = [columns[0][0], columns[columns.length - 1][1]];
    if (perRow === 1 && to - from <= NARROW * columns.length) {
      const { re, im } = this;
      for (let row = 0, at = 0; row < rows; row++) {
        this.evaluate(from, to, row);
        for (const span of columns) {
          let most = 0;
          for (let k = span[0]; k < span[1]; k++) most = Math.max(most, re[k] * re[k] + im[k] * im[k]);
          cells[at++] = Math.sqrt(most);
        }
      }
      return cells;
    }
    columns.forEach((span, column) => {
      const ceilings = this.ceilings(span);
      for (let row = 0; row < rows; row++)
        cells[row * columns.length + column] = this.peak(span, ceilings, row * perRow, perRow);
    });
    return cells;
  }

  /** Each profile's largest magnitude over a span. */
  private ceilings([from, to]: DelaySpan): number[] {
    return this.terms.map(({ profile }) => largest(profile.sizes, from, to));
  }

  /** The largest |G| over a span and thetas[first .. first + count). */
  private peak([from, to]: DelaySpan, ceilings: number[], first: number, count: number): number {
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

  peaks(spans: DelaySpan[]): Float64Array {
    const blocks: DelaySpan[] = [];
    const size = Math.max(BLOCK, Math.ceil(Math.sqrt(this.re.length)));
    for (const [from, to] of spans) for (let at = from; at < to; at += size) blocks.push([at, Math.min(to, at + size)]);
    const ceilings = blocks.map((block) => this.ceilings(block));
    let winner = 0;
    return this.thetas.map((_, i) => {
      let best = 0;
      // The block that held the peak at the last Doppler is searched first: it usually holds it again, and rules out the rest.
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

  private bound(ceilings: number[], i: number): number {
    let sum = 0;
    for (let t = 0; t < ceilings.length; t++) sum += ceilings[t] * this.terms[t].factorSizes[i];
    return sum;
  }

  /** Puts G over [from, to) at thetas[i] in the scratch row, and gives its largest magnitude. */
  private evaluate(from: number, to: number, i: number): number {
    const { re, im, terms } = this;
    for (let k = from; k < to; k++) re[k] = im[k] = 0;
    for (let t = 0; t < terms.length; t++) {
      const { re: profileRe, im: profileIm, support } = terms[t].profile;
      const factorRe = terms[t].factor.re[i];
      const factorIm = terms[t].factor.im[i];
      const end = to < support[1] ? to : support[1];
      for (let k = from > support[0] ? from : support[0]; k < end; k++) {
        re[k] += profileRe[k] * factorRe - profileIm[k] * factorIm;
        im[k] += profileRe[k] * factorIm + profileIm[k] * factorRe;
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
