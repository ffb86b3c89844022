/** Parses a file in its dialect. */
import { type ParserOptions, type ParserPlugin, parse } from "@babel/parser";
import type * as t from "@babel/types";
import { diagnostic, type Position } from "../common/diagnostics.js";
import { type Dialect, dialectOf, formatOf, isTypeScript, mentionsFlow } from "../common/dialect.js";
import { MAX_FILE_SIZE } from "../common/limits.js";
import type { Goal } from "../lower/host.js";
import { type Source, sourceError } from "./errors.js";

/** How a file is run. `"unambiguous"` makes it a module if it has module syntax, and else a script. */
export type SourceType = "unambiguous" | "module" | "script" | "commonjs";

export interface ParsedFile {
  file: t.File;
  goal: Goal;
  /** The one that it was read in. */
  dialect: Dialect;
}

export interface ParseSettings {
  sourceType?: SourceType;
  /** How the file is run if neither its syntax, its extension nor `sourceType` says. */
  scriptGoal?: Goal;
  /** What the text is by now, as a bundler knows. The file's name then decides nothing. */
  dialect?: Dialect;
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

/** The dialects to try, likeliest first. */
function dialectsFor({ code, filename }: Source, given: Dialect | undefined): Dialect[] {
  const dialect = given ?? dialectOf(filename, code);
  // Compiled code often keeps its pragma, and Flow's parser refuses some JavaScript.
  if (dialect === "flow") return ["flow", "js"];
  // Only a parser can tell whether a later `@flow` is in a comment.
  return dialect === "js" && !given && mentionsFlow(code) ? ["js", "flow"] : [dialect];
}

const DIALECT_PLUGINS: Record<Dialect, ParserPlugin[]> = {
  js: ["jsx"],
  flow: ["flow", "jsx"],
  ts: ["typescript"],
  tsx: ["typescript", "jsx"],
};

/** The ways to read a file in one dialect, likeliest first. */
function parserOptionsFor(dialect: Dialect, sourceType: SourceType): ParserOptions[] {
  // TypeScript has two kinds of decorator, and its configuration is not ours to read.
  const decorators: ParserPlugin[] = isTypeScript(dialect) ? ["decorators-legacy", "decorators"] : ["decorators"];
  const sourceTypes = sourceType === "unambiguous" ? ([sourceType, "commonjs"] as const) : [sourceType];
  return sourceTypes.flatMap((type) =>
    decorators.map((kind) => ({
      sourceType: type,
      plugins: [...COMMON_PLUGINS, ...DIALECT_PLUGINS[dialect], kind],
      allowUndeclaredExports: isTypeScript(dialect),
      attachComment: false,
      createParenthesizedExpressions: true,
      // tsc takes a parameter's decorator in a file with `export @decorator`. The parser does only in this way.
      errorRecovery: isTypeScript(dialect) && kind === "decorators",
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
  const { sourceType: requested = "unambiguous", scriptGoal = "script", dialect: given } = settings;
  if (source.code.length > MAX_FILE_SIZE) throw sourceError(diagnostic("too-large"), source);
  const dialects = dialectsFor(source, given);
  const likeliest = dialects[0] as Dialect;
  const format = given ? undefined : formatOf(source.filename);
  // TypeScript's CommonJS is written with `import` and `export`.
  const implied = format === "commonjs" && isTypeScript(likeliest) ? undefined : format;
  const sourceType = requested === "unambiguous" ? (implied ?? requested) : requested;
  const goalOf = ({ program }: t.File, parsedAs: ParserOptions): Goal => {
    if (program.sourceType === "module") return "module";
    if (sourceType !== "unambiguous") return sourceType;
    return parsedAs.sourceType === "commonjs" ? "commonjs" : (format ?? scriptGoal);
  };
  let furthest: ParserError | undefined;
  for (const dialect of dialects) {
    const needsPragma = dialect === "flow" && dialect !== likeliest;
    for (const options of parserOptionsFor(dialect, sourceType)) {
      try {
        const file = parseAs(source.code, options);
        if (needsPragma && !file.comments?.some(({ value }) => mentionsFlow(value))) break;
        return { file, dialect, goal: goalOf(file, options) };
      } catch (error) {
        if (!(error instanceof SyntaxError)) throw error;
        // The reading that got furthest is the one that the author meant, unless a pragma says otherwise.
        if (likeliest === "flow" && dialect !== "flow") continue;
        if (!furthest || (error as ParserError).pos > furthest.pos) furthest = error as ParserError;
      }
    }
  }
  const error = furthest as ParserError;
  throw sourceError(diagnostic("invalid-syntax", explain(error, likeliest)), source, error.loc);
}

function explain({ message, missingPlugin }: ParserError, dialect: Dialect): string {
  const reason = message.replace(/\.? \(\d+:\d+\)$/, "");
  const wayRound = "Strip the types first, or use the Babel plugin with the parser that your build has.";
  if (missingPlugin) {
    const dialects = missingPlugin.map((name) => ({ flow: "Flow", typescript: "TypeScript" })[name] ?? name);
    return `This syntax (${dialects.join(" or ")}) is not standard JavaScript. Check the file's extension, or compile it first.`;
  }
  const mayBeType = message.startsWith("Unexpected token") || message.startsWith("Missing semicolon");
  if (isTypeScript(dialect) || !mayBeType) return `${reason}.`;
  if (dialect === "flow") return `${reason}. If this is valid Flow, it is newer than Babel's parser. ${wayRound}`;
  return `${reason}. If this is a type, the file needs an @flow comment for Flow or an extension for TypeScript. ${wayRound}`;
}
