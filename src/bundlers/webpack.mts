export type { BundlerOptions } from "./core/options.js";
export { webpack as default } from "./entries.js";
