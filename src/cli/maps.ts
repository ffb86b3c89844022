/** Gives a lowered file its source map. A map that the input has is composed, and never lost. */
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { type Diagnostic, diagnostic } from "../common/diagnostics.js";
import { realLocation, statOf } from "../paths/disk.js";
import { findMap, type InputMap, isOnServer, onDisk, urlFrom } from "../standalone/maps/map-files.js";
import {
  atNewPlace,
  type MapPaths,
  parseMap,
  type SourceMap,
  toDataUrl,
  traceThrough,
  withMapComment,
} from "../standalone/maps/source-maps.js";
import type { FileJob } from "./plan.js";
import { findStrayMap } from "./stray-maps.js";

export interface MapFile {
  path: string;
  text: string;
  /** That of the map that it was composed with. */
  mode: number | undefined;
}

export interface UnmappedFile {
  /** With no map comment. */
  code: string;
  /** Leads from `code` to the input. */
  own: SourceMap;
  /** The input's path. */
  input: string;
  inputCode: string;
  /** What the input's map comment said. */
  url: string | undefined;
}

export interface MappedFile {
  code: string;
  map?: MapFile | undefined;
  problem?: Diagnostic | undefined;
}

const NEEDS_FLAG =
  "without --source-maps, only a map that is named after its file and lies beside it is brought up to date";

export const pathsOf = (job: FileJob, input: string): MapPaths => onDisk(input, mapFolderOf(job));

/** The folder from which a new map names its sources. */
function mapFolderOf({ output, isToDevice }: FileJob): string {
  return output && !isToDevice ? dirname(output) : ".";
}

export function attachMap(job: FileJob, file: UnmappedFile): MappedFile {
  let found: InputMap | undefined;
  let composed: SourceMap;
  try {
    found = findMap(file.input, file.url);
    if (!file.url && job.strayMaps) found ??= findStrayMap(file.input, job.strayMaps);
    if (!found) return withoutInputMap(job, file);
    const earlier = parseMap(found.text);
    if (found.path) checkOwnership(job, found.path, earlier);
    composed = traceThrough(file.own, earlier, file.inputCode);
  } catch (error) {
    return withUnusableMap(job, file, (error as Error).message);
  }
  const { code, url, input } = file;
  const { path } = found;
  const isInPlace = job.output === job.real;
  const mode = path === undefined ? undefined : statOf(path)?.mode;
  if (isInPlace && path && (job.keepsMap || job.mapOutput)) {
    const text = JSON.stringify({ ...composed, file: composed.file ?? basename(job.real) });
    return { code: url ? withMapComment(code, url) : code, map: { path: realLocation(path), text, mode } };
  }
  const staysInline = path === undefined && (job.keepsMap || (isInPlace && existsSync(`${input}.map`)));
  const target = staysInline ? undefined : job.mapOutput;
  const moved = atNewPlace(composed, urlFrom(mapFolderOf(job), dirname(path ?? input)));
  // Without `-s`, only a map that is inline, or is being copied along with its file, has a place to go.
  if (job.keepsMap && path && !target)
    return path === `${input}.map` ? { code } : withUnusableMap(job, file, NEEDS_FLAG);
  const mapped = withMap(job, code, moved, target, mode);
  if (!target) return mapped;
  // A hidden map is meant to stay unknown to browsers, and a copied one to be served as the original would be.
  if (!url) return { ...mapped, code };
  return job.keepsMap && isOnServer(url) && path === `${input}.map`
    ? { ...mapped, code: withMapComment(code, url) }
    : mapped;
}

function withoutInputMap(job: FileJob, { code, own, url }: UnmappedFile): MappedFile {
  // Many packages name a map that they do not ship. One on a server does exist, though, and no longer fits.
  const isMissed = url && (!job.keepsMap || isOnServer(url));
  const problem = isMissed ? diagnostic("invalid-source-map", `there is no file ${url}`) : undefined;
  return { ...(job.keepsMap ? { code } : withMap(job, code, own, job.mapOutput)), problem };
}

function withUnusableMap(job: FileJob, { code, own, url, input }: UnmappedFile, reason: string): MappedFile {
  const kept = diagnostic("kept-source-map", reason);
  const isInPlace = job.output === job.real;
  // The comment is the only copy of an inline map.
  if (isInPlace && url?.startsWith("data:")) return { code: withMapComment(code, url), problem: kept };
  const isInTheWay = job.mapOutput && (isInPlace ? existsSync(`${input}.map`) : isInputMap(job.mapOutput, input, url));
  if (job.keepsMap || isInTheWay) return { code, problem: kept };
  return { ...withMap(job, code, own, job.mapOutput), problem: diagnostic("invalid-source-map", reason) };
}

function isInputMap(output: string, input: string, url: string | undefined): boolean {
  return url !== undefined && realLocation(join(dirname(input), url)) === output;
}

/** With no `target`, the map goes into the code. */
function withMap(job: FileJob, code: string, map: SourceMap, target: string | undefined, mode?: number): MappedFile {
  const named = { ...map, file: job.output && !job.isToDevice ? basename(job.output) : map.file };
  if (!target) return { code: withMapComment(code, toDataUrl(named)) };
  const url = encodeURIComponent(`${basename(job.output as string)}.map`);
  return { code: withMapComment(code, url), map: { path: target, text: JSON.stringify(named), mode } };
}

/** Throws if the map at `path` would be replaced, although another file needs it as it is. */
function checkOwnership({ real, output, mapOutput }: FileJob, path: string, { file }: Partial<SourceMap>): void {
  if (output !== real) {
    if (realLocation(path) === mapOutput) throw new Error("the output's map would take its place");
    return;
  }
  if (path === `${real}.map`) return;
  // A copy of a file still names the map of the original.
  const owners = [path.replace(/\.map$/, ""), typeof file === "string" ? join(dirname(real), file) : path];
  const other = owners.find((owner) => owner !== path && statOf(owner)?.isFile() && realLocation(owner) !== real);
  if (other) throw new Error(`it belongs to ${basename(other)}`);
}
