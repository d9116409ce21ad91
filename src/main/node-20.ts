/** The parts of ES2024 that the code uses and Node 20 lacks. Scripts run on the user's own Node. */

function supply(owner: object, name: string, value: unknown): void {
  if (!(name in owner)) Object.defineProperty(owner, name, { value, writable: true, configurable: true });
}

function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T, index: number) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  let index = 0;
  for (const item of items) {
    const key = keyOf(item, index++);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

supply(Map, 'groupBy', groupBy);

supply(Object, 'groupBy', <T>(items: Iterable<T>, keyOf: (item: T, index: number) => PropertyKey) => {
  const groups = groupBy(items, (item, index) => {
    const key = keyOf(item, index);
    return typeof key === 'symbol' ? key : String(key);
  });
  return Object.setPrototypeOf(Object.fromEntries(groups), null);
});

supply(Promise, 'withResolvers', () => {
  let resolvers = {};
  const promise = new Promise((resolve, reject) => (resolvers = { resolve, reject }));
  return { promise, ...resolvers };
});
