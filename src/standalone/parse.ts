/** Parses a file in the dialect that its name implies. */
import { type ParserOptions, type ParserPlugin, parse } from "@babel/parser";
import type * as t from "@babel/types";
import { diagnostic, type Position } from "../diagnostics.js";
import type { Goal } from "../helpers/file-helpers.js";
import { MAX_FILE_SIZE } from "../limits.js";
import { type Source, sourceError } from "./errors.js";

/** How a file is run. `"unambiguous"` makes it a module if it has module syntax, and else a script. */
export type SourceType = "unambiguous" | "module" | "script" | "commonjs";

export interface Parsed {
  file: t.File;
  goal: Goal;
}

interface ParserError extends SyntaxError {
  pos: number;
  loc: Position;
  missingPlugin?: string[];
}

const COMMON_PLUGINS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "explicitResourceManagement",
  "sourcePhaseImports",
];

/** The `#private;` markers in these files are types. */
export function isDeclarationFile(filename: string | undefined): boolean {
  return /\.d(\.[^./\\]+)?\.[cm]?ts$/i.test(filename ?? "");
}

/** A cheap test that spares most files their parse. It may say yes wrongly, but never no. */
export function mayHavePrivateNames(code: string): boolean {
  return /#(?:[\p{ID_Start}$\\]|_(?!_(?:PURE|NO_SIDE_EFFECTS)__\s*\*\/)|\s(?!source(?:Mapping)?URL=))/u.test(code);
}

/** The ways to read a file, likeliest first. */
function readings({ code, filename = "" }: Source, sourceType: SourceType): ParserOptions[] {
  const isTypeScript = /\.([cm]?ts|tsx)$/i.test(filename);
  const language: ParserPlugin[] = isTypeScript ? ["typescript"] : /@(no)?flow\b/.test(code) ? ["flow"] : [];
  if (!/\.[cm]?ts$/i.test(filename)) language.push("jsx");
  // TypeScript has two kinds of decorator, and its configuration is not ours to read.
  const decorators: ParserPlugin[] = isTypeScript ? ["decorators-legacy", "decorators"] : ["decorators"];
  const sourceTypes = sourceType === "unambiguous" ? ([sourceType, "commonjs"] as const) : [sourceType];
  return sourceTypes.flatMap((type) =>
    decorators.map((kind) => ({
      sourceType: type,
      plugins: [...COMMON_PLUGINS, ...language, kind],
      allowUndeclaredExports: isTypeScript,
      ...(type === "script" && { allowReturnOutsideFunction: true }),
    })),
  );
}

export function parseSource(
  source: Source,
  requested: SourceType = "unambiguous",
  scriptGoal: Goal = "script",
): Parsed {
  const { code, filename = "" } = source;
  if (code.length > MAX_FILE_SIZE) throw sourceError(diagnostic("too-large"), source);
  let sourceType = requested;
  if (requested === "unambiguous" && /\.m[jt]s$/i.test(filename)) sourceType = "module";
  if (requested === "unambiguous" && /\.cjs$/i.test(filename)) sourceType = "commonjs";
  let furthest: ParserError | undefined;
  for (const options of readings(source, sourceType)) {
    try {
      const file = parse(code, options);
      if (file.program.sourceType === "module") return { file, goal: "module" };
      if (sourceType !== "unambiguous") return { file, goal: sourceType };
      return { file, goal: options.sourceType === "commonjs" || /\.cts$/i.test(filename) ? "commonjs" : scriptGoal };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // The reading that got furthest is the one that the author meant.
      if (!furthest || (error as ParserError).pos > furthest.pos) furthest = error as ParserError;
    }
  }
  const { message, loc, missingPlugin } = furthest as ParserError;
  const reason = missingPlugin
    ? `This syntax (${missingPlugin.join(" or ")}) is not standard JavaScript. Check the file's extension, or compile it first.`
    : message.replace(/ \(\d+:\d+\)$/, "");
  throw sourceError(diagnostic("invalid-syntax", reason), source, loc);
}
