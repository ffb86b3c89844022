/** Reads the input's source map, and joins it to ours. */
import type * as t from "@babel/types";
import resolveUri from "@jridgewell/resolve-uri";
import {
  AnyMap,
  decodedMappings,
  encodedMap,
  encodedMappings,
  presortedDecodedMap,
  type SectionedSourceMapInput,
  type SourceMapSegment,
  TraceMap,
  traceSegment,
} from "@jridgewell/trace-mapping";
import { LINE_BREAK, newlineOf } from "../lines.js";
import { fromBase64, toBase64 } from "./base64.js";

export interface SourceMap {
  version: number;
  file?: string | null;
  sourceRoot?: string;
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
  /** The indexes of the sources that debuggers should skip. */
  ignoreList?: number[];
}

export interface MapComment {
  comment: t.Comment;
  url: string;
}

/** The comments that name a source map. The last one counts. */
export function findMapComments(comments: t.Comment[]): MapComment[] {
  return comments.flatMap((comment) => {
    const url = /^[#@]\s*sourceMappingURL=(\S*)\s*$/.exec(comment.value)?.[1];
    return url === undefined ? [] : [{ comment, url }];
  });
}

/** How the sources of a map are named, and how the map that a comment points to is read. */
export interface MapPaths {
  /** The input, as a URL relative to the new map. */
  source: string;
  /** The text of the input's map, with its URL relative to the new map. */
  read(url: string): { text: string; url?: string } | undefined;
}

/** For code that is no file: only an inline map can be read. */
export function inMemory(filename = "input.js"): MapPaths {
  return {
    source: filename,
    read(url) {
      const text = readDataUrl(url);
      return text === undefined ? undefined : { text };
    },
  };
}

export function readDataUrl(url: string): string | undefined {
  const header = /^data:[^,]*?(;base64)?,/.exec(url);
  if (!header) return undefined;
  const data = url.slice(header[0].length);
  return header[1] ? fromBase64(decodeURIComponent(data)) : decodeURIComponent(data);
}

export function toDataUrl(map: SourceMap): string {
  return `data:application/json;charset=utf-8;base64,${toBase64(JSON.stringify(map))}`;
}

export function withMapComment(code: string, url: string): string {
  const newline = newlineOf(code);
  // Written in two pieces, so that no tool takes this line for the map comment of this file.
  return `${code}${code.endsWith("\n") ? "" : newline}//# ${"sourceMappingURL"}=${url}${newline}`;
}

/** With a scheme, as in `webpack://app/a.js`, or from a server's root. */
export const ABSOLUTE_URL = /^([a-z][\w+.-]*:|\/)/i;

type RawMap = Partial<SourceMap> & { sections?: { map: RawMap }[] };

/** Throws if `input` is no source map. */
export function parseMap(input: object | string): RawMap {
  const parsed = typeof input === "string" ? JSON.parse(input.replace(/^\uFEFF|^\)\]\}'.*/, "")) : input;
  if (typeof parsed?.mappings !== "string" && !Array.isArray(parsed?.sections)) throw new Error("it has no mappings");
  return parsed;
}

/** Gives a map with other `sources`. It joins each to its `sourceRoot` first, as ECMA-426 does. */
export function renameSources(map: RawMap, rename: (source: string | null) => string | null): RawMap {
  if (map.sections)
    return { ...map, sections: map.sections.map((part) => ({ ...part, map: renameSources(part.map, rename) })) };
  const root = map.sourceRoot ? map.sourceRoot.replace(/\/?$/, "/") : "";
  const rooted = (source: string | null): string | null =>
    source === null || !root ? source : resolveUri(source, root);
  return { ...map, sourceRoot: undefined, sources: (map.sources ?? []).map((source) => rename(rooted(source))) };
}

