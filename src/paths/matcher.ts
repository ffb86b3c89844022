/** Turns a list of patterns into a test of paths. The disk is asked when the test is made, and never when it runs. */
import { resolve } from "node:path";
import { globTest, type PathTest } from "./glob.js";
import { placesOf } from "./links.js";
import { excludedBy, type SplitPattern, splitPattern } from "./pattern.js";
import { isWindows, keyBelow, pathKey, slashed } from "./spelling.js";

export type { PathTest };

/** A file, a folder, a glob, or a regular expression for the whole path. A leading `!` excludes. */
export type Pattern = string | RegExp;

/**
 * A string is relative to `base`, unless it is absolute or starts with `**`. A folder stands for all that is in it.
 * What a `!` names never matches, and a list of those alone matches all else. An empty list matches nothing.
 */
export function pathMatcher(given: Pattern | readonly Pattern[], base = process.cwd()): PathTest {
  const [named, excluded]: [PathTest[], PathTest[]] = [[], []];
  for (const pattern of [given].flat()) {
    const rest = typeof pattern === "string" ? excludedBy(pattern, base) : undefined;
    (rest === undefined ? named : excluded).push(patternTest(rest ?? pattern, base));
  }
  return (path) =>
    (named.length ? named.some((test) => test(path)) : excluded.length > 0) && !excluded.some((test) => test(path));
}

function patternTest(pattern: Pattern, base: string): PathTest {
  // For Windows, people write either slash into a regular expression.
  if (typeof pattern !== "string")
    return (path) => slashed(path).search(pattern) >= 0 || (isWindows && resolve(base, path).search(pattern) >= 0);
  const split = splitPattern(pattern, base);
  if (split.glob && pattern.startsWith("**")) {
    const matches = globTest(split.glob, true);
    return (path) => matches(slashed(resolve(base, path)));
  }
  // A folder that is made later may have a name that looks like a glob.
  const tests = [keyTest(split, base, true), ...(split.glob ? [keyTest({ root: pattern }, base, false)] : [])];
  return (path) => {
    const key = pathKey(resolve(base, path));
    return tests.some((test) => test(key));
  };
}

/** Tests the `pathKey` of an absolute path. With `throughLinks`, the real paths of the pattern's files match too. */
export function keyTest({ root, glob = "**" }: SplitPattern, base: string, throughLinks: boolean): PathTest {
  const start = resolve(base, root);
  const places = (throughLinks ? placesOf(start, glob) : [{ path: start, fromRoot: "" }]).map(({ path, fromRoot }) => ({
    folder: pathKey(path),
    fromRoot,
  }));
  const matches = globTest(glob, true);
  return (key) =>
    places.some(({ folder, fromRoot }) => {
      const below = keyBelow(key, folder);
      return below !== undefined && matches(fromRoot && below ? `${fromRoot}/${below}` : fromRoot || below);
    });
}
