import { webpack } from "./entries.js";
import type * as options from "./options.js";

const entry = Object.assign(webpack, { default: webpack });

declare namespace entry {
  export type BundlerOptions = options.BundlerOptions;
}

export = entry;
