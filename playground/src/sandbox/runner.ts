/** The worker that runs or times one program. */
import { type Job, MAX_LINES, type Report } from "./protocol";
import { show } from "./show";

const [WARM_UP_MS, TIMED_MS] = [150, 450];
const { setTimeout: startTimer, clearTimeout: stopTimer, eval: evaluate } = globalThis;
const now = performance.now.bind(performance);

/** Gives the program's `run` function, if it has one. */
async function load({ code, isModule }: Job): Promise<unknown> {
  if (!isModule && compiles(code)) return evaluate(`${code}\n;typeof run === "function" ? run : undefined`);
  return (await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`)).run;
}

function compiles(code: string): boolean {
  try {
    return Boolean(new Function(code));
  } catch {
    return false;
  }
}

/** Gives a test of whether any timer of the program is still to fire. */
function watchTimers(): () => boolean {
  const pending = new Set<number>();
  Object.assign(globalThis, {
    setTimeout(action: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number {
      const id = startTimer(() => pending.delete(id) && action(...values), delay);
      pending.add(id);
      return id;
    },
    clearTimeout: (id: number): void => void (pending.delete(id) && stopTimer(id)),
  });
  return () => pending.size > 0;
}

async function timeOf(action: () => unknown, duration: number): Promise<number> {
  const start = now();
  let runs = 0;
  // The clock is coarse and slow to read, so the batches grow.
  for (let batch = 1; now() - start < duration; batch = Math.ceil(runs / 8)) {
    for (let turn = 0; turn < batch; turn++, runs++) {
      const result = action();
      if (result instanceof Promise) await result;
    }
  }
  return (now() - start) / runs;
}

async function measure(job: Job): Promise<Report> {
  const run = await load(job);
  const isWhole = typeof run !== "function";
  if (isWhole && !compiles(job.code)) throw new Error("To measure a module, export a function named run.");
  const action = (isWhole ? new Function(job.code) : run) as () => unknown;
  await timeOf(action, WARM_UP_MS);
  return { done: true, milliseconds: await timeOf(action, TIMED_MS), isWhole };
}

async function start({ data: job, ports: [port] }: MessageEvent<Job>): Promise<void> {
  const report: (report: Report) => void = (port as MessagePort).postMessage.bind(port);
  let lines = 0;
  const print = (line: string): void => void (++lines <= MAX_LINES + 1 && report({ line }));
  const uncaught = (error: unknown): void => print(`Uncaught ${show(error)}`);
  const log = (...values: unknown[]): void =>
    void (job.mode === "run" && print(values.map((value) => show(value)).join(" ")));
  Object.assign(console, { log, info: log, warn: log, error: log, debug: log });
  addEventListener("error", (event) => uncaught(event.error));
  addEventListener("unhandledrejection", (event) => uncaught(event.reason));
  const hasTimers = watchTimers();
  try {
    if (job.mode === "measure") return report(await measure(job));
    await load(job);
  } catch (error) {
    uncaught(error);
  }
  do await new Promise((resolve) => startTimer(resolve, 10));
  while (hasTimers());
  report({ done: true });
}

addEventListener("message", start, { once: true });
