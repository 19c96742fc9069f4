// What each error allows by itself: the level with Doppler and that one error, in a transmitter otherwise as expected.
import { toDb } from '../../dsp/decibels.ts';
import { InputError } from '../../errors.ts';
import { formatCount, ROUNDING_DB } from '../../format.ts';
import type { TaskContext } from '../../task.ts';
import type { Hardware } from '../../waveform/model.ts';
import { polarisationsOf, pulseLength } from '../../waveform/pulse.ts';
import { RECEIVER_LIMITS } from '../../waveform/receiver-spec.ts';
import { roundedTaps } from '../../waveform/rounded-taps.ts';
import { filterDopplers, pathAt, signalChain, type SignalChain } from '../../waveform/signal-path.ts';
import { storedPart } from '../../waveform/tap-block.ts';
import { buildAmbiguity } from '../ambiguity/build.ts';
import { levelsAt } from '../ambiguity/cuts.ts';
import { peakLevels } from '../ambiguity/figures.ts';
import { bankFigures } from '../bank-figures.ts';
import {
  BUDGET_MEASURES,
  type BudgetLevels,
  type BudgetMeasure,
  type BudgetRequest,
  type ErrorBudget,
  type ErrorSource,
} from './request.ts';
import { chainWith, corners, driveCorners, expectedHardware, type Transmitter } from './transmitters.ts';

const TOLERANCE_MULTIPLES = [0.01, 0.1, 1, 10];
/** An error that raises the level by more than this has more power than Doppler's sidelobes. */
const OUTWEIGHS_DB = 3;

/** A row's transmitters, of which the worst counts. None means the expected one. */
interface Case {
  transmitters: Transmitter[];
  tapBits?: number;
}

function perMeasure<T>(value: (measure: BudgetMeasure) => T): Record<BudgetMeasure, T> {
  return Object.fromEntries(BUDGET_MEASURES.map((measure) => [measure, value(measure)])) as Record<BudgetMeasure, T>;
}

function levelsOf(chain: SignalChain, { range, zone }: BudgetRequest, tapBits?: number): BudgetLevels {
  const rounded = (dopplers: number[]): SignalChain => (tapBits ? roundedTaps(chain, dopplers, tapBits) : chain);
  const { ownFilter, anyFilter } = bankFigures(rounded(filterDopplers(chain, range)), range, zone);
  const path = pathAt(rounded([chain.centre]));
  const middle = buildAmbiguity(path, { delays: 'peaks' });
  const { sidelobe, cross } = peakLevels(middle, range, zone);
  return {
    middleFilterDb: toDb(Math.max(sidelobe, cross) / middle.peak),
    ownFilterDb: toDb(ownFilter),
    anyFilterDb: toDb(anyFilter),
  };
}

function atRestDbOf(chain: SignalChain, zone?: number): number {
  const ambiguity = buildAmbiguity(pathAt(chain), { delays: 'peaks' });
  const { sidelobe, cross } = levelsAt(ambiguity, chain.centre, zone);
  return toDb(Math.max(sidelobe, cross) / ambiguity.peak);
}

