// The sweeps that an FM design starts from.
import { linspace } from '../../dsp/interval.ts';

const STEPS = 4096;

/**
 * Spline coefficients of the rising sweep over `cycles` / T hertz whose power spectrum is a Hamming window to the power
 * `taper`, so that 0 is an LFM. By stationary phase, it dwells at each frequency in proportion to the power there.
 */
export function taperedSweep(knots: number, cycles: number, taper: number): Float64Array {
  const frequencies = linspace([0, 0.5], STEPS + 1);
  // From the middle of the pulse to its end: the time at which each frequency is reached, and the phase by then.
  const [times, phases] = [0, 1].map(() => new Float64Array(STEPS + 1));
  for (let i = 1; i <= STEPS; i++) {
    const f = (frequencies[i - 1] + frequencies[i]) / 2;
    const dwell = (0.54 + 0.46 * Math.cos(2 * Math.PI * f)) ** taper;
    times[i] = times[i - 1] + dwell;
    phases[i] = phases[i - 1] + f * dwell;
  }
  const whole = 2 * times[STEPS];
  const out = new Float64Array(knots);
  for (let k = knots >> 1, i = 0; k < knots; k++) {
    const time = ((k - 1) / (knots - 3) - 0.5) * whole;
    while (i < STEPS && times[i + 1] <= time) i++;
    const phase = phases[i] + (frequencies[i] + 0.25 / STEPS) * (time - times[i]);
    out[k] = out[knots - 1 - k] = (2 * Math.PI * cycles * phase) / whole;
  }
  return out;
}
