/**
 * Finds the uses of a variable that can only run after another has looked up the same value. It
 * follows the order of evaluation, so a lookup is never made ahead of the test that protects it.
 *   before: while (node && node.#key !== key) node = node.#next;
 *   after:  while (node && (_r = _private.of(node)).key !== key) node = _r.next;
 */
import type * as t from "@babel/types";
import { append } from "../../groups.js";
import { isWrapper, leaves } from "../../tree/shapes.js";
import { commonAncestor, contains, parentOf, type Site, type VisitorKeys } from "../../tree/site.js";
import type { Use } from "../analyse/facts.js";
import type { Variable } from "../analyse/variables.js";

/** Whether the record is at hand after a node, if the node's value is truthy and if it is falsy. */
type Outcome = [ifTruthy: boolean, ifFalsy: boolean];

const always = (isAtHand: boolean): Outcome => [isAtHand, isAtHand];
const eitherWay = ([ifTruthy, ifFalsy]: Outcome): boolean => ifTruthy && ifFalsy;

/** Nodes that run all their parts, from left to right. */
const IN_ORDER = new Set<t.Node["type"]>([
  "ArrayExpression",
  "BinaryExpression",
  "BlockStatement",
  "CallExpression",
  "ExpressionStatement",
  "MemberExpression",
  "NewExpression",
  "ObjectExpression",
  "ObjectProperty",
  "ReturnStatement",
  "SequenceExpression",
  "SpreadElement",
  "StaticBlock",
  "TemplateLiteral",
  "ThrowStatement",
  "UnaryExpression",
  "UpdateExpression",
  "VariableDeclaration",
]);

/** For other nodes, the part that is sure to run first. */
const FIRST_PART: Partial<Record<t.Node["type"], string>> = {
  AssignmentExpression: "left",
  ForInStatement: "right",
  ForOfStatement: "right",
  OptionalCallExpression: "callee",
  OptionalMemberExpression: "object",
  SwitchStatement: "discriminant",
  VariableDeclarator: "init",
};

/** The uses must run in the call that owns the variable. */
export function findReuses(uses: Use[], { writes }: Variable, keys: VisitorKeys): Set<Use> {
  const root = [...uses.map(({ site }) => site), ...writes].reduce(commonAncestor);
  const flow = new Flow(root, uses, writes, keys);
  flow.through(root, false);
  return flow.reuses;
}

/** Remembered, since each variable in a loop asks. */
const continuing = new WeakMap<Site, boolean>();

function canContinue(body: Site, keys: VisitorKeys): boolean {
  const found = continuing.get(body) ?? contains(body.node, keys, ({ type }) => type === "ContinueStatement");
  continuing.set(body, found);
  return found;
}

class Flow {
  readonly reuses = new Set<Use>();
  private readonly uses: Map<Site, Use>;
  private readonly writes: Set<Site>;
  /** The tree, cut down to the paths that lead to a use or a write. */
  private readonly parts = new Map<Site, Site[]>();
  private readonly holdsWrite = new Set<Site>();

  constructor(
    root: Site,
    uses: Use[],
    writes: Site[],
    private readonly keys: VisitorKeys,
  ) {
    this.uses = new Map(uses.map((use) => [use.site, use]));
    this.writes = new Set(writes);
    const onPath = new Set([root]);
    for (const end of [...this.uses.keys(), ...writes]) {
      for (let at = end; !onPath.has(at); at = parentOf(at)) {
        onPath.add(at);
        append(this.parts, parentOf(at), at);
      }
    }
    for (const write of writes) {
      for (let at = write; at !== root.parent && !this.holdsWrite.has(at); at = parentOf(at)) this.holdsWrite.add(at);
    }
  }

  through(site: Site | undefined, before: boolean): Outcome {
    if (!site) return always(before);
    const use = this.uses.get(site);
    if (!use) {
      const outcome = this.throughParts(site, before);
      return this.writes.has(site) ? always(false) : outcome;
    }
    if (before) this.reuses.add(use);
    // `node?.#next` can skip its lookup.
    return always(before || site.node.type === "MemberExpression");
  }

