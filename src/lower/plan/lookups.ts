/**
 * Decides where a lookup is reused. It follows one variable through the order of evaluation, and
 * knows at each point where its record is held. This is sound because a hit stays true, and a miss
 * gives a guard that looks again at each use.
 *   before: while (node && node.#key !== key) node = node.#next;
 *   after:  while (node && (_r = _private.of(node)).key !== key) node = _r.next;
 * A lookup is made as late as it can be, so that an early return or a test comes first. It moves
 * ahead, into a constant, to leave a loop or closure, and for `this`, which nobody tests.
 */
import { append, groupBy } from "../../common/groups.js";
import {
  childTowards,
  enclosingFunctionOf,
  isFunctionCode,
  isInStatementList,
  isWrapper,
  leaves,
  suspends,
} from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import type { VisitorKeys } from "../../tree/walk.js";
import type { ClassFacts, Use } from "../analyse/facts.js";
import { runsWith, type Variable } from "../analyse/variables.js";
import { canContinue, firstPartOf, isRepeatedIn, Paths, runsInOrder } from "./paths.js";

export type RecordHolder =
  /** A constant declared before this statement. */
  | { kind: "constant"; before: Site }
  /** A variable of this function, which some uses fill and others read. */
  | { kind: "temporary"; owner: Site }
  /** The record that the constructor has just made. */
  | { kind: "constructed" };

export interface Lookups {
  /** The uses that share a lookup with others, or have it moved out of a loop or closure. */
  lookups: Map<Use, { holder: RecordHolder; fills: boolean }>;
  /** The uses whose receiver can be read a second time, for the `this` of a call. */
  repeatable: Set<Use>;
  /** The uses in a closure that get their record from outside it. */
  captured: Use[];
}

/** `maker` is the constructor, if it has the record that it makes at hand. */
export function planLookups(uses: Use[], facts: ClassFacts, maker: Site | undefined, keys: VisitorKeys): Lookups {
  const plan: Lookups = { lookups: new Map(), repeatable: new Set(), captured: [] };
  const byVariable = new Map<Variable, Use[]>();
  for (const use of uses) {
    const isThis = use.receiver.type === "ThisExpression";
    // Code in a direct eval can assign any variable.
    const variable = isThis || !facts.directEvals.length ? facts.variables.resolve(use.receiver, use.site) : undefined;
    if (!variable || (variable.writes.length && !runsWith(use.site, variable))) continue;
    plan.repeatable.add(use);
    // A suspended function would hold the record of a value that the variable has let go.
    if (!variable.writes.length || !suspends(enclosingFunctionOf(use.site) as Site)) append(byVariable, variable, use);
  }
  for (const [variable, all] of byVariable) {
    for (const ofSide of groupBy(all, ({ name }) => name.isStatic)) {
      const { name, receiver, site } = ofSide[0] as Use;
      const isMade = variable.scope === maker && receiver.type === "ThisExpression" && !name.isStatic;
      if (!isMade && ofSide.length === 1 && !isRepeatedIn(site, variable.scope)) continue;
      new Flow(variable, ofSide, isMade ? { kind: "constructed" } : undefined, keys, plan).run();
    }
  }
  return plan;
}

type Held = RecordHolder | undefined;
/** Where the record is held after a node, if the node's value is truthy and if it is falsy. */
type HeldAfter = [ifTruthy: Held, ifFalsy: Held];

const always = (held: Held): HeldAfter => [held, held];
const meet = (one: Held, other: Held): Held => (one === other ? one : undefined);
const eitherWay = ([ifTruthy, ifFalsy]: HeldAfter): Held => meet(ifTruthy, ifFalsy);

class Flow {
  private readonly paths: Paths;
  private readonly temporaries = new Map<Site, RecordHolder>();
  private readonly fills: [Use, RecordHolder][] = [];
  private readonly reused = new Set<RecordHolder>();
  /** Whether the variable is past its dead zone, so that its lookup can move ahead. */
  private isReady = false;
  /** What the current closure has been given from outside. */
  private inherited: Held;

