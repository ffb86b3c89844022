import type * as options from "./core/options.js";
import { rollup } from "./entries.js";

const entry = Object.assign(rollup, { default: rollup });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
