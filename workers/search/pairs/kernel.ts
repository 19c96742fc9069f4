import type { Pair } from '../../../shared/codes/pairs/primitives.ts';
import { pairOfQuads } from '../../../shared/codes/pairs/quads.ts';
import { loadKernel } from '../../kernel.ts';

export interface PairKernel {
  memory: WebAssembly.Memory;
  searchOddQuads(quads: number, unit: number, unitBits: number): void;
  searchRegular(quads: number, unit: number, unitBits: number): void;
  conditionsAddress(): number;
  searchMultiples(quads: number, conditions: number, unit: number, unitBits: number): void;
  orientationCount(): number;
  prepareFourPhase(length: number): void;
  searchFourPhase(unit: number, unitBits: number): void;
  takeHalt(): number;
}

function bitsOf(word: bigint, count: number, from = 0): Uint8Array {
  return Uint8Array.from({ length: count }, (_, i) => Number((word >> BigInt(from + i)) & 1n));
}

/** An instance of the kernel, for pairs of one length. */
export class PairSearcher {
  readonly kernel: PairKernel;
  private pairs: Pair[] = [];
  private stopped = (): boolean => false;

  constructor(length: number) {
    const foundQuads = (...words: bigint[]): void => {
      const [h, k, signs] = words.map((word) => bitsOf(word, length / 2));
      this.pairs.push(pairOfQuads(Array.from(signs, (sign, i) => ({ h: h[i], v: h[i] ^ k[i] ^ 1, sign }))));
    };
    const foundDigits = (lows: bigint, highs: bigint): void => {
      const [a, b] = [0, 32].map((from) => {
        const high = bitsOf(highs, length, from);
        return bitsOf(lows, length, from).map((low, i) => low + 2 * high[i]);
      });
      this.pairs.push([a, b]);
    };
    this.kernel = loadKernel('pairs', { host: { foundQuads, foundDigits, stopped: () => this.stopped() } });
  }

  /** The pairs that `work` makes the kernel find. Undefined if `stopped` cut it short. */
  collect(stopped: () => boolean, work: (kernel: PairKernel) => void): Pair[] | undefined {
    this.pairs = [];
    this.stopped = stopped;
    work(this.kernel);
    return this.kernel.takeHalt() ? undefined : this.pairs;
  }
}
