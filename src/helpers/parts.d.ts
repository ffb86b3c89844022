import type * as t from "@babel/types";

/** One top-level constant of src/runtime. scripts/build-runtime.mjs writes these as parts.js. */
export interface Part {
  /**
   * Its ES5 initialiser. An identifier that starts with `part:` names another part, and one that
   * starts with `global:` a built-in.
   */
  init: t.Expression;
}

export declare const parts: Record<string, Part>;
