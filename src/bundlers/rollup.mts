export type { BundlerOptions } from "./core/options.js";
export { rollup as default } from "./entries.js";
