/** Reads an HTML page, for `check` and for the lowering. */
import { type Diagnostic, formatPlace, type Position } from "../common/diagnostics.js";
import { isSourceError, type Source, type SourceError, sourceError } from "../standalone/errors.js";
import { type DecodedPage, decodePage } from "./charset.js";
import { findElements, type PageElement } from "./elements.js";
import { findScripts, type InlineScript } from "./scripts.js";

export interface Page extends DecodedPage {
  filename: string | undefined;
  elements: PageElement[];
  /** In the order in which they are written. */
  scripts: InlineScript[];
}

export const SCRIPT_START: Position = { line: 1, column: 0 };

export function readPage(bytes: Buffer, filename: string | undefined): Page {
  const decoded = decodePage(bytes);
  const elements = /<script/i.test(decoded.text) ? findElements(decoded.text) : [];
  return { ...decoded, filename, elements, scripts: findScripts(decoded.text, elements) };
}

/** Runs a step on a script's code. An error about that code comes out with its place in the page. */
export function withinScript<Result>(page: Page, script: InlineScript, step: (source: Source) => Result): Result {
  try {
    return step({ code: script.code, filename: page.filename });
  } catch (error) {
    throw isSourceError(error) ? pageError(diagnosticOf(error), page, script.locate(error.loc)) : error;
  }
}

export function pageError(problem: Diagnostic, { text, filename }: Page, loc: Position): SourceError {
  // The code frame counts lines as JavaScript does.
  return sourceError(problem, { code: text.replace(/[\u2028\u2029]/g, " "), filename }, loc);
}

function diagnosticOf({ code, message, filename, loc, frame }: SourceError): Diagnostic {
  const own = message.slice(`${formatPlace(filename, loc)}: `.length, message.length - frame.length).trimEnd();
  // The advice for a file is about its extension and its types. In a page, the usual cause is a server's template.
  const advice = " If the page is a template, use the page that it renders, or move this script to a file.";
  if (code !== "invalid-syntax") return { code, message: own };
  return { code, message: own.replace(/ (If this is|Check the file's) .*/, "") + advice };
}
