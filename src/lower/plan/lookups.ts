/**
 * Shares one lookup among the uses of a receiver that cannot change between them. This is sound
 * because a hit stays true, and a miss gives a guard that looks again at each use. The lookup goes
 * as late as it can, so that an early return does not pay for it, but outside loops and closures.
 * A variable, unlike `this`, is often tested before it is used, so elsewhere its lookup waits for
 * the first use.
 */
import type * as t from "@babel/types";
import { append, groupBy } from "../../groups.js";
import { activationOf, childTowards, isInStatementList, isLoop, startsActivation } from "../../tree/shapes.js";
import { above, parentOf, type Site, type VisitorKeys } from "../../tree/site.js";
import type { ClassFacts, Use } from "../analyse/facts.js";
import { runsWith, type Variable } from "../analyse/variables.js";
import type { ConstructorPlan } from "./constructor.js";
import { findReuses } from "./reuse.js";

export type Lookup =
  /** A constant declared before this statement. */
  | { kind: "hoisted"; before: Site }
  /** A temporary, named by `slot`, that some uses fill and others read. */
  | { kind: "fills" | "reuses"; slot: object }
  /** The record that the constructor has just made. */
  | { kind: "constructed" };

/** A statement that holds a use, and whether it can run the use more than once without entering a deeper step. */
interface Step {
  statement: Site;
  repeats: boolean;
}

/** A use with the statements before which its lookup may stand, outermost first. */
interface Route {
  use: Use;
  steps: Step[];
}

export function planLookups(
  uses: Use[],
  facts: ClassFacts,
  construction: ConstructorPlan | undefined,
  keys: VisitorKeys,
): { lookups: Map<Use, Lookup>; repeatable: Set<Use> } {
  const lookups = new Map<Use, Lookup>();
  const repeatable = new Set<Use>();
  const routes = new Map<Variable, Route[]>();
  const maker =
    construction?.kind === "statement" || construction?.kind === "before-parameters"
      ? construction.member.site
      : undefined;
  for (const use of uses) {
    const isThis = use.receiver.type === "ThisExpression";
    // Code in a direct eval can assign any variable.
    const variable = isThis || !facts.directEvals.length ? facts.variables.resolve(use.receiver, use.site) : undefined;
    if (!variable || (variable.writes.length && !runsWith(use.site, variable))) continue;
    repeatable.add(use);
    const steps = stepsTo(use.site, variable);
    if (steps.length && isThis && variable.scope === maker && !use.name.isStatic)
      lookups.set(use, { kind: "constructed" });
    else append(routes, variable, { use, steps });
  }
  for (const [variable, all] of routes) {
    const placer = new Placer(variable, lookups);
    for (const ofSide of groupBy(all, ({ use }) => use.name.isStatic)) {
      placer.place(ofSide, 0);
      const left = ofSide.map(({ use }) => use).filter((use) => !lookups.has(use) && canWait(use, variable));
      const reuses = left.length > 1 ? findReuses(left, variable, keys) : new Set();
      if (!reuses.size) continue;
      for (const use of left) lookups.set(use, { kind: reuses.has(use) ? "reuses" : "fills", slot: left });
    }
  }
  return { lookups, repeatable };
}

/** Whether the use's function can hold its record in a temporary. One that suspends would keep it alive too long. */
function canWait({ site }: Use, variable: Variable): boolean {
  if (variable.isImplicit || !runsWith(site, variable)) return false;
  const activation = activationOf(site) as Site<t.Function>;
  return !activation.node.async && !activation.node.generator && childTowards(site, activation).key === "body";
}

function stepsTo(site: Site, { scope, readyAfter }: Variable): Step[] {
  const { key } = childTowards(site, scope);
  if (key !== "body" && key !== "value") return [];
  const steps: Step[] = [];
  let repeats = false;
  for (let at = site; at !== scope; at = above(at)) {
    const parent = parentOf(at);
    if (isInStatementList(at)) {
      steps.push({ statement: at, repeats });
      repeats = false;
    }
    if (parent.node.type === "FunctionDeclaration" && parent !== scope) {
      // It can be called before any statement around it has run.
      return readyAfter === undefined ? steps.reverse() : [];
    }
    repeats ||= startsActivation(at) || (isLoop(parent.node) && at.key !== "init" && at.key !== "right");
  }
  const outermost = steps.at(-1)?.statement.index ?? -1;
  return readyAfter === undefined || outermost > readyAfter ? steps.reverse() : [];
}

class Placer {
  /** The number of writes to the variable inside each site. */
  private readonly writesIn = new Map<Site, number>();
  /** For each list, the ascending indexes of its statements that write. */
  private readonly writers = new Map<Site, number[]>();
  private readonly writeNodes = new Set<t.Node>();

  constructor(
    private readonly variable: Variable,
    private readonly lookups: Map<Use, Lookup>,
  ) {
    for (const write of variable.writes) {
      this.writeNodes.add(write.node);
      for (let at = write; at !== variable.scope; at = above(at)) {
        const count = this.writesIn.get(at) ?? 0;
        this.writesIn.set(at, count + 1);
        if (!count && isInStatementList(at)) append(this.writers, parentOf(at), at.index);
      }
    }
  }

  /** Places the lookups of routes that agree up to `depth`. */
  place(routes: Route[], depth: number): void {
    const statementOf = (route: Route): Site => (route.steps[depth] as Step).statement;
    const remaining = routes.filter((route) => route.steps[depth]);
    for (const inList of groupBy(remaining, (route) => parentOf(statementOf(route)))) {
      const writers = this.writers.get(parentOf(statementOf(inList[0] as Route))) ?? [];
      let passed = 0;
      // Writes cut a list into runs. Uses inside a writing statement can only share deeper down.
      const runs = groupBy(inList, (route) => {
        const statement = statementOf(route);
        while ((writers[passed] ?? Infinity) < statement.index) passed++;
        return this.changesDuring(statement) ? -1 : passed;
      });
      for (const run of runs) {
        if (this.changesDuring(statementOf(run[0] as Route)) || canSink(run, depth)) this.place(run, depth + 1);
        else this.share(run, depth);
      }
    }
  }

  /** `node = node.#next;` writes only after all of its uses. */
  private changesDuring(statement: Site): boolean {
    const writes = this.writesIn.get(statement) ?? 0;
    const { node } = statement;
    if (writes !== 1 || node.type !== "ExpressionStatement") return writes > 0;
    const { expression } = node;
    if (expression.type !== "AssignmentExpression" || expression.left.type !== "Identifier") return true;
    return !this.writeNodes.has(expression);
  }

  private share(run: Route[], depth: number): void {
    const first = (run[0] as Route).steps[depth] as Step;
    if (run.length === 1 && !first.repeats) return;
    const runsOnce = ({ use, steps }: Route): boolean =>
      canWait(use, this.variable) && !steps.slice(depth).some(({ repeats }) => repeats);
    if (run.every(runsOnce)) return;
    const lookup: Lookup = { kind: "hoisted", before: first.statement };
    for (const { use } of run) this.lookups.set(use, lookup);
  }
}

/** Whether all the uses are in one deeper list, with no loop or closure on the way to it. */
function canSink(run: Route[], depth: number): boolean {
  const list = (run[0] as Route).steps[depth + 1]?.statement.parent;
  return (
    list !== undefined &&
    run.every(({ steps }) => !steps[depth]?.repeats && steps[depth + 1]?.statement.parent === list)
  );
}
