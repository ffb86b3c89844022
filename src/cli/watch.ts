/**
 * Builds, and then rebuilds each file that changes, until the process is stopped.
 *
 * Events only say that it is time to look: each round lists the inputs anew and compares their stamps. Each folder is
 * watched anew before it is read, so no save falls between two rounds, and a folder that was made again is like any other.
 */
import { existsSync, type Stats } from "node:fs";
import { performance } from "node:perf_hooks";
import { statOf } from "../paths/disk.js";
import { Alarm } from "./alarm.js";
import { type Command, UsageError } from "./arguments.js";
import { type FileJob, planJobs } from "./plan.js";
import { runJobs } from "./run.js";
import { printError, printNote } from "./terminal.js";

/** Editors save in several steps. */
const DEBOUNCE_MS = 50;
/** Some changes have no event: on a network drive, past the system's limit of watchers, or in the target of a link. */
const MIN_POLL_MS = 1000;
/** So many times as long as a look takes, which keeps an idle watcher at 2% of a core. */
const POLL_FACTOR = 50;

export async function watch(command: Command): Promise<never> {
  // Bad usage ends the command now. Later it may be the passing state of a folder.
  planJobs(command);
  const history = new BuildHistory();
  const workingFolder = process.cwd();
  let lastError: string | undefined;
  for (let isFirst = true; ; isFirst = false) {
    enterAgain(workingFolder);
    const alarm = new Alarm();
    const began = performance.now();
    let lookMs = 0;
    try {
      const list = planJobs(command, (folder, name) => alarm.watch(folder, name));
      const jobs = history.takeStale(list.jobs);
      lookMs = performance.now() - began;
      lastError = undefined;
      if (jobs.length || isFirst) await runJobs({ ...list, jobs, warnings: isFirst ? list.warnings : [] }, command);
      history.noteOutputs(jobs);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      if (error.message !== lastError) printError(`error: ${error.message}`);
      lastError = error.message;
      lookMs = performance.now() - began;
    }
    if (isFirst && !command.quiet) printNote("Watching for changes.");
    await alarm.wait(Math.max(MIN_POLL_MS, lookMs * POLL_FACTOR));
    await new Promise((resume) => setTimeout(resume, DEBOUNCE_MS));
  }
}

/** Relative paths would go on leading into the working folder that was removed, and not into the new one of its name. */
function enterAgain(folder: string): void {
  try {
    process.chdir(folder);
    // Node remembers the answer. It could get none once the folder has gone.
    process.cwd();
  } catch {
    // It is not back yet.
  }
}

class BuildHistory {
  private stamps = new Map<string, string | undefined>();
  private readonly outputs = new Set<string>();

  /** The jobs whose input has changed since the last call, or whose output has been removed. */
  takeStale(jobs: FileJob[]): FileJob[] {
    const before = this.stamps;
    this.stamps = new Map(jobs.map((job) => [job.path, stampOf(job)]));
    return jobs.filter(({ path, output = "" }) => {
      const stamp = before.get(path);
      return !stamp || stamp !== this.stamps.get(path) || (this.outputs.has(output) && !existsSync(output));
    });
  }

  noteOutputs(jobs: FileJob[]): void {
    for (const { output = "" } of jobs) {
      if (existsSync(output)) this.outputs.add(output);
      else this.outputs.delete(output);
    }
  }
}

/** Changes whenever the file or its source map does. A file that has only just changed has none yet. */
function stampOf({ real, isSource }: FileJob): string | undefined {
  const all = (isSource ? [real, `${real}.map`] : [real]).map(statOf);
  if (all.some((stats) => stats && isFresh(stats))) return undefined;
  return `${real}\0${all.map((stats) => stats && [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs])}`;
}

/** A second save within one tick of the disk's clock leaves the times as they are. Some disks count in seconds. */
function isFresh({ ctimeMs }: Stats): boolean {
  return Math.abs(Date.now() - ctimeMs) < (ctimeMs % 1000 ? 20 : 2000);
}
