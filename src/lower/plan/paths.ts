/** A scope's tree, cut down to the paths that lead to the uses and writes of one variable, in order of evaluation. */
import type * as t from "@babel/types";
import { append } from "../../common/groups.js";
import { isFunctionCode, isInStatementList, isLoop } from "../../tree/shapes.js";
import { above, parentOf, type Site } from "../../tree/site.js";
import { contains, type VisitorKeys } from "../../tree/walk.js";
import type { Use } from "../analyse/facts.js";

const IN_ORDER = new Set<t.Node["type"]>([
  "ArrayExpression",
  "BinaryExpression",
  "CallExpression",
  "ExpressionStatement",
  "MemberExpression",
  "NewExpression",
  "ObjectExpression",
  "ObjectProperty",
  "ReturnStatement",
  "SequenceExpression",
  "SpreadElement",
  "TemplateLiteral",
  "ThrowStatement",
  "UnaryExpression",
  "UpdateExpression",
  "VariableDeclaration",
]);

const FIRST_PART: Partial<Record<t.Node["type"], string>> = {
  AssignmentExpression: "left",
  ForInStatement: "right",
  ForOfStatement: "right",
  OptionalCallExpression: "callee",
  OptionalMemberExpression: "object",
  SwitchStatement: "discriminant",
  VariableDeclarator: "init",
};

const assignsPattern = (node: t.Node): boolean =>
  node.type === "AssignmentExpression" && node.left.type.endsWith("Pattern");

/** Whether a node runs all its parts, from left to right. */
export function runsInOrder(node: t.Node): boolean {
  if (node.type !== "AssignmentExpression") return IN_ORDER.has(node.type);
  return !assignsPattern(node) && !/&&|\|\||\?\?/.test(node.operator);
}

/** For other nodes, the part that is sure to run first. */
export function firstPartOf(node: t.Node): string | undefined {
  return assignsPattern(node) ? "right" : FIRST_PART[node.type];
}

/** Remembered, since each variable in a loop asks. */
const continuing = new WeakMap<Site, boolean>();

export function canContinue(body: Site, keys: VisitorKeys): boolean {
  const found = continuing.get(body) ?? contains(body.node, keys, ({ type }) => type === "ContinueStatement");
  continuing.set(body, found);
  return found;
}

/** Whether the parent can run this part more than once, or later. */
function repeats(part: Site): boolean {
  return isFunctionCode(part) || (isLoop(parentOf(part).node) && part.key !== "init" && part.key !== "right");
}

/** Whether a loop or closure stands between a site and a scope. */
export function isRepeatedIn(site: Site, scope: Site): boolean {
  for (let at = site; at.parent !== scope; at = above(at)) if (repeats(at)) return true;
  return false;
}

export class Paths {
  private readonly uses = new Map<Site, Use>();
  private readonly parts = new Map<Site, Site[]>();
  private readonly writes: Set<Site>;
  private readonly aboveWrites = new Set<Site>();
  private readonly aboveRepeatedUses = new Set<Site>();

  constructor(
    private readonly root: Site,
    uses: Use[],
    writes: Site[],
    keys: VisitorKeys,
  ) {
    this.writes = new Set(writes);
    for (const use of uses) {
      this.uses.set(use.site, use);
      this.addPath(use.site, true);
    }
    for (const write of writes) {
      this.addPath(write, false);
      this.markUpwards(write, this.aboveWrites);
    }
    // Uses come in order, so only writes can have upset it.
    for (const [{ node }, parts] of writes.length ? this.parts : []) {
      if (parts.length < 2) continue;
      const rank = ({ key }: Site): number => keys[node.type]?.indexOf(key) ?? 0;
      parts.sort((one, other) => rank(one) - rank(other) || one.index - other.index);
    }
  }

  useAt(site: Site): Use | undefined {
    return this.uses.get(site);
  }

  isWrite(site: Site): boolean {
    return this.writes.has(site);
  }

  holdsWrite(site: Site): boolean {
    return this.aboveWrites.has(site);
  }

  /** Whether a use is in a loop or closure inside the site. */
  repeatsUse(site: Site): boolean {
    return this.aboveRepeatedUses.has(site);
  }

  partsOf(site: Site): Site[] {
    return this.parts.get(site) ?? [];
  }

  partAt(site: Site, key: string | undefined): Site | undefined {
    return this.partsOf(site).find((part) => part.key === key);
  }

  partsBesides(site: Site, key: string | undefined): Site[] {
    return this.partsOf(site).filter((part) => part.key !== key);
  }

  /** Whether more than one path starts inside the site. */
  branches(site: Site): boolean {
    let parts = this.partsOf(site);
    while (parts.length === 1) parts = this.partsOf(parts[0] as Site);
    return parts.length > 1;
  }

  /** Whether all paths go into one deeper list of statements, with no loop or closure on the way. */
  leadsToOneList(site: Site): boolean {
    for (let parts = this.partsOf(site); parts[0] && !repeats(parts[0]); parts = this.partsOf(parts[0])) {
      if (isInStatementList(parts[0])) return true;
      if (parts.length > 1) break;
    }
    return false;
  }

  private addPath(end: Site, isUse: boolean): void {
    if (this.parts.has(end)) return;
    this.parts.set(end, []);
    for (let at = end; at !== this.root; at = parentOf(at)) {
      const joins = this.parts.has(parentOf(at));
      append(this.parts, parentOf(at), at);
      if (isUse && repeats(at)) this.markUpwards(parentOf(at), this.aboveRepeatedUses);
      if (joins) break;
    }
  }

  private markUpwards(start: Site, marked: Set<Site>): void {
    for (let at = start; at !== this.root.parent && !marked.has(at); at = parentOf(at)) marked.add(at);
  }
}
