// The finished taps: scaled, inside the budget, and tuned to each band of speeds.
import { sampleTimes } from '../../codes/fm-pulse.ts';
import {
  accumulate,
  delay,
  energy,
  multiply,
  multiplyConjugate,
  phasors,
  rotate,
  scale,
  type Sequence,
} from '../../dsp/sequence.ts';
import type { SpeedBand } from './request.ts';

/**
 * The taps with the pulse's energy and a real peak. If they lose more than the budget, as those of a stopped design
 * may, the part of them that is not the matched filter is scaled down until they do not.
 */
export function withinBudget(taps: Sequence, sent: Sequence, maxSnrLoss: number): Sequence {
  const matched = delay(sent, (taps.re.length - sent.re.length) / 2, taps.re.length);
  const product = multiplyConjugate(matched, taps);
  const [re, im] = [product.re, product.im].map((part) => part.reduce((sum, value) => sum + value));
  // h = a + r, with r orthogonal to the pulse a. The loss is 1 + |r|^2 / |a|^2.
  const rest = accumulate(rotate(taps, Math.atan2(im, re), energy(sent) / Math.hypot(re, im)), matched, -1);
  const allowed = (10 ** (maxSnrLoss / 10) - 1) * (1 - 1e-9) * energy(sent);
  const kept = accumulate(scale(matched, 1), rest, energy(rest) > allowed ? Math.sqrt(allowed / energy(rest)) : 1);
  return scale(kept, Math.sqrt(energy(sent) / energy(kept)));
}

/** Turning the taps at a band's middle Doppler moves their whole response there, so one design serves every band. */
export function speedBands(taps: Sequence, samples: number, topCycles: number, count: number): SpeedBand[] {
  const times = sampleTimes(taps.re.length, samples);
  return Array.from({ length: count }, (_, band) => {
    const dopplerCycles = (topCycles * (2 * band + 1 - count)) / count;
    return { dopplerCycles, taps: multiply(taps, phasors(times.map((u) => 2 * Math.PI * dopplerCycles * (u - 0.5)))) };
  });
}
