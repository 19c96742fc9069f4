/** A binary pair as H, K and its signs, or a 4-phase pair as the low bits of each sequence and the high bits of both. */
export declare function found(first: u64, second: u64, signs: u64): void;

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
