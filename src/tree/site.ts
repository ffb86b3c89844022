import type * as t from "@babel/types";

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

export type Children = Record<string, t.Node | (t.Node | null)[] | null | undefined>;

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

/** The site of a node's child, if it has one at that key. */
export function childAt(parent: Site, key: string): Site | undefined {
  const node = (parent.node as unknown as Children)[key] as t.Node | null | undefined;
  return node ? siteOf(node, parent, key) : undefined;
}

/** The sites of a node's list of children, without its holes. */
export function childrenAt(parent: Site, key: string): Site[] {
  const list = (parent.node as unknown as Children)[key] as (t.Node | null)[] | undefined;
  return (list ?? []).flatMap((node, index) => (node ? siteOf(node, parent, key, index) : []));
}
