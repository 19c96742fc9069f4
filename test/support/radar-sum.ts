// A radar's levels summed from their definition, on a train's samples. It shares no code with shared/.
export type Signal = { re: ArrayLike<number>; im: ArrayLike<number> };

export interface DirectRadar {
  /** Each pulse as sent, and the sample at which it starts. */
  pulses: Signal[];
  starts: number[];
  /** Samples in the mean PRI. */
  period: number;
  /** Each filter's Doppler and, for each pulse, its steered taps. Tap i meets sample i - lead at zero delay. */
  filters: { doppler: number; taps: Signal[] }[];
  lead: number;
  /** In samples, evenly spaced. */
  delays: number[];
  /** Whether a delay counts as a sidelobe for a target of Doppler theta. */
  counts(delay: number, theta: number): boolean;
  /** Points to interpolate, as a band-limited signal, from one delay to the next. */
  finer?: number;
  /** Dopplers at which what counts changes. */
  breaks?: number[];
  /** Leave out the echoes of the pulses before and after. */
  alone?: boolean;
}

export const db = (level: number) => 20 * Math.log10(level);

/** G(d, theta) = sum_n sum_i r[t_n + i + d] exp(j theta (t_n + i + d) / period) conj(w_n[i]), in each filter. */
export function responses(
  { pulses, starts, period, filters, lead, alone }: DirectRadar,
  theta: number,
  delays: number[],
) {
  const echoes = pulses.map((pulse, n) => turned(pulse, (i) => (theta * (starts[n] + i)) / period));
  return filters.map(({ taps }) => {
    const G = { re: new Float64Array(delays.length), im: new Float64Array(delays.length) };
    taps.forEach(({ re: wRe, im: wIm }, n) => {
      for (const m of alone ? [n] : [n - 1, n, n + 1]) {
        if (!echoes[m] || Math.abs(starts[n] - starts[m]) > 3 * wRe.length + Math.abs(lead)) continue;
        const { re, im } = echoes[m];
        for (let k = 0; k < delays.length; k++) {
          const shift = starts[n] - starts[m] - lead + delays[k];
          let sumRe = 0;
          let sumIm = 0;
          for (let i = Math.max(0, -shift), end = Math.min(wRe.length, re.length - shift); i < end; i++) {
            sumRe += re[i + shift] * wRe[i] + im[i + shift] * wIm[i];
            sumIm += im[i + shift] * wRe[i] - re[i + shift] * wIm[i];
          }
          G.re[k] += sumRe;
          G.im[k] += sumIm;
        }
      }
    });
    return G;
  });
}

/** |G| at zero delay, in each filter. */
export const atZeroDelay = (radar: DirectRadar, theta: number) =>
  responses(radar, theta, [0]).map(({ re, im }) => Math.hypot(re[0], im[0]));

/** The worst sidelobe in dB over a Doppler range: in a target's own filter, in any, and in the middle one. */
export function directLevels(radar: DirectRadar, [from, to]: number[], pointsPerLobe = 16) {
  const { filters, delays, counts, finer = 1, pulses, breaks = [] } = radar;
  const dopplers = filters.map(({ doppler }) => doppler);
  const peaks = dopplers.map((doppler, f) => atZeroDelay(radar, doppler)[f]);
  const sinc = (x: number) => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
  const places = Array.from({ length: (delays.length - 1) * finer + 1 }, (_, i) => i / finer);
  const indices = [...places.keys()];
  const kernels = places.map((place) => Float64Array.from(finer > 1 ? delays : [], (_, k) => sinc(place - k)));
  const steps = from < to ? Math.ceil(pointsPerLobe * (1 + ((to - from) * pulses.length) / (2 * Math.PI))) : 0;
  const thetas = Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / (steps || 1));
  // A target's own level is often worst where it passes from one filter to the next.
  const borders = dopplers.slice(1).map((doppler, f) => (doppler + dopplers[f]) / 2);
  borders.push(dopplers[dopplers.length >> 1] + Math.PI);
  thetas.push(...breaks.filter((at) => at > from && at < to));
  for (let fold = -12; fold <= 12; fold++)
    thetas.push(...borders.map((at) => at + 2 * Math.PI * fold).filter((at) => at > from && at < to));
  const worst = { own: 0, any: 0, middle: 0 };
  for (const theta of thetas) {
    const middle = dopplers[dopplers.length >> 1];
    const folds = [-1e-9, 1e-9].map((nudge) => Math.round((theta + nudge - middle) / (2 * Math.PI)));
    const distances = dopplers.map((doppler) =>
      Math.min(...folds.map((k) => Math.abs(theta - 2 * Math.PI * k - doppler))),
    );
    const counted = indices.filter((i) => counts(delays[0] + places[i] * (delays[1] - delays[0]), theta));
    responses(radar, theta, delays).forEach((G, f) => {
      let power = 0;
      for (const i of counted) {
        let re = finer > 1 ? 0 : G.re[i];
        let im = finer > 1 ? 0 : G.im[i];
        for (let k = 0, kernel = kernels[i]; k < kernel.length; k++) {
          re += kernel[k] * G.re[k];
          im += kernel[k] * G.im[k];
        }
        power = Math.max(power, re * re + im * im);
      }
      const level = Math.sqrt(power) / peaks[f];
      worst.any = Math.max(worst.any, level);
      if (distances[f] < Math.min(...distances) + 1e-9) worst.own = Math.max(worst.own, level);
      if (f === filters.length >> 1) worst.middle = Math.max(worst.middle, level);
    });
  }
  return { own: db(worst.own), any: db(worst.any), middle: db(worst.middle) };
}

/** x[i] times gain(i) exp(j phase(i)). */
export function turned({ re, im }: Signal, phase: (i: number) => number, gain: (i: number) => number = () => 1) {
  const out = { re: new Float64Array(re.length), im: new Float64Array(re.length) };
  for (let i = 0; i < re.length; i++) {
    const cos = gain(i) * Math.cos(phase(i));
    const sin = gain(i) * Math.sin(phase(i));
    out.re[i] = re[i] * cos - im[i] * sin;
    out.im[i] = re[i] * sin + im[i] * cos;
  }
  return out;
}

/** y[i] = sum_k x[k] weight(i, k), for i below `length`. */
export function mixed({ re, im }: Signal, length: number, weight: (i: number, k: number) => number) {
  const plane = (x: ArrayLike<number>) =>
    Float64Array.from({ length }, (_, i) => Array.from(x).reduce((sum, value, k) => sum + value * weight(i, k), 0));
  return { re: plane(re), im: plane(im) };
}

/** Multiples of `step` from -last to last. */
export const delaysTo = (last: number, step = 1) =>
  Array.from({ length: 2 * Math.floor(last / step) + 1 }, (_, i) => (i - Math.floor(last / step)) * step);
