/** Says what `check` has found, and what it has not looked at. */
import type { Command } from "./arguments.js";
import { type Finding, formatFinding } from "./check/finding.js";
import { findingAsJson } from "./check/json.js";
import { privateWording } from "./check/private-summary.js";
import { shorten } from "./check/shorten.js";
import type { Wording } from "./check/wording.js";
import { isOutputRead, type RunReport } from "./report.js";
import { plural, printError, printFindings, printJson, printNote, printWarning } from "./terminal.js";

const LINKED_SCRIPTS = "scripts that a page loads by src, unless they are among the inputs";

/** Gives the exit code. */
export async function reportCheck({ results, nothingRead, seconds }: RunReport, command: Command): Promise<number> {
  const wording = wordingOf(command);
  const checked = results.flatMap((result) => (result.kind === "checked" && !nothingRead ? [result] : []));
  const failures = results.flatMap((result) => (result.kind === "failed" ? [result] : []));
  const counts = ({ kind }: Finding): boolean => kind === "syntax" || command.builtIns;
  const all = checked.flatMap((result) => result.findings);
  const findings = all.filter(counts);
  const notes = all.filter((finding) => !counts(finding));
  const ofTargets = (command.targets?.warnings ?? []).map((warning) => `warning: ${warning}`);
  const linked = checked.some(({ linksScripts }) => linksScripts) ? [LINKED_SCRIPTS] : [];
  const notChecked = [...wording.notChecked, ...linked];
  const exitCode = nothingRead || failures.length || findings.length ? 1 : 0;
  // Set now, for the case that a closed pipe ends the process early.
  process.exitCode = exitCode;

  if (command.json) {
    printJson({
      ok: exitCode === 0,
      files: checked.length,
      targets: command.targets?.oldest ?? [],
      findings: findings.map(findingAsJson),
      notes: notes.map(findingAsJson),
      errors: nothingRead
        ? [{ file: null, message: nothingRead }]
        : failures.map(({ file, message }) => ({ file, message })),
      warnings: [...ofTargets, ...checked.flatMap((result) => result.warnings)],
      notChecked,
    });
  } else printPlaces(findings, wording, command.quiet);
  if (nothingRead) {
    printError(`error: ${nothingRead}`);
    return exitCode;
  }
  ofTargets.forEach(printWarning);
  for (const result of results) {
    if (result.kind === "failed") printError(result.message);
    if (result.kind === "checked") result.warnings.forEach(printWarning);
  }
  if (!(await isOutputRead()) || command.quiet) return exitCode;

  const affected = checked.filter((result) => result.findings.some(counts)).length;
  const failed = failures.length ? `, ${failures.length} failed` : "";
  const lines = [
    `Checked ${plural(checked.length, "file")}${wording.scope}: ${affected || "none"} with ${wording.sought}${failed} (${seconds.toFixed(2)} s)`,
    ...wording.explain(findings, notes, checked),
    `Not checked: ${notChecked.join("; ")}. ${wording.next}`.trim(),
  ];
  // With nothing to explain, a log gets one line.
  printNote(lines.join(lines.length > 2 ? "\n" : ". "));
  return exitCode;
}

function wordingOf(command: Command): Wording {
  if (!command.targets) return privateWording(command);
  const { targetWording }: typeof import("./check/target-summary.js") = require("./check/target-summary.js");
  return targetWording(command.targets, command.builtIns);
}

/** `--quiet` asks for the places and nothing else, so it gets them all. */
function printPlaces(findings: Finding[], wording: Wording, isQuiet: boolean): void {
  const shown = process.stdout.isTTY && !isQuiet ? shorten(findings) : findings;
  printFindings(shown.map((finding) => formatFinding(finding, wording.describeNeeds(finding.needs))));
  const hidden = findings.length - shown.length;
  if (hidden) printNote(`... and ${plural(hidden, "more place")}. To see all, add --quiet, or pipe the output.`);
}
