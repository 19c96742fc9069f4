// The linear map A from a filter to its sidelobes and cross-polar levels, at each lag and at some Dopplers of the range.
// The unknown is g = conj(h), laid out as [tap][pulse] with the pulses in the echoes' order. Q = A^H A.
import { dopplerPhase } from '../../shared/waveform/doppler.ts';
import { rangeDopplerCoupling } from '../../shared/waveform/echo.ts';
import type { Echoes } from './echoes.ts';
import { TapBasis } from './tap-basis.ts';
import type { FilterArena, Vector } from './vectors.ts';

/** Which delays count. */
export interface Counted {
  /** The index of the filter's own polarisation. */
  own: number;
  /** In chips. */
  mainLobe: number;
  zone?: number;
}

export class SidelobeOperator {
  readonly pulses: number;
  /** Values in a filter, and in its response. */
  readonly unknowns: number;
  readonly responses: number;
  /** Complex products in one `applyQ`, roughly. */
  readonly cost: number;
  /** The transforms' size over the lags that they hold. */
  readonly padding: number;
  /** The N x N block that stands on the diagonal of Q, but for the main lobe, for every tap: a packed triangle. */
  readonly diagonalBlock: Vector;
  /** Its trace, which bounds Q's norm for a flat spectrum. */
  readonly trace: number;

  /** gain_n exp(j n theta_p) / sqrt(P) as [pulse][Doppler], and its conjugate transpose. */
  private readonly steering: Vector;
  private readonly unsteering: Vector;
  private readonly spectra: Vector;
  private readonly twiddles: Vector;
  /** [tap or frequency][kind][Doppler] */
  private readonly combined: Vector;
  private readonly scratch: Vector;
  /** Where taps overlap, every filter here is given in this basis, and `taps` holds it as plain taps. */
  private readonly overlapping?: { basis: TapBasis; taps: Vector };
  /** Runs [from, to) of the response that do not count. */
  private readonly ignored: [number, number][] = [];

  constructor(
    private readonly memory: FilterArena,
    private readonly echoes: Echoes,
    private readonly thetas: Float64Array,
    private readonly counted: Counted,
  ) {
    const { size, channels, kinds, taps, order } = echoes;
    const points = thetas.length;
    this.pulses = order.length;
    this.unknowns = taps * this.pulses;
    this.responses = size * channels.length * points;
    const transforms = ((kinds.length + channels.length) * Math.log2(size)) / 2;
    this.cost = 2 * points * (this.unknowns + size * (transforms + kinds.length * channels.length));
    this.padding = size / (echoes.lags[1] - echoes.lags[0] + 1);
    [this.steering, this.unsteering] = [0, 1].map(() => memory.vector(this.pulses * points));
    this.spectra = memory.vector(this.responses * kinds.length);
    this.twiddles = memory.vector(size / 2);
    this.combined = memory.vector(size * kinds.length * points);
    this.scratch = memory.vector(this.responses);
    this.diagonalBlock = memory.triangle(this.pulses);
    const shape = echoes.grid.chipShape;
    if (shape && !shape.wholeChipDelays) {
      this.overlapping = { basis: new TapBasis(shape, taps), taps: memory.vector(this.unknowns) };
    }
    this.fillTables();
    this.fillEchoes();
    this.trace = this.fillDiagonalBlock();
    memory.kernel.forward(this.spectra.address, size, this.spectra.length / size, this.twiddles.address);
    this.spectra.scale(1 / size);
    this.findIgnored();
  }

  /** A filter as its taps, valid until the operator is next used. */
  tapsOf(g: Vector): Vector {
    return this.overlapping ? this.overlapping.basis.toTaps(this.overlapping.taps.copy(g)) : g;
  }

