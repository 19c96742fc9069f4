import { windowName, windowValues } from '../../dsp/windows/index.ts';
import type { Family } from './family.ts';
import { chirp } from './sampled.ts';

/** The band is cut into this many equal parts, and the frequency rises evenly through each. */
const PARTS = 2048;

/** The integral of the frequency up to each rising time, if the time spent in each part of the band is its power. */
function cyclesFor(powers: Float64Array): (t: number) => number {
  const total = powers.reduce((sum, power) => sum + power);
  let [part, start, cycles] = [0, -0.5, 0];
  return (t) => {
    for (;;) {
      const [dwell, low] = [powers[part] / total, part / PARTS - 0.5];
      const spent = t - start;
      if (spent < dwell) return cycles + spent * (low + spent / dwell / (2 * PARTS));
      cycles += dwell * (low + 1 / (2 * PARTS));
      start += dwell;
      part++;
    }
  };
}

export const nlfm: Family = {
  title: 'NLFM',
  formula: 'By stationary phase: the time spent at each frequency of the band follows the chosen power spectrum.',
  source: 'Richards, “Fundamentals of Radar Signal Processing”',
  takes: ['timeBandwidth', 'pulseWidth', 'bandwidth', 'oversampling', 'sweep', 'spectrum', 'taper'],
  example: 100,
  build(request) {
    const { spectrum = { name: 'taylor' } } = request;
    const powers = windowValues(spectrum, PARTS).map((power) => Math.max(0, power));
    const member = chirp(request, cyclesFor(powers));
    return { ...member, label: `${member.label}, ${windowName(spectrum)}`, chosen: { ...member.chosen, spectrum } };
  },
};
