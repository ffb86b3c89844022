/** Reads the input's source map, and joins it to ours. */
import type * as t from "@babel/types";
import remapping from "@jridgewell/remapping";
import resolveUri from "@jridgewell/resolve-uri";
import { AnyMap, encodedMap, type SectionedSourceMapInput } from "@jridgewell/trace-mapping";
import { newlineOf } from "../lines.js";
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
export function composeMaps(own: SourceMap, input: object | string, url?: string): SourceMap {
  // The libraries tell sources apart by name, and would take null for the map's own folder.
  const names: (string | null)[] = [];
  const numbered = renameSources(parseMap(input), (source) => String(names.push(source) - 1));
  const flat = encodedMap(new AnyMap(numbered as SectionedSourceMapInput));
  const { version, sources, sourcesContent, names: words, mappings, ignoreList } = remapping([own, flat], () => null);
  const resolved = sources.map((number) => {
    const name = names[Number(number)] ?? null;
    return name === null ? null : resolveUri(name, url?.replace(/[^/]*$/, ""));
  });
  return {
    version,
    sources: resolved,
    sourcesContent,
    names: words,
    mappings,
    ...(ignoreList?.length && { ignoreList }),
  };
}