  constructor(
    private readonly variable: Variable,
    uses: Use[],
    private readonly made: Held,
    private readonly keys: VisitorKeys,
    private readonly plan: Lookups,
  ) {
    this.paths = new Paths(variable.scope, uses, variable.writes, keys);
  }

  run(): void {
    const { scope } = this.variable;
    const parts = this.paths.partsOf(scope);
    if (scope.node.type === "StaticBlock") this.throughList(parts, undefined);
    else if (parts.some(isFunctionCode)) for (const part of parts) this.throughOwnPart(part);
    else this.through(scope, undefined);
    for (const [use, holder] of this.fills)
      if (this.reused.has(holder)) this.plan.lookups.set(use, { holder, fills: true });
  }

  /** A part of the function or field that declares the variable. Parameters can run in its dead zone. */
  private throughOwnPart(part: Site): void {
    this.isReady = part.key === "value";
    if (isInStatementList(part)) this.throughList([part], undefined);
    else this.through(part, undefined);
  }

  private through(site: Site | undefined, before: Held): HeldAfter {
    if (!site) return always(before);
    const use = this.paths.useAt(site);
    if (use) return always(this.throughUse(use, before));
    const outcome = this.throughParts(site, before);
    return this.paths.isWrite(site) ? always(undefined) : outcome;
  }

  private throughUse(use: Use, before: Held): Held {
    if (before) {
      this.reused.add(before);
      this.plan.lookups.set(use, { holder: before, fills: false });
      if (before === this.inherited) this.plan.captured.push(use);
      return before;
    }
    const holder = this.temporaryFor(use.site);
    if (holder) this.fills.push([use, holder]);
    // `node?.#next` can skip its lookup.
    return use.site.node.type === "MemberExpression" ? holder : undefined;
  }

  /** A function that suspends gets none, as it would outlive the variable's block. Nor do parameters. */
  private temporaryFor(site: Site): Held {
    const owner = enclosingFunctionOf(site) as Site;
    if (suspends(owner) || childTowards(site, owner).key !== "body") return undefined;
    const holder = this.temporaries.get(owner) ?? { kind: "temporary", owner };
    this.temporaries.set(owner, holder);
    return holder;
  }

  private throughParts(site: Site, before: Held): HeldAfter {
    const { node } = site;
    const parts = this.paths.partsOf(site);
    const part = (key: string, held: Held): HeldAfter => this.through(this.paths.partAt(site, key), held);
    if (parts.some(isFunctionCode)) return always(this.throughClosure(site, before));
    if (isWrapper(node)) return part("expression", before);
    switch (node.type) {
      case "BlockStatement":
        return always(this.throughList(parts, before));
      case "UnaryExpression":
        if (node.operator === "!") return part("argument", before).reverse() as HeldAfter;
        break;
      case "LogicalExpression": {
        const [truthy, falsy] = part("left", before);
        const { operator } = node;
        const right = part("right", operator === "&&" ? truthy : operator === "||" ? falsy : meet(truthy, falsy));
        return [
          operator === "&&" ? right[0] : meet(right[0], truthy),
          operator === "||" ? right[1] : meet(right[1], falsy),
        ];
      }
      case "ConditionalExpression":
      case "IfStatement": {
        const [truthy, falsy] = part("test", before);
        const [first, second] = [eitherWay(part("consequent", truthy)), eitherWay(part("alternate", falsy))];
        return always(leaves(node.consequent) ? second : leaves(node.alternate) ? first : meet(first, second));
      }
      case "ForStatement":
      case "WhileStatement":
        return always(this.throughLoop(site, before));
      case "SwitchCase":
        // A case can be entered from the one above, without its test.
        part("test", before);
        return always(this.inOrder(this.paths.partsBesides(site, "test"), before));
    }
    // A pattern assigns in the middle, so no temporary is carried into one or out of it.
    if (node.type.endsWith("Pattern")) return always(this.inAnyOrder(parts, this.lasting(before)));
    // `var node = first, key = node.#key` writes between its parts.
    const isWrite = this.paths.isWrite(site);
    if (runsInOrder(node) && !(isWrite && node.type === "VariableDeclaration"))
      return always(this.inOrder(parts, before));
    const first = firstPartOf(node);
    const afterFirst = eitherWay(this.through(this.paths.partAt(site, first), before));
    return always(this.inAnyOrder(this.paths.partsBesides(site, first), isWrite ? undefined : afterFirst));
  }

