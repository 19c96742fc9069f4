// What to expect of a request with an alphabet, a mask or a peak goal, before it is run.
import type { Notch } from '../../analysis/notch.ts';
import { setConstruction } from '../../codes/sets/set-construction.ts';
import { formatDb, formatNumber } from '../../format.ts';
import { adviceFor, type Advice } from './advice.ts';
import { canReachZero, equationCount, unknownCount } from './feasibility.ts';
import { goalObjective } from './goal.ts';
import { defaultZone, lagWeights, objectiveOf } from './objective.ts';
import { bestKnownFor } from './records.ts';
import { isConstrained, OPTIMIZE_LIMITS, type OptimizeRequest } from './request.ts';

/**
 * A zero zone of Z lags keeps the spectrum flat at a resolution of 1 / Z. An empty band may be this fraction of 1 / Z
 * wide.
 */
const ZONE_ROOM = 0.85;

/** A notch's skirts empty this much more than its width, in units of 1 / length. Fitted to trials, as ZONE_ROOM is. */
function skirt({ depthDb }: Notch): number {
  return 1.25 + 0.04 * depthDb;
}

/** The widths of the bands that the mask empties, with their skirts, joined where they touch. A shallow one counts less. */
function emptiedWidths(notches: Notch[], length: number): number[] {
  const bands = notches.map((notch) => {
    const width = (notch.high - notch.low + skirt(notch) / length) * (1 - 10 ** (-notch.depthDb / 10));
    const from = (((notch.low + notch.high - width) / 2) % 1) + 1;
    return { from: from % 1, to: (from % 1) + width };
  });
  const joined: typeof bands = [];
  for (const band of bands.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (last && band.from <= last.to) last.to = Math.max(last.to, band.to);
    else joined.push(band);
  }
  // The spectrum is periodic, so the last band may run on into the first.
  const [first, last] = [joined[0], joined[joined.length - 1]];
  if (first !== last && last.to - 1 >= first.from) first.from = (joined.pop() ?? last).from - 1;
  return joined.map(({ from, to }) => to - from);
}

/** Whether free phases can be expected to meet the mask with every weighted correlation at zero. */
function isCompatible(request: OptimizeRequest): boolean {
  const { length, count, papr, notches = [] } = request;
  const objective = objectiveOf(request);
  const widths = emptiedWidths(notches, length);
  const conditions = equationCount(objective) + 2 * count * length * widths.reduce((sum, width) => sum + width);
  const weights = lagWeights(request);
  const unweighted = weights.findIndex((w, k) => k > 0 && w === 0);
  const zone = unweighted < 0 ? weights.length : unweighted;
  return (
    canReachZero(objective, papr) &&
    conditions <= 0.95 * unknownCount(objective, papr) &&
    (zone === 1 || zone * Math.max(...widths) <= ZONE_ROOM)
  );
}

