/** Lists what one file has left to lower, and traces each place to the file and package that it came from. */
import { existsSync } from "node:fs";
import { basename, relative, resolve, sep } from "node:path";
import { AnyMap, originalPositionFor, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import { diagnostic, formatPlace, formatWarning, type Position } from "../common/diagnostics.js";
import type { Source } from "../standalone/errors.js";
import { surveyFile } from "../standalone/find-private.js";
import { onDisk } from "../standalone/maps/map-files.js";
import { findMapComments, parseMap } from "../standalone/maps/source-maps.js";
import type { TransformOptions } from "../standalone/transform.js";
import { type Package, packageOf } from "./packages.js";
import type { Job } from "./plan.js";

/** Where a finding comes from. It is `"untraced"` outside a package, if no source map covers it. */
export type Origin = PackageOrigin | { kind: "project" | "untraced" };

export interface PackageOrigin extends Package {
  kind: "package";
  /** The file that was read: a bundle, or one of the package's own. */
  seenIn: "bundle" | "javascript" | "typescript";
}

export interface Checked {
  findings: { text: string; origin: Origin }[];
  warnings: string[];
}

type Tracer = (loc: Position) => { path: string; loc: Position } | undefined;

export function checkFile(job: Job, source: Source, options: TransformOptions): Checked {
  const { found, comments } = surveyFile(source, options);
  const checked: Checked = { findings: [], warnings: [] };
  if (!found.length) return checked;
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
  const seenIn = !installed ? "bundle" : /\.([cm]?ts|tsx)$/i.test(path) ? "typescript" : "javascript";
  for (const { name, loc } of found) {
    const original = trace?.(loc);
    const owner = installed ?? (original && packageOf(original.path));
    checked.findings.push({
      text: `${formatPlace(source.filename, loc)}: ${name}${original ? ` (from ${formatPlace(original.path, original.loc)})` : ""}`,
      origin: owner ? { kind: "package", ...owner, seenIn } : { kind: original ? "project" : "untraced" },
    });
  }
  return checked;
}

/** Throws if there is no source map at `url`. */
function tracer(path: string, url: string): Tracer {
  const { text, url: base } = onDisk(path, ".").read(url) as { text: string; url: string };
  const map = new AnyMap(parseMap(text) as SectionedSourceMapInput, base);
  const pathOf = new Map(map.resolvedSources.map((source, index) => [source, locate(source, map.sources[index])]));
  const trace: Tracer = (place) => {
    const { source, line, column } = originalPositionFor(map, place);
    const original = source !== null && pathOf.get(source);
    return original ? { path: original, loc: { line: line as number, column: column as number } } : undefined;
  };
  // The mappings are decoded on first use, and may be broken too.
  trace({ line: 1, column: 0 });
  return trace;
}

/** A source is relative to its map. Parcel writes it from the project's folder, so that is tried next. */
function locate(resolved: string, written: string | null | undefined): string | undefined {
  if (!written) return undefined;
  const paths = [toPath(resolved), toPath(written)];
  return paths.find((path) => existsSync(path)) ?? paths[0];
}

/** Bundlers name sources by URLs of their own, such as `webpack://app/./src/a.js`. Those stay as they are. */
function toPath(source: string): string {
  const path = source.replace(/^file:\/\/(\/(?=[a-z]:))?/i, "");
  if (/^[a-z][\w+.-]+:/i.test(path)) return source;
  try {
    return shown(decodeURIComponent(path));
  } catch {
    return shown(path);
  }
}

const shown = (path: string): string => relative(".", path).split(sep).join("/");
