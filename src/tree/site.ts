import type * as t from "@babel/types";
import { MAX_DEPTH } from "../limits.js";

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

type Children = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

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

/** The deepest site that is or holds both. */
export function commonAncestor(one: Site, other: Site): Site {
  let [first, second] = [one, other];
  while (first !== second) {
    if (first.depth > second.depth) first = parentOf(first);
    else second = parentOf(second);
  }
  return first;
}

/** Visits the descendants of `site`, parents first. Returning `false` skips a node's children. */
export function walk(site: Site, keys: VisitorKeys, visit: (site: Site) => boolean | undefined): void {
  if (site.depth > MAX_DEPTH) throw new TooDeep();
  const children = site.node as unknown as Children;
  for (const key of keys[site.node.type] ?? []) {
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

/** Puts `node` in the site's place. */
export function replace(site: Site, node: t.Node): void {
  const children = parentOf(site).node as unknown as Children;
  if (site.index < 0) children[site.key] = node;
  else (children[site.key] as t.Node[])[site.index] = node;
  site.node = node;
}

/** Gives a new node the position and the comments of the node that it stands for. */
export function inherit<Node extends t.Node>(node: Node, original: t.Node): Node {
  node.loc ??= original.loc;
  if (original.leadingComments) node.leadingComments = [...original.leadingComments, ...(node.leadingComments ?? [])];
  if (original.trailingComments)
    node.trailingComments = [...(node.trailingComments ?? []), ...original.trailingComments];
  return node;
}

export function contains(root: t.Node, keys: VisitorKeys, test: (node: t.Node) => boolean): boolean {
  let found = false;
  walk(siteOf(root), keys, ({ node }) => {
    found ||= test(node);
    return !found;
  });
  return found;
}
