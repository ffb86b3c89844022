export { plugin as default, transform } from "./api.js";
export type * from "./types.js";
