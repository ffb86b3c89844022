/** Looks inside the strings in which webpack's `eval` devtools, its default in development, put each module. */
import { parseJsonString } from "../common/json-string.js";
import type { Source } from "../standalone/errors.js";
import { type PrivateSyntax, surveyFile } from "../standalone/find-private.js";
import type { TransformOptions } from "../standalone/transform.js";

/** Its place is that of the call. */
export interface InEval extends PrivateSyntax {
  url: string;
}

const MARK = "//# sourceURL=webpack";
/** With Trusted Types, a helper wraps the string. */
const CALL = /^(\s*)eval\((?:\w+\.ts\()?(".*")\)+;?\s*$/s;

export function surveyEvalModules({ code, filename }: Source, { classFields }: TransformOptions): InEval[] {
  if (!code.includes(MARK)) return [];
  // U+2028 does not end a line inside a string.
  return code.split(/\r\n?|\n/).flatMap((line, index) => {
    const [, indent = "", literal] = (line.includes(MARK) && CALL.exec(line)) || [];
    const module = literal && parseJsonString(literal);
    if (!module) return [];
    const [url = ""] = module.slice(module.lastIndexOf(MARK) + MARK.indexOf("webpack")).split(/[?\n]/, 1);
    const source = { code: module, filename: `${filename} (${url})` };
    const loc = { line: index + 1, column: indent.length };
    return surveyFile(source, { sourceType: "commonjs", classFields }).found.map(({ name }) => ({ name, loc, url }));
  });
}
