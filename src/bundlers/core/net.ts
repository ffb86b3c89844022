/** The net: each file of the output is scanned, and what no hook for modules saw is lowered there. */
import type * as t from "@babel/types";
import { diagnostic, formatWarning } from "../../common/diagnostics.js";
import type { Goal } from "../../lower/host.js";
import { attempt, firstPrivateName, type Outcome } from "./compiler.js";
import { needsLowering } from "./modules.js";
import type { BundlerSettings } from "./options.js";

/** A module in a file of the output. */
export interface Part {
  path: string;
  /** Its text after the hook for modules. */
  code: string;
}

export interface Output {
  filename: string;
  scriptGoal: Goal;
  isCompact?: boolean;
  /** It may hold code that is in none of its parts, and its private names are still as they were written. */
  mayHaveMore?: boolean;
  /** These are asked for only if there is something to lower. With `true`, the new map leads to the text as given. */
  map(): object | string | boolean;
  parts(): Part[];
}

export function lowerOutput(code: string, output: Output, settings: BundlerSettings): Outcome {
  if (!needsLowering(code, settings.options)) return {};
  const parts = settings.hasFilter ? output.parts() : [];
  const excluded = parts.filter((part) => !settings.accepts(part.path) && needsLowering(part.code, settings.options));
  const missed = parts.filter((part) => settings.accepts(part.path) && needsLowering(part.code, {}));
  if (excluded.length && !missed.length && !output.mayHaveMore) return {};
  const [mayBeExcluded, mayBeMissed] = [originTest(excluded), originTest(missed)];
  const { filename, scriptGoal, isCompact } = output;
  const map = output.map();
  return attempt(
    code,
    { ...settings.options, runtime: "inline", filename, sourceMaps: Boolean(map), inputSourceMap: map !== true && map },
    { isCompiled: true, scriptGoal, isCompact, accepts: (node) => !mayBeExcluded(node) || mayBeMissed(node) },
  );
}

/** Only its private names say where a class in a bundle came from. If they leave that open, it is lowered. */
function originTest(parts: Part[]): (node: t.Class) => boolean {
  const namesByPart = parts.map(({ code }) => new Set(code.match(/#[\p{ID_Continue}$]+/gu)));
  return ({ body }) => {
    const keys = body.body.map((member) => ("key" in member ? (member.key as t.Node) : undefined));
    const names = keys.flatMap((key) => (key?.type === "PrivateName" ? [`#${key.id.name}`] : []));
    return names.length > 0 && namesByPart.some((written) => names.every((name) => written.has(name)));
  };
}

export const isNamedLikeScript = (filename: string): boolean => /\.[cm]?js(\?|$)/.test(filename);

/** A file that is copied must keep its bytes, so private syntax in it gets a warning. */
export function warningAboutCopy(filename: string, read: () => string): string | undefined {
  return isNamedLikeScript(filename) ? warningAboutScript(filename, read()) : undefined;
}

function warningAboutScript(filename: string, code: string): string | undefined {
  const first = needsLowering(code, {}) ? firstPrivateName(code, filename) : undefined;
  return first && formatWarning({ ...diagnostic("copied-private-syntax", first.name), filename, loc: first.loc });
}

/** A small asset is copied into a script as a URL. */
export function warningsAboutInlinedCopies(chunkName: string, code: string): string[] {
  const urls = code.match(/data:(?:text|application)\/javascript;base64,[\w+/=]+/g) ?? [];
  const scripts = urls.map((url) => Buffer.from(url.slice(url.indexOf(",")), "base64").toString());
  return scripts.flatMap((script) => warningAboutScript(`a data URL in the chunk ${chunkName}`, script) ?? []);
}
