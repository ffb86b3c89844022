/** Questions about the shape of the tree that need no analysis. */

import type * as t from "@babel/types";
import { lastOf } from "../common/lists.js";
import { above, parentOf, type Site } from "./site.js";

type Wrapper = t.Node & { expression: t.Expression };

/** Parentheses and type assertions, which mean nothing at run time. */
export function isWrapper(node: t.Node): node is Wrapper {
  switch (node.type) {
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
    case "TypeCastExpression":
      return true;
    default:
      return false;
  }
}

export function unwrap(node: t.Node): t.Node {
  let inner = node;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

/** The site together with the wrappers around it. */
export function wrapped(site: Site): Site {
  let outer = site;
  while (outer.parent && outer.key === "expression" && isWrapper(outer.parent.node)) outer = outer.parent;
  return outer;
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

export function isFunction(node: t.Node): node is t.Function {
  switch (node.type) {
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
    case "ObjectMethod":
    case "ClassMethod":
    case "ClassPrivateMethod":
      return true;
    default:
      return false;
  }
}

export type MemberNode = t.ClassBody["body"][number];
export type Field = t.ClassProperty | t.ClassPrivateProperty | t.ClassAccessorProperty;

export function isField(node: t.Node): node is Field {
  return node.type === "ClassProperty" || node.type === "ClassPrivateProperty" || node.type === "ClassAccessorProperty";
}

export function isLoop(node: t.Node): node is t.Loop {
  switch (node.type) {
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return true;
    default:
      return false;
  }
}

/** A statement without its `export`. */
export function declared(node: t.Node): t.Node {
  return ("declaration" in node && node.declaration) || node;
}

export function decoratorsOf(node: t.Node): t.Decorator[] {
  return (node as t.ClassMethod).decorators ?? [];
}

/** Whether a function can be left and resumed. */
export function suspends({ node }: Site): boolean {
  return isFunction(node) && Boolean(node.async || node.generator);
}

/** Whether an identifier at this key of its parent names a property, not a variable. */
export function isPropertyKey(parent: t.Node, key: string): boolean {
  return (key === "property" || key === "key") && !(parent as t.MemberExpression).computed;
}

/** Whether control plainly never reaches the end of a statement. */
export function leaves(node: t.Node | null | undefined): boolean {
  if (node?.type === "BlockStatement") return leaves(lastOf(node.body));
  return /^(Return|Throw|Break|Continue)Statement$/.test(node?.type ?? "");
}

/** Whether the site is code that its parent runs as a call of its own, as opposed to a key or a decorator. */
export function isFunctionCode(site: Site): boolean {
  const { node } = parentOf(site);
  if (site.key === "key" || site.key === "decorators") return false;
  return isFunction(node) || isField(node) || node.type === "StaticBlock";
}

/** The nearest function, field or static block that runs the site's code, searching up to `limit`. */
export function enclosingFunctionOf(site: Site, limit?: Site): Site | undefined {
  for (let at = site; at !== limit && at.parent; at = above(at)) if (isFunctionCode(at)) return at.parent;
  return undefined;
}

/** The function, field or static block that gives the site its `this`, searching up to `limit`. */
export function thisOwnerOf(site: Site, limit?: Site): Site | undefined {
  let owner = enclosingFunctionOf(site, limit);
  while (owner?.node.type === "ArrowFunctionExpression") owner = enclosingFunctionOf(owner, limit);
  return owner;
}

/** The outermost body of a function or namespace that holds the site: the first scope that no other script can see. */
export function outermostBodyAround(site: Site): Site | undefined {
  let body: Site | undefined;
  for (let at = site; at.parent; at = above(at)) {
    const { type } = at.node;
    if (type === "TSModuleBlock" || (type === "BlockStatement" && isFunction(at.parent.node))) body = at;
  }
  return body;
}

/** The child of `ancestor` that holds the site. */
export function childTowards(site: Site, ancestor: Site): Site {
  let child = site;
  while (child.parent !== ancestor) child = above(child);
  return child;
}

/** Whether a statement can be inserted before the site. An arrow's expression counts: it can become a block. */
export function isInStatementList(site: Site): boolean {
  const { node } = parentOf(site);
  if (site.key !== "body") return false;
  if (node.type === "ArrowFunctionExpression") return node.body.type !== "BlockStatement";
  return node.type === "BlockStatement" || node.type === "StaticBlock";
}

/** Whether the expression takes its name from where it stands [IsAnonymousFunctionDefinition]. */
export function isAnonymousFunction(expression: t.Node): boolean {
  const node = unwrap(expression);
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}

/** The name that a key has whatever the program does, if it has one. */
export function constantKey({ key, computed }: { key: t.Node; computed?: boolean | null }): string | undefined {
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (key.type === "BigIntLiteral") return String(BigInt(key.value));
  return key.type === "PrivateName" ? `#${key.id.name}` : undefined;
}
