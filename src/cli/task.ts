/** Reads and lowers or checks one file. It writes nothing, and may run in a worker. */
import { readFileSync, statSync } from "node:fs";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { diagnostic } from "../common/diagnostics.js";
import { MAX_FILE_SIZE } from "../common/limits.js";
import { isPage } from "../pages/is-page.js";
import { isSourceError, sourceError } from "../standalone/errors.js";
import type { Command } from "./arguments.js";
import type { Checked } from "./check.js";
import { decode } from "./encoding.js";
import { describeFailure, patiently } from "./files.js";
import type { FileJob } from "./plan.js";
import type { LoweredFile } from "./transpile.js";

export interface Task {
  job: FileJob;
  command: Command;
  /** The bytes of standard input. */
  input?: Uint8Array;
}

export type TaskResult =
  | ({ kind: "lowered"; mode: number | undefined } & LoweredFile)
  /** A source is written from the bytes that were read, as a pipe gives them only once. Other files are copied. */
  | { kind: "unchanged"; bytes?: Uint8Array; mode?: number; warnings?: string[] }
  | ({ kind: "checked" } & Checked)
  | { kind: "failed"; file: string; message: string }
  | { kind: "needs-time"; warnings?: undefined }
  | { kind: "needs-room"; warnings?: undefined };

/**
 * What a task may take: a moment, as signals are waiting; any time; or also a large stack, and a heap whose end is
 * only that of a worker.
 */
export type Allowance = "a-moment" | "time" | "room";

const MEGABYTE = 1024 * 1024;
/** Above this size, a file can take a noticeable time. */
const SLOW_SIZE = MEGABYTE / 8;
/** The densest code, such as `x={a,b};`, takes 280 bytes of heap for each of its own. The collector needs some more. */
const HEAP_PER_BYTE = 350;
/** The young generation counts towards the heap's limit, but holds no tree for long. */
const YOUNG_HEAP = 48 * MEGABYTE;
/** Above this size, some speed is given up to keep memory down. */
const FRUGAL_SIZE = 6 * MEGABYTE;

export function nameOf({ job, command }: Task): string {
  return job.path === "-" ? (command.options.filename ?? "<stdin>") : job.path;
}

export function failure(task: Task, reason: string): TaskResult {
  const file = nameOf(task);
  return { kind: "failed", file, message: `${file}: ${reason}` };
}

export function runTask(task: Task, allowance: Allowance): TaskResult {
  const hasRoom = allowance === "room";
  const { job, input } = task;
  const filename = nameOf(task);
  if (job.problem) return failure(task, job.problem);
  if (!job.isSource) return { kind: "unchanged" };
  try {
    const stats = input ? undefined : statSync(job.path);
    const size = input?.length ?? stats?.size ?? 0;
    if (size > MAX_FILE_SIZE) throw sourceError(diagnostic("too-large"), { code: "", filename });
    // A pipe keeps its reader waiting.
    if (allowance === "a-moment" && (size > SLOW_SIZE || stats?.isFile() === false)) return { kind: "needs-time" };
    if (allowance === "time" && !fitsInHeap(size)) return { kind: "needs-room" };
    // By default V8 lets a heap that holds such a tree double before it collects.
    if (size > FRUGAL_SIZE) setFlagsFromString("--heap-growing-percent=10");
    const bytes = input
      ? Buffer.from(input.buffer, input.byteOffset, input.length)
      : patiently(["EBUSY"], () => readFileSync(job.path));
    return processBytes(task, bytes, stats?.isFile() ? stats.mode & 0o7777 : undefined);
  } catch (error) {
    if (isSourceError(error))
      return error.code === "too-deep" && !hasRoom
        ? { kind: "needs-room" }
        : { kind: "failed", file: filename, message: error.message };
    if ((error as NodeJS.ErrnoException).syscall) return failure(task, describeFailure("read the file", error));
    return failure(task, `Internal error. Please report it: ${(error as Error).stack}`);
  }
}

function fitsInHeap(size: number): boolean {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return size * HEAP_PER_BYTE < limit - YOUNG_HEAP - used;
}

/** Each command loads only its own half of the package. */
function processBytes(task: Task, bytes: Buffer, mode: number | undefined): TaskResult {
  const { job, command } = task;
  const filename = nameOf(task);
  const transpiler = (): typeof import("./transpile.js") => require("./transpile.js");
  const resultOf = (lowered: LoweredFile | undefined): TaskResult =>
    lowered ? { kind: "lowered", ...lowered, mode } : { kind: "unchanged", bytes, mode };
  if (command.name === "transpile" && isPage(filename))
    return resultOf(transpiler().transpilePage(task, bytes, filename));
  const { text, damage } = decode(bytes);
  const source = { code: text, filename };
  const refuseEncoding = (): never => {
    throw sourceError(diagnostic("bad-encoding", damage?.reason ?? ""), source, damage?.loc);
  };
  try {
    if (command.name === "check") {
      const { checkFile }: typeof import("./check.js") = require("./check.js");
      return { kind: "checked", ...checkFile(job, source, command, bytes) };
    }
    const lowered = transpiler().transpileScript(task, source);
    return lowered && damage ? refuseEncoding() : resultOf(lowered);
  } catch (error) {
    if (damage && isSourceError(error) && error.code === "invalid-syntax") refuseEncoding();
    throw error;
  }
}
