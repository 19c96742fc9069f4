// The candidates' codes that need no search.
import type { Code } from '../../codes/code.ts';
import { familyCode } from '../../codes/families/index.ts';
import { responseFigures } from '../../codes/main-lobe.ts';
import { constructSet } from '../../codes/sets/construct.ts';
import { pairConstruction } from '../../codes/sets/pair-construction.ts';
import { fromDb } from '../../dsp/decibels.ts';
import { multiply, sequenceOf } from '../../dsp/sequence.ts';
import { windowValues, type WindowSpec } from '../../dsp/windows/index.ts';
import { responseThrough } from '../../waveform/main-lobe-width.ts';
import { requiredChips } from '../../waveform/requirements.ts';
import { snrLossDb } from '../../waveform/schedule/schedule.ts';
import type { RecommendRequest } from './request.ts';

/** A 4-phase pair is taken only where it is this much longer than the binary one: 0.2 dB of energy. */
const WORTH_FOUR_PHASES = 1.05;
/** Samples in 1 / bandwidth: enough to find the main lobe's edge and the sidelobes' peaks. */
const CHIRP_OVERSAMPLING = 4;

/** The longest Golay pair that fits the pulse and the transmitter. */
export function longestPair(request: RecommendRequest): Code {
  const longest = (phases: 2 | 4): number => {
    let length = requiredChips(request, request.radar);
    while (!pairConstruction(length, phases)) length--;
    return length;
  };
  const phases = request.phases !== 2 && longest(4) >= WORTH_FOUR_PHASES * longest(2) ? 4 : 2;
  return constructSet(2, longest(phases), phases).code;
}

/** An LFM as wide as the chip rate: up on V and, with two polarisations, down on H. */
export function chirpFor(request: RecommendRequest): Code {
  const [timeBandwidth, sweep] = [requiredChips(request, request.radar), request.polarimetric ? 'both' : 'up'] as const;
  return familyCode({ family: 'lfm', timeBandwidth, oversampling: CHIRP_OVERSAMPLING, sweep });
}

/** The Taylor window that gives this chirp its lowest sidelobes within a budget in dB, and its loss; none if none fits. */
export function bestWindow(
  { sequences: [x], sampling = { oversampling: 1 } }: Code,
  budget: number,
): { window?: WindowSpec; loss: number } {
  let best: { window?: WindowSpec; loss: number; level: number } = { loss: 0, level: Infinity };
  for (let attenuationDb = 14; attenuationDb <= 70; attenuationDb += 2) {
    // The least n-bar at which Taylor's sidelobes keep to their level.
    const nbar = Math.max(2, Math.ceil(2 * (Math.acosh(fromDb(attenuationDb)) / Math.PI) ** 2 + 0.5));
    const window = { name: 'taylor', attenuationDb, nbar } as const;
    const values = windowValues(window, x.re.length);
    const loss = snrLossDb([...values]);
    if (loss > budget) break;
    const { pslDb } = responseFigures(responseThrough([x], [multiply(x, sequenceOf(values))], sampling));
    const level = pslDb ?? -Infinity;
    if (level < best.level) best = { window, loss, level };
  }
  return best;
}
