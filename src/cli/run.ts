/** Carries out the jobs of a command, and reports on them in their order. */
import { existsSync, statSync } from "node:fs";
import { constants } from "node:os";
import { performance } from "node:perf_hooks";
import { movedMap } from "../standalone/maps/map-files.js";
import { explainNothingRead } from "./advice.js";
import type { Command } from "./arguments.js";
import { copyAtomically, describeFailure, isInSharedStore, writeAtomically } from "./files.js";
import type { JobList } from "./plan.js";
import { runTasks } from "./pool.js";
import { reportTranspile } from "./report.js";
import { failure, type Task, type TaskResult } from "./task.js";
import { Progress } from "./terminal.js";

const SHARED_STORE =
  "The file is in pnpm's global virtual store, which other projects share, so it was not changed. " +
  "Set enableGlobalVirtualStore to false and install again, or use a bundler plugin.";

const NO_INPUT = "No file was read: none was named, and standard input is empty. Name a file or a folder.";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A handled signal waits for the write in progress, so no temporary file is left. */
const exitBySignal = (signal: (typeof SIGNALS)[number]): never => process.exit(128 + constants.signals[signal]);

/** Gives the exit code. */
export async function runJobs({ jobs, allSkipped }: JobList, command: Command): Promise<number> {
  const began = performance.now();
  const input = jobs.some(({ path }) => path === "-") ? await readStandardInput() : undefined;
  // In CI, a command whose folder was forgotten reads an empty standard input.
  const isForgotten = command.isInputImplied && input?.length === 0;
  const nothingRead = isForgotten ? NO_INPUT : allSkipped && explainNothingRead(allSkipped, command);
  const tasks = jobs.map((job): Task => ({ job, command, input: job.path === "-" ? input : undefined }));
  const results: TaskResult[] = [];
  const progress = new Progress(jobs.length, command.quiet);
  for (const signal of SIGNALS) process.on(signal, exitBySignal);
  await runTasks(tasks, (index, result) => {
    results[index] = deliver(tasks[index] as Task, result);
    progress.advance();
  });
  for (const signal of SIGNALS) process.off(signal, exitBySignal);
  progress.clear();

  const report = { results, nothingRead, seconds: (performance.now() - began) / 1000 };
  if (command.name !== "check") return reportTranspile(report, command);
  return (require("./check-report.js") as typeof import("./check-report.js")).reportCheck(report, command);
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

/** Writes an result out, and gives what is worth keeping of it. */
function deliver(task: Task, result: TaskResult): TaskResult {
  const { real, output, mapOutput } = task.job;
  try {
    if (result.kind === "lowered") {
      if (output && isInSharedStore(output)) return failure(task, SHARED_STORE);
      if (mapOutput && result.map) writeAtomically(mapOutput, result.map, result.mode && result.mode & 0o666);
      if (output) writeAtomically(output, result.code, result.mode);
      else process.stdout.write(result.code);
      return { ...result, code: "", map: undefined };
    }
    if (result.kind !== "unchanged") return result;
    if (output === real) return { kind: "unchanged" };
    if (!output) process.stdout.write(result.bytes as Uint8Array);
    else if (result.bytes) writeAtomically(output, result.bytes, result.mode);
    else copyAtomically(real, output);
    if (mapOutput && existsSync(`${real}.map`)) copyMap(`${real}.map`, mapOutput);
    return { kind: "unchanged" };
  } catch (error) {
    return failure(task, describeFailure(`write ${output}`, error));
  }
}
