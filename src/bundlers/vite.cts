import type * as options from "./core/options.js";
import { vite } from "./entries.js";

const entry = Object.assign(vite, { default: vite });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
