/** `base` with each value that `changes` gives. Unlike a spread, a key that is there but undefined changes nothing. */
export function withDefined<T extends object>(base: T, changes: Partial<T> = {}): T {
  return { ...base, ...Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) };
}
