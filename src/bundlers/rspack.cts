import type * as options from "./core/options.js";
import { rspack } from "./entries.js";

const entry = Object.assign(rspack, { default: rspack });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
