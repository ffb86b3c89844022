/**
 * Plans the block that keeps a script's helpers out of the global scope. A function declared in a
 * block would stop being a plain global, so those stay outside; one that needs the helpers leaves an
 * empty declaration there, and gets its real value before anything else runs:
 *   before: function make() { return class { #x; }; }
 *   after:  { const _store = …; make = function make() { … }; } function make() {}
 */
import type * as t from "@babel/types";
import { contains, type VisitorKeys } from "../tree/site.js";

export interface Rebound {
  declaration: t.FunctionDeclaration;
  name: string;
  /** It mentions its own name, which must go on meaning the global. */
  dropsName: boolean;
}

export interface ScriptBlock {
  rebound: Rebound[];
  /** The block holds the statements up to this index, but for the function declarations. */
  last: number;
}

export function planScriptBlock(
  body: t.Statement[],
  usesHelpers: (statement: t.Statement) => boolean,
  keys: VisitorKeys,
): ScriptBlock {
  // Of two functions with one name, only the later one ever exists.
  const functions = new Map<string, t.FunctionDeclaration>();
  for (const node of body) if (node.type === "FunctionDeclaration" && node.id) functions.set(node.id.name, node);
  const rebound = [...functions]
    .filter(([, declaration]) => usesHelpers(declaration))
    .map(([name, declaration]) => {
      const dropsName = contains(
        declaration,
        keys,
        (node) => node.type === "Identifier" && node.name === name && node !== declaration.id,
      );
      return { declaration, name, dropsName };
    });
  return { rebound, last: body.findLastIndex((node) => node.type !== "FunctionDeclaration" && usesHelpers(node)) };
}
