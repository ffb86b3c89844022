/** All that the command line says: findings on standard output, and the rest on standard error. */
import { performance } from "node:perf_hooks";

const { stderr, env } = process;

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
  process.stdout.write(`${lines.map((line) => harmless(line).replace(/\n/g, "?")).join("\n")}\n`);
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
