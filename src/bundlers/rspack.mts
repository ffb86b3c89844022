export { rspack as default } from "./entries.js";
export type { BundlerOptions } from "./options.js";
