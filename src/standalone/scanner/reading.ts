/** One way to read a text, as far as it has got. */

/** What may follow a token. A slash starts a regular expression as an operand, and divides as an operator. */
export type Next = "operand" | "operator" | "either";

/** Something that is open. Plain brackets are followed only inside another frame, to find the end of that. */
export interface Frame {
  /** A `condition` is the parentheses of `if`, `for`, `while` or `with`, and a `substitution` is `${}`. */
  kind: "bracket" | "condition" | "substitution" | "tag" | "children";
  outer: Frame | undefined;
}

export interface Reading {
  at: number;
  /** The end of the last token, which is before `at` if comments came after it. */
  tokenEnd: number;
  next: Next;
  frame: Frame | undefined;
}

export interface Scan {
  code: string;
  anyClass: boolean;
  hasJsx: boolean;
  /** The readings that wait for their turn. */
  readings: Reading[];
  /** The names in the text's closing tags, once they have been sought. */
  closingTags?: Set<string>;
}

/** `"yes"` is also the answer to what the scanner cannot follow. `"invalid"` is only for what no valid file has. */
export type Step = "go on" | "yes" | "invalid";

export const COMMENT = String.raw`\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/`;
export const GAP = String.raw`(?:\s|${COMMENT})*`;

/** Where the match of a sticky or global pattern ends, or -1. */
export function matchEnd(pattern: RegExp, code: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex : -1;
}

/** Moves past a token. An `end` of -1 stands for a token that has no end. */
export function pass(reading: Reading, end: number, next: Next): Step {
  reading.at = reading.tokenEnd = end;
  reading.next = next;
  return end < 0 ? "invalid" : "go on";
}

export function open(reading: Reading, end: number, kind: Frame["kind"]): Step {
  reading.frame = { kind, outer: reading.frame };
  return pass(reading, end, "operand");
}

export function close(reading: Reading, end: number, next: Next): Step {
  reading.frame = reading.frame?.outer;
  return pass(reading, end, next);
}

/** Starts a second reading, which takes this step where the first takes another. */
export function fork({ readings }: Scan, reading: Reading, step: (other: Reading) => Step): void {
  const other = { ...reading };
  if (step(other) === "go on") readings.push(other);
}

export function isSameReading(one: Reading, other: Reading): boolean {
  if (one.at !== other.at || one.tokenEnd !== other.tokenEnd || one.next !== other.next) return false;
  let [left, right] = [one.frame, other.frame];
  while (left && right && left !== right && left.kind === right.kind) [left, right] = [left.outer, right.outer];
  return left === right;
}
