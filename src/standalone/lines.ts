/** What ends a line in JavaScript, for parsers and for stack traces alike. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export const hasLineBreak = (text: string): boolean => /[\n\r\u2028\u2029]/.test(text);

/** The line ending that a text uses, for the lines that are added to it. */
export function newlineOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** The first index of an ascending list whose value is at least `bound`. */
export function firstAtLeast<Item>(items: readonly Item[], bound: number, valueOfItem: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (valueOfItem(items[middle] as Item) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
