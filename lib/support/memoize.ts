/** Remembers the result for each argument, for as long as the returned function lives. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}

/** Numbers things in the order met, so that equal ones get equal numbers. */
export function numbering(): (thing: unknown) => number {
  let count = 0;
  return memoize(() => count++);
}
