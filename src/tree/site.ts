import type * as t from "@babel/types";
import { MAX_DEPTH } from "../common/limits.js";

/** A node and where it stands: all that the lowering needs of Babel's NodePath, at a fraction of its cost. */
export interface Site<Node extends t.Node = t.Node> {
  node: Node;
  readonly parent: Site | undefined;
  /** The parent's property that holds the node. */
  readonly key: string;
  /** The position in that property if it is a list, else -1. */
  readonly index: number;
  readonly depth: number;
  /** The outermost operator or `if` around the node with nothing else between, if there is one. */
  readonly outermostOperator: Site | undefined;
}

/** The child properties of each node type. They differ between Babel versions, so the host supplies them. */
export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export type Children = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

export class TooDeep extends RangeError {}

export function siteOf<Node extends t.Node>(node: Node, parent?: Site, key = "", index = -1): Site<Node> {
  const outermostOperator = parent && isOperator(parent.node) ? (parent.outermostOperator ?? parent) : undefined;
  return { node, parent, key, index, depth: parent ? parent.depth + 1 : 0, outermostOperator };
}

/** The nodes that generated code nests by the thousand. None of them is a scope or holds a list of statements. */
function isOperator({ type }: t.Node): boolean {
  return (
    type === "MemberExpression" ||
    type === "CallExpression" ||
    type === "BinaryExpression" ||
    type === "LogicalExpression" ||
    type === "ConditionalExpression" ||
    type === "IfStatement"
  );
}

/** A step towards the root that jumps over operators, so that a search for a scope is short at any depth. */
export function above(site: Site): Site {
  return site.outermostOperator ?? parentOf(site);
}

/** The parent of a site that is known not to be the root. */
export function parentOf(site: Site): Site {
  return site.parent as Site;
}

type ChildVisitor<Context> = (child: t.Node, key: string, index: number, context: Context) => void;

function inList<Context>(list: (t.Node | null)[], key: string, visit: ChildVisitor<Context>, context: Context): void {
  for (let index = 0; index < list.length; index++) {
    const child = list[index];
    if (child) visit(child, key, index, context);
  }
}

/** Most nodes are of a few kinds. Naming their children, instead of looking them up, halves the time of a walk. */
function forEachChild<Context>(node: t.Node, keys: VisitorKeys, visit: ChildVisitor<Context>, context: Context): void {
  switch (node.type) {
    case "Identifier":
      if (node.decorators) inList(node.decorators, "decorators", visit, context);
      return;
    case "MemberExpression":
      visit(node.object, "object", -1, context);
      if (node.computed || node.property.type !== "Identifier") visit(node.property, "property", -1, context);
      return;
    case "CallExpression":
      visit(node.callee, "callee", -1, context);
      inList(node.arguments, "arguments", visit, context);
      return;
    case "ThisExpression":
    case "NumericLiteral":
    case "StringLiteral":
      return;
    case "ExpressionStatement":
      visit(node.expression, "expression", -1, context);
      return;
    case "BlockStatement":
      inList(node.body, "body", visit, context);
      return;
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      visit(node.left, "left", -1, context);
      visit(node.right, "right", -1, context);
      return;
  }
  for (const key of keys[node.type] ?? childKeysOf(node)) {
    const value = (node as unknown as Children)[key];
    if (Array.isArray(value)) inList(value, key, visit, context);
    else if (value) visit(value, key, -1, context);
  }
}

/** Visits the descendants of `site`, parents first. Returning `false` skips a node's children. Some types and property names are left out. */
export function walk(site: Site, keys: VisitorKeys, visit: (site: Site) => boolean | undefined): void {
  const step: ChildVisitor<Site> = (node, key, index, parent) => {
    if (parent.depth > MAX_DEPTH) throw new TooDeep();
    const child = siteOf(node, parent, key, index);
    if (visit(child) !== false) forEachChild(child.node, keys, step, child);
  };
  forEachChild(site.node, keys, step, site);
}

/** Like `walk`, for a search that needs no sites. */
export function visitNodes(
  root: t.Node,
  keys: VisitorKeys,
  visit: (node: t.Node, parent: t.Node, key: string) => boolean,
): void {
  const step: ChildVisitor<t.Node> = (node, key, _index, parent) => {
    if (visit(node, parent, key)) forEachChild(node, keys, step, node);
  };
  forEachChild(root, keys, step, root);
}

/** For a kind of node that the table does not have, from a newer parser. */
export function childKeysOf(node: t.Node): string[] {
  const isNode = (value: unknown): boolean => typeof (value as t.Node | null)?.type === "string";
  return Object.entries(node).flatMap(([key, value]) =>
    !key.endsWith("Comments") && [value].flat().some(isNode) ? [key] : [],
  );
}

export function contains(root: t.Node, keys: VisitorKeys, test: (node: t.Node) => boolean): boolean {
  let found = false;
  visitNodes(root, keys, (node) => {
    found ||= test(node);
    return !found;
  });
  return found;
}
