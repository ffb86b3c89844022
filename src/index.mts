// For bundlers. Node gets index.cts.
export type * from "./api.js";
export { plugin as default, transform } from "./api.js";
