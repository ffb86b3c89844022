/** Turns a list of patterns into a test of paths. The disk is asked when the test is made, and never when it runs. */
import { existsSync } from "node:fs";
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
 * The last pattern that matches decides, and a list that begins with a `!` starts from all paths.
 */
export function pathMatcher(given: Pattern | readonly Pattern[], base = process.cwd()): PathTest {
  const rules = [given].flat().map((pattern) => {
    const rest = typeof pattern === "string" ? excludedBy(pattern, base) : undefined;
    return {
      adds: rest === undefined,
      tests: readingsOf(rest ?? pattern, base).map((each) => patternTest(each, base)),
    };
  });
  const isInAtFirst = rules[0]?.adds === false;
  rules.reverse();
  return (path) => rules.find(({ tests }) => tests.some((test) => test(path)))?.adds ?? isInAtFirst;
}

/** A last segment such as `*` or `*.js` names files, but for the packages of `node_modules` or of a scope. */
const NAMES_FILES = /(?<!(?:node_modules|@[^/\\]*)[/\\])(?<![^/\\])\*[^/\\]*$/;

function readingsOf(pattern: Pattern, base: string): Pattern[] {
  if (typeof pattern !== "string") return [pattern];
  const { root, glob } = splitPattern(pattern, base);
  // `(${names.join("|")})` is a group even if there is one name.
  const ungrouped = existsSync(resolve(base, root)) ? pattern : pattern.replace(/(?<![\\*?!@+])\(([^()|]+)\)/g, "$1");
  const readings = [...new Set([pattern, ungrouped])];
  const namesFolders = glob && !pattern.endsWith("**") && !NAMES_FILES.test(pattern);
  return namesFolders ? readings.flatMap((each) => [each, `${each.replace(/[/\\]$/, "")}/**`]) : readings;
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

/** For a glob such as `!(grid)` in `node_modules`, the name of the package in here counts, and not `.pnpm`. */
const PNPM_STORE = /^\.pnpm\/[^/]+\/node_modules\//;

/** Tests the `pathKey` of an absolute path. With `throughLinks`, the real paths of the pattern's files match too. */
export function keyTest({ root, glob = "**" }: SplitPattern, base: string, throughLinks: boolean): PathTest {
  const start = resolve(base, root);
  const places = (throughLinks ? placesOf(start, glob) : [{ path: start, fromRoot: "" }]).map(({ path, fromRoot }) => ({
    folder: pathKey(path),
    fromRoot,
  }));
  const matches = globTest(glob, true);
  const hidesStore = throughLinks && glob.startsWith("!(");
  return (key) =>
    places.some(({ folder, fromRoot }) => {
      const inside = keyBelow(key, folder);
      const below = hidesStore ? inside?.replace(PNPM_STORE, "") : inside;
      return below !== undefined && matches(fromRoot && below ? `${fromRoot}/${below}` : fromRoot || below);
    });
}
