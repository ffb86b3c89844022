/** Keeps the names that functions and classes take from where they stand [NamedEvaluation]. */
import type * as t from "@babel/types";
import * as b from "./build.js";
import { constantKey, isAnonymousFunction, isField, wrapped } from "./shapes.js";
import { parentOf, type Site } from "./site.js";

/**
 * Names an anonymous function without making a binding: `{ "#f": () => {} }["#f"]`. preset-env does
 * make one from a key that it can read, and renames the user's variable if the function has that name in it.
 */
export function named(value: t.Expression, name: string | t.Identifier, mentionsName = false): t.Expression {
  if (!isAnonymousFunction(value)) return value;
  const through = (key: () => t.Expression): t.Expression => b.index(b.object([b.property(key(), value, true)]), key());
  if (typeof name !== "string") return through(() => b.id(name.name));
  if (name === "__proto__") return through(() => b.string(name));
  if (mentionsName) return through(() => b.sequence(b.zero(), b.string(name)));
  return b.member(b.object([b.property(b.key(name), value)]), name);
}

const NAMING_OPERATORS = new Set(["=", "||=", "&&=", "??="]);

/** The name that an anonymous class gets from its parent, or the property whose computed key gives it. */
export function inferName(classSite: Site): string | Site<t.ObjectProperty> | undefined {
  const site = wrapped(classSite);
  const parent = parentOf(site);
  const { node } = parent;
  const nameOf = (target: t.Node): string | undefined =>
    target.type === "Identifier" && !target.extra?.parenthesized ? target.name : undefined;
  switch (node.type) {
    case "ExportDefaultDeclaration":
      return "default";
    case "VariableDeclarator":
      return nameOf(node.id);
    case "AssignmentPattern":
      return nameOf(node.left);
    case "AssignmentExpression":
      return NAMING_OPERATORS.has(node.operator) ? nameOf(node.left) : undefined;
    case "ObjectProperty": {
      if (site.key !== "value") return undefined;
      const name = constantKey(node);
      return name === "__proto__" && !node.computed ? undefined : (name ?? (parent as Site<t.ObjectProperty>));
    }
    default:
      return isField(node) && site.key === "value" ? constantKey(node) : undefined;
  }
}
