import type { Digits } from '../../shared/codes/digits.ts';

/** One exhaustive search, divided into units of work. Threads, shards and checkpoints all count whole units. */
export interface SearchEngine {
  /**
   * The number of units, which depends only on the problem. They are independent and may run in any order; `i mod N`
   * balances shards.
   */
  units: number;
  /** The most memory that its tables take on one thread, if that is more than a few MiB. */
  bytesPerThread?: number;
  /**
   * The canonical member of each class that the unit meets; other units may meet the same classes.
   * Undefined if `stopped` cut it short. An array is one row of digits, last index fastest.
   */
  searchUnit(unit: number, stopped: () => boolean): Digits[][] | undefined;
  /** Every member of a class that `count` counts: ordered pairs, or normalised triads. */
  members(canonical: Digits[]): Digits[][];
  /** Further totals over the complete list of classes, by JSON key. */
  totals?(classes: Digits[][]): Record<string, number>;
}
