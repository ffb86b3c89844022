/** Lists what one file has left to lower, and traces each place to the file and package that it came from. */
import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { diagnostic, formatPlace, formatWarning } from "../common/diagnostics.js";
import type { Source } from "../standalone/errors.js";
import { surveyFile } from "../standalone/find-private.js";
import { findMapComments } from "../standalone/maps/source-maps.js";
import type { Command } from "./arguments.js";
import { surveyEvalModules } from "./eval-modules.js";
import { type Package, packageOf } from "./packages.js";
import type { FileJob } from "./plan.js";
import { locate, type Original, shown, type Tracer, tracer } from "./trace.js";

/** Where a finding comes from. It is `"absent"` if its source is not on disk, and `"untraced"` if no map covers it. */
export type Origin = PackageOrigin | { kind: "project" | "absent" | "untraced" };

export interface PackageOrigin extends Package {
  kind: "package";
  /** The file that was read: a bundle, or one of the package's own. */
  seenIn: "bundle" | "javascript" | "typescript";
}

export interface Checked {
  findings: { text: string; origin: Origin; isInEval?: boolean }[];
  warnings: string[];
}

export function checkFile(job: FileJob, source: Source, { options }: Command): Checked {
  const { found, comments } = surveyFile(source, options);
  const checked: Checked = { findings: [], warnings: [] };
  const inEval = surveyEvalModules(source, options);
  if (!found.length && !inEval.length) return checked;
  const path = resolve(job.path === "-" ? (options.filename ?? "stdin") : job.real);
  // An installed file is its package's to answer for, even if that bundled it from another.
  const installed = packageOf(shown(path)) ?? packageOf(shown(resolve(job.path)));
  const link = findMapComments(comments).pop();
  let trace: Tracer | undefined;
  try {
    // A hidden source map lies beside its file, and no comment names it.
    const url = link?.url ?? (existsSync(`${path}.map`) ? encodeURIComponent(`${basename(path)}.map`) : undefined);
    if (url !== undefined) trace = tracer(path, url);
  } catch (error) {
    const place = { filename: source.filename, loc: link?.comment.loc?.start ?? { line: 1, column: 0 } };
    const problem = diagnostic("invalid-source-map", (error as Error).message);
    // Many packages name a map that they do not ship.
    if (!installed) checked.warnings.push(formatWarning({ ...problem, ...place }));
  }
  const seenIn = /\.([cm]?ts|tsx)$/i.test(path) ? "typescript" : "javascript";
  const own: Origin | undefined = installed && { kind: "package", ...installed, seenIn };
  for (const { name, loc } of found) {
    const original = trace?.(loc);
    checked.findings.push({
      text: `${formatPlace(source.filename, loc)}: ${name}${original ? ` (from ${formatPlace(original.path, original.loc)})` : ""}`,
      origin: own ?? originOf(original),
    });
  }
  for (const { name, loc, url } of inEval) {
    const text = `${formatPlace(source.filename, loc)}: ${name} (in the eval of ${url})`;
    checked.findings.push({ text, origin: own ?? originOf(locate(url, url)), isInEval: true });
  }
  return checked;
}

function originOf(original: Original | undefined): Origin {
  if (!original) return { kind: "untraced" };
  const owner = packageOf(original.path);
  return owner ? { kind: "package", ...owner, seenIn: "bundle" } : { kind: original.isOnDisk ? "project" : "absent" };
}
