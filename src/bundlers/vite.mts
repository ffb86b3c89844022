export type { BundlerOptions } from "./core/options.js";
export { vite as default } from "./entries.js";
