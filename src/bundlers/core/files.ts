/** Looks into files for the bundlers that show a plugin only a path. A rebuild reads only those that have changed. */
import { existsSync, readFileSync, statSync } from "node:fs";

/** A file can change twice within one tick of its disk's clock, and the coarsest clock ticks every two seconds. */
const CLOCK_MARGIN = 3000;

export class FileCache {
  /** The files that did not pass, each with its state at the time. */
  private readonly held = new Map<string, number>();

  /** Gives the text of a file that passes the test. One that cannot be read is the bundler's to report. */
  read(path: string, passes: (text: string) => boolean): string | undefined {
    try {
      const { ctimeMs, mtimeMs, size, ino } = statSync(path);
      const state = ctimeMs + mtimeMs + size + ino;
      if (this.held.get(path) === state) return undefined;
      const text = readFileSync(path, "utf8");
      if (passes(text)) return text;
      if (Date.now() - Math.max(ctimeMs, mtimeMs) > CLOCK_MARGIN) this.held.set(path, state);
    } catch (error) {
      if (!(error as NodeJS.ErrnoException).code) throw error;
    }
    return undefined;
  }
}

export function readIfThere(path: string): string {
  try {
    // An exception costs far more than a look.
    return existsSync(path) ? readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}
