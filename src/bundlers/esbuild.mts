export { esbuild as default } from "./entries.js";
export type { EsbuildOptions as BundlerOptions } from "./options.js";