/** Throws InputError after Stop: a part of a budget could name the wrong limit. */
export function errorBudget(request: BudgetRequest, context?: Pick<TaskContext, 'stopped' | 'report'>): ErrorBudget {
  const { hardware, measured, receiver, range, droopToleranceDb, phaseDroopTolerance } = request;
  const chain = signalChain(request, hardware);
  const { taps } = storedPart(chain.filters[0]);
  const sets = chain.filters[0].block ? chain.filters : filterDopplers(chain, range);
  const tapCount =
    (sets.length * polarisationsOf(taps).length * taps.V.length * pulseLength(taps)) / chain.train.samplesPerChip;
  const tapBits = tapCount <= RECEIVER_LIMITS.bankTaps ? request.tapBits : undefined;
  const notes = tapBits
    ? []
    : [
        `Rounded taps are left out: this bank would store ${formatCount(tapCount)}, and at most ${formatCount(RECEIVER_LIMITS.bankTaps)} are rounded.`,
      ];

  const levelsWith = (transmitter: Transmitter, bits?: number): BudgetLevels => {
    if (context?.stopped()) throw new InputError('The error budget was stopped before it was whole.');
    return levelsOf(chainWith(request, transmitter), request, bits);
  };
  const actual: Transmitter = measured ? { ...hardware, droopDb: 0, phaseDroop: 0, measured } : hardware;
  const modelled = expectedHardware(request);
  const captured: Transmitter = { ...actual, jitter: undefined };
  // Filters do not record a capture that they were designed on, but then it suits them better than the model does.
  const knowsCapture =
    measured &&
    receiver?.kind === 'designed' &&
    levelsWith(captured).middleFilterDb <= levelsWith(modelled).middleFilterDb;
  const expected = knowsCapture ? captured : modelled;

  const absent: Case = { transmitters: [] };
  const withActual = (...keys: (keyof Hardware)[]): Case =>
    keys.some((key) => JSON.stringify(hardware[key] || 0) !== JSON.stringify(expected[key] || 0))
      ? { transmitters: [{ ...expected, ...Object.fromEntries(keys.map((key) => [key, hardware[key]])) }] }
      : absent;
  const multiples = droopToleranceDb || phaseDroopTolerance ? TOLERANCE_MULTIPLES : [];
  const sweep = multiples.map((by): Case => ({
    transmitters: corners(expected, by * droopToleranceDb, by * phaseDroopTolerance),
  }));
  const doppler: Case = { transmitters: [expected] };
  const sources: [ErrorSource, Case][] = [['doppler', doppler]];
  if (measured) sources.push(['measured', knowsCapture ? absent : { transmitters: [captured] }]);
  else sources.push(['droop', withActual('droopDb', 'phaseDroop')]);
  sources.push(['tolerance', sweep[multiples.indexOf(1)] ?? absent]);
  if (!measured) sources.push(['bits', withActual('phaseBits', 'amplitudeBits')]);
  if (!measured && (hardware.bandwidth || expected.bandwidth)) sources.push(['bandwidth', withActual('bandwidth')]);
  if (!measured && (hardware.amplifier ?? expected.amplifier)) {
    const { amplifier, predistort } = hardware;
    const drives = driveCorners({ ...expected, amplifier, predistort }, request.driveToleranceDb);
    sources.push(['amplifier', withActual('amplifier', 'predistort')]);
    sources.push(['drive', drives.length > 1 ? { transmitters: drives } : absent]);
  }
  if (tapBits) sources.push(['taps', { transmitters: [expected], tapBits }]);
  sources.push(['jitter', hardware.jitter ? withActual('jitter', 'jitterSeed') : absent]);
  const together: Case = {
    transmitters: driveCorners(actual, request.driveToleranceDb).flatMap((one) =>
      corners(one, droopToleranceDb, phaseDroopTolerance),
    ),
    tapBits,
  };

  const cases = [...new Set([...sources.map(([, one]) => one), ...sweep, together])];
  const steps = cases.reduce((sum, { transmitters }) => sum + transmitters.length, 0);
  const found = new Map<Case, BudgetLevels>();
  let done = 0;
  for (const one of cases.filter(({ transmitters }) => transmitters.length > 0)) {
    const each = one.transmitters.map((transmitter) => {
      context?.report({ fraction: done++ / steps });
      return levelsWith(transmitter, one.tapBits);
    });
    found.set(
      one,
      perMeasure((measure) => Math.max(...each.map((levels) => levels[measure]))),
    );
  }
  const levels = (one: Case): BudgetLevels => (found.get(one) ?? found.get(doppler)) as BudgetLevels;

  const rows = sources.map(([source, one]) => ({ source, counts: found.has(one), ...levels(one) }));
  // Filters designed on a capture fit its noise too, which the real pulses do not have.
  const noiseLimit = (knowsCapture ? measured.noiseLimitDb : null) ?? -Infinity;
  const withNoise = (given: BudgetLevels): BudgetLevels =>
    perMeasure((measure) => Math.max(given[measure], noiseLimit));
  if (noiseLimit > -Infinity) rows.splice(2, 0, { source: 'capture', counts: true, ...withNoise(rows[0]) });
  const atRestDb = atRestDbOf(chainWith(request, expected), request.zone);
  // Filters designed for a set of sequences over a range give up its cancellation at rest, for Doppler's sake.
  const isTraded = receiver?.kind === 'designed' && request.sequences.length > 1 && range[0] < range[1];
  const isOwnLevel = (db: number): boolean => !isTraded && atRestDb > ROUNDING_DB && db <= atRestDb + OUTWEIGHS_DB;
  return {
    rows,
    atRestDb,
    together: withNoise(levels(together)),
    limitedBy: perMeasure((measure) => {
      // The drive's row holds the amplifier too, so it limits only where it outweighs that.
      const amplifierDb = rows.find(({ source }) => source === 'amplifier')?.[measure] ?? -Infinity;
      const ranked = rows.filter((row) => row.source !== 'drive' || row[measure] > amplifierDb + OUTWEIGHS_DB);
      const worst = ranked.reduce((a, b) => (b[measure] > a[measure] ? b : a));
      if (worst[measure] > Math.max(ROUNDING_DB, rows[0][measure] + OUTWEIGHS_DB)) return worst.source;
      return isOwnLevel(rows[0][measure]) ? 'waveform' : 'doppler';
    }),
    tolerances: multiples.map((by, i) => ({
      multiple: by,
      droopToleranceDb: by * droopToleranceDb,
      phaseDroopTolerance: by * phaseDroopTolerance,
      ...levels(sweep[i]),
    })),
    notes,
  };
}
