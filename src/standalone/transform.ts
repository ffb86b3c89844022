/** The standalone host: parse, lower the classes, and print what has changed. */

import type * as t from "@babel/types";
import { diagnostic, usageError, type Warning } from "../common/diagnostics.js";
import { dialectOf, isDeclarationFile } from "../common/dialect.js";
import { lastOf } from "../common/lists.js";
import { checkOptions, type Options, optionRules, type Rule } from "../common/options.js";
import { countHeaderComments } from "../helpers/header.js";
import { protectComparisons } from "../tree/comparisons.js";
import { lowerClasses } from "./classes.js";
import { type Source, withinDepth } from "./errors.js";
import { createHost } from "./host.js";
import {
  composeMaps,
  findMapComments,
  inMemory,
  type MapPaths,
  type SourceMap,
  toDataUrl,
  withMapComment,
} from "./maps/source-maps.js";
import { type ParsedFile, type ParseSettings, parseSource, type SourceType } from "./parse.js";
import { OutputBuffer } from "./print/output.js";
import { Printer } from "./print/printer.js";
import { SourceText, startOf } from "./print/source-text.js";
import { mayNeedLowering } from "./scanner/index.js";
import { VISITOR_KEYS } from "./visitor-keys.js";

export interface TransformOptions extends Options {
  /** Used in messages and maps. Its extension selects TypeScript, and `.mjs` or `.cjs` the source type. */
  filename?: string;
  /** `"unambiguous"` by default. */
  sourceType?: SourceType;
  /** `true` gives `map`; `"inline"` also appends it to the code. */
  sourceMaps?: boolean | "inline";
  /** The map of `code` itself, as an object or as JSON. By default an inline one is used; `false` uses none. */
  inputSourceMap?: object | string | false | null;
}

export interface TransformResult {
  code: string;
  /** `null` unless a map was asked for and the code has changed. */
  map: SourceMap | null;
  warnings: Warning[];
  changed: boolean;
}

export const transformRules = {
  ...optionRules,
  filename: { expected: "a string", accepts: (value) => typeof value === "string" },
  sourceType: ["unambiguous", "module", "script", "commonjs"],
  sourceMaps: [false, true, "inline"],
  inputSourceMap: {
    expected: "a source map, its JSON, or false",
    accepts: (value) => value === false || typeof value === "object" || typeof value === "string",
  },
} as const satisfies Record<keyof TransformOptions, Rule>;

/** Lowers the private class members in `code`. Throws a `SyntaxError` with `code` and `loc` for bad input. */
export function transform(code: string, options: TransformOptions = {}): TransformResult {
  if (typeof code !== "string") throw usageError("invalid-argument", "The code", "a string", code);
  checkOptions(options, transformRules);
  return transformWith(code, options, { paths: inMemory(options.filename) });
}

/** What the command line and the bundlers know of a file, and `transform()` does not. */
export interface Setting extends Pick<ParseSettings, "scriptGoal" | "dialect"> {
  paths: MapPaths;
  /** With `runtime: "import"`, `false` keeps this file's helpers inline. */
  canImport?(program: t.Program): boolean;
  /** The code is minified, and what is added should be too. */
  isCompact?: boolean;
  /** Which classes are lowered. By default, all. */
  accepts?(node: t.Class): boolean;
}

export function transformWith(text: string, options: TransformOptions, setting: Setting): TransformResult {
  const unchanged = { code: text, map: null, warnings: [], changed: false };
  const anyClass = options.classFields === "all";
  const isCandidate = mayNeedLowering(text, anyClass, setting.dialect ?? dialectOf(options.filename));
  if (!isCandidate || isDeclarationFile(options.filename)) return unchanged;
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const source = { code: text.slice(mark.length), filename: options.filename };
  const result = withinDepth(source, () => {
    const parsed = parseSource(source, { ...setting, sourceType: options.sourceType, anyClass });
    return parsed && lowerFile(parsed, source, options, setting);
  });
  if (!result) return unchanged;
  const code =
    result.map && options.sourceMaps === "inline" ? withMapComment(result.code, toDataUrl(result.map)) : result.code;
  return { ...result, code: mark + code };
}

function lowerFile(
  parsed: ParsedFile,
  source: Source,
  options: TransformOptions,
  { paths, accepts, canImport, isCompact = false }: Setting,
): TransformResult | undefined {
  const { program, comments } = parsed.file;
  const { code } = source;
  const text = new SourceText(code, comments ?? []);
  const runtime = options.runtime === "import" && canImport?.(program) !== false ? "import" : "inline";
  const standalone = createHost(parsed, text, source, { ...options, runtime }, isCompact);
  const { warnings } = standalone;
  const headerEnd = findHeaderEnd(program, text);
  if (!lowerClasses(program, standalone, accepts)) return undefined;
  if (parsed.dialect !== "js") protectComparisons(program, VISITOR_KEYS);

  // The input's map no longer describes the code.
  const mapComments = findMapComments(text.comments);
  const output = new OutputBuffer(
    text,
    mapComments.map(({ comment }) => comment),
    { withMap: Boolean(options.sourceMaps), isCompact },
  );
  new Printer(text, output, VISITOR_KEYS).lists.printProgram(program, headerEnd);
  const finished = output.finish();

  let map: SourceMap | null = null;
  if (finished.mappings !== undefined) {
    map = { version: 3, sources: [paths.source], sourcesContent: [code], names: [], mappings: finished.mappings };
    const last = lastOf(mapComments);
    try {
      const linked = last && (options.inputSourceMap ?? null) === null ? paths.read(last.url) : undefined;
      const input = options.inputSourceMap || linked?.text;
      if (input !== undefined) map = composeMaps(map, input, linked?.url);
    } catch (error) {
      warnings.add(diagnostic("invalid-source-map", (error as Error).message), last?.comment ?? program);
    }
  }
  return { code: finished.code, map, warnings: warnings.list(), changed: true };
}

/** Helpers go below the hashbang, the directives with what ends their line, and the opening comments. */
function findHeaderEnd({ body: [first] }: t.Program, text: SourceText): number {
  const start = first ? startOf(first) : 0;
  const gapStart = text.gapStart(start);
  const comments = text.commentsIn(gapStart && text.gapSplit(gapStart), start);
  const annotation = comments[countHeaderComments(comments)];
  return annotation ? startOf(annotation) : start;
}
