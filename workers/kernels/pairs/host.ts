/** A binary pair by its quads: the orientation vectors H and K, and the signs. */
export declare function foundQuads(h: u64, k: u64, signs: u64): void;

/** A 4-phase pair by the low and high bits of its digits, with the second sequence from bit 32. */
export declare function foundDigits(lows: u64, highs: u64): void;

declare function stopped(): bool;

let ticks = 0;
let halted = false;

/** Counts a step of work, and now and then asks the host whether to stop. */
export function running(): bool {
  if ((++ticks & 0x3fff) === 0 && !halted) halted = stopped();
  return !halted;
}

/** Whether a stop has cut work short since the last call. */
export function takeHalt(): bool {
  const was = halted;
  halted = false;
  return was;
}
