export type { BundlerOptions } from "./core/options.js";
export { rolldown as default } from "./entries.js";
