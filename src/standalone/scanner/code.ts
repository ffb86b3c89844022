/** Takes a reading to the next character of JavaScript that matters, and past the token that starts there. */
import { startsElement } from "./jsx.js";
import { isMember, isWordPart, nextAt, startsLine, tokenEndBefore } from "./look-back.js";
import { close, fork, GAP, matchEnd, open, pass, type Reading, type Scan, type Step } from "./reading.js";

// Each stop is known by its last character. A pattern finds it several times as fast as a loop would.
const STOPS = String.raw`["'${"`"}/<#\\]|-->|\b(?:if|for|while|with|class)\b`;
const STOP = new RegExp(STOPS, "g");
const STOP_IN_FRAME = new RegExp(`[(){}]|${STOPS}`, "g");

// The counts are bounded, since the engine keeps a stack entry for each round.
const TEXT: Record<string, RegExp> = {
  '"': /(?:[^"\\\n\r]+|\\\r\n|\\.){0,999}/sy,
  "'": /(?:[^'\\\n\r]+|\\\r\n|\\.){0,999}/sy,
  "`": /(?:[^`\\$]+|\\.|\$(?!\{)){0,999}/sy,
};
const WORD_AFTER_STRING = /(?!as|extends|from|implements|in|satisfies|with)[\w$]/y;
const REGULAR_EXPRESSION = /\/(?:(?![\\/[]).|\\.|\[(?:(?![\\\]]).|\\.)*\])+\/[dgimsuvy]*(?![\w$])/y;
const REST_OF_LINE = /.*/y;
const ESCAPED_WORD = /(?:\\u\{\w+\}|\\u|[\w$]|[^\0-\x7f\s])+/y;
const CONDITION = new RegExp(String.raw`${GAP}(?:await${GAP})?\(`, "y");

export function stepInCode(scan: Scan, reading: Reading): Step {
  const { code } = scan;
  const end = matchEnd(reading.frame ? STOP_IN_FRAME : STOP, code, reading.at);
  if (end < 0) return pass(reading, code.length, "either");
  const start = end - 1;
  const character = code[start] as string;
  switch (character) {
    case "#":
      return "yes";
    case '"':
    case "'": {
      const last = endOfText(code, end, character);
      const isValid = code[last] === character && matchEnd(WORD_AFTER_STRING, code, last + 1) < 0;
      return isValid ? pass(reading, last + 1, "operator") : "invalid";
    }
    case "`":
      return passTemplateText(code, reading, end);
    case "/":
      return passSlash(scan, reading, start);
    case "<":
      return passAngle(scan, reading, start);
    case ">":
      // In a script, this can start a comment.
      return startsLine(code, reading, end - "-->".length) ? "yes" : pass(reading, end, "operand");
    case "\\":
      return pass(reading, matchEnd(ESCAPED_WORD, code, start), "operator");
    case "(":
    case "{":
      return open(reading, end, "bracket");
    case ")":
      return close(reading, end, reading.frame?.kind === "condition" ? "operand" : "operator");
    case "}": {
      const isSubstitution = reading.frame?.kind === "substitution";
      close(reading, end, "either");
      return isSubstitution ? passTemplateText(code, reading, end) : "go on";
    }
    default:
      return passKeyword(scan, reading, end);
  }
}

function endOfText(code: string, from: number, quote: string): number {
  for (let start = from; ; ) {
    const end = matchEnd(TEXT[quote] as RegExp, code, start);
    if (end === start || code[end] === quote) return end;
    start = end;
  }
}

function passTemplateText(code: string, reading: Reading, from: number): Step {
  const last = endOfText(code, from, "`");
  if (code[last] === "$") return open(reading, last + "${".length, "substitution");
  return code[last] === "`" ? pass(reading, last + 1, "operator") : "invalid";
}

function passSlash(scan: Scan, reading: Reading, start: number): Step {
  const { code } = scan;
  const next = nextAt(code, reading, start);
  const second = code[start + 1];
  if (second === "/" || second === "*") {
    const end = second === "/" ? matchEnd(REST_OF_LINE, code, start) : code.indexOf("*/", start + 2) + 2;
    reading.tokenEnd = tokenEndBefore(code, reading, start);
    reading.next = next;
    reading.at = end;
    return end > start + 1 ? "go on" : "invalid";
  }
  if (next === "operator") return pass(reading, start + 1, "operand");
  const end = matchEnd(REGULAR_EXPRESSION, code, start);
  if (next === "operand") return pass(reading, end, "operator");
  fork(scan, reading, (other) => pass(other, end, "operator"));
  return pass(reading, start + 1, "operand");
}

function passAngle(scan: Scan, reading: Reading, start: number): Step {
  const { code } = scan;
  // In a script, this starts a comment.
  if (code.startsWith("<!--", start)) return "yes";
  if (code[start + 1] === "<") return pass(reading, start + 2, "operand");
  const next = scan.hasJsx ? nextAt(code, reading, start) : "operator";
  if (next === "operand" && startsElement(code, start)) return open(reading, start + 1, "tag");
  if (next !== "operator") fork(scan, reading, (other) => open(other, start + 1, "tag"));
  return pass(reading, start + 1, "operand");
}

/** A statement can follow the parentheses of `if`, so `if (a) /b/` has a regular expression and `(a) /b/` has none. */
function passKeyword(scan: Scan, reading: Reading, end: number): Step {
  const { code } = scan;
  let start = end;
  while (start > reading.at && isWordPart(code.charCodeAt(start - 1))) start--;
  const word = code.slice(start, end);
  if (isWordPart(code.charCodeAt(end))) return pass(reading, matchEnd(ESCAPED_WORD, code, end), "operator");
  const member = isMember(code, reading, start);
  if (word === "class" && scan.anyClass && !member) return "yes";
  const isKeyword = !member && (word === "if" || word === "for" || word === "while" || word === "with");
  const inside = isKeyword ? matchEnd(CONDITION, code, end) : -1;
  if (inside < 0) return pass(reading, end, "operator");
  if (member === undefined) fork(scan, reading, (other) => pass(other, end, "operator"));
  return open(reading, inside, "condition");
}
