/** The statement that a class stands in, and what that stands in. */
import type * as t from "@babel/types";
import { declared, isClass, isFunction, wrapped } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";

/** The statement that gives a class a name in its scope: a declaration, or `const Name = class {}`. */
export interface Declaration {
  /** With its `export`, if it has one. */
  statement: Site;
  /** Absent in `export default class {}`. */
  name: string | undefined;
  /** Whether the statement evaluates nothing before the class, and nothing after it. */
  isFirst: boolean;
  isLast: boolean;
}

export function declarationOf(site: Site<t.Class>): Declaration | undefined {
  const withExport = (at: Site): Site => (at.key === "declaration" ? parentOf(at) : at);
  if (site.node.type === "ClassDeclaration")
    return { statement: withExport(site), name: site.node.id?.name, isFirst: true, isLast: true };
  const declarator = parentOf(wrapped(site));
  if (declarator.node.type !== "VariableDeclarator" || declarator.node.id.type !== "Identifier") return undefined;
  const { kind, declarations } = parentOf(declarator).node as t.VariableDeclaration;
  const statement = withExport(parentOf(declarator));
  if (statement.index < 0 || kind.endsWith("using")) return undefined;
  // A `var` in a block belongs to more code than that block, and may be assigned at each turn of a loop.
  const { parent } = parentOf(statement);
  if (kind === "var" && parent && !isFunction(parent.node)) return undefined;
  const { index } = declarator;
  return { statement, name: declarator.node.id.name, isFirst: index === 0, isLast: index === declarations.length - 1 };
}

/** Whether code beside the class stays strict. Being in a module is not enough: esbuild bundles those as sloppy code. */
export function isInStrictCode(site: Site): boolean {
  for (let at = site; at.parent; at = above(at)) {
    const { node } = at.parent;
    if (isClass(node)) return true;
    const hasPrologue = node.type === "Program" ? node.sourceType !== "module" : node.type === "BlockStatement";
    if (hasPrologue && (node as t.Program).directives?.some(({ value }) => value.value === "use strict")) return true;
  }
  return false;
}

export function isExportedByNamespace({ statement }: Declaration): boolean {
  const { node } = statement;
  const isExported = node.type === "ExportNamedDeclaration" && node.declaration?.type === "ClassDeclaration";
  return isExported && parentOf(statement).node.type === "TSModuleBlock";
}

const valueNamespaces = new WeakMap<t.Node, Set<string>>();

/** Whether a TypeScript namespace adds values to the class. To tsc, a declared one does too. */
export function mergesWithNamespace({ statement, name }: Declaration): boolean {
  const { node } = parentOf(statement);
  if (name === undefined || (node.type !== "Program" && node.type !== "TSModuleBlock")) return false;
  const nameOf = ({ id }: t.TSModuleDeclaration): string => (id as t.Identifier).name;
  const names = valueNamespaces.get(node) ?? new Set(node.body.map(declared).filter(isValueNamespace).map(nameOf));
  valueNamespaces.set(node, names);
  return names.has(name);
}

function isValueNamespace(node: t.Node): node is t.TSModuleDeclaration {
  if (node.type !== "TSModuleDeclaration" || !node.body) return false;
  const parts = node.body.type === "TSModuleBlock" ? node.body.body.map(declared) : [node.body];
  return parts.some((part) =>
    part.type === "TSModuleDeclaration"
      ? isValueNamespace(part)
      : !/^TS(Interface|TypeAlias)Declaration$/.test(part.type),
  );
}
