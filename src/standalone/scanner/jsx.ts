/** Takes a reading through JSX, whose text and attributes follow other rules than JavaScript's strings. */
import { COMMENT, close, GAP, matchEnd, open, pass, type Reading, type Scan, type Step } from "./reading.js";

const NO_TYPE_PARAMETERS = /<(?:>|(?!const\b|in\b|out\b)[\w$]+(?:[.-]|\s*\/>|\s+(?!extends\b)[\w${]|>\s*[^\s(/]))/y;
const ATTRIBUTES = new RegExp(String.raw`(?:[\s\w$.:=\u0080-\uffff-]+|"[^"]*"|'[^']*'|${COMMENT})*`, "y");
const SELF_CLOSING = new RegExp(`/${GAP}>`, "y");
const CLOSING_TAG = new RegExp(`<${GAP}/(?![*/])(?:[^>/]|${COMMENT})*>`, "y");
const CLOSING_TAG_NAME = /<\s*\/\s*([\w$]+|[*/])/g;
const TYPE_PARAMETER = /([\w$]+)>\s*\(/y;
const END_OF_TEXT = /[<{]/g;

/** Whether the `<` at the start of an operand must be JSX. In `<T>(a: T) => a` it is not. */
export function startsElement(code: string, start: number): boolean {
  return matchEnd(NO_TYPE_PARAMETERS, code, start) >= 0;
}

export function stepInTag(scan: Scan, reading: Reading): Step {
  const { code } = scan;
  const last = matchEnd(ATTRIBUTES, code, reading.at);
  switch (code[last]) {
    case "{":
      return open(reading, last + 1, "bracket");
    case "/":
      return close(reading, matchEnd(SELF_CLOSING, code, last), "operator");
    case ">":
      if (isNeverClosed(scan, reading.at)) return "invalid";
      close(reading, last + 1, "operand");
      return open(reading, last + 1, "children");
    case "<":
      // Type arguments, or an element as an attribute's value.
      return "yes";
    default:
      return "invalid";
  }
}

export function stepInChildren({ code }: Scan, reading: Reading): Step {
  const end = matchEnd(END_OF_TEXT, code, reading.at);
  if (end < 0) return pass(reading, end, "either");
  if (code[end - 1] === "{") return open(reading, end, "bracket");
  const tagEnd = matchEnd(CLOSING_TAG, code, end - 1);
  return tagEnd < 0 ? open(reading, end, "tag") : close(reading, tagEnd, "operator");
}

/** Text can hold almost anything, so a reading that took `<T>(` for a tag would else last to the end of the file. */
function isNeverClosed(scan: Scan, nameStart: number): boolean {
  TYPE_PARAMETER.lastIndex = nameStart;
  const name = scan.code[nameStart - 1] === "<" && TYPE_PARAMETER.exec(scan.code)?.[1];
  if (!name) return false;
  scan.closingTags ??= new Set(Array.from(scan.code.matchAll(CLOSING_TAG_NAME), (match) => match[1] as string));
  // A comment inside a closing tag hides its name.
  return ![name, "*", "/"].some((found) => scan.closingTags?.has(found));
}
