// One Doppler's response about its main lobe, between samples: the peak, the 3 dB points, the slopes, and the first
// sidelobes, which are narrower than a sample.
import { clamp, type Interval } from '../../shared/dsp/interval.ts';
import { zeros, type Sequence } from '../../shared/dsp/sequence.ts';
import { kaiser } from '../../shared/dsp/windows/kaiser.ts';
import type { Workspace } from './workspace.ts';

/** The interpolating sinc spans this many samples each way. Its error is under -120 dB up to 0.3 cycles a sample. */
const HALF_SPAN = 11;
const SPAN = 2 * HALF_SPAN;
const WINDOW_STEPS = 512;
const WINDOW = kaiser(SPAN * WINDOW_STEPS + 2, 13);

/** In 1 / B beyond the main lobe. */
const EDGE_POINTS = [0, 0.05, 0.1, 0.16, 0.23, 0.31, 0.4, 0.5, 0.62, 0.75, 0.9, 1.1, 1.3];
/** Points on each slope of the main lobe, from its 3 dB point out. */
const SLOPE_POINTS = 18;
/**
 * Each must be below a share of the one before, which goes from `first` to `fall` over `easing` points. What it has too
 * much, times the gain, counts as a sidelobe: so a level shoulder counts in full.
 */
const SLOPE = { first: 0.92, fall: 0.8, easing: 6, gain: 5 };

/** The peak, then for each side its slope and its edge. */
const SIDE = SLOPE_POINTS + EDGE_POINTS.length;
const POINTS = 1 + 2 * SIDE;

export class NearLobes {
  /** Magnitudes that count as sidelobes, and the cost's gradient in each, which the caller sets. */
  readonly sidelobes = new Float64Array(2 * (SIDE - 1));
  readonly bySidelobe = new Float64Array(2 * (SIDE - 1));
  private readonly sizes = new Float64Array(POINTS);
  private readonly bySize = new Float64Array(POINTS);
  private readonly values = zeros(POINTS);
  private readonly starts = new Int32Array(POINTS);
  private readonly weights = new Float64Array(POINTS * SPAN);
  private readonly first: number;
  private readonly lags: Sequence;
  private readonly falls: Float64Array[];

  /** All in samples. `unit` is 1 / B. */
  constructor(centre: number, [low, high]: Interval, halfWidth3Db: number, unit: number) {
    const side = (edge: number, sign: number): number[] => {
      const from = centre + sign * halfWidth3Db;
      const step = (sign * Math.max(sign * (edge - from), 0)) / (SLOPE_POINTS - 1);
      const slope = Array.from({ length: SLOPE_POINTS }, (_, i) => from + i * step);
      return [...slope, ...EDGE_POINTS.map((beyond) => edge + sign * beyond * unit)];
    };
    const places = [centre, ...side(low, -1), ...side(high, 1)];
    this.first = Math.floor(Math.min(...places)) - HALF_SPAN + 1;
    this.lags = zeros(Math.floor(Math.max(...places)) + HALF_SPAN + 1 - this.first);
    places.forEach((place, i) => {
      const start = Math.floor(place) - HALF_SPAN + 1;
      this.starts[i] = start - this.first;
      for (let m = 0; m < SPAN; m++) {
        const t = start + m - place;
        const at = ((t + HALF_SPAN) / SPAN) * (WINDOW.length - 1);
        const below = Math.min(Math.floor(at), WINDOW.length - 2);
        const window = WINDOW[below] + (at - below) * (WINDOW[below + 1] - WINDOW[below]);
        this.weights[i * SPAN + m] = Math.abs(t) < 1e-9 ? 1 : (window * Math.sin(Math.PI * t)) / (Math.PI * t);
      }
    });
    // A short slope has less to fall in each step.
    this.falls = [low, high].map((edge) => {
      const length = clamp((Math.abs(edge - centre) - halfWidth3Db) / (2 * unit), 0, 1);
      const fallAt = (k: number): number =>
        SLOPE.first + (SLOPE.fall - SLOPE.first) * clamp((k - 1) / SLOPE.easing, 0, 1);
      return Float64Array.from({ length: SLOPE_POINTS }, (_, k) => fallAt(k) ** length);
    });
  }

  get peak(): number {
    return this.sizes[0];
  }

  /** The mean magnitude where it should have fallen by 3 dB. */
  get flank(): number {
    return (this.sizes[1] + this.sizes[1 + SIDE]) / 2;
  }

  read(space: Workspace, response: number): void {
    const { sizes, values, starts, weights, sidelobes } = this;
    const { re, im } = space.read(response, this.first, this.lags.re.length, this.lags);
    for (let i = 0; i < POINTS; i++) {
      let real = 0;
      let imaginary = 0;
      for (let m = 0, k = starts[i]; m < SPAN; m++, k++) {
        real += weights[i * SPAN + m] * re[k];
        imaginary += weights[i * SPAN + m] * im[k];
      }
      values.re[i] = real;
      values.im[i] = imaginary;
      sizes[i] = Math.sqrt(real * real + imaginary * imaginary);
    }
    for (let side = 0, n = 0; side < 2; side++) {
      for (let k = 1, i = 2 + side * SIDE; k < SIDE; k++, i++) {
        sidelobes[n++] =
          k < SLOPE_POINTS ? SLOPE.gain * Math.max(0, sizes[i] - this.falls[side][k] * sizes[i - 1]) : sizes[i];
      }
    }
  }

  /** Adds the gradient in the response to `byResponse`, from `bySidelobe` and those in the peak and the flank. */
  addGradient(space: Workspace, byResponse: number, byPeak: number, byFlank: number): void {
    const { sizes, bySize, values, starts, weights, sidelobes, bySidelobe } = this;
    bySize.fill(0);
    bySize[0] = byPeak;
    bySize[1] = bySize[1 + SIDE] = byFlank / 2;
    for (let side = 0, n = 0; side < 2; side++) {
      for (let k = 1, i = 2 + side * SIDE; k < SIDE; k++, i++, n++) {
        if (k >= SLOPE_POINTS) bySize[i] += bySidelobe[n];
        else if (sidelobes[n] > 0) {
          bySize[i] += SLOPE.gain * bySidelobe[n];
          bySize[i - 1] -= SLOPE.gain * this.falls[side][k] * bySidelobe[n];
        }
      }
    }
    const { re, im } = this.lags;
    re.fill(0);
    im.fill(0);
    for (let i = 0; i < POINTS; i++) {
      if (bySize[i] === 0 || sizes[i] === 0) continue;
      const real = (bySize[i] * values.re[i]) / sizes[i];
      const imaginary = (bySize[i] * values.im[i]) / sizes[i];
      for (let m = 0, k = starts[i]; m < SPAN; m++, k++) {
        re[k] += weights[i * SPAN + m] * real;
        im[k] += weights[i * SPAN + m] * imaginary;
      }
    }
    space.add(byResponse, this.lags, this.first);
  }
}
