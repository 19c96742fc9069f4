const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB'];

/** To three digits, in powers of 1000. */
export function formatBytes(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(UNITS.length - 1, Math.floor((String(rounded).length - 1) / 3));
  return `${rounded / 1000 ** power} ${UNITS[power]}`;
}
