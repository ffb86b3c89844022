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

/** Visits the descendants of `site`, parents first. Returning `false` skips a node's children. */
export function walk(site: Site, keys: VisitorKeys, visit: (site: Site) => boolean | undefined): void {
  if (site.depth > MAX_DEPTH) throw new TooDeep();
  const children = site.node as unknown as Children;
  for (const key of keys[site.node.type] ?? childKeysOf(site.node)) {
    const value = children[key];
    if (!value) continue;
    if (!Array.isArray(value)) {
      const child = siteOf(value, site, key);
      if (visit(child) !== false) walk(child, keys, visit);
      continue;
    }
    for (let index = 0; index < value.length; index++) {
      const node = value[index];
      if (!node) continue;
      const child = siteOf(node, site, key, index);
      if (visit(child) !== false) walk(child, keys, visit);
    }
  }
}

/** Like `walk`, for a search that needs no sites. */
export function visitNodes(
  parent: t.Node,
  keys: VisitorKeys,
  visit: (node: t.Node, parent: t.Node, key: string) => boolean,
): void {
  for (const key of keys[parent.type] ?? childKeysOf(parent)) {
    const value = (parent as unknown as Children)[key];
    if (!value) continue;
    if (!Array.isArray(value)) {
      if (visit(value, parent, key)) visitNodes(value, keys, visit);
    } else for (const node of value) if (node && visit(node, parent, key)) visitNodes(node, keys, visit);
  }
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
