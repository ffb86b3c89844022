/**
 * Says whether a text has a private name, without parsing it. It may say yes wrongly, but never no.
 *
 * It steps over strings, templates, comments, regular expressions and JSX text. Where only a parser could tell what a
 * character starts, as with the slash in `} /"/.test(x)`, it follows both readings. A wrong one soon meets something
 * that is no JavaScript and ends, or falls in step with the other.
 */
import type { Dialect } from "../../common/dialect.js";
import { stepInCode } from "./code.js";
import { stepInChildren, stepInTag } from "./jsx.js";
import { isSameReading, matchEnd, type Reading, type Scan, type Step } from "./reading.js";

const MAX_READINGS = 16;

/**
 * After a space, `#` is a mistake that the parser should report. The exceptions are comments that most files have.
 * Rolldown runs this pattern on code points, so it names no range above ASCII.
 */
export const CANDIDATE =
  // biome-ignore lint/suspicious/noControlCharactersInRegex: Rust has no shorter way to write NUL
  /#(?!__(?:PURE|NO_SIDE_EFFECTS)__ *\*\/|\s+source(?:Mapping)?URL=)(?:[\s$\\A-Z_a-z]|[^\x00-\x7f])/y;

/** With `anyClass`, a class with no private name counts too. */
export function mayNeedLowering(code: string, anyClass = false, dialect: Dialect = "js"): boolean {
  try {
    return followReadings(code, anyClass, dialect !== "ts");
  } catch (error) {
    // A pattern has run out of stack in a token of many megabytes, or in what only looked like one.
    if (error instanceof RangeError) return true;
    throw error;
  }
}

function followReadings(code: string, anyClass: boolean, hasJsx: boolean): boolean {
  const last = Math.max(lastCandidate(code), anyClass ? code.lastIndexOf("class") : -1);
  if (last < 0) return false;
  const at = matchEnd(/\uFEFF?(?:#!.*)?/y, code, 0);
  const readings: Reading[] = [{ at, tokenEnd: 0, next: "operand", frame: undefined }];
  const scan: Scan = { code, anyClass, hasJsx, readings };
  let hasCleanReading = false;
  while (readings.length) {
    if (readings.length > MAX_READINGS) return true;
    const reading = takeHindmost(readings);
    let step: Step = "go on";
    while (step === "go on" && reading.at <= last) {
      step = advance(scan, reading);
      if (readings.length) break;
    }
    if (step === "yes") return true;
    if (step === "invalid") continue;
    if (reading.at > last) hasCleanReading = true;
    else if (!readings.some((other) => isSameReading(other, reading))) readings.push(reading);
  }
  return !hasCleanReading;
}

function lastCandidate(code: string): number {
  let index = code.lastIndexOf("#");
  while (index >= 0 && matchEnd(CANDIDATE, code, index) < 0) index = index ? code.lastIndexOf("#", index - 1) : -1;
  return index;
}

/** Readings can only meet if none runs ahead. */
function takeHindmost(readings: Reading[]): Reading {
  return readings.sort((one, other) => other.at - one.at).pop() as Reading;
}

function advance(scan: Scan, reading: Reading): Step {
  const kind = reading.frame?.kind;
  if (kind === "tag") return stepInTag(scan, reading);
  return kind === "children" ? stepInChildren(scan, reading) : stepInCode(scan, reading);
}
