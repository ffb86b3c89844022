import { isAbsolute, relative, resolve } from "node:path";
import { types } from "node:util";
import { hash } from "../../common/hash.js";
import { checkOptions, type Options, optionRules, type Rule } from "../../common/options.js";

export const PLUGIN_NAME = "downlevel-private";

/** A glob or a folder, relative to the working folder unless it starts with `**`, or a regular expression for the path. */
export type Pattern = string | RegExp;

export interface BundlerOptions extends Options {
  /** The modules to lower. By default all, in `node_modules` too. */
  include?: Pattern | Pattern[];
  /** The modules to leave alone, even if they are included. */
  exclude?: Pattern | Pattern[];
}

export interface EsbuildOptions extends BundlerOptions {
  /** Says that the context calls `serve()`, whose answers cannot be mended afterwards. Most need not say so. */
  serve?: boolean;
}

export interface BundlerSettings {
  options: Options;
  accepts(path: string): boolean;
  /** For a file whose origin is not known, so that `include` can say nothing about it. */
  excludes(path: string): boolean;
  /** Whether `include` or `exclude` is given. */
  hasFilter: boolean;
  /** Differs if the same input may give another output. For a bundler's cache on disk. */
  fingerprint(): string;
}

const patterns: Rule = {
  expected: "a glob, a regular expression or a list of them",
  // Not `instanceof`: a bundler may load its configuration in another realm.
  accepts: (value) => [value].flat().every((item) => typeof item === "string" || types.isRegExp(item)),
};

/** `ownRules` are for the options that only one bundler's plugin has. */
export function resolveOptions(given: BundlerOptions = {}, ownRules: Record<string, Rule> = {}): BundlerSettings {
  checkOptions(given, { ...optionRules, include: patterns, exclude: patterns, ...ownRules });
  const { include, exclude = [] } = given;
  const options: Options = Object.fromEntries(Object.entries(given).filter(([key]) => key in optionRules));
  const [isIncluded, isExcluded] = [matcher(include ?? /^/), matcher(exclude)];
  return {
    options,
    hasFilter: include !== undefined || [exclude].flat().length > 0,
    accepts: (path) => isIncluded(path) && !isExcluded(path),
    excludes: isExcluded,
    fingerprint() {
      const { version } = require("../../../package.json");
      const filters = [include, exclude].map((list) => [list].flat().map(String));
      return hash(JSON.stringify([version, Object.entries(options).sort(), filters])).toString(36);
    },
  };
}

type PathTest = (path: string) => boolean;

const slashed = (path: string): string => path.replace(/\\/g, "/");

function matcher(given: Pattern | Pattern[]): PathTest {
  const tests = [given].flat().map((pattern): PathTest => {
    if (typeof pattern !== "string") return (path) => path.search(pattern) >= 0;
    const [isIn, matches] = [pathTest(pattern), globTest(pattern)];
    return (path) => isIn(path) || matches(path);
  });
  return (path) => tests.some((test) => test(slashed(path)));
}

/** A string is also a plain path, as in webpack's rules. It then stands for that file, or all that is in that folder. */
function pathTest(pattern: string): PathTest {
  const start = slashed(resolve(pattern)).replace(/\/?$/, "/");
  return (path) => `${path}/`.startsWith(start);
}

function globTest(pattern: string): PathTest {
  const picomatch: typeof import("picomatch") = require("picomatch");
  const matches = picomatch(pattern.replace(/^\.\/(?=.)/, ""), { dot: true });
  if (pattern.startsWith("**") || isAbsolute(pattern)) return (path) => matches(path);
  return (path) => matches(slashed(relative(process.cwd(), path)));
}
