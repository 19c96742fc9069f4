import { echoEnvelopes, type DesignPoint } from '../../shared/design/train/design-points.ts';
import type { TrainRequest } from '../../shared/design/train/request.ts';
import { fftSize } from '../../shared/dsp/fft.ts';
import type { Sequence } from '../../shared/dsp/sequence.ts';
import { COMPLEX, FilterArena, type Vector } from '../receiver/vectors.ts';

function sizesOf({ sequences, pulses, polarimetric, zone = Infinity }: TrainRequest): {
  chips: number;
  pulses: number;
  sides: number;
  lastLag: number;
  size: number;
} {
  const chips = sequences[0].re.length;
  const lastLag = Math.min(chips, zone) - 1;
  return { chips, pulses, sides: polarimetric ? 2 : 1, lastLag, size: fftSize(chips + lastLag) };
}

/** About how many complex products one evaluation takes. */
export function normWork(request: TrainRequest, points: number): number {
  const { pulses, sides, size } = sizesOf(request);
  return 2 * size * sides ** 2 * (echoEnvelopes(request).length * pulses + 12) * (points + 12);
}

/**
 * A p-norm of a train's sidelobes and cross-polar values through its weighted matched filter, with its gradient.
 * Chips lie by polarisation, then pulse. Only one may be in use at a time, as they share the kernel's memory.
 */
export class TrainNorm {
  private readonly memory = new FilterArena();
  private readonly sizes: ReturnType<typeof sizesOf>;
  private readonly envelopes: Sequence[];
  /** By frequency, polarisation, series term and pulse. After the last term come the taps. */
  private readonly spectra: Vector;
  private readonly slopes: Vector;
  /** Echo times conjugate taps: by frequency, channel, term and pulse. */
  private readonly products: Vector;
  /** theta^m exp(j n offset), by term and pulse, then point; and its conjugate transpose. */
  private readonly steering: Vector;
  private readonly unsteering: Vector;
  /** G, by lag, channel and point. */
  private readonly response: Vector;
  private readonly twiddles: Vector;

  constructor(
    request: TrainRequest,
    private readonly points: DesignPoint[],
  ) {
    const { pulses, sides, size } = (this.sizes = sizesOf(request));
    this.envelopes = echoEnvelopes(request);
    const inner = this.envelopes.length * pulses;
    const vector = (length: number): Vector => this.memory.vector(length);
    [this.spectra, this.slopes] = [0, 1].map(() => vector(size * sides * (inner + pulses)));
    [this.steering, this.unsteering] = [0, 1].map(() => vector(inner * points.length));
    this.products = vector(size * sides ** 2 * inner);
    this.response = vector(size * sides ** 2 * points.length);
    this.twiddles = vector(size / 2);
    for (let k = 0; k < size / 2; k++) {
      this.twiddles.parts.set([Math.cos((2 * Math.PI * k) / size), -Math.sin((2 * Math.PI * k) / size)], 2 * k);
    }
    points.forEach(({ theta, offset }, t) => {
      for (let j = 0; j < inner; j++) {
        const [gain, phase] = [theta ** Math.floor(j / pulses), (j % pulses) * offset];
        this.steering.parts.set([gain * Math.cos(phase), gain * Math.sin(phase)], 2 * (j * points.length + t));
        this.unsteering.parts.set([gain * Math.cos(phase), -gain * Math.sin(phase)], 2 * (t * inner + j));
      }
    });
  }

  /**
   * ln of the squared p-norm, for p = 2^(squarings + 1), up to a constant. Sets its gradient in each chip's phase and
   * in each weight.
   */
  evaluate(
    train: Sequence,
    weights: Float64Array,
    squarings: number,
    byPhase: Float64Array,
    byWeight: Float64Array,
  ): number {
    const { spectra, slopes, products, response } = this;
    const { kernel } = this.memory;
    const { pulses, sides, size, lastLag } = this.sizes;
    const [points, inner, rows] = [this.points.length, this.envelopes.length * pulses, size * sides ** 2];
    const transform = (way: 'forward' | 'inverse', { address, length }: Vector): void =>
      kernel[way](address, size, length / size, this.twiddles.address);
    this.load(train, weights);
    transform('forward', spectra);
    this.correlate();
    kernel.multiply(
      response.address,
      points,
      products.address,
      inner,
      this.steering.address,
      points,
      rows,
      inner,
      points,
    );
    transform('inverse', response);
    const lag = sides ** 2 * points;
    response
      .clear((lastLag + 1) * lag, (size - lastLag) * lag)
      .clear(0, points)
      .clear(lag - points, lag);
    const most = response.largestPower() || Number.MIN_VALUE;
    const sum = response.powerSum(most, squarings, response);
    transform('forward', response);
    kernel.multiply(
      products.address,
      inner,
      response.address,
      points,
      this.unsteering.address,
      inner,
      rows,
      points,
      inner,
    );
    this.uncorrelate();
    transform('inverse', slopes);
    this.unload(train, weights, 2 / (sum * most), byPhase, byWeight);
    return Math.log(most) + Math.log(sum) / 2 ** squarings;
  }

