import { isAbsolute, relative } from "node:path";
import { isRegExp } from "node:util/types";
import picomatch from "picomatch";
import { checkOptions, type Options, optionRules, type Rule } from "../common/options.js";

/** A glob, relative to the working folder unless it starts with `**`, or a regular expression for the whole path. */
export type Pattern = string | RegExp;

export interface BundlerOptions extends Options {
  /** The modules to lower. By default all, in `node_modules` too. */
  include?: Pattern | Pattern[];
  /** The modules to leave alone, even if they are included. */
  exclude?: Pattern | Pattern[];
}

export interface BundlerSettings {
  options: Options;
  accepts(path: string): boolean;
  /** Whether `include` or `exclude` is given. */
  hasFilter: boolean;
}

const patterns: Rule = {
  expected: "a glob, a regular expression or a list of them",
  // Not `instanceof`: a bundler may load its configuration in another realm.
  accepts: (value) => [value].flat().every((item) => typeof item === "string" || isRegExp(item)),
};

export function resolveOptions(given: BundlerOptions = {}): BundlerSettings {
  checkOptions(given, { ...optionRules, include: patterns, exclude: patterns });
  const { include, exclude = [], ...options } = given;
  const [isIncluded, isExcluded] = [matcher(include ?? /^/), matcher(exclude)];
  return {
    options,
    hasFilter: include !== undefined || [exclude].flat().length > 0,
    accepts: (path) => isIncluded(path) && !isExcluded(path),
  };
}

function matcher(given: Pattern | Pattern[]): (path: string) => boolean {
  const slashed = (path: string): string => path.replaceAll("\\", "/");
  const tests = [given].flat().map((pattern): ((path: string) => boolean) => {
    if (typeof pattern !== "string") return (path) => path.search(pattern) >= 0;
    const matches = picomatch(pattern.replace(/^\.\//, ""), { dot: true });
    if (pattern.startsWith("**") || isAbsolute(pattern)) return (path) => matches(path);
    return (path) => matches(slashed(relative(process.cwd(), path)));
  });
  return (path) => tests.some((test) => test(slashed(path)));
}
