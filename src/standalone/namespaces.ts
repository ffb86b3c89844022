/** A lowered class is a variable. Babel merges a namespace with that, but tsc and esbuild, which may come next, do not. */
import type * as t from "@babel/types";
import { parentOf, type Site } from "../tree/site.js";

const namespacesOf = new WeakMap<t.Node, Set<string>>();

export function mergesWithNamespace(site: Site<t.Class>, name: string): boolean {
  if (site.node.type !== "ClassDeclaration") return false;
  const list = parentOf(site.key === "declaration" ? parentOf(site) : site).node;
  if (list.type !== "Program" && list.type !== "TSModuleBlock") return false;
  const names = namespacesOf.get(list) ?? new Set(list.body.flatMap(valueNamespace));
  namespacesOf.set(list, names);
  return names.has(name);
}

/** The name of a namespace that holds more than types. */
function valueNamespace(statement: t.Node): string[] {
  const declared = (node: t.Node): t.Node => (node.type === "ExportNamedDeclaration" && node.declaration) || node;
  const node = declared(statement);
  if (node.type !== "TSModuleDeclaration" || node.declare || node.id.type !== "Identifier") return [];
  const isType = (inner: t.Node): boolean => /^TS(Interface|TypeAlias)Declaration$/.test(declared(inner).type);
  return node.body?.type === "TSModuleBlock" && node.body.body.every(isType) ? [] : [node.id.name];
}