/** The largest whole number from `least` to `most` for which `holds` is true. Once false, `holds` must stay false. */
function lastHolding(least: number, most: number, holds: (value: number) => boolean): number | undefined {
  let [low, high] = [least - 1, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low < least ? undefined : low;
}

function widestMaskedZone(request: OptimizeRequest): number | undefined {
  const problem = request.problem === 'corr' ? 'css' : request.problem;
  return lastHolding(2, request.length, (zone) =>
    isCompatible({ ...request, problem, zone, lags: undefined, weights: undefined }),
  );
}

/** With a fraction b of the band at e times the mean power, the summed spectrum's variance is at least this. */
function leastIslDb(notches: Notch[]): number {
  const floors = notches.map(
    ({ low, high, depthDb }) => ((high - low) * (1 - 10 ** (-depthDb / 10)) ** 2) / (1 - high + low),
  );
  return 10 * Math.log10(Math.max(...floors));
}

function listed(remedies: (string | false | undefined)[]): string {
  const given = remedies.filter(Boolean);
  return given.length > 1 ? `${given.slice(0, -1).join(', ')}, or ${given.at(-1)}` : given.join('');
}

function conflictWarning(request: OptimizeRequest, widestZone?: number): string {
  const { problem, length, lags, weights, notches = [], zone = defaultZone(request) } = request;
  const narrowed = (percent: number): Notch[] =>
    notches.map((notch) => ({ ...notch, high: notch.low + ((notch.high - notch.low) * percent) / 100 }));
  const percent = lastHolding(5, 99, (value) => isCompatible({ ...request, notches: narrowed(value) }));
  const isWhole = !lags && !weights && zone === length;
  const fixed = { ...request, zone: lags || weights ? undefined : zone };
  const tooShort = lastHolding(length, 16 * length, (longer) => !isCompatible({ ...fixed, length: longer })) ?? length;
  const floorDb = leastIslDb(notches);
  const forced = floorDb > -Infinity ? `, so this mask forces an ISL of at least ${formatDb(floorDb)}` : '';
  const cause = isWhole
    ? `The mask and zero sidelobes cannot both be met: a complementary set's summed spectrum is flat${forced}.`
    : 'The mask and zero sidelobes over these lags are not expected to both be met: a zone of Z lags holds the spectrum flat at a resolution of about 1/Z.';
  const remedies = listed([
    !!widestZone && `${problem === 'corr' ? 'css with ' : ''}a zone of at most ${widestZone}`,
    !!percent && `notches ${percent}% as wide`,
    !isWhole && tooShort < 16 * length && `a length of ${tooShort + 1}`,
  ]);
  return `${cause} The mask comes first. For both, try ${remedies || 'a much narrower mask'}.`;
}

/**
 * About the deepest that a search over an alphabet makes the mask. What is left in a notch is of the size of the
 * smallest change of one chip, for each 1 / length of the mask's width, and the search of a longer code falls further
 * short of that. Fitted to trials.
 */
function deepestDb({ length, notches = [] }: OptimizeRequest, phases: number): number {
  const cells = notches.reduce((sum, { low, high }) => sum + (high - low) * length + 1, 0);
  return Math.floor(
    15 - 5 * Math.log10(length) + 10 * Math.log10(length / (cells * (2 * Math.sin(Math.PI / phases)) ** 2)),
  );
}

function depthWarning(request: OptimizeRequest): string | undefined {
  const { alphabet, notches = [] } = request;
  const asked = Math.max(...notches.map(({ depthDb }) => depthDb));
  if (!alphabet || asked <= deepestDb(request, alphabet)) return undefined;
  const deepest = deepestDb(request, alphabet);
  const enough = [4, 8, 16, 32, 64, 128, OPTIMIZE_LIMITS.phases].find((phases) => deepestDb(request, phases) >= asked);
  const remedies = listed([deepest > 0 && `a depth of ${deepest} dB`, !!enough && `${enough} phases`, 'free phases']);
  return `${alphabet} phases are not expected to make this mask ${formatNumber(asked, 3)} dB deep, and trying costs sidelobes. Try ${remedies}.`;
}

const GOING_ON =
  'A target or a time limit makes the search go on, and a designed receive filter can lower what is left.';

/** What to expect when there is nothing to warn of, if that is not zero. */
function noteOf(request: OptimizeRequest, reachesZero: boolean): string | undefined {
  const { alphabet, length, count, notches } = request;
  const mirror = alphabet === 2 && notches?.length ? ' A binary code has each notch on both sides of the carrier.' : '';
  if (!alphabet) return reachesZero ? undefined : `The sidelobes will be low, but not zero. ${GOING_ON}`;
  const isSummed = !goalObjective(request).terms.cross && !notches?.length;
  if (isSummed && ([2, 3, 4] as const).some((q) => alphabet % q === 0 && setConstruction(count, length, q))) {
    return 'An exact construction over these phases cancels every summed sidelobe.';
  }
  return `Over few phases the sidelobes seldom reach zero. ${GOING_ON}${mirror}`;
}

/** The advice for any request. */
export function fullAdviceFor(request: OptimizeRequest): Advice {
  const advice = adviceFor(request);
  if (!isConstrained(request)) return advice;
  const { alphabet, papr, notches = [] } = request;
  const hasMask = notches.length > 0;
  const widestZone = hasMask ? widestMaskedZone(request) : advice.widestZone;
  const couldVanish = canReachZero(goalObjective(request), papr);
  const conflict = hasMask && couldVanish && !isCompatible(request) ? conflictWarning(request, widestZone) : undefined;
  // A request that was never going to reach zero is warned of only where zero is the usual aim.
  const isZoned = lagWeights(request).length < request.length;
  const ofZero = !alphabet && (isZoned || couldVanish) ? advice.warning : undefined;
  const warning = [depthWarning(request), conflict ?? ofZero].filter(Boolean).join(' ') || undefined;
  return {
    warning,
    widestZone: widestZone ?? 0,
    note: warning ? undefined : noteOf(request, couldVanish),
    bestKnown: bestKnownFor(request),
  };
}
