/** `runtime: "import"` makes our runtime an ordinary dependency, also of a package that cannot see this one. */
import { join } from "node:path";
import type * as t from "@babel/types";
import { type Options, RUNTIME_MODULE } from "../../common/options.js";

/** One file for `import` and `require` alike. */
export const RUNTIME_PATH = join(__dirname, "../../../runtime/index.mjs");

export const RUNTIME_FILTER = new RegExp(`^${RUNTIME_MODULE}$`);

/** What we lower needs this version's helpers. Code that was lowered earlier keeps the copy that it finds. */
export const needsOwnRuntime = ({ runtime }: Options): boolean => runtime === "import";

/** An import would turn a script, or a CommonJS or AMD module, into something else. */
export function canImport({ body }: t.Program, code: string, hasTypes: boolean): boolean {
  // TypeScript erases the imports and exports of types, and what is left may be CommonJS.
  if (hasTypes && /\bmodule\s*[.[]|\bexports\s*[.[,]|\bexport\s*=/.test(code)) return false;
  return body.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type));
}
