/**
 * Plans the block that keeps a script's helpers out of the global scope. A function declared in a
 * block would stop being a plain global, so those stay outside; one that needs the helpers leaves an
 * empty declaration there, and gets its real value before anything else runs:
 *   before: function make() { return class { #x; }; }
 *   after:  { const _store = …; make = function () { … }; } function make() {}
 */
import type * as t from "@babel/types";

export interface ScriptBlock {
  /** The functions that are assigned in the block, by name. */
  rebound: Map<string, t.FunctionDeclaration>;
  /** The block holds the statements up to this index, but for the function declarations. */
  last: number;
}

export function planScriptBlock(body: t.Statement[], usesHelpers: (statement: t.Statement) => boolean): ScriptBlock {
  // Of two functions with one name, only the later one ever exists.
  const functions = new Map<string, t.FunctionDeclaration>();
  for (const node of body) if (node.type === "FunctionDeclaration" && node.id) functions.set(node.id.name, node);
  return {
    rebound: new Map([...functions].filter(([, declaration]) => usesHelpers(declaration))),
    last: body.findLastIndex((node) => node.type !== "FunctionDeclaration" && usesHelpers(node)),
  };
}
