/** What ends a line in JavaScript, for parsers and for stack traces alike. */
export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/g;

export const hasLineBreak = (text: string): boolean => /[\n\r\u2028\u2029]/.test(text);

/** Whether a character may be part of a name or a number. */
export const isWord = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36 ||
  code === 92 ||
  code >= 0xaa;

/** The line ending that a text uses, for the lines that are added to it. */
export function newlineOf(text: string): string {
  return /\r?\n/.exec(text)?.[0] ?? "\n";
}

/** The first index of an ascending list whose value is at least `bound`. */
export function firstAtLeast(items: readonly number[], bound: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((items[middle] as number) < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const NON_ASCII = /[^\0-\x7f]/;
