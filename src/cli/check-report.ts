/** Says what `check` has found. */
import { explainFindings } from "./advice.js";
import type { Command } from "./arguments.js";
import { isOutputRead, type RunReport } from "./report.js";
import { plural, printError, printFindings, printNote, printWarning } from "./terminal.js";

/** Gives the exit code. */
export async function reportCheck({ results, nothingRead, seconds }: RunReport, command: Command): Promise<number> {
  if (nothingRead) {
    printError(`error: ${nothingRead}`);
    return 1;
  }
  const checked = results.flatMap((result) => (result.kind === "checked" ? [result] : []));
  const findings = checked.map((result) => result.findings).filter((inFile) => inFile.length);
  const failures = results.length - checked.length;
  const exitCode = failures || findings.length ? 1 : 0;
  // Set now, for the case that a closed pipe ends the process early.
  process.exitCode = exitCode;
  for (const inFile of findings) printFindings(inFile.map(({ text }) => text));
  for (const result of results) {
    if (result.kind === "failed") printError(result.message);
    if (result.kind === "checked") result.warnings.forEach(printWarning);
  }
  if (!(await isOutputRead()) || command.quiet) return exitCode;
  const sought = command.options.classFields === "all" ? "private syntax, fields or static blocks" : "private syntax";
  const failed = failures ? `, ${failures} failed` : "";
  printNote(
    `Checked ${plural(checked.length, "file")}: ${findings.length || "none"} with ${sought}${failed} (${seconds.toFixed(2)} s)`,
  );
  if (findings.length) printNote(explainFindings(findings.flat()));
  return exitCode;
}
