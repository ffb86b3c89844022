/** The files that a list of the command line's patterns stands for. It also tells a walk which folders to leave out. */
import { resolve } from "node:path";
import { escapeGlob, type PathTest } from "./glob.js";
import { placesOf } from "./links.js";
import { keyTest } from "./matcher.js";
import { excludedBy, type SplitPattern, splitPattern } from "./pattern.js";
import { keyBelow, pathKey, slashed } from "./spelling.js";

interface Reach {
  has: PathTest;
  /** The keys of the folders outside which it has nothing. */
  roots: string[];
}

/**
 * A pattern starts at any of `bases`, or at any depth below them if it has no slash, and a folder stands for all that
 * is in it. A leading `!` takes files out again. The methods take the `pathKey` of an absolute path.
 */
export class PathSelection {
  private readonly named: Reach[] = [];
  private readonly excepted: Reach[] = [];

  /** With `throughLinks`, the real paths of the patterns' files belong to it too. */
  constructor(patterns: readonly string[], bases: readonly string[], throughLinks: boolean) {
    for (const pattern of patterns) {
      const rest = excludedBy(pattern, ...bases);
      const reaches = bases.flatMap((base) =>
        readingsOf(rest ?? pattern, base).map((split) => reachOf(split, base, throughLinks)),
      );
      (rest === undefined ? this.named : this.excepted).push(...reaches);
    }
  }

  /** A file may go by several names. */
  has(keys: string[]): boolean {
    const isIn = ({ has }: Reach): boolean => keys.some(has);
    return (!this.named.length || this.named.some(isIn)) && !this.excepted.some(isIn);
  }

  hasAllIn(folder: string[]): boolean {
    return this.has(folder) && !overlaps(this.excepted, folder);
  }

  hasNothingIn(folder: string[]): boolean {
    return (
      this.excepted.some(({ has }) => folder.some(has)) || (this.named.length > 0 && !overlaps(this.named, folder))
    );
  }
}

function readingsOf(pattern: string, base: string): SplitPattern[] {
  const split = splitPattern(pattern, base);
  const name = slashed(pattern).replace(/^\.\/|\/$/g, "");
  if (name.includes("/") || /^\.{0,2}$|^[a-z]:$/i.test(name)) return [split];
  // Further down, the disk cannot say whether `{a,b}` is a name or a glob.
  const globs = new Set([escapeGlob(name), ...(split.glob ? [split.glob] : [])]);
  return [split, ...[...globs].map((glob) => ({ root: ".", glob: `**/${glob}` }))];
}

function reachOf({ root, glob = "**" }: SplitPattern, base: string, throughLinks: boolean): Reach {
  const globs = /^(\*\*\/)?\*\*?$/.test(glob) ? ["**"] : [glob, `${glob}/**`];
  const tests = globs.map((each) => keyTest({ root, glob: each }, base, throughLinks));
  const start = resolve(base, root);
  const roots = throughLinks ? placesOf(start, glob).map(({ path }) => path) : [start];
  return { has: (key) => tests.some((test) => test(key)), roots: roots.map(pathKey) };
}

function overlaps(reaches: Reach[], folder: string[]): boolean {
  return reaches.some(({ roots }) =>
    roots.some((root) => folder.some((key) => (keyBelow(root, key) ?? keyBelow(key, root)) !== undefined)),
  );
}
