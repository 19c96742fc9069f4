/** A tick or a read-out: no float noise, a true minus, and exponents only for the very large and small. */
export function formatNumber(value: number, digits = 10): string {
  const rounded = Number(value.toPrecision(digits)) + 0;
  const size = Math.abs(rounded);
  const text = size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
  return text.replace('e+', 'e').replaceAll('-', '−');
}
