import type * as options from "./core/options.js";
import { rolldown } from "./entries.js";

const entry = Object.assign(rolldown, { default: rolldown });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