  /** response = A g, as [-lag mod size][channel][Doppler], over the square root of the number of Dopplers. */
  apply(response: Vector, filter: Vector): Vector {
    const g = this.tapsOf(filter);
    const { size, channels, kinds, taps } = this.echoes;
    const { kernel } = this.memory;
    const points = this.thetas.length;
    const width = kinds.length * points;
    // Pulses of a kind are summed across slow time first, so only kinds, and not pulses, are convolved.
    this.eachKind((k, first, count) => {
      const [out, a, b] = [this.combined.slice(k * points), g.slice(first), this.steering.slice(first * points)];
      kernel.multiply(out.address, width, a.address, this.pulses, b.address, points, taps, count, points);
    });
    this.combined.clear(taps * width);
    kernel.forward(this.combined.address, size, width, this.twiddles.address);
    kernel.mix(
      response.address,
      this.spectra.address,
      this.combined.address,
      size,
      channels.length,
      kinds.length,
      points,
    );
    kernel.inverse(response.address, size, channels.length * points, this.twiddles.address);
    for (const [from, to] of this.ignored) response.clear(from, to);
    return response;
  }

  /** g = A^H response, for a response that is zero wherever it does not count. It is overwritten. */
  applyAdjoint(g: Vector, response: Vector): Vector {
    const { size, channels, kinds, taps } = this.echoes;
    const { kernel } = this.memory;
    const points = this.thetas.length;
    const width = kinds.length * points;
    kernel.forward(response.address, size, channels.length * points, this.twiddles.address);
    kernel.unmix(
      this.combined.address,
      this.spectra.address,
      response.address,
      size,
      channels.length,
      kinds.length,
      points,
    );
    kernel.inverse(this.combined.address, size, width, this.twiddles.address);
    this.eachKind((k, first, count) => {
      const [out, a, b] = [g.slice(first), this.combined.slice(k * points), this.unsteering.slice(first)];
      kernel.multiply(out.address, this.pulses, a.address, width, b.address, this.pulses, taps, points, count);
    });
    return this.overlapping?.basis.fromTaps(g) ?? g;
  }

  applyQ(out: Vector, g: Vector): Vector {
    return this.applyAdjoint(out, this.apply(this.scratch, g));
  }

  /** The response of a filter, valid until the operator is next used. */
  responseOf(g: Vector): Vector {
    return this.apply(this.scratch, g);
  }

  /**
   * The vector t with t^H g = G(0, theta) on the filter's own polarisation, times each pulse's weight if they are
   * given. As a filter it is the matched one.
   */
  steeringVector(out: Vector, theta: number, weights?: number[]): Vector {
    const { kinds, taps, train } = this.echoes;
    const { parts } = out;
    const echo = new Float64Array(2 * taps);
    this.eachKind((k, first) => {
      echo.fill(0);
      this.echoes.trace(kinds[k].segments[this.counted.own].slice(0, 1), theta, 0, (i, re, im) => {
        if (i < 0 || i >= taps) return;
        echo[2 * i] += re;
        echo[2 * i + 1] += im;
      });
      kinds[k].pulses.forEach((n, j) => {
        const gain = train.pulses.V[n].gain * (weights?.[n] ?? 1);
        const phase = dopplerPhase(train.times, theta, n);
        const [re, im] = [gain * Math.cos(phase), gain * Math.sin(phase)];
        for (let i = 0, at = 2 * (first + j); i < 2 * taps; i += 2, at += 2 * this.pulses) {
          parts[at] = echo[i] * re - echo[i + 1] * im;
          parts[at + 1] = -(echo[i] * im + echo[i + 1] * re);
        }
      });
    });
    return this.overlapping?.basis.fromTaps(out) ?? out;
  }

  /** `first` is the place of the kind's first pulse among all of them. */
  private eachKind(work: (kind: number, first: number, count: number) => void): void {
    this.echoes.kinds.reduce((first, { pulses }, k) => (work(k, first, pulses.length), first + pulses.length), 0);
  }

  private fillTables(): void {
    const { size, order, train } = this.echoes;
    const points = this.thetas.length;
    const [twiddles, steering, unsteering] = [this.twiddles.parts, this.steering.parts, this.unsteering.parts];
    for (let k = 0; k < size / 2; k++) {
      twiddles[2 * k] = Math.cos((2 * Math.PI * k) / size);
      twiddles[2 * k + 1] = -Math.sin((2 * Math.PI * k) / size);
    }
    order.forEach((n, j) => {
      const gain = train.pulses.V[n].gain / Math.sqrt(points);
      this.thetas.forEach((theta, p) => {
        const [at, across] = [2 * (j * points + p), 2 * (p * this.pulses + j)];
        const phase = dopplerPhase(train.times, theta, n);
        steering[at] = unsteering[across] = gain * Math.cos(phase);
        steering[at + 1] = gain * Math.sin(phase);
        unsteering[across + 1] = -steering[at + 1];
      });
    });
  }

