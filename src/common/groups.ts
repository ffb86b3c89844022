export function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** The values that share a key, in order of first appearance. */
export function groupBy<Value>(values: Value[], keyOf: (value: Value) => unknown): Iterable<Value[]> {
  const groups = new Map<unknown, Value[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups.values();
}
