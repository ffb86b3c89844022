/** Runs tasks on this thread, and on workers once the work that is left will repay their start. */
import { once } from "node:events";
import os from "node:os";
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { Worker } from "node:worker_threads";
import { deferSignals, nextTurn, stopDeferringSignals } from "./signals.js";
import { failure, runTask, type Task, type TaskResult } from "./task.js";

/** A worker must load and warm up its own parser, which takes about half a second. */
const WORTH_WORKERS_MS = 3000;
const MAX_WORKERS = 7;
const BATCH_SIZE = 32;
/** How long this thread works before it lets signals and messages in. */
const TURN_MS = 10;

/** From 18.14 on, Node can tell how many of the cores this process may use. */
const countCores = (os as { availableParallelism?(): number }).availableParallelism ?? (() => os.cpus().length);

/** Within a container's limit, which Node knows from 18.15 on. Past that, the whole process would be killed without a word. */
function largeHeapMegabytes(): number {
  const limit = (process as { constrainedMemory?(): number | undefined }).constrainedMemory?.() || Infinity;
  return Math.min(8192, Math.floor((0.75 * limit) / 2 ** 20));
}

const OUT_OF_MEMORY =
  "The file does not fit in Node's heap. Give it more, as with NODE_OPTIONS=--max-old-space-size=8192, " +
  "or lower the file's parts before they are joined.";

/** A thread with room for a file at the limits of size and nesting. */
class LargeWorker {
  private worker: Worker | undefined;

  async run(tasks: Task[]): Promise<TaskResult[]> {
    this.worker ??= new Worker(join(__dirname, "worker.js"), {
      resourceLimits: { stackSizeMb: 240, maxOldGenerationSizeMb: largeHeapMegabytes() },
    });
    this.worker.postMessage(tasks);
    try {
      return (await once(this.worker, "message"))[0];
    } catch (error) {
      this.worker = undefined;
      const { code, message } = error as NodeJS.ErrnoException;
      const reason = code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : message;
      if (tasks.length === 1) return [failure(tasks[0] as Task, reason)];
      // Find the one file that it died of.
      const results: TaskResult[] = [];
      for (const task of tasks) results.push(...(await this.run([task])));
      return results;
    }
  }

  async close(): Promise<void> {
    await this.worker?.terminate();
  }
}

export async function runTasks(tasks: Task[], onResult: (index: number, result: TaskResult) => void): Promise<void> {
  let next = 0;
  const work = async (): Promise<void> => {
    const worker = new LargeWorker();
    while (next < tasks.length) {
      const start = next;
      next += Math.ceil(Math.min(BATCH_SIZE, (tasks.length - start) / (2 * MAX_WORKERS)));
      for (const [offset, result] of (await worker.run(tasks.slice(start, next))).entries())
        onResult(start + offset, result);
    }
    await worker.close();
  };

  // A write to a pipe can wait for its reader for ever, and leaves no temporary file.
  const defer = tasks.some(({ job }) => job.isToDevice) ? (): void => {} : deferSignals;
  defer();
  const reserve = new LargeWorker();
  const began = performance.now();
  let turnBegan = began;
  let workers: Promise<void>[] | undefined;
  while (next < tasks.length) {
    const index = next++;
    const task = tasks[index] as Task;
    let result = runTask(task, "a-moment");
    if (result.kind === "needs-time") {
      await stopDeferringSignals();
      result = runTask(task, "time");
      defer();
    }
    onResult(index, result.kind === "needs-room" ? ((await reserve.run([task]))[0] as TaskResult) : result);
    const now = performance.now();
    if (now - turnBegan < TURN_MS) continue;
    const elapsed = now - began;
    // The first files are slow while the code is cold, so they are no guide.
    if (elapsed > WORTH_WORKERS_MS / 6 && (elapsed / next) * (tasks.length - next) > WORTH_WORKERS_MS) {
      workers ??= Array.from({ length: Math.min(countCores() - 1, MAX_WORKERS) }, work);
    }
    await nextTurn();
    turnBegan = performance.now();
  }
  await Promise.all([...(workers ?? []), reserve.close()]);
  await stopDeferringSignals();
}
