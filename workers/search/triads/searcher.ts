import type { Digits } from '../../../shared/codes/digits.ts';
import { loadKernel } from '../../kernel.ts';
import { headDigits, chooseHeads, type Join } from './heads.ts';

/** The exports of workers/kernels/triads/index.ts, which describes each. */
interface TriadKernel {
  memory: WebAssembly.Memory;
  prepare(length: number, depth: number, heads: number): number;
  begin(w: number, tail: number, heads: number): void;
  insert(y: number): void;
  probe(r: number): void;
  offer(x: number, tail: number, y: number, r: number): void;
  flush(): void;
}

/** Triads that one unit finds, at least one of each class over all units. Undefined if `stopped` cut it short. */
export type TriadSearcher = (unit: number, stopped: () => boolean) => Digits[][] | undefined;

/** Entries in a thread's hash table, which take at most 32 bytes each. */
const TABLE_ENTRIES = 2 ** 19;

/**
 * The digits in a head. Four leave about a tenth of the symmetry unused, but a short search ends sooner than heads of
 * four digits can be chosen.
 */
function headDepth(length: number): number {
  return Math.max(0, Math.min(4, (length >> 1) - 5));
}

/** A unit is one tail of w under every head, so units cost about the same. */
export function unitCount(length: number): number {
  return 3 ** (Math.ceil(length / 2) - 1 - headDepth(length));
}

export function createTriadSearcher(length: number): TriadSearcher {
  if (length === 1) return () => [[Uint8Array.of(0), Uint8Array.of(0), Uint8Array.of(0)]];
  let triads: Digits[][] = [];
  const row = (ones: number, twos: number): Digits =>
    Uint8Array.from({ length }, (_, i) => ((ones >> i) & 1) + 2 * ((twos >> i) & 1));
  const found = (...planes: number[]): void => void triads.push([0, 2, 4].map((m) => row(planes[m], planes[m + 1])));
  const matchesAtZero: [y: number, r: number][] = [];
  const matchedForEveryX = (y: number, r: number): void => void matchesAtZero.push([y, r]);
  const kernel = loadKernel<TriadKernel>('triads', { confirm: { found }, index: { matchedForEveryX } });

  const depth = headDepth(length);
  const chosen = chooseHeads(depth, Math.floor(TABLE_ENTRIES / unitCount(length)));
  const address = kernel.prepare(length, depth, Math.max(1, ...chosen.joins.map(({ ys }) => ys.length)));
  new Uint8Array(kernel.memory.buffer).set(chosen.leaders, address);
  /** A head as the kernel takes it: the digits that are 1 from bit 0, and those that are 2 from bit 16. */
  const planes = (head: number, first: number): number =>
    headDigits(head, depth, first).reduce((bits, digit, j) => bits | ([0, 1, 0x10000][digit] << j), 0);
  const joins = chosen.joins.map(({ w, ys, rs }) => ({
    w: planes(w, 0),
    ys: ys.map((y) => planes(y, 0)),
    rs: rs.map((r) => planes(r, 1)),
  }));

  const join = ({ w, ys, rs }: Join, tail: number): void => {
    kernel.begin(w, tail, ys.length);
    for (const y of ys) kernel.insert(y);
    for (const r of rs) kernel.probe(r);
  };

  // Under w = 0 every x passes, which at multiples of 3 is much of the search, so the units share it by the tail of x.
  for (const heads of joins) if (heads.w === 0) join(heads, 0);
  const xs = Array.from({ length: 3 ** depth }, (_, x) => planes(x, 0));
  const steps = [
    ...joins.map((heads) => (unit: number) => {
      if (heads.w !== 0 || unit !== 0) join(heads, unit);
    }),
    ...matchesAtZero.map(([y, r]) => (unit: number) => {
      for (const x of xs) kernel.offer(x, unit, y, r);
    }),
  ];

  return (unit, stopped) => {
    triads = [];
    const finished = steps.every((step) => {
      if (stopped()) return false;
      step(unit);
      return true;
    });
    kernel.flush();
    return finished ? triads : undefined;
  };
}
