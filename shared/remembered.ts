/** Makes each key's value when it is first asked for, and keeps the `most` that were asked for last. */
export function remembered<K, T>(make: (key: K) => T, most = Infinity): (key: K) => T {
  const known = new Map<K, T>();
  return (key) => {
    const value = known.has(key) ? (known.get(key) as T) : make(key);
    known.delete(key);
    known.set(key, value);
    if (known.size > most) known.delete([...known.keys()][0]);
    return value;
  };
}
