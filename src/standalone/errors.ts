import { codeFrameColumns } from "@babel/code-frame";
import { type Diagnostic, type DiagnosticCode, diagnostic, formatPlace, type Position } from "../common/diagnostics.js";
import { TooDeep } from "../tree/walk.js";
import { LINE_BREAK } from "./lines.js";

export interface Source {
  code: string;
  filename: string | undefined;
}

/** What `transform()` throws for bad input. The message has the place and a code frame. */
export interface SourceError extends SyntaxError {
  code: DiagnosticCode;
  filename: string | undefined;
  loc: Position;
  frame: string;
}

const FRAME_WIDTH = 120;

export function sourceError({ code, message }: Diagnostic, source: Source, position?: Position): SourceError {
  const loc = { line: position?.line ?? 1, column: position?.column ?? 0 };
  const frame = position ? codeFrame(source.code, loc) : "";
  const error = new SyntaxError(`${formatPlace(source.filename, loc)}: ${message}${frame && `\n\n${frame}`}`);
  return Object.assign(error, { code, filename: source.filename, loc, frame });
}

export function isSourceError(error: unknown): error is SourceError {
  return error instanceof SyntaxError && "frame" in error;
}

/** Runs a step that recurses over the code, and reports an exhausted stack as the limit that it is. */
export function withinDepth<Result>(source: Source, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const isOverflow =
      error instanceof TooDeep || /Maximum call stack/.test(String((error as Error).message).slice(0, 40));
    throw isOverflow ? sourceError(diagnostic("too-deep"), source) : error;
  }
}

/** Shows a window of long lines, so that a minified bundle does not flood the terminal. */
function codeFrame(code: string, { line, column }: Position): string {
  const offset = column < FRAME_WIDTH ? 0 : column - FRAME_WIDTH / 2;
  const lines = code
    .split(LINE_BREAK, line + 3)
    // Control characters in the user's text must not reach the terminal.
    .map((text) => text.slice(offset, offset + FRAME_WIDTH).replace(/[^\P{Cc}\t]/gu, "?"));
  return codeFrameColumns(lines.join("\n"), { start: { line, column: column - offset + 1 } });
}
