/** Hues a golden angle apart, from blue; the first two are blue and amber, which any colour vision tells apart. */
const FIRST_HUES = [250, 75];
const GOLDEN_ANGLE = 137.5;

/** A tint that text can be read on, in either theme. */
export function sequenceColour(sequence: number, opacity = 0.35): string {
  return `oklch(0.68 0.14 ${FIRST_HUES[sequence] ?? 160 + GOLDEN_ANGLE * (sequence - 2)} / ${opacity})`;
}
