/** An object with a value for each key. */
export const recordOf = <Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value,
): Record<Key, Value> => Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;

/** The object without its undefined values, which would overwrite the defaults in a spread. */
export const withoutUndefined = <T extends object>(object: T): Partial<T> =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as Partial<T>;

/** The cache's value, which is computed first if it has none. Caches are `QuickLRU`s, so that none grows for ever. */
export function cached<Key, Value>(
  cache: Pick<Map<Key, Value>, 'get' | 'has'> & { set: (key: Key, value: Value) => unknown },
  key: Key,
  compute: () => Value,
): Value {
  if (!cache.has(key)) cache.set(key, compute());
  return cache.get(key) as Value;
}

/** The work is done at the first call, and later calls give the same result. */
export function once<T>(work: () => T): () => T {
  let result: { value: T } | undefined;
  return () => {
    result ??= { value: work() };
    return result.value;
  };
}

/** The items of each key, in the order in which the keys first come. */
export function groupedBy<T>(items: readonly T[], keyOf: (item: T, index: number) => string): T[][] {
  const groups = new Map<string, T[]>();
  items.forEach((item, index) => cached(groups, keyOf(item, index), () => []).push(item));
  return [...groups.values()];
}