  private throughParts(site: Site, before: boolean): Outcome {
    const { node } = site;
    const part = (key: string, state: boolean): Outcome => this.through(this.partAt(site, key), state);
    if (isWrapper(node)) return part("expression", before);
    switch (node.type) {
      case "UnaryExpression":
        if (node.operator === "!") return part("argument", before).reverse() as Outcome;
        break;
      case "LogicalExpression": {
        const [truthy, falsy] = part("left", before);
        const right = part("right", node.operator === "&&" ? truthy : node.operator === "||" ? falsy : truthy && falsy);
        return [right[0] && (node.operator === "&&" || truthy), right[1] && (node.operator === "||" || falsy)];
      }
      case "ConditionalExpression":
      case "IfStatement": {
        const [truthy, falsy] = part("test", before);
        const afterFirst = eitherWay(part("consequent", truthy)) || leaves(node.consequent);
        const afterSecond = eitherWay(part("alternate", falsy)) || leaves(node.alternate);
        return always(afterFirst && afterSecond);
      }
      case "ForStatement":
      case "WhileStatement":
        return always(this.throughLoop(site, before));
      case "SwitchCase":
        // A case can be entered from the one above, without its test.
        part("test", before);
        return always(this.inOrder(this.partsBesides(site, "test"), before));
    }
    // A pattern assigns in the middle, so nothing is carried into one or out of it.
    if (node.type.endsWith("Pattern")) return always(this.inAnyOrder(this.partsBesides(site), false));
    if (this.runsInOrder(site)) return always(this.inOrder(this.partsBesides(site), before));
    const hasPattern = node.type === "AssignmentExpression" && node.left.type.endsWith("Pattern");
    const first = hasPattern ? "right" : FIRST_PART[node.type];
    const rest = this.partsBesides(site, first);
    const afterFirst = eitherWay(this.through(this.partAt(site, first), before));
    return always(this.inAnyOrder(rest, afterFirst && !this.writes.has(site)));
  }

  private runsInOrder(site: Site): boolean {
    const { node } = site;
    if (node.type === "AssignmentExpression")
      return !node.left.type.endsWith("Pattern") && !/&&|\|\||\?\?/.test(node.operator);
    // `var node = first, key = node.#key` writes between its parts.
    return IN_ORDER.has(node.type) && !this.writes.has(site);
  }

  private throughLoop(loop: Site, before: boolean): boolean {
    const afterInit = eitherWay(this.through(this.partAt(loop, "init"), before));
    const atTop = afterInit && !this.partsBesides(loop, "init").some((part) => this.holdsWrite.has(part));
    const [atBody] = this.through(this.partAt(loop, "test"), atTop);
    const [body, update] = [this.partAt(loop, "body"), this.partAt(loop, "update")];
    let atUpdate = eitherWay(this.through(body, atBody));
    if (body && update && canContinue(body, this.keys)) atUpdate = atBody && !this.holdsWrite.has(body);
    this.through(update, atUpdate);
    return atTop;
  }

  private inOrder(parts: Site[], before: boolean): boolean {
    const rank = ({ key, parent }: Site): number => this.keys[(parent as Site).node.type]?.indexOf(key) ?? 0;
    let state = before;
    for (const part of parts.sort((one, other) => rank(one) - rank(other) || one.index - other.index)) {
      state = eitherWay(this.through(part, state));
    }
    return state;
  }

  /** Holds for any node: its parts may each run any number of times, or stop halfway. */
  private inAnyOrder(parts: Site[], before: boolean): boolean {
    const throughout = before && !parts.some((part) => this.holdsWrite.has(part));
    for (const part of parts) this.through(part, throughout);
    return throughout;
  }

  private partAt(site: Site, key: string | undefined): Site | undefined {
    return this.parts.get(site)?.find((part) => part.key === key);
  }

  private partsBesides(site: Site, key?: string): Site[] {
    return this.parts.get(site)?.filter((part) => part.key !== key) ?? [];
  }
}
