/** Reads the input's source map, and joins it to ours. */
import type * as t from "@babel/types";
import remapping from "@jridgewell/remapping";
import { AnyMap, encodedMap } from "@jridgewell/trace-mapping";
import { newlineOf } from "./lines.js";

export interface SourceMap {
  version: number;
  file?: string | null;
  sourceRoot?: string;
  sources: (string | null)[];
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

export interface MapComment {
  comment: t.Comment;
  url: string;
}

/** The comments that name a source map. The last one counts. */
export function findMapComments(comments: t.Comment[]): MapComment[] {
  return comments.flatMap((comment) => {
    const url = /^[#@] sourceMappingURL=(\S*)\s*$/.exec(comment.value)?.[1];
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
  return header[1] ? Buffer.from(data, "base64").toString() : decodeURIComponent(data);
}

export function toDataUrl(map: SourceMap): string {
  return `data:application/json;charset=utf-8;base64,${Buffer.from(JSON.stringify(map)).toString("base64")}`;
}

export function withMapComment(code: string, url: string): string {
  const newline = newlineOf(code);
  // Written in two pieces, so that no tool takes this line for the map comment of this file.
  return `${code}${code.endsWith("\n") ? "" : newline}//# ${"sourceMappingURL"}=${url}${newline}`;
}

/** Throws if `input` is no source map. Its sources are resolved against `url`, and an index map is flattened. */
export function composeMaps(own: SourceMap, input: object | string, url?: string): SourceMap {
  const parsed = typeof input === "string" ? JSON.parse(input.replace(/^\uFEFF|^\)\]\}'.*/, "")) : input;
  if (typeof parsed?.mappings !== "string" && !Array.isArray(parsed?.sections)) throw new Error("it has no mappings");
  const flat = new AnyMap(parsed, url);
  const composed = remapping(
    [own, { ...encodedMap(flat), sourceRoot: undefined, sources: flat.resolvedSources }],
    () => null,
  );
  const { version, sources, sourcesContent, names, mappings } = composed;
  return { version, sources, sourcesContent, names, mappings };
}
