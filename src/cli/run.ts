/** Carries out the jobs of a command, and reports on them in their order. */
import { existsSync, statSync } from "node:fs";
import { constants } from "node:os";
import { performance } from "node:perf_hooks";
import { movedMap } from "../standalone/maps/map-files.js";
import { explainFindings, explainNothingRead } from "./advice.js";
import type { Command } from "./arguments.js";
import { copyAtomically, describeFailure, isInSharedStore, writeAtomically } from "./files.js";
import type { Plan } from "./plan.js";
import { runTasks } from "./pool.js";
import { nameOf, type Outcome, type Task } from "./task.js";
import { Progress, plural, printError, printFindings, printNote, printWarning } from "./terminal.js";

const SHARED_STORE =
  "The file is in pnpm's global virtual store, which other projects share, so it was not changed. " +
  "Set enableGlobalVirtualStore to false and install again, or use a bundler plugin.";

const NO_INPUT = "No file was read: none was named, and standard input is empty. Name a file or a folder.";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A handled signal waits for the write in progress, so no temporary file is left. */
const exitBySignal = (signal: (typeof SIGNALS)[number]): never => process.exit(128 + constants.signals[signal]);

/** Gives the exit code. */
export async function runJobs({ jobs, allSkipped }: Plan, command: Command): Promise<number> {
  const began = performance.now();
  const input = jobs.some(({ path }) => path === "-") ? await readStandardInput() : undefined;
  // In CI, a command whose folder was forgotten reads an empty standard input.
  const isForgotten = command.isInputImplied && input?.length === 0;
  const nothingRead = isForgotten ? NO_INPUT : allSkipped && explainNothingRead(allSkipped, command);
  if (nothingRead && command.name === "check") {
    printError(`error: ${nothingRead}`);
    return 1;
  }
  if (nothingRead) printWarning(`warning: ${nothingRead}`);
  const { name, options } = command;
  const tasks = jobs.map(
    (job): Task => ({ job, command: { name, options }, input: job.path === "-" ? input : undefined }),
  );
  const outcomes: Outcome[] = [];
  const progress = new Progress(jobs.length, command.quiet);
  for (const signal of SIGNALS) process.on(signal, exitBySignal);
  await runTasks(tasks, (index, outcome) => {
    outcomes[index] = deliver(tasks[index] as Task, outcome);
    progress.advance();
  });
  for (const signal of SIGNALS) process.off(signal, exitBySignal);
  progress.clear();

  const count = (kind: Outcome["kind"]): number => outcomes.filter((outcome) => outcome.kind === kind).length;
  const findings = outcomes.flatMap((outcome) =>
    outcome.kind === "checked" && outcome.findings.length ? [outcome.findings] : [],
  );
  const exitCode = count("failed") || findings.length ? 1 : 0;
  // Set now, for the case that a closed pipe ends the process early.
  if (!command.watch) process.exitCode = exitCode;
  for (const inFile of findings) printFindings(inFile.map(({ text }) => text));
  for (const outcome of outcomes) {
    if (outcome.kind === "failed") printError(outcome.message);
    if ("warnings" in outcome) outcome.warnings.forEach(printWarning);
  }
  const sought = options.classFields === "all" ? "private syntax, fields or static blocks" : "private syntax";
  const done =
    name === "check"
      ? `Checked ${plural(count("checked"), "file")}: ${findings.length || "none"} with ${sought}`
      : `Lowered ${plural(count("lowered"), "file")}, ${count("unchanged")} unchanged`;
  const failed = count("failed") ? `, ${count("failed")} failed` : "";
  // The summary waits for the output, and is not printed if its reader has gone.
  const isRead = await new Promise((resolve) => process.stdout.write("", (error) => resolve(!error)));
  if (!isRead || command.quiet) return exitCode;
  printNote(`${done}${failed} (${((performance.now() - began) / 1000).toFixed(2)} s)`);
  if (findings.length) printNote(explainFindings(findings.flat()));
  return exitCode;
}

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

function copyMap(source: string, path: string): void {
  const text = movedMap(source, path);
  if (text === undefined) copyAtomically(source, path);
  else writeAtomically(path, text, statSync(source).mode & 0o666);
}

/** Writes an outcome out, and gives what is worth keeping of it. */
function deliver(task: Task, outcome: Outcome): Outcome {
  const { real, output, mapOutput } = task.job;
  try {
    if (outcome.kind === "lowered") {
      if (output && isInSharedStore(output)) return { kind: "failed", message: `${nameOf(task)}: ${SHARED_STORE}` };
      if (mapOutput && outcome.map) writeAtomically(mapOutput, outcome.map, outcome.mode && outcome.mode & 0o666);
      if (output) writeAtomically(output, outcome.code, outcome.mode);
      else process.stdout.write(outcome.code);
      return { ...outcome, code: "", map: undefined };
    }
    if (outcome.kind !== "unchanged") return outcome;
    if (output === real) return { kind: "unchanged" };
    if (!output) process.stdout.write(outcome.bytes as Uint8Array);
    else if (outcome.bytes) writeAtomically(output, outcome.bytes, outcome.mode);
    else copyAtomically(real, output);
    if (mapOutput && existsSync(`${real}.map`)) copyMap(`${real}.map`, mapOutput);
    return { kind: "unchanged" };
  } catch (error) {
    return { kind: "failed", message: `${nameOf(task)}: ${describeFailure(`write ${output}`, error)}` };
  }
}
