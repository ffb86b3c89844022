import { rspack } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(rspack, { default: rspack });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
