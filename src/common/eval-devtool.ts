/** webpack's `eval` devtools, its default in development, put each module into a string on a line of its own. */
import { parseJsonString } from "./json-string.js";

export interface EvalString {
  /** The offset of the call. */
  call: number;
  /** The offsets of the string literal, with its quotes. */
  start: number;
  end: number;
  /** The module's code. */
  code: string;
}

/** With Trusted Types, a helper wraps the string. U+2028 does not end a line inside one, so this has no `.` or `$`. */
const CALL = /(?<![^\r\n])([ \t]*)(eval\((?:\w+\.ts\()?)("[^\r\n]*")\)+;?[ \t]*(?![^\r\n])/g;
/** A devtool may be in use as a plugin, which no option shows. The name or map that it adds tells its strings apart. */
const DEVTOOL_COMMENT = /\/\/# source(?:Mapping)?URL=/;

/** `mayMatter` is given each literal as it is written, to spare the decoding of most. */
export function findEvalStrings(bundle: string, mayMatter: (literal: string) => boolean = () => true): EvalString[] {
  if (!bundle.includes("eval(") || !DEVTOOL_COMMENT.test(bundle)) return [];
  return [...bundle.matchAll(CALL)].flatMap(({ 1: indent = "", 2: opening = "", 3: literal = "", index = 0 }) => {
    const code = DEVTOOL_COMMENT.test(literal) && mayMatter(literal) && parseJsonString(literal);
    const call = index + indent.length;
    const start = call + opening.length;
    return code ? [{ call, start, end: start + literal.length, code }] : [];
  });
}

/** What the devtool calls a module: by default a URL such as `webpack://app/./a.js`, but a template can make it anything. */
export function nameOfEvalString({ code }: EvalString): string | undefined {
  const mark = "//# sourceURL=";
  const start = code.lastIndexOf(mark);
  return start < 0 ? undefined : code.slice(start + mark.length).split(/[?\n]/, 1)[0];
}
