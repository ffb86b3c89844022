/** All that the command line says: findings on standard output, and the rest on standard error. */
import { performance } from "node:perf_hooks";

const { stderr, env } = process;

const LINES_A_WRITE = 2000;

const isInteractive = stderr.isTTY === true && env.TERM !== "dumb";
const hasColour = isInteractive && !env.NO_COLOR;

/** Control characters in a path or a name must not reach the terminal. */
const harmless = (text: string): string => text.replace(/[^\P{Cc}\t\n]/gu, "?");

/** Colours the first line. */
function print(text: string, colour?: number): void {
  const safe = harmless(text);
  stderr.write(`${hasColour && colour ? safe.replace(/.*/, (line) => `\x1b[${colour}m${line}\x1b[39m`) : safe}\n`);
}

export const printError = (text: string): void => print(text, 31);
export const printWarning = (text: string): void => print(text, 33);
export const printNote = (text: string): void => print(text);

export function printFindings(lines: string[]): void {
  // In parts, since millions of lines would be longer than a string can be.
  for (let start = 0; start < lines.length; start += LINES_A_WRITE) {
    const part = lines.slice(start, start + LINES_A_WRITE).map((line) => line.replace(/[^\P{Cc}\t]/gu, "?"));
    process.stdout.write(`${part.join("\n")}\n`);
  }
}

/** Each item of a list gets a line, so that the output can be searched, and can be of any length. */
export function printJson(object: object): void {
  const lines = Object.entries(object).flatMap(([key, value], index, entries) => {
    const comma = index < entries.length - 1 ? "," : "";
    if (!Array.isArray(value) || !value.length) return [`  "${key}": ${jsonOf(value)}${comma}`];
    const items = value.map((item, position) => `    ${jsonOf(item)}${position < value.length - 1 ? "," : ""}`);
    return [`  "${key}": [`, ...items, `  ]${comma}`];
  });
  printFindings(["{", ...lines, "}"]);
}

/** JSON may hold some control characters as they are. */
function jsonOf(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A counter that appears once a run has taken half a second. */
export class Progress {
  private done = 0;
  private nextDraw = performance.now() + 500;
  private width = 0;

  constructor(
    private readonly total: number,
    private readonly quiet: boolean,
  ) {}

  advance(): void {
    this.done++;
    if (!isInteractive || this.quiet || this.total < 2 || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + 100;
    const text = `${this.done} of ${this.total} files`;
    this.width = text.length;
    stderr.write(`\r${text}`);
  }

  clear(): void {
    if (this.width) stderr.write(`\r${" ".repeat(this.width)}\r`);
  }
}
