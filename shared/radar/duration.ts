const STEPS: [unit: string, seconds: number][] = [
  ['years', 365.25 * 86_400],
  ['days', 86_400],
  ['h', 3600],
  ['min', 60],
];

/** A running time, to about two digits. */
export function formatDuration(seconds: number): string {
  const [unit, size] = STEPS.find(([, step]) => seconds >= 2 * step) ?? ['s', 1];
  const value = seconds / size;
  return `${value < 1 ? value.toFixed(2) : value < 10 ? value.toFixed(1) : Math.round(value).toLocaleString('en')} ${unit}`;
}
