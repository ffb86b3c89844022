/** What arrays can do by themselves only after Node 14. */

export function lastOf<Item>(items: readonly Item[]): Item | undefined {
  return items[items.length - 1];
}

export function lastIndexWhere<Item>(items: readonly Item[], test: (item: Item) => unknown): number {
  let index = items.length - 1;
  while (index >= 0 && !test(items[index] as Item)) index--;
  return index;
}

export function lastWhere<Item>(items: readonly Item[], test: (item: Item) => unknown): Item | undefined {
  return items[lastIndexWhere(items, test)];
}
