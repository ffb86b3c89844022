/** Gives both sides the same random numbers, the same clock and the same order of timers, however fast each one is. */

/** A countdown of ten seconds should end within the time limit. */
const SPEED = 10;
/** Each look at the clock moves it on, so that a loop that waits for it ends. */
const READ_MS = 0.01;
const FRAME_MS = 16;
/** As in HTML, timers that are nested this deep wait at least this long. */
const [NESTING, NESTED_MS] = [5, 4];

const { setTimeout: startTimer, eval: evaluate } = globalThis;
const { port1: sender, port2: receiver } = new MessageChannel();
const { apply, construct } = Reflect;
const { floor, imul, max } = Math;

/** The milliseconds since the program started, by its own clock. */
let elapsed = 0;
/** In the order of that clock. A timer is ready once it has waited in real time too. */
let timers: { id: number; due: number; isReady: boolean; fire(): void }[] = [];

export const hasTimers = (): boolean => timers.length > 0;

function seedRandom(seed: number): void {
  let state = seed;
  // A linear congruential generator, with the constants of Numerical Recipes.
  const random = (): number => {
    state = (imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  Math.random = random;
  crypto.getRandomValues = (array) => {
    const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
    bytes.set(bytes.map(() => random() * 256));
    return array;
  };
  crypto.randomUUID = () =>
    "xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx".replace(/x/g, () => floor(random() * 16).toString(16)) as never;
}

function replaceClock(startTime: number): void {
  const read = (): number => {
    elapsed += READ_MS;
    return elapsed;
  };
  const now = (): number => floor(startTime + read());
  performance.now = read;
  Date.now = now;
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    construct: (target, values, newTarget) => construct(target, values.length ? values : [now()], newTarget),
    apply: (target) => `${new target(now())}`,
  });
}

function replaceTimers(): void {
  let [lastId, currentDepth] = [0, 0];
  // Each timer needs a task of its own, and a message is the one kind that the browser does not delay.
  const wake = (): void => sender.postMessage(0);
  receiver.onmessage = () => {
    if (!timers[0]?.isReady) return;
    wake();
    timers.shift()?.fire();
  };
  const start = (repeats: boolean, action: unknown, delay: unknown, values: unknown[] = [], id = ++lastId): number => {
    const depth = currentDepth + 1;
    const wait = max(Number(delay) | 0, depth > NESTING ? NESTED_MS : 0);
    const due = elapsed + wait;
    const fire = (): void => {
      [elapsed, currentDepth] = [max(elapsed, due), depth];
      if (repeats) start(true, action, delay, values, id);
      if (typeof action === "function") apply(action, globalThis, values);
      else evaluate(`${action}`);
    };
    const timer = { id, due, isReady: false, fire };
    timers.splice(timers.findLastIndex((other) => other.due <= due) + 1, 0, timer);
    startTimer(() => {
      timer.isReady = true;
      wake();
    }, wait / SPEED);
    return id;
  };
  const clear = (id: unknown): void => {
    timers = timers.filter((timer) => timer.id !== Number(id));
    wake();
  };
  Object.assign(globalThis, {
    setTimeout: (action: unknown, delay: unknown, ...values: unknown[]) => start(false, action, delay, values),
    setInterval: (action: unknown, delay: unknown, ...values: unknown[]) => start(true, action, delay, values),
    // A hidden frame is never painted.
    requestAnimationFrame: (action: FrameRequestCallback) => start(false, () => action(elapsed), FRAME_MS),
    clearTimeout: clear,
    clearInterval: clear,
    cancelAnimationFrame: clear,
  });
  AbortSignal.timeout = (delay) => {
    const controller = new AbortController();
    start(false, () => controller.abort(new DOMException("signal timed out", "TimeoutError")), delay);
    return controller.signal;
  };
}

export function makeRepeatable(startTime: number): void {
  seedRandom(startTime);
  replaceClock(startTime);
  replaceTimers();
  // Stack traces name the lowered code. Firefox has no such limit, but a getter.
  Object.assign(Error, { stackTraceLimit: 0 });
  if ("stack" in Error.prototype) Object.defineProperty(Error.prototype, "stack", { value: "", writable: true });
}
