// Built-ins are captured when the file loads, so code that patches them later sees nothing.

export const NativeTypeError = TypeError;
export const defineProperty = Object.defineProperty;
export const getPrototypeOf = Object.getPrototypeOf;
export const setPrototypeOf = Object.setPrototypeOf;
export const describe = Object.getOwnPropertyDescriptor;

/** Calls a function with a receiver, and reads no property of the function. */
export const call: (callee: unknown, receiver: unknown, ...values: unknown[]) => unknown = /*#__PURE__*/ (() =>
  (Object.call as typeof call).bind(Object.call) as typeof call)();

export const hasOwn = Object.prototype.hasOwnProperty;

export const fail = (message: string): never => {
  throw NativeTypeError(message);
};
