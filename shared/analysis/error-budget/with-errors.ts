// The level that stands beside a designed one: the error budget's "all together", from a few filters only.
import { linspace } from '../../dsp/interval.ts';
import { largest } from '../../dsp/sequence.ts';
import { captureFloor } from '../../waveform/measured.ts';
import { roundedTaps } from '../../waveform/rounded-taps.ts';
import { filterDopplers, pathAt, type SignalChain } from '../../waveform/signal-path.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { worstCut } from '../ambiguity/cuts.ts';
import { peakLevels } from '../ambiguity/figures.ts';
import { bankFigures } from '../bank-figures.ts';
import { BUDGET_DEFAULTS, type BudgetRequest, type Tolerances } from './request.ts';
import { chainWith, corners, driveCorners, type Transmitter } from './transmitters.ts';

/** A tolerance that is left out is the error budget's. */
export type ErrorsRequest = Omit<BudgetRequest, keyof Tolerances> & Tolerances;

/** The bank's ends and its middle. An error in the pulses leaves much the same in every filter. */
const FILTERS = 3;

/** Errors this many times the designed level have a Doppler filter's broad lobes, which need no fine search. */
const OUTWEIGHS = 10;
/** With more Dopplers than this on that coarse grid, the search is as quick. */
const MOST_SAMPLED = 64;

function exactLevel(chain: SignalChain, doppler: number, { range, zone }: BudgetRequest): number {
  const ambiguity = buildAmbiguity(pathAt(chain, doppler), { delays: 'peaks' });
  const { sidelobe, cross } = peakLevels(ambiguity, range, zone);
  return Math.max(sidelobe, cross) / ambiguity.peak;
}

/** One filter's level at its own Doppler and on a grid twice as fine as the bank. A lobe between two is 0.2 dB higher. */
function sampledLevel(chain: SignalChain, doppler: number, request: BudgetRequest): number {
  const { range, zone } = request;
  const count = 1 + Math.ceil((2 * chain.train.pulses.V.length * (range[1] - range[0])) / Math.PI);
  if (count > MOST_SAMPLED) return exactLevel(chain, doppler, request);
  const thetas = Float64Array.of(doppler, ...linspace(range, count));
  const ambiguity = buildAmbiguity(pathAt(chain, doppler), { delays: 'peaks' });
  const levels = ambiguity.channels.map((channel) => largest(worstCut(ambiguity, channel, thetas, zone).values));
  return Math.max(...levels) / ambiguity.peak;
}

/**
 * The worst sidelobe or cross-polar magnitude over the peak, for any target of the range in any filter, or without
 * `bank` in the middle one. It counts the tolerances, the hardware's jitter, the rounding of designed taps and a
 * capture's noise. The worst corner of the tolerances is found in one filter, and measured in three.
 *
 * @param designed - The level with no errors, which this is never below.
 */
export function levelWithErrors(asked: ErrorsRequest, designed = 0, { bank = true } = {}): number {
  const {
    tapBits = BUDGET_DEFAULTS.tapBits,
    droopToleranceDb = BUDGET_DEFAULTS.droopToleranceDb,
    phaseDroopTolerance = BUDGET_DEFAULTS.phaseDroopTolerance,
  } = asked;
  const request = { ...asked, tapBits, droopToleranceDb, phaseDroopTolerance };
  const { hardware, measured, receiver, range, zone } = request;
  const actual: Transmitter = measured ? { ...hardware, droopDb: 0, phaseDroop: 0, measured } : hardware;
  const chains = driveCorners(actual, request.driveToleranceDb)
    .flatMap((one) => corners(one, droopToleranceDb, phaseDroopTolerance))
    .map((one) => chainWith(request, one));
  const dopplers = bank ? filterDopplers(chains[0], range) : [chains[0].centre];
  const screened = chains.map((chain) => sampledLevel(chain, dopplers[dopplers.length - 1], request));
  const worst = chains[screened.indexOf(Math.max(...screened))];
  const sets = worst.stored.map(({ doppler }) => doppler);
  const chain = receiver?.kind === 'designed' ? roundedTaps(worst, sets, tapBits) : worst;
  const floor = Math.max(designed, captureFloor(request));
  if (!bank) return Math.max(floor, exactLevel(chain, chain.centre, request));
  if (Math.max(...screened) < OUTWEIGHS * designed) {
    return Math.max(floor, bankFigures(chain, range, zone, { mostFilters: FILTERS }).anyFilter);
  }
  const taken = new Set([0, dopplers.length >> 1, dopplers.length - 1]);
  return Math.max(floor, ...[...taken].map((f) => sampledLevel(chain, dopplers[f], request)));
}
