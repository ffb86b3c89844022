import { rollup } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(rollup, { default: rollup });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
