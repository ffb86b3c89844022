/**
 * The helpers that lowered code calls. Code built with `runtime: "import"` depends on these names
 * and on their behaviour, so neither may change.
 *
 * The build lowers this folder to ES5 and cuts it at its top-level constants, so that a file can
 * carry just the ones that it needs. Keep every top-level statement a `const`.
 */
export { adapt, field } from "./adaptive.js";
export { call, callable, fail, keep } from "./builtins.js";
export { forward, key, rename, take } from "./classes.js";
export { announce, resume } from "./decorators.js";
export { define, put } from "./define.js";
export { adaptive, definer } from "./released.js";
export { single } from "./single.js";
export { add, has, stage } from "./staging.js";
export { store } from "./store.js";
export { symbol } from "./symbol.js";
export { unique } from "./unique.js";
