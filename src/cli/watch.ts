/** Builds, and then rebuilds each file that changes, until the process is stopped. */
import type { EventEmitter } from "node:events";
import { dirname, resolve } from "node:path";
import { watch as watchPaths } from "chokidar";
import { type Command, UsageError } from "./arguments.js";
import { statOf } from "./files.js";
import { isInside, rootOf } from "./inputs.js";
import { type FileJob, planJobs } from "./plan.js";
import { runJobs } from "./run.js";
import { printError, printNote } from "./terminal.js";

/** Editors save in several steps, and the watcher reports only the first of those that come close together. */
const SETTLE_MS = 80;

export async function watch(command: Command): Promise<never> {
  // Bad usage ends the command now. Later it may be the passing state of a folder.
  planJobs(command);
  const roots = command.inputs.map((input) => resolve(rootOf(input)));
  const outDir = command.outDir && resolve(command.outDir);
  // The folder above a root is watched, so that a root which is deleted and made again is noticed.
  const watcher = watchPaths([...new Set(roots.map((root) => dirname(root)))], {
    ignoreInitial: true,
    ignored: (path) => {
      const isOutput = (root: string): boolean =>
        outDir !== undefined && isInside(path, outDir) && !isInside(root, outDir);
      const isRelevant = roots.some((root) => isInside(root, path) || (isInside(path, root) && !isOutput(root)));
      return !isRelevant || /[/\\]\.git$/.test(path);
    },
    // chokidar describes its events with types that Node 14's do not have.
  }) as unknown as EventEmitter;
  let signal = (): void => {};
  watcher.on("all", () => signal());
  watcher.on("error", (error) => printError(`error: Cannot watch: ${(error as Error).message}`));
  await new Promise<void>((ready) => watcher.once("ready", () => ready()));

  let built = new Map<string, string>();
  for (let isFirst = true; ; isFirst = false) {
    const changed = new Promise<void>((wake) => {
      signal = wake;
    });
    try {
      const { jobs, allSkipped } = planJobs(command, true);
      const stamps = new Map(jobs.map((job) => [job.path, stampOf(job)]));
      const stale = jobs.filter(({ path }) => built.get(path) !== stamps.get(path));
      built = stamps;
      if (stale.length || isFirst) await runJobs({ jobs: stale, allSkipped }, command);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      printError(`error: ${error.message}`);
    }
    if (isFirst && !command.quiet) printNote("Watching for changes.");
    await changed;
    await new Promise((resume) => setTimeout(resume, SETTLE_MS));
  }
}

/** Changes whenever the file or its source map does. */
function stampOf({ real }: FileJob): string {
  return [real, `${real}.map`]
    .map(statOf)
    .map((stats) => stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs])
    .join();
}
