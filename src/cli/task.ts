/** Reads and lowers or checks one file. It writes nothing, and may run in a worker. */
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { diagnostic, formatWarning } from "../common/diagnostics.js";
import { MAX_FILE_SIZE } from "../common/limits.js";
import { isPage } from "../pages/is-page.js";
import { isSourceError, type Source, sourceError } from "../standalone/errors.js";
import { onDisk, urlFrom } from "../standalone/maps/map-files.js";
import { type TransformResult, transformWith } from "../standalone/transform.js";
import type { Command } from "./arguments.js";
import type { Checked } from "./check.js";
import { decode, positionAfter } from "./encoding.js";
import { describeFailure, patiently } from "./files.js";
import { attachMap, type MapFile, mapFolderOf, mayHaveMap } from "./maps.js";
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
      map: MapFile | undefined;
      mode: number | undefined;
      warnings: string[];
    }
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
/** The heap that a byte of the densest code takes, with its source map. */
const HEAP_PER_BYTE = 500;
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
  if (job.problem) return failure(task, `${job.problem}`);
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
    if ((error as NodeJS.ErrnoException).syscall) return failure(task, `${describeFailure("read the file", error)}`);
    return failure(task, `Internal error. Please report it: ${(error as Error).stack}`);
  }
}

function fitsInHeap(size: number): boolean {
  const { heap_size_limit: limit, used_heap_size: used } = getHeapStatistics();
  return size * HEAP_PER_BYTE < limit - YOUNG_HEAP - used;
}

function processBytes(task: Task, bytes: Buffer, mode: number | undefined): TaskResult {
  const { job, command } = task;
  if (command.name === "transpile" && isPage(nameOf(task))) return transpilePage(task, bytes, mode);
  const { text, damage } = decode(bytes);
  const source = { code: text, filename: nameOf(task) };
  const refuseEncoding = (): never => {
    throw sourceError(diagnostic("bad-encoding", damage?.reason ?? ""), source, damage?.loc);
  };
  let result: LoweredText;
  try {
    if (command.name === "check") return check(task, source, bytes);
    result = lower(task, source);
  } catch (error) {
    if (damage && isSourceError(error) && error.code === "invalid-syntax") refuseEncoding();
    throw error;
  }
  if (!result.changed) return { kind: "unchanged", bytes, mode };
  if (damage) refuseEncoding();
  const { code, map: own, url, warnings } = result;
  const mapped = own ? attachMap(job, { code, own, url, input: pathOf(task) }) : { code };
  if (mapped.problem) {
    const before = url ? text.slice(0, text.lastIndexOf(url)) : "";
    warnings.push({ ...mapped.problem, filename: source.filename, loc: { ...positionAfter(before), column: 0 } });
  }
  return { kind: "lowered", code: mapped.code, map: mapped.map, mode, warnings: warnings.map(formatWarning) };
}

/** Standard input counts as a file in the working folder. */
function pathOf({ job, command, input }: Task): string {
  return input ? (command.options.filename ?? "stdin") : job.real;
}

function transpilePage(task: Task, bytes: Buffer, mode: number | undefined): TaskResult {
  const { job, command } = task;
  const { lowerPage }: typeof import("../pages/lower-page.js") = require("../pages/lower-page.js");
  const paths = onDisk(pathOf(task), mapFolderOf(job));
  const page = lowerPage(bytes, { ...command.options, filename: nameOf(task) }, paths);
  if (!page) return { kind: "unchanged", bytes, mode };
  return { kind: "lowered", code: page.bytes, map: undefined, mode, warnings: page.warnings.map(formatWarning) };
}

function check({ job, command }: Task, source: Source, bytes: Buffer): TaskResult {
  const { checkFile }: typeof import("./check.js") = require("./check.js");
  return { kind: "checked", ...checkFile(job, source, command, bytes) };
}

interface LoweredText extends TransformResult {
  /** What the input's map comment said. `map` is not composed yet. */
  url: string | undefined;
}

function lower(task: Task, { code, filename }: Source): LoweredText {
  const { job, command } = task;
  const path = pathOf(task);
  const sourceMaps = job.keepsMap ? mayHaveMap(code, path) : Boolean(command.options.sourceMaps);
  const options = { ...command.options, filename, sourceMaps };
  // A file with no module syntax must still load its helpers in the way that Node will allow.
  const isModule = options.runtime === "import" && !options.sourceType && isInModulePackage(dirname(path));
  let url: string | undefined;
  const paths = {
    source: sourceMaps ? urlFrom(mapFolderOf(job), path) : path,
    read(named: string): undefined {
      url = named || undefined;
    },
  };
  const result = transformWith(code, options, { paths, scriptGoal: isModule ? "module" : "script" });
  return { ...result, url };
}

function isInModulePackage(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).type === "module";
  } catch {
    return dirname(folder) !== folder && isInModulePackage(dirname(folder));
  }
}
