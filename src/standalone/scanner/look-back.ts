/** Judges the token before an offset. Between a reading and that offset, the text has no literal and no comment. */
import type { Next, Reading } from "./reading.js";

const BEFORE_OPERAND = new Set("case default delete do else extends in instanceof new return throw typeof".split(" "));
/** These can be a variable or a type too. */
const BEFORE_EITHER = new Set(["await", "of", "void", "yield"]);

const isSpace = (unit: number): boolean => unit <= 32 || (unit > 127 && /\s/.test(String.fromCharCode(unit)));

export function isWordPart(unit: number): boolean {
  if (unit > 127) return !isSpace(unit);
  return (
    (unit >= 97 && unit <= 122) ||
    (unit >= 65 && unit <= 90) ||
    (unit >= 48 && unit <= 57) ||
    unit === 95 ||
    unit === 36
  );
}

export function tokenEndBefore(code: string, reading: Reading, offset: number): number {
  let end = offset;
  while (end > reading.at && isSpace(code.charCodeAt(end - 1))) end--;
  return end > reading.at ? end : reading.tokenEnd;
}

export function startsLine(code: string, reading: Reading, offset: number): boolean {
  const end = tokenEndBefore(code, reading, offset);
  return end === 0 || (end < offset && /[\n\r\u2028\u2029]/.test(code.slice(end, offset)));
}

/** Whether the word at `start` comes after the dot of a member. The dot of `1. in x` leaves that open. */
export function isMember(code: string, reading: Reading, start: number): boolean | undefined {
  const end = tokenEndBefore(code, reading, start);
  if (code[end - 1] !== "." || code.startsWith("...", end - 3)) return false;
  return end < start && /\d/.test(code.charAt(end - 2)) ? undefined : true;
}

export function nextAt(code: string, reading: Reading, offset: number): Next {
  // A `!` is a prefix where an operand may start, and else TypeScript's suffix, so it changes nothing.
  let start = offset;
  let isOnNewLine = startsLine(code, reading, start);
  let end = tokenEndBefore(code, reading, start);
  while (end > reading.at && code[end - 1] === "!") {
    start = end - 1;
    isOnNewLine ||= startsLine(code, reading, start);
    end = tokenEndBefore(code, reading, start);
  }
  const next = end > reading.at ? nextAfter(code, reading, end) : reading.next;
  // A line break ends a statement such as `let a` or `import "a"`.
  return next === "operator" && isOnNewLine ? "either" : next;
}

function nextAfter(code: string, reading: Reading, end: number): Next {
  const last = code[end - 1];
  switch (last) {
    case ")":
    case "]":
      return "operator";
    case "}":
      return "either";
    case ">":
      return code[end - 2] === "=" ? "operand" : "either";
    case "+":
    case "-":
      return code[end - 2] === last ? "either" : "operand";
    case ".":
      return code.startsWith("...", end - 3) ? "operand" : "operator";
  }
  let start = end;
  while (start > reading.at && isWordPart(code.charCodeAt(start - 1))) start--;
  if (start === end) return "operand";
  const word = code.slice(start, end);
  if (!BEFORE_OPERAND.has(word) && !BEFORE_EITHER.has(word)) return "operator";
  const member = isMember(code, reading, start);
  if (member) return "operator";
  return member === false && BEFORE_OPERAND.has(word) ? "operand" : "either";
}
