/** Writes out what a task has made. */
import { appendFileSync, writeFileSync } from "node:fs";
import { Socket } from "node:net";
import { statOf } from "../paths/disk.js";
import { describeFailure, isInSharedStore, STANDARD_OUTPUT } from "./files.js";
import type { FileJob } from "./plan.js";
import { bytesOf, type NewFile, replaceFiles } from "./replace.js";
import { failure, type Task, type TaskResult } from "./task.js";

const SHARED_STORE =
  "The file is in pnpm's global virtual store, which other projects share, so it was not changed. " +
  "Set enableGlobalVirtualStore to false and install again, or use a bundler plugin.";

const NEW_OWNER = "The file now belongs to you, since only root can give it back to its owner.";

/** Gives what is worth keeping of the result. */
export function deliver(task: Task, result: TaskResult): TaskResult {
  const { job } = task;
  const { real, output } = job;
  if (result.kind !== "lowered" && result.kind !== "unchanged") return result;
  if (result.kind === "unchanged" && output === real) return { kind: "unchanged" };
  if (result.kind === "lowered" && output && isInSharedStore(output)) return failure(task, SHARED_STORE);
  const content = (result.kind === "lowered" ? result.code : result.bytes) ?? { copyOf: real };
  const warnings = result.warnings ?? [];
  try {
    if (!output || output === STANDARD_OUTPUT) print(bytesOf(content));
    else if (job.isToDevice) appendFileSync(output, bytesOf(content));
    else {
      const disowned = replaceFiles([...mapOf(job, result), { path: output, content, mode: result.mode }]);
      warnings.push(...disowned.map((path) => `${path}: warning: ${NEW_OWNER}`));
    }
  } catch (error) {
    const { dest } = error as { dest?: string };
    return failure(
      task,
      describeFailure(`write ${dest && !dest.endsWith(".tmp") ? dest : (output ?? "the output")}`, error),
    );
  }
  return result.kind === "lowered"
    ? { ...result, code: "", map: undefined, warnings }
    : { kind: "unchanged", warnings };
}

function print(bytes: string | Uint8Array): void {
  // Node's stream for a file says nothing if a full disk takes only a part.
  if (process.stdout instanceof Socket) process.stdout.write(bytes);
  else writeFileSync(1, bytes);
}

/** The map that goes with an output: the new one, or else a copy of the input's. */
function mapOf(job: FileJob, result: TaskResult & { mode?: number | undefined }): NewFile[] {
  const isInPlace = job.output === job.real;
  if (result.kind === "lowered" && result.map) {
    const { path, text, mode = result.mode } = result.map;
    return [{ path, content: text, mode: mode && mode & 0o666, owner: isInPlace ? statOf(job.real) : undefined }];
  }
  const copyOf = `${job.real}.map`;
  const stats = job.mapOutput && !isInPlace ? statOf(copyOf) : undefined;
  if (!job.mapOutput || !stats?.isFile()) return [];
  const { movedMap }: typeof import("../standalone/maps/map-files.js") = require("../standalone/maps/map-files.js");
  const moved = job.keepsMap ? undefined : movedMap(copyOf, job.mapOutput);
  return [{ path: job.mapOutput, content: moved ?? { copyOf }, mode: stats.mode & 0o666 }];
}
