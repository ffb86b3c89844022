/** The worker that runs or times one program. */
import { replaceConsole } from "./console";
import { watchErrors } from "./errors";
import { watchPending } from "./pending";
import { createPrinter } from "./printer";
import { type Job, LOADED, type Program, type Send, type Timing } from "./protocol";
import { hasTimers, makeRepeatable } from "./repeatable";

const [WARM_UP_MS, TIMED_MS] = [100, 300];
const POLL_MS = 10;
const { setTimeout: startTimer, eval: evaluate, performance: clock } = globalThis;

function asCommonJs(code: string): () => unknown {
  const module = { exports: {} };
  const wrap = new Function("module", "exports", `return function () {${code}\n}`);
  return wrap(module, module.exports).bind(module.exports);
}

/** Gives the program's `run` function, if it has one. */
async function load({ code, goal }: Program): Promise<unknown> {
  // Without a name, each line of a module's stack traces would hold its whole text.
  const name = "\n//# sourceURL=program.js";
  if (goal === "module")
    return (await import(`data:text/javascript;charset=utf-8,${encodeURIComponent(code + name)}`)).run;
  if (goal === "script") return evaluate(`${code}\n;typeof run === "function" && run${name}`);
  return asCommonJs(`${code}\n;return typeof run === "function" ? run : module.exports?.run${name}`)();
}

async function timeOf(action: () => unknown, duration: number): Promise<number> {
  const start = clock.now();
  let runs = 0;
  // The clock is coarse and slow to read, so the batches grow.
  for (let batch = 1; runs === 0 || clock.now() - start < duration; batch = Math.ceil(runs / 8)) {
    for (let turn = 0; turn < batch; turn++, runs++) {
      const result = action();
      if (result instanceof Promise) await result;
    }
  }
  return (clock.now() - start) / runs;
}

async function measure(job: Job): Promise<Timing> {
  const run = await load(job);
  const isWhole = typeof run !== "function";
  if (isWhole && job.goal === "module") throw "To measure a module, export a function named run.";
  const toFunction = job.goal === "commonjs" ? asCommonJs : Function;
  const action = (isWhole ? toFunction(job.code) : run) as () => unknown;
  await timeOf(action, WARM_UP_MS);
  return { milliseconds: await timeOf(action, TIMED_MS), isWhole };
}

async function run(job: Job, send: Send): Promise<void> {
  const { print, flush } = createPrinter(send);
  replaceConsole(print);
  const isBusy = watchPending(send);
  const uncaught = watchErrors(send, print);
  makeRepeatable(job.startTime);
  addEventListener("securitypolicyviolation", () => send({ kind: "offline" }));

  let isLoaded = false;
  let wasIdle = false;
  const poll = (): void => {
    flush();
    const isIdle = isLoaded && !hasTimers() && !isBusy();
    // The engine tells of a rejected promise in a task of its own, so one idle moment is not yet the end.
    if (isIdle && wasIdle) send({ kind: "finished" });
    else startTimer(poll, POLL_MS);
    wasIdle = isIdle;
  };
  poll();
  send({ kind: "started" });
  try {
    await load(job);
  } catch (error) {
    uncaught(error);
  }
  isLoaded = true;
}

async function start({ data: job, ports: [port] }: MessageEvent<Job>): Promise<void> {
  const send: Send = (port as MessagePort).postMessage.bind(port);
  Object.defineProperty(globalThis, LOADED, { value: {} });
  if (job.mode === "run") return run(job, send);
  for (const method of Object.keys(console)) Object.assign(console, { [method]() {} });
  send({ kind: "started" });
  try {
    send({ kind: "finished", timing: await measure(job) });
  } catch (error) {
    createPrinter(send).print("uncaught", [error]);
    send({ kind: "finished" });
  }
}

addEventListener("message", start, { once: true });
