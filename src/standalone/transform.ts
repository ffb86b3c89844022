/** The standalone host: parse, lower the classes, and splice them into the text. */
import { diagnostic, usageError, type Warning } from "../diagnostics.js";
import type { Goal } from "../helpers/file-helpers.js";
import { checkOptions, type Options, optionRules, type Rule, withDefaults } from "../options.js";
import { assemble } from "./assemble.js";
import { endOf, lowerClasses, startOf } from "./classes.js";
import { type Source, withinDepth } from "./errors.js";
import { createHost } from "./host.js";
import { Output } from "./output.js";
import { isDeclarationFile, mayHavePrivateNames, type Parsed, parseSource, type SourceType } from "./parse.js";
import {
  composeMaps,
  findMapComments,
  inMemory,
  type MapPaths,
  type SourceMap,
  toDataUrl,
  withMapComment,
} from "./source-maps.js";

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
  return transformWith(code, options, { paths: inMemory(options.filename), scriptGoal: "script" });
}

/** What the command line and the bundlers know of a file, and `transform()` does not. */
export interface Setting {
  paths: MapPaths;
  /** How a file is run if neither its syntax, its extension nor `sourceType` says. */
  scriptGoal: Goal;
}

export function transformWith(
  text: string,
  options: TransformOptions,
  { paths, scriptGoal }: Setting,
): TransformResult {
  const unchanged = { code: text, map: null, warnings: [], changed: false };
  const isCandidate = mayHavePrivateNames(text) || (options.classFields === "all" && text.includes("class"));
  if (!isCandidate || isDeclarationFile(options.filename)) return unchanged;
  const mark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  const source = { code: text.slice(mark.length), filename: options.filename };
  const result = withinDepth(source, () =>
    lowerFile(parseSource(source, options.sourceType, scriptGoal), source, options, paths),
  );
  if (!result) return unchanged;
  const code =
    result.map && options.sourceMaps === "inline" ? withMapComment(result.code, toDataUrl(result.map)) : result.code;
  return { ...result, code: mark + code };
}

function lowerFile(
  parsed: Parsed,
  source: Source,
  options: TransformOptions,
  paths: MapPaths,
): TransformResult | undefined {
  const { program, comments } = parsed.file;
  const { code } = source;
  const { host, helpers, warnings } = createHost(parsed, source, withDefaults(options));
  const { edits, changed } = lowerClasses(parsed.file, code, host, Boolean(options.sourceMaps));
  if (!changed.size) return undefined;

  // The input's map no longer describes the code.
  const mapComments = findMapComments(comments ?? []);
  for (const { comment } of mapComments) {
    edits.push({ start: startOf(comment), end: endOf(comment), text: /[\n\r]/.test(comment.value) ? "\n" : "" });
  }
  const output = new Output(code, edits, Boolean(options.sourceMaps));
  const declarations = helpers.declarations(parsed.goal === "script" ? "const" : "var");
  assemble(output, { program, code, helpers: declarations, blockFor: helpers.needsBlock ? changed : undefined });
  const finished = output.finish();

  let map: SourceMap | null = null;
  if (finished.map) {
    map = { version: 3, sources: [paths.source], sourcesContent: [code], ...finished.map };
    const last = mapComments.at(-1);
    try {
      const linked = last && (options.inputSourceMap ?? null) === null ? paths.read(last.url) : undefined;
      const input = options.inputSourceMap || linked?.text;
      if (input) map = composeMaps(map, input, linked?.url);
    } catch (error) {
      warnings.add(diagnostic("invalid-source-map", (error as Error).message), last?.comment ?? program);
    }
  }
  return { code: finished.code, map, warnings: warnings.list(), changed: true };
}
