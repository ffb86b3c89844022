export type * from "./types.js";
export { plugin as default, transform } from "./api.js";
