import { esbuild } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(esbuild, { default: esbuild });

declare namespace entry {
  export type BundlerOptions = options.EsbuildOptions;
}

export = entry;
