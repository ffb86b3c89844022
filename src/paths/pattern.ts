/** Tells the path in a pattern from its glob. A name that exists is a name, whatever characters it has. */
import { existsSync } from "node:fs";
import { parse, resolve } from "node:path";
import { isWindows, slashed } from "./spelling.js";

export interface SplitPattern {
  /** The file or folder that the pattern starts with, as it was written. */
  root: string;
  /** The rest, with forward slashes. Absent if the pattern is a plain path. */
  glob?: string;
}

/** A wildcard, a class, a list, or a group that has a choice. So `Program Files (x86)` is none. */
const GLOB_SYNTAX = /[*?[{]|[!@+]\(|\([^)]*(\||$)/;

/** `app/[id]/*.js` gives `app/[id]` and `*.js` if that folder exists, or else `app` and `[id]/*.js`. */
export function splitPattern(pattern: string, base: string): SplitPattern {
  if (existsSync(resolve(base, pattern))) return { root: pattern };
  const text = withForwardSlashes(pattern);
  let { root } = parse(text);
  const segments = text.slice(root.length).split("/");
  for (const [index, segment] of segments.entries()) {
    const isName = /[\\*?[{(]/.test(segment) && existsSync(resolve(base, root + segment));
    if (!isName && GLOB_SYNTAX.test(segment.replace(/\\./g, "_")))
      return { root: root || ".", glob: segments.slice(index).filter(Boolean).join("/") };
    root += `${isName ? segment : segment.replace(/\\(.)/g, "$1")}${index < segments.length - 1 ? "/" : ""}`;
  }
  return { root };
}

/**
 * What a leading `!` excludes. It gives nothing for a folder called `!old`, nor for the glob `!(a|b)`. In `!(admin)`,
 * though, the parentheses are a folder's: if nothing follows them, or if it exists in one of `bases`.
 */
export function excludedBy(pattern: string, ...bases: string[]): string | undefined {
  if (!pattern.startsWith("!")) return undefined;
  const [first = ""] = slashed(pattern).split("/");
  const exists = (name: string): boolean => bases.some((base) => existsSync(resolve(base, name)));
  const isGlob = first.startsWith("!(") && !/^!\([^|*?]*\)[/\\]?$/.test(pattern) && !exists(first.slice(1));
  return isGlob || exists(first) ? undefined : pattern.slice(1);
}

/**
 * On Windows a backslash separates, as in `app\(admin)\*.js`. No name starts with a closing bracket, though, so
 * those of `app/\(admin\)/*.js` are escapes.
 */
function withForwardSlashes(pattern: string): string {
  return isWindows && /\\[)\]}]/.test(pattern) ? pattern.replace(/\\(?![()[\]{}])/g, "/") : slashed(pattern);
}