/** Throws if `input` is no source map. Its sources are resolved against `url`, and an index map is flattened. */
export function composeMaps(own: SourceMap, input: object | string, url = ""): SourceMap {
  const folder = url.replace(/[^/]*$/, "");
  const rename = (source: string | null): string | null => (source === null ? null : resolveUri(source, folder));
  const { sourceRoot: _, ...composed } = renameSources(traceThrough(own, input), rename);
  return composed as SourceMap;
}

/** A map for another folder, from which `folder` leads to its old one. */
export function atNewPlace<Map extends RawMap>(map: Map, folder: string): Map {
  if (!folder || (!map.sections && ABSOLUTE_URL.test(map.sourceRoot ?? ""))) return map;
  const rename = (source: string | null): string | null =>
    !source || ABSOLUTE_URL.test(source) ? source : resolveUri(source, `${folder}/`);
  return renameSources(map, rename) as Map;
}

/**
 * Gives `input` with mappings that start at the code of `own`. Its lists keep their order, so that fields which point
 * into them, such as `x_google_ignoreList`, stay true without being known here. Throws if `input` is no source map,
 * or is plainly not that of `code`.
 */
export function traceThrough(own: SourceMap, input: object | string, code?: string): SourceMap {
  // These two describe places in the old code, in encodings of their own.
  const { scopes: _, rangeMappings: __, ...map } = flatten(parseMap(input));
  if (!Array.isArray(map.sources)) throw new Error("it has no sources");
  if (/[^A-Za-z0-9+/,;]/.test(map.mappings)) throw new Error("its mappings are damaged");
  const header = { version: 3 as const, sources: [], names: [] };
  const earlier = new TraceMap({ ...header, mappings: map.mappings });
  if (code !== undefined && !fits(earlier, code)) throw new Error("it was made for other code");
  const mappings = decodedMappings(new TraceMap({ ...header, mappings: own.mappings })).map((line) => {
    const traced: SourceMapSegment[] = [];
    let last: Readonly<SourceMapSegment> | undefined;
    for (const segment of line) {
      const found = segment.length === 1 ? null : traceSegment(earlier, segment[2], segment[3]);
      const origin = found && found.length > 1 ? found : undefined;
      if (origin === last) continue;
      if (origin && map.sources[origin[1] as number] === undefined) throw new Error("its mappings are damaged");
      traced.push([segment[0], ...(origin?.slice(1) ?? [])] as SourceMapSegment);
      last = origin;
    }
    return traced;
  });
  return { ...map, names: map.names ?? [], mappings: encodedMappings(presortedDecodedMap({ ...header, mappings })) };
}

/** A tool's late edits can push a few places past the end of their line. In a map of other code, far more lie there. */
const MAX_STRAY_SHARE = 0.2;

function fits(map: TraceMap, code: string): boolean {
  const lines = code.split(LINE_BREAK);
  let [places, strays] = [0, 0];
  for (const [index, segments] of decodedMappings(map).entries()) {
    const end = lines[index]?.length ?? -1;
    for (const segment of segments) {
      if (segment.length === 1) continue;
      places++;
      if (segment[0] > end) strays++;
    }
  }
  return strays <= places * MAX_STRAY_SHARE;
}

function flatten({ sections, ...fields }: RawMap): SourceMap & { scopes?: unknown; rangeMappings?: unknown } {
  if (!sections) return fields as SourceMap;
  // The library would take a source of null for the map's own folder.
  const names: (string | null)[] = [];
  const numbered = renameSources({ ...fields, sections }, (source) => String(names.push(source) - 1));
  const {
    sources,
    sourcesContent,
    names: words,
    mappings,
    ignoreList,
  } = encodedMap(new AnyMap(numbered as SectionedSourceMapInput));
  return {
    ...fields,
    version: 3,
    sources: sources.map((number) => names[Number(number)] ?? null),
    sourcesContent: sourcesContent as (string | null)[],
    names: [...words],
    mappings,
    ...(ignoreList?.length && { ignoreList: [...ignoreList] }),
  };
}
