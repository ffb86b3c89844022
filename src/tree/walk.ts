import type * as t from "@babel/types";
import { MAX_DEPTH } from "../common/limits.js";
import { type Children, type Site, siteOf } from "./site.js";

/** The child properties of each node type. They differ between Babel versions, so the host supplies them. */
export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export class TooDeep extends RangeError {}

/** These are objects, not closures: V8 drops the optimised code of a closure whenever none is alive at a full collection. */
interface Walker<Parent> {
  readonly keys: VisitorKeys;
  step(child: t.Node, key: string, index: number, parent: Parent): void;
}

function inList<Parent>(list: (t.Node | null)[], key: string, walker: Walker<Parent>, parent: Parent): void {
  for (let index = 0; index < list.length; index++) {
    const child = list[index];
    if (child) walker.step(child, key, index, parent);
  }
}

/** Most nodes are of a few kinds. Naming their children, instead of looking them up, halves the time of a walk. */
function forEachChild<Parent>(node: t.Node, walker: Walker<Parent>, parent: Parent): void {
  switch (node.type) {
    case "Identifier":
      if (node.decorators) inList(node.decorators, "decorators", walker, parent);
      return;
    case "MemberExpression":
      walker.step(node.object, "object", -1, parent);
      if (node.computed || node.property.type !== "Identifier") walker.step(node.property, "property", -1, parent);
      return;
    case "CallExpression":
      walker.step(node.callee, "callee", -1, parent);
      inList(node.arguments, "arguments", walker, parent);
      return;
    case "ThisExpression":
    case "BooleanLiteral":
    case "NullLiteral":
    case "NumericLiteral":
    case "StringLiteral":
      return;
    case "ExpressionStatement":
      walker.step(node.expression, "expression", -1, parent);
      return;
    case "BlockStatement":
      inList(node.body, "body", walker, parent);
      return;
    case "IfStatement":
    case "ConditionalExpression":
      walker.step(node.test, "test", -1, parent);
      walker.step(node.consequent, "consequent", -1, parent);
      if (node.alternate) walker.step(node.alternate, "alternate", -1, parent);
      return;
    case "VariableDeclaration":
      inList(node.declarations, "declarations", walker, parent);
      return;
    case "ReturnStatement":
    case "UnaryExpression":
      if (node.argument) walker.step(node.argument, "argument", -1, parent);
      return;
    case "AssignmentExpression":
    case "BinaryExpression":
    case "LogicalExpression":
      walker.step(node.left, "left", -1, parent);
      walker.step(node.right, "right", -1, parent);
      return;
  }
  for (const key of walker.keys[node.type] ?? childKeysOf(node)) {
    const value = (node as unknown as Children)[key];
    if (Array.isArray(value)) inList(value, key, walker, parent);
    else if (value) walker.step(value, key, -1, parent);
  }
}

type SiteVisitor = (site: Site) => boolean | undefined;
type NodeVisitor = (node: t.Node, parent: t.Node, key: string) => boolean;

/** Tells whether a node may hold what a walk looks for. */
export interface Filter {
  mayHold(node: t.Node): boolean;
}

export const EVERY_NODE: Filter = { mayHold: () => true };

class SiteWalker implements Walker<Site> {
  constructor(
    readonly keys: VisitorKeys,
    private readonly visit: SiteVisitor,
    private readonly filter: Filter | undefined,
  ) {}

  step(node: t.Node, key: string, index: number, parent: Site): void {
    if (this.filter && !this.filter.mayHold(node)) return;
    if (parent.depth > MAX_DEPTH) throw new TooDeep();
    const child = siteOf(node, parent, key, index);
    if (this.visit(child) !== false) forEachChild(child.node, this, child);
  }
}

/** It keeps a stack of its own, so that code with no class in it may nest as deeply as the parser allows. */
class NodeWalker implements Walker<t.Node> {
  readonly pending: t.Node[] = [];

  constructor(
    readonly keys: VisitorKeys,
    private readonly visit: NodeVisitor,
    private readonly filter: Filter | undefined,
  ) {}

  step(node: t.Node, key: string, _index: number, parent: t.Node): void {
    if ((!this.filter || this.filter.mayHold(node)) && this.visit(node, parent, key)) this.pending.push(node);
  }
}

/** It keeps a stack of its own too. */
class SiteCollector implements Walker<Site> {
  readonly pending: Site[] = [];

  constructor(readonly keys: VisitorKeys) {}

  step(node: t.Node, key: string, index: number, parent: Site): void {
    this.pending.push(siteOf(node, parent, key, index));
  }
}

/**
 * Visits the descendants of `site`, parents first. Returning `false` skips a node's children, and a node that
 * `filter` turns down is skipped whole. Some types and property names are left out.
 */
export function walk(site: Site, keys: VisitorKeys, visit: SiteVisitor, filter?: Filter): void {
  forEachChild(site.node, new SiteWalker(keys, visit, filter), site);
}

/** Like `walk`, for a search that needs neither sites nor the order of the text. */
export function visitNodes(root: t.Node, keys: VisitorKeys, visit: NodeVisitor, filter?: Filter): void {
  const walker = new NodeWalker(keys, visit, filter);
  for (let node: t.Node | undefined = root; node; node = walker.pending.pop()) forEachChild(node, walker, node);
}

/** Visits the site and all below it, parents first but in no order of the text, at any depth. */
export function visitSites(root: Site, keys: VisitorKeys, visit: (site: Site) => void): void {
  const walker = new SiteCollector(keys);
  for (let site: Site | undefined = root; site; site = walker.pending.pop()) {
    visit(site);
    forEachChild(site.node, walker, site);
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
