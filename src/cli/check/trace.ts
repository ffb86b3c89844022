/** Follows a source map from a place in a built file to the original. */
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { AnyMap, originalPositionFor, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import type { Position } from "../../common/diagnostics.js";
import { slashed } from "../../paths/spelling.js";
import { findMap, urlFrom } from "../../standalone/maps/map-files.js";
import { parseMap } from "../../standalone/maps/source-maps.js";

export interface Original {
  path: string;
  isOnDisk: boolean;
}

export type Tracer = (loc: Position) => (Original & { loc: Position }) | undefined;

/** `url` is what the file's comment says, if it has one. Throws if that map is missing, or if any map is broken. */
export function tracer(path: string, url: string | undefined): Tracer | undefined {
  const found = findMap(path, url);
  if (!found && url !== undefined) throw new Error(`there is no file ${url}`);
  if (!found) return undefined;
  const map = new AnyMap(parseMap(found.text) as SectionedSourceMapInput, urlFrom(".", found.path ?? path));
  const pathOf = new Map(map.resolvedSources.map((source, index) => [source, locate(source, map.sources[index])]));
  const trace: Tracer = (place) => {
    const { source, line, column } = originalPositionFor(map, place);
    const original = source !== null && pathOf.get(source);
    return original ? { ...original, loc: { line: line as number, column: column as number } } : undefined;
  };
  // The mappings are decoded on first use, and may be broken too.
  trace({ line: 1, column: 0 });
  return trace;
}

/** A source is relative to its map. Parcel writes it from the project's folder, so that is tried next. */
export function locate(resolved: string, written: string | null | undefined): Original | undefined {
  if (!written) return undefined;
  const paths = [toPath(resolved), toPath(written)];
  const found = paths.find((path) => existsSync(path));
  return { path: found ?? (paths[0] as string), isOnDisk: found !== undefined || existsSync(fromProject(written)) };
}

/** The path in a bundler's URL, such as `webpack://@acme/app/./a.js?1f2e` or `turbopack:///[project]/a.js`. */
function fromProject(url: string): string {
  return url.replace(/^[\w+.-]+:\/\/(@[^/]+\/)?[^/]*\/(\[project\]\/)?|\?.*/g, "");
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

export const shown = (path: string): string => slashed(relative(".", path));
