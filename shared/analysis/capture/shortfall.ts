// The level that matters most, against the designed one, and what makes it fall short.
import { isSwept } from '../../codes/recognise.ts';
import { accumulate, scale, type Sequence } from '../../dsp/sequence.ts';
import { marginOf } from './compare.ts';
import type { Design } from './design.ts';
import { pulseErrors, type ErrorKind } from './errors.ts';
import { asMeant, levelDbOf, type AchievedLevel, type Sent } from './levels.ts';
import type { CaptureProgress } from './progress.ts';

export interface Cause {
  /** `other` is whatever fits none of the rest, and is more than the noise. */
  kind: Exclude<ErrorKind, 'rest'> | 'noise' | 'other';
  /** See `PulseError`. */
  size: number;
  /** The level with this error and no other. */
  aloneDb: number;
  /** The level with this error taken out of the capture, and the dB that this gains. */
  withoutDb: number;
  gainDb: number;
}

export interface Headline extends AchievedLevel {
  /** dB by which the achieved level lies above the designed one, or 0. */
  shortfallDb: number;
  /** Whether that is more than SHORTFALL_DB. */
  isShort: boolean;
  /** Of a shortfall, the largest first. */
  causes: Cause[];
}

/** A level within this many dB of the designed one meets it. */
export const SHORTFALL_DB = 1;
/** A design that cancels exactly is met by any level under this, which is about the rounding of single precision. */
export const EXACT_DB = -120;
/** An error is named if its own level is within this many dB of the achieved one. */
const NAMED_DB = 12;
/** What is left is noise if its own level is no more than this above the noise floor, which is only an estimate. */
const NOISE_DB = 5;

const shortfallOf = ({ designedDb, achievedDb }: AchievedLevel): number =>
  Math.max(0, achievedDb - Math.max(designedDb, EXACT_DB));

/** Of the levels over the Doppler range if there is one, the one that is furthest short, or else the highest. */
function leading(levels: AchievedLevel[]): AchievedLevel {
  const width = ({ doppler: [from, to] }: AchievedLevel): number => to - from;
  const widest = Math.max(...levels.map(width));
  const rows = levels.filter((row) => row.kind !== 'farSidelobe' && width(row) === widest);
  const short = rows.filter((row) => shortfallOf(row) > SHORTFALL_DB);
  // Of levels that are all designed to be exact, the highest is furthest short.
  return short.length > 0
    ? short.reduce((a, b) => (shortfallOf(b) > shortfallOf(a) + 0.1 ? b : a))
    : rows.reduce((a, b) => (b.achievedDb > a.achievedDb + 0.1 ? b : a));
}

export interface Judged {
  design: Design;
  designed: Sent;
  captured: Sent;
  noiseFloorDb: number | null;
}

function causesOf(row: AchievedLevel, judged: Judged, progress: CaptureProgress): Cause[] {
  const { design, designed, captured, noiseFloorDb } = judged;
  const { samplesPerChip, chips } = design;
  const frame = {
    margin: marginOf(design),
    samplesPerChip,
    span: Math.max(1, chips - 1) * samplesPerChip,
    isSwept: isSwept(design.code.intended),
  };
  const meant = asMeant(design, designed);
  const errors = captured.map((own, c) => (own && meant[c] ? pulseErrors(own, meant[c], frame) : []));
  const kinds = [...new Set(errors.flat().map(({ kind }) => kind))];
  const levelWith = (base: Sent, kind: ErrorKind, sign: number, step: CaptureProgress): number => {
    const changed = base.map((own, c): Sequence[] | undefined => {
      const error = errors[c].find((one) => one.kind === kind);
      return error ? own?.map((x, n) => accumulate(scale(error.pulses[n], sign), x)) : own;
    });
    step.report(0, 'Finding the cause of the shortfall');
    return levelDbOf(design, changed, row);
  };
  const alone = kinds.map((kind, k) => ({
    kind,
    aloneDb: levelWith(meant, kind, 1, progress.part(k, 2 * kinds.length)),
  }));
  const least = Math.max(row.designedDb, EXACT_DB);
  // An error's own part is what it adds to the designed level, in amplitude.
  const partOf = (levelDb: number): number => 10 ** (levelDb / 20) - 10 ** (least / 20);
  const most = Math.max(...alone.map(({ aloneDb }) => partOf(aloneDb)));
  return alone
    .filter(({ aloneDb }) => partOf(aloneDb) > 0 && partOf(aloneDb) >= most * 10 ** (-NAMED_DB / 20))
    .sort((a, b) => b.aloneDb - a.aloneDb)
    .map(({ kind, aloneDb }, k, named): Cause => {
      const withoutDb = levelWith(captured, kind, -1, progress.part(named.length + k, 2 * named.length));
      const sizes = errors.flat().flatMap((error) => (error.kind === kind ? [error.size] : []));
      const size = kind.endsWith('droop') ? sizes.reduce((a, b) => (b * b > a * a ? b : a)) : Math.max(...sizes);
      const isNoise = noiseFloorDb !== null && partOf(aloneDb) <= 10 ** ((noiseFloorDb + NOISE_DB) / 20);
      const rest = isNoise ? 'noise' : 'other';
      return { kind: kind === 'rest' ? rest : kind, size, aloneDb, withoutDb, gainDb: row.achievedDb - withoutDb };
    });
}

/** Null if there are no levels. */
export function headlineOf(levels: AchievedLevel[], judged: Judged, progress: CaptureProgress): Headline | null {
  if (levels.length === 0) return null;
  const { statedDb } = judged.design;
  const own = levels.find(({ kind }) => kind === 'ownFilter') ?? levels[0];
  const forOtherPulses = statedDb !== undefined && isForOtherPulses(own, statedDb);
  const row = forOtherPulses ? { ...own, designedDb: statedDb } : leading(levels);
  const shortfallDb = shortfallOf(row);
  const isShort = shortfallDb > SHORTFALL_DB;
  // The pulses that such taps were designed for are not at hand, so there is nothing to take errors against.
  return { ...row, shortfallDb, isShort, causes: isShort && !forOtherPulses ? causesOf(row, judged, progress) : [] };
}

/** The manifest's level and the one found here agree within this many dB, unless it assumed more. */
const SAME_LEVEL_DB = 3;
/** Below this, a level is only rounding. */
const NO_LEVEL_DB = -140;

/** Whether the manifest states a level that the exported pulses do not give, as it does for taps designed on a capture. */
export function isForOtherPulses({ designedDb }: AchievedLevel, statedDb: number): boolean {
  return designedDb > Math.max(statedDb, NO_LEVEL_DB) + SAME_LEVEL_DB;
}
