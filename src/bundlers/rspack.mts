export type { BundlerOptions } from "./core/options.js";
export { rspack as default } from "./entries.js";
