/** Tells whether the browser may still call the program: by a promise of its own, or by an event. */
import type { Send } from "./protocol";

type Method = (...values: unknown[]) => unknown;

/** Beside the kinds of EventTarget, these call back at a time that nobody can foresee. */
const CALLS_BACK = /Channel$|Observer$|Registry$|(Audio|Video)(En|De)coder$/;

const { apply, construct, getOwnPropertyDescriptor: describe } = Reflect;
const NativePromise = Promise;
const { then } = Promise.prototype;

/** The methods of the web's interfaces are enumerable, and those of the language's are not. */
function watchPromises(interfaces: Method[]): () => boolean {
  let pending = 0;
  const track = (result: unknown): unknown => {
    if (!(result instanceof NativePromise)) return result;
    pending++;
    const settle = (value: unknown): unknown => {
      pending--;
      return value;
    };
    const fail = (error: unknown): never => {
      throw settle(error);
    };
    return apply(then, result, [settle, fail]);
  };
  // What `for await` calls on a stream has no global name.
  const iterator = (new ReadableStream() as { values?(): object }).values?.() ?? {};
  for (const owner of [
    WebAssembly,
    Object.getPrototypeOf(iterator),
    ...interfaces,
    ...interfaces.map(({ prototype }) => prototype),
  ]) {
    for (const key of Object.keys(owner)) {
      const method = describe(owner, key)?.value;
      if (typeof method === "function")
        owner[key] = new Proxy(method, { apply: (target, receiver, values) => track(apply(target, receiver, values)) });
    }
  }
  return () => pending > 0;
}

function watchEvents(interfaces: Method[], send: Send): () => boolean {
  let isListening = false;
  const listen = (to: string): void => {
    if (!isListening) send({ kind: "listening", to });
    isListening = true;
  };
  for (const type of interfaces) {
    if (!(type.prototype instanceof EventTarget || CALLS_BACK.test(type.name))) continue;
    const watched = new Proxy(type, {
      construct(target, values, newTarget) {
        const made = construct(target, values, newTarget);
        listen(type.name);
        return made;
      },
    });
    Object.assign(globalThis, { [type.name]: watched });
    type.prototype.constructor = watched;
  }
  const atomics = Atomics as { waitAsync?: Method };
  const { waitAsync } = atomics;
  atomics.waitAsync &&= (...values) => {
    listen("Atomics.waitAsync");
    return waitAsync?.(...values);
  };
  return () => isListening;
}

export function watchPending(send: Send): () => boolean {
  const interfaces: Method[] = Object.getOwnPropertyNames(globalThis)
    .map((name) => describe(globalThis, name)?.value)
    .filter((value) => typeof value === "function" && value.prototype);
  const [hasPromises, hasEvents] = [watchPromises(interfaces), watchEvents(interfaces, send)];
  return () => hasPromises() || hasEvents();
}