  /** Each echo is stored reversed in time, which turns the correlation into a convolution. */
  private fillEchoes(): void {
    const { size, channels, kinds } = this.echoes;
    const { parts } = this.spectra;
    const width = this.spectra.length / size;
    let column = 0;
    const put = (i: number, re: number, im: number): void => {
      const at = 2 * ((-i & (size - 1)) * width + column);
      parts[at] += re;
      parts[at + 1] += im;
    };
    for (const { polarisation, offset } of channels) {
      for (const { segments } of kinds) {
        for (const theta of this.thetas) {
          this.echoes.trace(segments[polarisation], theta, offset, put);
          column++;
        }
      }
    }
  }

  /** Entry (j, l) is sum_p conj(steering[j][p]) steering[l][p] <echo of j's kind, echo of l's kind>. Gives the trace. */
  private fillDiagonalBlock(): number {
    const { size, channels, kinds } = this.echoes;
    const points = this.thetas.length;
    const [echoes, steering, block] = [this.spectra.parts, this.steering.parts, this.diagonalBlock.parts];
    const run = 2 * points;
    const overlap = new Float64Array(run);
    let trace = 0;
    this.eachKind((a, firstA, countA) =>
      this.eachKind((b, firstB, countB) => {
        if (b > a) return;
        overlap.fill(0);
        for (let row = 0; row < size * channels.length; row++) {
          const [x, y] = [(row * kinds.length + a) * run, (row * kinds.length + b) * run];
          for (let p = 0; p < run; p += 2) {
            overlap[p] += echoes[x + p] * echoes[y + p] + echoes[x + p + 1] * echoes[y + p + 1];
            overlap[p + 1] += echoes[x + p] * echoes[y + p + 1] - echoes[x + p + 1] * echoes[y + p];
          }
        }
        for (let j = firstA; j < firstA + countA; j++) {
          for (let l = firstB; l < Math.min(j + 1, firstB + countB); l++) {
            let sumRe = 0;
            let sumIm = 0;
            for (let p = 0, x = j * run, y = l * run; p < run; p += 2, x += 2, y += 2) {
              const re = steering[x] * steering[y] + steering[x + 1] * steering[y + 1];
              const im = steering[x] * steering[y + 1] - steering[x + 1] * steering[y];
              sumRe += re * overlap[p] - im * overlap[p + 1];
              sumIm += re * overlap[p + 1] + im * overlap[p];
            }
            block[j * (j + 1) + 2 * l] = sumRe;
            block[j * (j + 1) + 2 * l + 1] = sumIm;
            if (j === l) trace += sumRe;
          }
        }
      }),
    );
    return trace;
  }

  private findIgnored(): void {
    const { size, channels, lags, train, polarisations, tapsPerChip } = this.echoes;
    const { own, mainLobe, zone = Infinity } = this.counted;
    const coupling = rangeDopplerCoupling(train, polarisations[own]);
    // A smooth main lobe may end between two of these delays, so the one inside it is held down too.
    const step = polarisations.length / channels.length / tapsPerChip;
    const edge = train.sampling ? mainLobe - step + 1e-9 : tapsPerChip > 1 ? mainLobe - step : mainLobe;
    for (let row = 0, at = 0; row < size; row++) {
      const lag = lags[0] + ((-row - lags[0]) & (size - 1));
      for (const { polarisation, offset } of channels) {
        const delay = (lag + offset) / tapsPerChip;
        const inZone = lag <= lags[1] && Math.abs(delay) <= zone - 1;
        for (let p = 0; p < this.thetas.length; p++, at++) {
          if (inZone && (polarisation !== own || Math.abs(delay - coupling * this.thetas[p]) >= edge)) continue;
          const last = this.ignored.at(-1);
          if (last?.[1] === at) last[1]++;
          else this.ignored.push([at, at + 1]);
        }
      }
    }
  }
}
