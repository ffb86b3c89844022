/** Reads and lowers or checks one file. It writes nothing, and may run in a worker. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { diagnostic, formatWarning } from "../common/diagnostics.js";
import { MAX_FILE_SIZE } from "../common/limits.js";
import { isPage } from "../pages/is-page.js";
import { isSourceError, type Source, sourceError } from "../standalone/errors.js";
import { onDisk } from "../standalone/maps/map-files.js";
import { toDataUrl, withMapComment } from "../standalone/maps/source-maps.js";
import { type TransformResult, transformWith } from "../standalone/transform.js";
import type { Command } from "./arguments.js";
import type { Checked } from "./check.js";
import { decode } from "./encoding.js";
import { describeFailure } from "./files.js";
import type { FileJob } from "./plan.js";

export interface Task {
  job: FileJob;
  command: Command;
  /** The bytes of standard input. */
  input?: Uint8Array;
}

export type TaskResult =
  | {
      kind: "lowered";
      code: string | Uint8Array;
      map: string | undefined;
      mode: number | undefined;
      warnings: string[];
    }
  /** A source is written from the bytes that were read, as a pipe gives them only once. Other files are copied. */
  | { kind: "unchanged"; bytes?: Uint8Array; mode?: number; warnings?: string[] }
  | ({ kind: "checked" } & Checked)
  | { kind: "failed"; file: string; message: string }
  /** The file needs more stack or heap than this thread has. */
  | { kind: "needs-room"; warnings?: undefined };

/** Above this size, a syntax tree may not fit in the main thread's heap on a small machine. */
const ROOMY_SIZE = 12 * 1024 * 1024;
/** Above this size, some speed is given up to keep memory down. */
const FRUGAL_SIZE = 6 * 1024 * 1024;

export function nameOf({ job, command }: Task): string {
  return job.path === "-" ? (command.options.filename ?? "<stdin>") : job.path;
}

export function failure(task: Task, reason: string): TaskResult {
  const file = nameOf(task);
  return { kind: "failed", file, message: `${file}: ${reason}` };
}

export function runTask(task: Task, hasRoom: boolean): TaskResult {
  const { job, input } = task;
  const filename = nameOf(task);
  if (job.problem) return failure(task, `${job.problem}`);
  if (!job.isSource) return { kind: "unchanged" };
  try {
    const stats = input ? undefined : statSync(job.path);
    const size = input?.length ?? stats?.size ?? 0;
    if (size > MAX_FILE_SIZE) throw sourceError(diagnostic("too-large"), { code: "", filename });
    if (size > ROOMY_SIZE && !hasRoom) return { kind: "needs-room" };
    // By default V8 lets a heap that holds such a tree double before it collects.
    if (size > FRUGAL_SIZE) setFlagsFromString("--heap-growing-percent=10");
    const bytes = input ? Buffer.from(input.buffer, input.byteOffset, input.length) : readFileSync(job.path);
    return processBytes(task, bytes, stats?.isFile() ? stats.mode & 0o7777 : undefined);
  } catch (error) {
    if (isSourceError(error))
      return error.code === "too-deep" && !hasRoom
        ? { kind: "needs-room" }
        : { kind: "failed", file: filename, message: error.message };
    if ((error as NodeJS.ErrnoException).syscall) return failure(task, `${describeFailure("read the file", error)}`);
    return failure(task, `Internal error. Please report it: ${(error as Error).stack}`);
  }
}

function processBytes(task: Task, bytes: Buffer, mode: number | undefined): TaskResult {
  const { job, command } = task;
  if (command.name === "transpile" && isPage(nameOf(task))) return transpilePage(task, bytes, mode);
  const { text, damage } = decode(bytes);
  const source = { code: text, filename: nameOf(task) };
  const refuseEncoding = (): never => {
    throw sourceError(diagnostic("bad-encoding", damage?.reason ?? ""), source, damage?.loc);
  };
  let result: TransformResult;
  try {
    if (command.name === "check") return check(task, source, bytes);
    result = lower(task, source);
  } catch (error) {
    if (damage && isSourceError(error) && error.code === "invalid-syntax") refuseEncoding();
    throw error;
  }
  if (!result.changed) return { kind: "unchanged", bytes, mode };
  if (damage) refuseEncoding();
  const map = result.map && { ...result.map, file: job.output && basename(job.output) };
  const url = map && (job.mapOutput ? encodeURIComponent(basename(job.mapOutput)) : toDataUrl(map));
  return {
    kind: "lowered",
    code: url ? withMapComment(result.code, url) : result.code,
    map: map && job.mapOutput ? JSON.stringify(map) : undefined,
    mode,
    warnings: result.warnings.map(formatWarning),
  };
}

function transpilePage(task: Task, bytes: Buffer, mode: number | undefined): TaskResult {
  const { job, command } = task;
  const { lowerPage }: typeof import("../pages/lower-page.js") = require("../pages/lower-page.js");
  const paths = onDisk(task.input ? nameOf(task) : job.real, dirname(job.output ?? "."));
  const page = lowerPage(bytes, { ...command.options, filename: nameOf(task) }, paths);
  if (!page) return { kind: "unchanged", bytes, mode };
  return { kind: "lowered", code: page.bytes, map: undefined, mode, warnings: page.warnings.map(formatWarning) };
}

function check({ job, command }: Task, source: Source, bytes: Buffer): TaskResult {
  const { checkFile }: typeof import("./check.js") = require("./check.js");
  return { kind: "checked", ...checkFile(job, source, command, bytes) };
}

function lower({ job, command, input }: Task, { code, filename }: Source): TransformResult {
  const path = input ? (command.options.filename ?? "stdin") : job.real;
  const options = { ...command.options, filename, sourceMaps: Boolean(command.options.sourceMaps) };
  // A file with no module syntax must still load its helpers in the way that Node will allow.
  const isModule = options.runtime === "import" && !options.sourceType && isInModulePackage(dirname(path));
  return transformWith(code, options, {
    paths: onDisk(path, dirname(job.output ?? ".")),
    scriptGoal: isModule ? "module" : "script",
  });
}

function isInModulePackage(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).type === "module";
  } catch {
    return dirname(folder) !== folder && isInModulePackage(dirname(folder));
  }
}
