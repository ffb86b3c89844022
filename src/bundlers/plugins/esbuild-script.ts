/** Lowers one script of esbuild's output, with its map. */
import { dirname, resolve } from "node:path";
import type * as t from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { BuildOptions } from "esbuild";
import type { Warning } from "../../common/diagnostics.js";
import type { Options } from "../../common/options.js";
import { readDataUrl, type SourceMap, toDataUrl } from "../../standalone/maps/source-maps.js";
import { lowerFinished } from "../lower.js";

export interface Job {
  config: BuildOptions;
  options: Options;
  /** The comment that ends each script, but for the comments that name other files. */
  marker: string;
  /** The map is there for us alone. */
  hidesMap: boolean;
  /** Absent if every class is lowered. */
  accepts: ((path: string) => boolean) | undefined;
}

const INLINE_MAP = /\/\/# sourceMappingURL=(data:\S*)\n/;

export function lowerScript(
  path: string,
  text: string,
  mapFile: string | undefined,
  { config, options, marker, hidesMap, accepts }: Job,
): { code: string; map: SourceMap | undefined; warnings: Warning[] } {
  const end = text.lastIndexOf(marker);
  const body = text.slice(0, end);
  let trailer = text.slice(end + marker.length).replace(/^\n/, "");
  const inlineUrl = INLINE_MAP.exec(trailer)?.[1];
  const mapText = mapFile ?? (inlineUrl && readDataUrl(inlineUrl));
  const input: SourceMap | undefined = mapText ? JSON.parse(mapText) : undefined;
  // With no format, esbuild bundles for a browser as a script, for Node as CommonJS, and else as a module.
  const format =
    config.format ??
    (config.bundle ? { browser: "iife", node: "cjs", neutral: "esm" }[config.platform ?? "browser"] : undefined);
  const result = lowerFinished(
    body,
    {
      ...options,
      filename: path,
      sourceMaps: Boolean(input) && !hidesMap,
      inputSourceMap: input ? { ...input, sourceRoot: undefined } : false,
    },
    {
      scriptGoal: format === "esm" ? "module" : format === "cjs" ? "commonjs" : "script",
      neverRequires: format === "iife",
      isCompact: config.minify || config.minifyWhitespace,
      accepts: accepts && input && originFilter(input, path, accepts),
    },
  );
  const map = result?.map
    ? {
        ...result.map,
        sourceRoot: input?.sourceRoot,
        sourcesContent: input?.sourcesContent && result.map.sourcesContent,
      }
    : undefined;
  if (hidesMap) trailer = trailer.replace(INLINE_MAP, "");
  else if (map && inlineUrl) trailer = trailer.replace(inlineUrl, toDataUrl(map));
  return { code: (result?.code ?? body) + trailer, map, warnings: result?.warnings ?? [] };
}

function originFilter(map: SourceMap, path: string, accepts: (path: string) => boolean): (node: t.Class) => boolean {
  const trace = new TraceMap({ ...map, version: 3, sourceRoot: undefined });
  return ({ body }) => {
    const { source } = originalPositionFor(trace, (body.loc as t.SourceLocation).start);
    // Sources are URLs, relative to the script.
    return source === null || accepts(resolve(dirname(path), source.replace(/(%[\da-f]{2})+/gi, decodeURIComponent)));
  };
}
