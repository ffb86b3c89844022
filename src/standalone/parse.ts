/** Parses a file in the dialect that its name implies. */
import { type ParserOptions, type ParserPlugin, parse } from "@babel/parser";
import type * as t from "@babel/types";
import { diagnostic, type Position } from "../common/diagnostics.js";
import { MAX_FILE_SIZE } from "../common/limits.js";
import type { Goal } from "../lower/host.js";
import { type Source, sourceError } from "./errors.js";

/** How a file is run. `"unambiguous"` makes it a module if it has module syntax, and else a script. */
export type SourceType = "unambiguous" | "module" | "script" | "commonjs";

export interface ParsedFile {
  file: t.File;
  goal: Goal;
  /** It is TypeScript or Flow. */
  hasTypes: boolean;
}

export interface ParseSettings {
  sourceType?: SourceType;
  /** How the file is run if neither its syntax, its extension nor `sourceType` says. */
  scriptGoal?: Goal;
  /** A bundler has compiled the file, so it is JavaScript whatever its name says. */
  isCompiled?: boolean;
  /** Even a class with no private name may need lowering. */
  anyClass?: boolean;
}

interface ParserError extends SyntaxError {
  pos: number;
  loc: Position;
  missingPlugin?: string[];
  reasonCode?: string;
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

const isFlow = (code: string): boolean => /@(no)?flow\b/.test(code);

/** The ways to read a file, likeliest first. */
function readings({ code, filename = "" }: Source, sourceType: SourceType): ParserOptions[] {
  const isTypeScript = /\.([cm]?ts|tsx)$/i.test(filename);
  const language: ParserPlugin[] = isTypeScript ? ["typescript"] : isFlow(code) ? ["flow"] : [];
  if (!/\.[cm]?ts$/i.test(filename)) language.push("jsx");
  // TypeScript has two kinds of decorator, and its configuration is not ours to read.
  const decorators: ParserPlugin[] = isTypeScript ? ["decorators-legacy", "decorators"] : ["decorators"];
  const sourceTypes = sourceType === "unambiguous" ? ([sourceType, "commonjs"] as const) : [sourceType];
  return sourceTypes.flatMap((type) =>
    decorators.map((kind) => ({
      sourceType: type,
      plugins: [...COMMON_PLUGINS, ...language, kind],
      allowUndeclaredExports: isTypeScript,
      attachComment: false,
      createParenthesizedExpressions: true,
      // tsc takes a parameter's decorator in a file with `export @decorator`. The parser does only in this way.
      errorRecovery: isTypeScript && kind === "decorators",
      ...(type === "script" && { allowReturnOutsideFunction: true }),
    })),
  );
}

function parseAs(code: string, options: ParserOptions): t.File {
  const file = parse(code, options);
  const error = file.errors?.find(({ reasonCode }) => reasonCode !== "UnsupportedParameterDecorator");
  if (error) throw error;
  return file;
}

export function parseSource(source: Source, settings: ParseSettings): ParsedFile {
  const { sourceType: requested = "unambiguous", scriptGoal = "script" } = settings;
  const { code } = source;
  const filename = settings.isCompiled ? "" : (source.filename ?? "");
  if (code.length > MAX_FILE_SIZE) throw sourceError(diagnostic("too-large"), source);
  let sourceType = requested;
  if (requested === "unambiguous" && /\.m[jt]s$/i.test(filename)) sourceType = "module";
  if (requested === "unambiguous" && /\.cjs$/i.test(filename)) sourceType = "commonjs";
  let furthest: ParserError | undefined;
  for (const options of readings({ code: settings.isCompiled ? "" : code, filename }, sourceType)) {
    try {
      const file = parseAs(code, options);
      const hasTypes = options.plugins?.some((plugin) => plugin === "typescript" || plugin === "flow") ?? false;
      if (file.program.sourceType === "module") return { file, hasTypes, goal: "module" };
      if (sourceType !== "unambiguous") return { file, hasTypes, goal: sourceType };
      const isCommonJs = options.sourceType === "commonjs" || /\.cts$/i.test(filename);
      return { file, hasTypes, goal: isCommonJs ? "commonjs" : scriptGoal };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      // The reading that got furthest is the one that the author meant.
      if (!furthest || (error as ParserError).pos > furthest.pos) furthest = error as ParserError;
    }
  }
  const error = furthest as ParserError;
  throw sourceError(diagnostic("invalid-syntax", explain(error, code, filename)), source, error.loc);
}

function explain({ message, missingPlugin }: ParserError, code: string, filename: string): string {
  const reason = message.replace(/\.? \(\d+:\d+\)$/, "");
  const wayRound = "Strip the types first, or use the Babel plugin with the parser that your build has.";
  if (missingPlugin) {
    const dialects = missingPlugin.map((name) => ({ flow: "Flow", typescript: "TypeScript" })[name] ?? name);
    return `This syntax (${dialects.join(" or ")}) is not standard JavaScript. Check the file's extension, or compile it first.`;
  }
  if (
    /\.([cm]?ts|tsx)$/i.test(filename) ||
    (!message.startsWith("Unexpected token") && !message.startsWith("Missing semicolon"))
  )
    return `${reason}.`;
  if (isFlow(code)) return `${reason}. If this is valid Flow, it is newer than Babel's parser. ${wayRound}`;
  return `${reason}. If this is a type, the file needs an @flow comment for Flow or an extension for TypeScript. ${wayRound}`;
}
