import { vite } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(vite, { default: vite });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
