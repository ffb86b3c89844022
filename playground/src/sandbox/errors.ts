/**
 * Finds the errors whose words the program did not choose. Only those may be worded otherwise once it is lowered:
 * `new TypeError("0 keys")` is the program's own, and is compared to the letter.
 *
 * An error of the engine reaches a program by `catch` or as a rejection, or it stays uncaught. All three pass here.
 */
import type { Print } from "./printer";
import { type BuiltInError, CAUGHT, type Send } from "./protocol";

const TYPES = ["TypeError", "ReferenceError", "RangeError", "SyntaxError", "URIError", "DOMException"] as const;
const MAX_MESSAGES = 500;

/** The messages of src/runtime, which calls `TypeError` without `new`. The test "every misuse" provokes each of them. */
const HELPER_MESSAGE =
  /^(Object (has no|already has)|Cannot search a primitive for) #\S+$| is not a function$|^#\S+ (is not initialised|is a method, and cannot be assigned|has no [gs]etter)$/;

const { apply, construct, getPrototypeOf } = Reflect;

/** Gives the function that prints an uncaught error. */
export function watchErrors(send: Send, print: Print): (error: unknown) => void {
  const made = new WeakSet<object>();
  const [mark, isMade] = [made.add.bind(made), made.has.bind(made)];
  const prototypes: unknown[] = TYPES.map((name) => globalThis[name].prototype);
  const sent: Record<string, boolean> = Object.create(null);
  let count = 0;

  const report = ({ name, message }: Error, origin: BuiltInError["origin"]): void => {
    if (sent[origin + message] || ++count > MAX_MESSAGES) return;
    sent[origin + message] = true;
    send({ kind: "error", error: { name, message, origin } });
  };
  // Asking a thrown proxy anything would run its traps.
  const isError = (Error as { isError?(value: unknown): boolean }).isError ?? ((value) => value instanceof Error);
  const isEngines = (error: unknown): error is Error =>
    isError(error) && !isMade(error as Error) && prototypes.includes(getPrototypeOf(error as Error));
  const caught = (error: unknown): unknown => {
    if (isEngines(error)) {
      report(error, "engine");
      // From here on the program may change its message.
      mark(error);
    }
    return error;
  };
  const uncaught = (error: unknown): void => print("uncaught", [caught(error)]);

  for (const name of TYPES) {
    const type: ErrorConstructor = new Proxy(globalThis[name] as ErrorConstructor, {
      construct(target, values, newTarget) {
        const error = construct(target, values, newTarget);
        mark(error);
        return error;
      },
      apply(target, receiver, values) {
        const error: Error = apply(target, receiver, values);
        mark(error);
        if (name === "TypeError" && HELPER_MESSAGE.test(error.message)) report(error, "helper");
        return error;
      },
    });
    Object.assign(globalThis, { [name]: type });
    type.prototype.constructor = type;
  }

  Object.defineProperty(globalThis, CAUGHT, { value: caught });
  // `catch`, `allSettled` and the rest all call this.
  const { then } = Promise.prototype;
  // biome-ignore lint/suspicious/noThenProperty: it is the promises' own
  Promise.prototype.then = function (this: Promise<unknown>, onValue, onError) {
    const watched = typeof onError === "function" ? (error: unknown) => onError(caught(error)) : onError;
    return apply(then, this, [onValue, watched]);
  } as typeof then;
  addEventListener("error", (event) => {
    event.preventDefault();
    uncaught(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    uncaught(event.reason);
  });
  return uncaught;
}
