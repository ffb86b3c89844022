import { rolldown } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(rolldown, { default: rolldown });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