  /** What is still right whenever it is read. */
  private lasting(held: Held): Held {
    return held?.kind === "temporary" || this.variable.writes.length ? undefined : held;
  }

  private throughClosure(site: Site, before: Held): Held {
    const parts = this.paths.partsOf(site);
    const after = this.inAnyOrder(
      parts.filter((part) => !isFunctionCode(part)),
      before,
    );
    const { isReady, inherited } = this;
    // A function declaration can be called before any statement around it has run.
    const isHoisted = site.node.type === "FunctionDeclaration";
    this.isReady &&= !isHoisted || this.variable.readyAfter === undefined;
    const given = isHoisted ? undefined : this.lasting(before);
    this.inherited = given;
    const statements = parts.filter(isInStatementList);
    if (statements.length) this.throughList(statements, given);
    for (const part of parts) if (isFunctionCode(part) && !isInStatementList(part)) this.through(part, given);
    this.isReady = isReady;
    this.inherited = inherited;
    return after;
  }

  private throughList(statements: Site[], before: Held): Held {
    const { scope, readyAfter = -1 } = this.variable;
    const list = statements[0]?.parent;
    const isOutermost = list === scope || (list?.parent === scope && list.key === "body" && list.index < 0);
    let held = before;
    let own: Held;
    /** The statements up to this position have been weighed for a constant. */
    let weighed = 0;
    statements.forEach((statement, position) => {
      if (isOutermost) this.isReady = Math.max(statement.index, 0) > readyAfter;
      if (isOutermost && this.isReady) held ??= this.made;
      if (!held && this.isReady && position >= weighed) {
        weighed = position;
        while (statements[weighed] && !this.paths.holdsWrite(statements[weighed] as Site)) weighed++;
        if (this.gainsByConstant(statements.slice(position, weighed)))
          held = own = { kind: "constant", before: statement };
      }
      held = eitherWay(this.through(statement, held));
    });
    return held === own ? undefined : held;
  }

  /** Whether the uses in a run of statements, none of which assigns the variable, should share a constant. */
  private gainsByConstant(run: Site[]): boolean {
    const [first] = run;
    if (!first || (run.length === 1 && this.paths.leadsToOneList(first))) return false;
    if (run.some((statement) => this.paths.repeatsUse(statement))) return true;
    const isShared = run.length > 1 || this.paths.branches(first);
    return isShared && (this.variable.isImplicit || !this.temporaryFor(first));
  }

  private throughLoop(loop: Site, before: Held): Held {
    const { paths } = this;
    const afterInit = eitherWay(this.through(paths.partAt(loop, "init"), before));
    const atTop = paths.partsBesides(loop, "init").some((part) => paths.holdsWrite(part)) ? undefined : afterInit;
    const [atBody] = this.through(paths.partAt(loop, "test"), atTop);
    const [body, update] = [paths.partAt(loop, "body"), paths.partAt(loop, "update")];
    let atUpdate = eitherWay(this.through(body, atBody));
    if (body && update && canContinue(body, this.keys)) atUpdate = paths.holdsWrite(body) ? undefined : atBody;
    this.through(update, atUpdate);
    return atTop;
  }

  private inOrder(parts: Site[], before: Held): Held {
    return parts.reduce((held, part) => eitherWay(this.through(part, held)), before);
  }

  /** Holds for any node: its parts may each run any number of times, or stop halfway. */
  private inAnyOrder(parts: Site[], before: Held): Held {
    const throughout = parts.some((part) => this.paths.holdsWrite(part)) ? undefined : before;
    for (const part of parts) this.through(part, throughout);
    return throughout;
  }
}