  private load({ re, im }: Sequence, weights: Float64Array): void {
    const { chips, pulses, sides } = this.sizes;
    const { envelopes } = this;
    const out = this.spectra.clear().parts;
    for (let i = 0, at = 0; i < chips; i++) {
      for (let side = 0; side < sides; side++) {
        for (let m = 0; m <= envelopes.length; m++) {
          const taps = m === envelopes.length;
          const gr = taps ? 0 : envelopes[m].re[i];
          const gi = taps ? 0 : envelopes[m].im[i];
          for (let n = 0, chip = side * pulses * chips + i; n < pulses; n++, chip += chips, at += 2) {
            const gain = taps ? weights[n] : gr;
            out[at] = gain * re[chip] - gi * im[chip];
            out[at + 1] = gain * im[chip] + gi * re[chip];
          }
        }
      }
    }
  }

  /** The adjoint of `load`, times `scale`. */
  private unload(
    { re, im }: Sequence,
    weights: Float64Array,
    scale: number,
    byPhase: Float64Array,
    byWeight: Float64Array,
  ): void {
    const { chips, pulses, sides } = this.sizes;
    const { envelopes } = this;
    const slopes = this.slopes.parts;
    byPhase.fill(0);
    byWeight.fill(0);
    for (let i = 0, at = 0; i < chips; i++) {
      for (let side = 0; side < sides; side++) {
        for (let m = 0; m <= envelopes.length; m++) {
          const taps = m === envelopes.length;
          const gr = taps ? 0 : envelopes[m].re[i];
          const gi = taps ? 0 : envelopes[m].im[i];
          for (let n = 0, chip = side * pulses * chips + i; n < pulses; n++, chip += chips, at += 2) {
            // The slope times the conjugate chip.
            const real = scale * (slopes[at] * re[chip] + slopes[at + 1] * im[chip]);
            const imaginary = scale * (slopes[at + 1] * re[chip] - slopes[at] * im[chip]);
            byPhase[chip] += (taps ? weights[n] : gr) * imaginary - gi * real;
            if (taps) byWeight[n] += real;
          }
        }
      }
    }
  }

  /** Calls `visit` with where each run of products, its echoes and its taps begin, in bytes. A run is one term's pulses. */
  private eachRun(visit: (product: number, echo: number, taps: number) => void): void {
    const { pulses, sides, size } = this.sizes;
    const [terms, run] = [this.envelopes.length, COMPLEX * pulses];
    for (let f = 0, product = 0; f < size; f++) {
      for (let p = 0; p < sides; p++) {
        for (let r = 0; r < sides; r++) {
          const taps = ((f * sides + r) * (terms + 1) + terms) * run;
          for (let m = 0; m < terms; m++, product += run)
            visit(product, ((f * sides + p) * (terms + 1) + m) * run, taps);
        }
      }
    }
  }

  private correlate(): void {
    const { spectra, products } = this;
    const { kernel } = this.memory;
    this.eachRun((product, echo, taps) =>
      kernel.timesConjugate(
        products.address + product,
        spectra.address + echo,
        spectra.address + taps,
        this.sizes.pulses,
      ),
    );
  }

  /** The adjoint of `correlate`, from the slopes that `products` now holds. */
  private uncorrelate(): void {
    const { spectra, products } = this;
    const { kernel } = this.memory;
    const slopes = this.slopes.clear().address;
    this.eachRun((product, echo, taps) =>
      kernel.timesConjugateAdjoint(
        slopes + echo,
        slopes + taps,
        products.address + product,
        spectra.address + echo,
        spectra.address + taps,
        this.sizes.pulses,
      ),
    );
  }
}
