/** Carries out the jobs of a command, and reports on them in their order. */
import { performance } from "node:perf_hooks";
import { statOf } from "../paths/disk.js";
import { explainNothingRead } from "./advice.js";
import { type Command, UsageError } from "./arguments.js";
import type { JobList } from "./plan.js";
import { runTasks } from "./pool.js";
import { reportTranspile } from "./report.js";
import type { Task, TaskResult } from "./task.js";
import { Progress, printWarning } from "./terminal.js";

const NO_INPUT = "No file was read: none was named, and standard input is empty. Name a file or a folder.";

/** Gives the exit code. */
export async function runJobs({ jobs, allSkipped, warnings }: JobList, command: Command): Promise<number> {
  const began = performance.now();
  const input = jobs.some(({ path }) => path === "-") ? await readStandardInput() : undefined;
  // In CI, a command whose folder was forgotten reads an empty standard input.
  const isForgotten = command.isInputImplied && input?.length === 0;
  if (isForgotten && jobs.some(({ output, isToDevice }) => output && !isToDevice && statOf(output)?.size))
    throw new UsageError(`${NO_INPUT} "${command.outFile}" is the output, and was left as it is.`);
  const nothingRead = isForgotten ? NO_INPUT : allSkipped && explainNothingRead(allSkipped, command);
  const tasks = jobs.map((job): Task => ({ job, command, input: job.path === "-" ? input : undefined }));
  const results: TaskResult[] = [];
  const progress = new Progress(jobs.length, command.quiet);
  const writer: typeof import("./deliver.js") | undefined =
    command.name === "check" ? undefined : require("./deliver.js");
  await runTasks(tasks, (index, result) => {
    results[index] = writer?.deliver(tasks[index] as Task, result) ?? result;
    progress.advance();
  });
  progress.clear();
  for (const warning of warnings) printWarning(`warning: ${warning}`);

  const report = { results, nothingRead, seconds: (performance.now() - began) / 1000 };
  if (command.name !== "check") return reportTranspile(report, command);
  return (require("./check-report.js") as typeof import("./check-report.js")).reportCheck(report, command);
}

async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}
