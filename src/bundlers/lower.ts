/** Lowers the JavaScript that a bundler has finished: one module, or one file of its output. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { diagnostic, formatWarning } from "../common/diagnostics.js";
import { hash } from "../common/hash.js";
import type { Options } from "../common/options.js";
import { findPrivateSyntax } from "../standalone/find-private.js";
import { inMemory } from "../standalone/maps/source-maps.js";
import { type Setting, type TransformOptions, type TransformResult, transformWith } from "../standalone/transform.js";

export const PLUGIN_NAME = "downlevel-private";

/** One file for `import` and `require` alike, found even from a package that cannot see this one. */
export const RUNTIME_PATH = join(__dirname, "../../runtime/index.mjs");

/** In valid code, a private name is never declared after one of these. Colours and links mostly come after one. */
const DECLARES_PRIVATE_NAME = /#(?<!["'`:=,(&[.][ \t]{0,2}#|\/\/ ?#)(?!__[A-Z_]+__)[\p{ID_Start}$_\\]/u;

export function mayNeedLowering(code: string, { classFields }: Options): boolean {
  return (classFields === "all" || DECLARES_PRIVATE_NAME.test(code)) && code.includes("class");
}

/** Gives nothing if there is no change. A file's name says nothing here: the bundler has compiled it, and knows its kind. */
export function lowerFinished(
  code: string,
  options: TransformOptions,
  setting: Omit<Setting, "paths" | "isCompiled">,
): TransformResult | undefined {
  if (!mayNeedLowering(code, options)) return undefined;
  const paths = inMemory(options.filename);
  const result = transformWith(code, { inputSourceMap: false, ...options }, { ...setting, paths, isCompiled: true });
  return result.changed ? result : undefined;
}

/** A warning if a file that is copied as it is, and named like a script, has private syntax. */
export function warningAboutCopy(filename: string, read: () => string): string | undefined {
  if (!/\.[cm]?js(\?|$)/.test(filename)) return undefined;
  try {
    const code = read();
    const [first] = mayNeedLowering(code, {}) ? findPrivateSyntax({ code, filename }) : [];
    return first && formatWarning({ ...diagnostic("copied-private-syntax", first.name), filename, loc: first.loc });
  } catch {
    // It is no script after all.
    return undefined;
  }
}

/** What the output depends on besides its input. It must be part of any content hash that is made before we run. */
export function fingerprintOf(options: Options): string {
  const { version } = JSON.parse(readFileSync(join(__dirname, "../../package.json"), "utf8"));
  return hash(JSON.stringify([version, Object.entries(options).sort()])).toString(36);
}
