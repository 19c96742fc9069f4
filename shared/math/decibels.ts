/** 20 log10 of a magnitude ratio; -Infinity at zero. */
export function toDb(ratio: number): number {
  return 20 * Math.log10(ratio);
}

export function fromDb(level: number): number {
  return 10 ** (level / 20);
}

/** Double precision cannot tell a level below this from zero. */
export const ROUNDING_DB = -280;

export function formatDb(level: number, digits = 1): string {
  if (level < ROUNDING_DB) return `< −${-ROUNDING_DB} dB`;
  const rounded = Number(level.toFixed(digits)) + 0;
  return `${rounded.toFixed(digits).replace('-', '−')} dB`;
}
