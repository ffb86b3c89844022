/** Where a bundle's modules get their helpers from. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type * as t from "@babel/types";

/** What modules import unless `runtime` is given. It looks like a file, so that no list of packages makes it external. */
export const SHARED_HELPERS = "./__private_helpers__.mjs";

/** One file for `import` and `require` alike, found even from a package that cannot see this one. */
export const RUNTIME_PATH = join(__dirname, "../../../runtime/index.mjs");

export const readHelpers = (): string => readFileSync(RUNTIME_PATH, "utf8");

/** A pattern for this request alone. It is also valid for the bundlers that are not written in JavaScript. */
export const exactly = (request: string): RegExp => new RegExp(`^${request.replace(/[.*]/g, "\\$&")}$`);

/** An import would turn a script, or a CommonJS or AMD module, into something else. */
export function canImport({ body }: t.Program, code: string, hasTypes: boolean): boolean {
  // TypeScript erases the imports and exports of types, and what is left may be CommonJS.
  if (hasTypes && /\bmodule\s*[.[]|\bexports\s*[.[,]|\bexport\s*=/.test(code)) return false;
  return body.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type));
}
