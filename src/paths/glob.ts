/** Matches the relative paths, with forward slashes, that a glob stands for. */
import { isWindows } from "./spelling.js";

export type PathTest = (path: string) => boolean;

const picomatch = (): typeof import("picomatch/posix") => require("picomatch/posix");

export const escapeGlob = (name: string): string => name.replace(/[\\*?[\]{}()!@+|"]/g, "\\$&");

/** With `dot`, wildcards match the names that start with a dot too. */
export function globTest(glob: string, dot: boolean): PathTest {
  if (glob === "**" && dot) return () => true;
  return picomatch()(withLiteralBrackets(glob), { dot, nocase: isWindows, nonegate: true });
}

/**
 * Routers name folders `(admin)` and `[...slug]`, and below a wildcard the disk cannot say that these are names. So
 * parentheses with no choice in them are text, and square brackets are text as well as a class.
 */
function withLiteralBrackets(glob: string): string {
  return glob.replace(/\\.|(?<![*?!@+])\([^()|/]*\)|\[[^\]/]+\]+(?![?+\]])/g, (part) => {
    if (part.startsWith("(")) return `\\(${withLiteralBrackets(part.slice(1, -1))}\\)`;
    return part.startsWith("[") ? `@(${part.replace(/\W/g, "\\$&")}|${part})` : part;
  });
}

/** What is left of a glob below some folder: for each way to go on, the segments that have yet to match. */
export type GlobRest = readonly (readonly string[])[];

/** Follows a glob down a tree, so that a walk enters only the folders in which it can match. */
export class GlobSteps {
  readonly start: GlobRest;
  private readonly tests = new Map<string, PathTest>();

  constructor(
    glob: string,
    private readonly dot: boolean,
  ) {
    this.start = expandBraces(glob).map((way) =>
      way
        // picomatch lets the `**` of `**.js` cross folders.
        .replace(/^\*\*(?=[^/])/, "**/*")
        // A group with a slash in it, as in `@(a|b/c)`, has no segments. It could match anywhere.
        .replace(/[^/]*(?<!\\)\([^)]*\/.*/, "**")
        .split("/"),
    );
  }

  /** Empty if neither the entry `name` nor anything below it can match. */
  enter(rest: GlobRest, name: string): GlobRest {
    const ways = rest.flatMap(([segment, ...later]): GlobRest => {
      if (segment === undefined) return [];
      if (segment !== "**") return this.matches(segment, name) ? [later] : [];
      return [...(this.dot || !name.startsWith(".") ? [[segment, ...later]] : []), ...this.enter([later], name)];
    });
    return [...new Map(ways.map((way) => [way.join("/"), way])).values()];
  }

  private matches(segment: string, name: string): boolean {
    if (segment === name || !segment) return segment === name;
    const test = this.tests.get(segment) ?? globTest(segment, this.dot);
    this.tests.set(segment, test);
    return test(name);
  }
}

/** `{a,b/c}/*` gives `a/*` and `b/c/*`. */
function expandBraces(glob: string): string[] {
  const [, before, list, after] = /^(.*)(?<!\\)\{([^{}]*,[^{}]*)\}(.*)$/s.exec(glob) ?? [];
  return list === undefined ? [glob] : list.split(",").flatMap((item) => expandBraces(before + item + after));
}
