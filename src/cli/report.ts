/** What a run has come to, and how `transpile` says it. */
import type { Command } from "./arguments.js";
import type { TaskResult } from "./task.js";
import { plural, printError, printNote, printWarning } from "./terminal.js";

export interface RunReport {
  /** One for each file, in the order of the inputs. */
  results: TaskResult[];
  /** Why no file was read, if none was. */
  nothingRead: string | undefined;
  seconds: number;
}

/** Waits for standard output to drain. A summary is not printed if the reader has gone. */
export function isOutputRead(): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write("", (error) => resolve(!error)));
}

/** Gives the exit code. */
export async function reportTranspile({ results, nothingRead, seconds }: RunReport, command: Command): Promise<number> {
  const count = (kind: TaskResult["kind"]): number => results.filter((result) => result.kind === kind).length;
  const exitCode = count("failed") ? 1 : 0;
  // Set now, for the case that a closed pipe ends the process early.
  if (!command.watch) process.exitCode = exitCode;
  if (nothingRead) printWarning(`warning: ${nothingRead}`);
  for (const result of results) {
    if (result.kind === "failed") printError(result.message);
    else result.warnings?.forEach(printWarning);
  }
  if (!(await isOutputRead()) || command.quiet) return exitCode;
  const failed = count("failed") ? `, ${count("failed")} failed` : "";
  printNote(
    `Lowered ${plural(count("lowered"), "file")}, ${count("unchanged")} unchanged${failed} (${seconds.toFixed(2)} s)`,
  );
  return exitCode;
}
