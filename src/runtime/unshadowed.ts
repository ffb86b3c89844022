/** Other ways to the built-ins, for inline helpers in a file that declares a name such as `Object` itself. */

export const ownObject = /*#__PURE__*/ (() => ({}).constructor)();

export const ownFunction = /*#__PURE__*/ (() => (() => {}).constructor)();

export const ownTypeError = /*#__PURE__*/ ((): unknown => {
  try {
    return (null as unknown as object).constructor;
  } catch (error) {
    return (error as TypeError).constructor;
  }
})();

/** The last resort, as a content security policy forbids it. */
export const compiledGlobal = (): unknown => ownFunction("return this")();

export const namedGlobal = (): unknown => (typeof globalThis === "object" ? globalThis : compiledGlobal());
