// Built-ins are captured when the file loads, so code that patches them later sees nothing. A pure closure is around
// each read that some minifier takes for an effect, and would leave in a bundle that uses no class.

export const NativeTypeError = TypeError;
export const defineProperty = Object.defineProperty;
export const getPrototypeOf = /*#__PURE__*/ (() => Object.getPrototypeOf)();
/** An engine that lacks this may get a polyfill later. */
export const setPrototypeOf: typeof Object.setPrototypeOf = /*#__PURE__*/ ((): typeof setPrototypeOf =>
  Object.setPrototypeOf || ((object, prototype) => Object.setPrototypeOf(object, prototype)))();
export const describe = Object.getOwnPropertyDescriptor;

/** Calls a function with a receiver, and reads no property of the function. */
export const call: (callee: unknown, receiver: unknown, ...values: unknown[]) => unknown = /*#__PURE__*/ (() =>
  (Object.call as typeof call).bind(Object.call) as typeof call)();

export const hasOwn = /*#__PURE__*/ (() => Object.prototype.hasOwnProperty)();

export const fail = (message: string): never => {
  throw NativeTypeError(message);
};

/** A record's key as the user wrote it. Some keys have kept their `#`, which sorts before any name. */
export const asWritten = (key: string): string => (key < "$" ? key : `#${key}`);

/** Gives a value that is about to be called. If it is no function, the call still evaluates its arguments, and then throws. */
export const callable = (value: unknown, name: string): unknown =>
  typeof value === "function"
    ? value
    : () => {
        throw NativeTypeError(`${name} is not a function`);
      };

/** Gives the record. A closure passes its object too, only to keep that alive: the `||` stops a minifier from dropping it. */
export const keep = (record: object, object: unknown): unknown => record || object;
