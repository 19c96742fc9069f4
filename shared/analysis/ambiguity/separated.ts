// The fast case, for a train and taps of few shapes: pulses that correlate the same two are summed before, not after.
import { correlate } from '../../dsp/correlation.ts';
import { upsample } from '../../dsp/resample.ts';
import { accumulate, delay, multiply, phasors, scale, type Sequence } from '../../dsp/sequence.ts';
import { echoTerm, type Neighbour } from '../../waveform/echo.ts';
import { shapeOf } from '../../waveform/pulse.ts';
import { dopplerSums } from './doppler-sums.ts';
import { rebaseFactors, rebaseProfiles, type PulseGroup } from './groups.ts';
import { firstLagOf, polyphasePart, type Layout } from './layout.ts';
import { SeparatedSampler } from './separated-sampler.ts';
import type { Response } from './surface.ts';
import { normsOver, type SeparatedForm } from './terms.ts';

/** The groups in which one neighbour's echo, or the pulse's own, meets the taps. */
export interface Overlap {
  neighbour: Neighbour;
  groups: PulseGroup[];
}

/** The correlation of a term of the echo with the taps, at the surface's delays: the sum of those of the polyphase parts. */
function profileOf(term: Sequence, taps: Sequence, neighbour: Neighbour, layout: Layout): Sequence {
  const { delayStep, samplesPerChip, lastLag, interpolation } = layout;
  const partOf = (p: number): Sequence => {
    const part = polyphasePart(term, p, delayStep);
    return correlate(part, taps === term ? part : polyphasePart(taps, p, delayStep));
  };
  const sum = partOf(0);
  for (let p = 1; p < delayStep; p++) accumulate(sum, partOf(p));
  const perChip = samplesPerChip === 1 ? sum : scale(sum, 1 / samplesPerChip);
  return upsample(delay(perChip, firstLagOf(neighbour, layout), 2 * lastLag + 1), interpolation, layout.bandCentre);
}

/**
 * One for each overlap, series term and group, in that order, with the series taken about the Doppler `about`. They do
 * not depend on the filter's Doppler.
 */
export function separatedProfiles(overlaps: Overlap[], layout: Layout, about: number): Sequence[] {
  return overlaps.flatMap(({ neighbour, groups }) =>
    Array.from({ length: layout.terms }, (_, m) =>
      rebaseProfiles(
        groups.map(({ echo, taps }) =>
          profileOf(echoTerm(shapeOf(echo), layout.times, m, about), shapeOf(taps), neighbour, layout),
        ),
      ),
    ).flat(),
  );
}

/** The factor of profile m is (j (theta - about))^m / m! exp(j theta (middle + time)) times its group's Doppler sum. */
export function separatedResponse(
  overlaps: Overlap[],
  profiles: Sequence[],
  doppler: number,
  { times, middle, terms }: Layout,
  about: number,
): Response & SeparatedForm {
  const factors: SeparatedForm['factors'] = (thetas) =>
    overlaps.flatMap(({ neighbour: { time }, groups }) => {
      const sums = rebaseFactors(dopplerSums(groups, thetas, doppler, times));
      if (middle === 0 && time === 0) return sums;
      let series = phasors(thetas.map((theta) => theta * (middle + time)));
      const re = new Float64Array(thetas.length);
      return Array.from({ length: terms }, (_, m) => {
        if (m) series = multiply(series, { re, im: thetas.map((theta) => (theta - about) / m) });
        return sums.map((sum) => multiply(sum, series));
      }).flat();
    });
  const form = { profiles, factors };
  return {
    ...form,
    at: (thetas) => new SeparatedSampler(form, thetas),
    normsOver: (spans) => normsOver(form, spans),
  };
}
