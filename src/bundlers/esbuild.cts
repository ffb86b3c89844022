import type * as options from "./core/options.js";
import { esbuild } from "./entries.js";

const entry = Object.assign(esbuild, { default: esbuild });

declare namespace entry {
  export type BundlerOptions = options.EsbuildOptions;
}

export = entry;
