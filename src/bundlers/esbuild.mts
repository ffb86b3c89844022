export type { EsbuildOptions as BundlerOptions } from "./core/options.js";
export { esbuild as default } from "./entries.js";
