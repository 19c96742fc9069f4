// What is kept of an answer, and what counts as the same answer later. An object may gain keys; nothing else may change.
import { createHash } from 'node:crypto';

/** Sentences for people, and times. They must still be there, with any value of the same type. */
const UNPINNED = new Set(
  'seconds notes load apply markers holds title layout reason message text label warning excluded shortfall'.split(' '),
);
/** A list of more numbers than this is kept as a digest. */
const LISTED = 24;
const SAMPLED = 6;
/** Decibels below this are rounding noise. Single-precision arrays hold decibels, as do keys that end in `Db`. */
const FLOOR_DB = -180;
/** Two numbers agree within relative * size + absolute. The absolute part covers levels that are zero but for rounding. */
const TOLERANCE = { double: { relative: 1e-9, absolute: 1e-11 }, single: { relative: 1e-6, absolute: 1e-4 } };
/** An iterative designer ends at a slightly different point when its rounding changes. This is under 0.01 dB. */
const DESIGN_SLACK = 1e-3;

const typeOf = (value) => (Array.isArray(value) ? 'array' : value === null ? 'null' : typeof value);

/** A rule in place of a value: this may change, but not its type. */
export const anyLike = (value) => ({ $type: typeOf(value) });
/** A rule in place of a value: this may fall, but not rise. `floor` is as good as zero. */
export const noWorse = (value: number, floor = 0) => ({ $atMost: value, $floor: floor });
/** A designed level may fall, but not rise by more than 0.1 dB: minimax ends on a count of work, not at an optimum. */
export const noWorseDb = (db: number) => noWorse(10 ** (db / 20), 10 ** ((db + 0.1) / 20));
/** Rules in place of an answer's numbers, for estimates from a capture: each may move by `within`. */
export function roughly(value, within: number) {
  if (typeof value === 'number') return { $near: value, $within: within };
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item) => roughly(item, within));
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, roughly(item, within)]));
}
export const hashOf = (bytes: Uint8Array | string) => createHash('sha256').update(bytes).digest('hex').slice(0, 16);
/** A list whose order is not promised, or that may grow. */
export const keyed = (names: string[]) => Object.fromEntries(names.map((name) => [name, true]));

/** The length, a few values, and sums with uneven positive weights, which move if any value changes or two change places. */
function digest(values: number[]) {
  const finite = values.map((value) => (Number.isFinite(value) ? value : 0));
  const weighted = (step: number, map: (value: number) => number) =>
    finite.reduce((sum, value, n) => sum + (1 + ((n * step) % 1)) * map(value), 0) / values.length;
  return {
    length: values.length,
    notFinite: values.filter((value) => !Number.isFinite(value)).length,
    sampled: Array.from({ length: SAMPLED }, (_, n) => values[Math.round((n * (values.length - 1)) / (SAMPLED - 1))]),
    largest: finite.reduce((a, b) => Math.max(a, b)),
    sums: [weighted(Math.SQRT2, (value) => value), weighted(Math.PI, Math.abs)],
  };
}

const pinNumbers = (values: number[]) => pin(values.length > LISTED ? digest(values) : values);

/** An answer as compact JSON. */
export function pin(value) {
  if (typeof value === 'number') return Number.isFinite(value) ? Number(value.toPrecision(12)) + 0 : String(value);
  if (value === null || typeof value !== 'object') return value;
  if (value instanceof Float32Array) return { $single: pinNumbers(Array.from(value, (db) => Math.max(db, FLOOR_DB))) };
  if (ArrayBuffer.isView(value)) return pinNumbers(Array.from(value as Float64Array));
  if (Array.isArray(value)) {
    return value.length > LISTED && value.every((item) => typeof item === 'number')
      ? pinNumbers(value)
      : value.map(pin);
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.fromEntries(entries.map(([key, item]) => [key, UNPINNED.has(key) ? anyLike(item) : pin(item)]));
}

/** What a later release's pinned answer adds to an earlier one's, so that each value is recorded once. */
export function additions(earlier, later) {
  if (earlier === undefined) return later;
  if (later === null || typeof later !== 'object') return undefined;
  const added = Object.entries(later).map(([key, item]) => [key, additions(earlier[key], item)]);
  if (added.every(([, item]) => item === undefined)) return undefined;
  if (!Array.isArray(later)) return Object.fromEntries(added.filter(([, item]) => item !== undefined));
  return added.map(([n, item]) => item ?? anyLike(later[n]));
}

export interface Difference {
  path: string;
  recorded: unknown;
  now: unknown;
}

/** Where a pinned answer departs from the recorded one. `corrected` has values, by path, that replace recorded ones. */
export function differences(released, answer, root = '', corrected: Record<string, unknown> = {}): Difference[] {
  function compare(original, now, path: string, tolerance: typeof TOLERANCE.double): Difference[] {
    const recorded = Object.hasOwn(corrected, path) ? corrected[path] : original;
    const unless = (same: boolean) => (same ? [] : [{ path, recorded, now }]);
    if (recorded?.$type) return unless(recorded.$type === (now?.$type ?? typeOf(now)));
    if (typeOf(recorded) !== typeOf(now)) return unless(false);
    if (typeof recorded === 'number') {
      if (path.endsWith('Db') && Math.max(recorded, now) < FLOOR_DB) return [];
      return unless(Math.abs(now - recorded) <= tolerance.relative * Math.abs(recorded) + tolerance.absolute);
    }
    if (recorded === null || typeof recorded !== 'object') return unless(recorded === now);
    if ('$atMost' in recorded) {
      const most = Math.max(recorded.$atMost * (1 + DESIGN_SLACK), recorded.$floor);
      return unless(typeof now.$atMost === 'number' && now.$atMost <= most);
    }
    if ('$near' in recorded) {
      return unless(now.$near === recorded.$near || Math.abs(now.$near - recorded.$near) <= recorded.$within);
    }
    if (Array.isArray(recorded) && recorded.length !== now.length) return unless(false);
    return Object.keys(recorded).flatMap((key) =>
      compare(recorded[key], now[key], `${path}/${key}`, key === '$single' ? TOLERANCE.single : tolerance),
    );
  }
  return compare(released, answer, root, TOLERANCE.double);
}
