/**
 * Whether a file with the extension of a script is still another compiler's source. Svelte's `a.svelte.js` and
 * `a.svelte.test.ts` have runes, which it accepts in a class's fields and not in what we would make of them.
 */
export function awaitsCompiler(filename: string): boolean {
  return /\.svelte\.[^/\\]+$/i.test(filename);
}
