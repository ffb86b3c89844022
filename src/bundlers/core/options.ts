import { types } from "node:util";
import { BUILD_ID } from "../../common/build-id.js";
import { hash } from "../../common/hash.js";
import { checkOptions, type Options, optionRules, type Rule, withDefaults } from "../../common/options.js";
import { STORAGES } from "../../lower/storage.js";
import { type Pattern, pathMatcher } from "../../paths/matcher.js";

export const PLUGIN_NAME = "downlevel-private";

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
  /** The storage is only for the classes that the filter has chosen, so it must not be given by a guess. */
  needsOrigins: boolean;
  /** Differs if the same input may give another output. For a bundler's cache. */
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
  const [isIncluded, isExcluded] = [include === undefined ? () => true : pathMatcher(include), pathMatcher(exclude)];
  const hasFilter = include !== undefined || [exclude].flat().length > 0;
  return {
    options,
    hasFilter,
    needsOrigins: hasFilter && STORAGES[withDefaults(options).storage].renames,
    accepts: (path) => isIncluded(path) && !isExcluded(path),
    excludes: isExcluded,
    fingerprint() {
      const filters = [include, exclude].map((list) => [list].flat().map(String));
      return hash(JSON.stringify([BUILD_ID, Object.entries(options).sort(), filters])).toString(36);
    },
  };
}
