import type * as options from "./core/options.js";
import { webpack } from "./entries.js";

const entry = Object.assign(webpack, { default: webpack });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
