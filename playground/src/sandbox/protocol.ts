export interface Program {
  code: string;
  goal: "module" | "script" | "commonjs";
}

export interface Job extends Program {
  mode: "run" | "measure";
  /** What `Date.now()` gives at first. It seeds the random numbers too. */
  startTime: number;
}

/** One call of a console method, or one uncaught error. */
export interface Line {
  /** The method's name, or `"uncaught"`. */
  method: string;
  /** As a console would show it. */
  text: string;
  /** What is compared. It tells `1` from `"1"`, and has what a format such as `%d` drops. */
  exact: string;
  /** What it holds that the page cannot look into, such as "a Promise". */
  unread?: string;
}

/** An error whose words the program did not choose. */
export interface BuiltInError {
  name: string;
  message: string;
  origin: "engine" | "helper";
}

export interface Timing {
  milliseconds: number;
  /** There was no `run` function, so the whole program was timed. */
  isWhole: boolean;
}

/** The visitor's code shares a realm with the sender, so the page only ever shows these as text. */
export type Report =
  | { kind: "started" }
  | { kind: "lines"; lines: Line[] }
  | { kind: "error"; error: BuiltInError }
  /** The program has made something that may call it at any time, such as a MessageChannel. */
  | { kind: "listening"; to: string }
  | { kind: "offline" }
  | { kind: "overflowed" }
  | { kind: "finished"; timing?: Timing };

export type Send = (report: Report) => void;

/** The global function that a program hands each error to, just before it catches it. */
export const CAUGHT = "__caught";
/** The global object that keeps our runtime once it is required, so that Measure does not time its loading. */
export const LOADED = "__loaded";
