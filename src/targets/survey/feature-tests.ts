/**
 * Finds where code tests for a built-in before it uses it. A test speaks only for the code that depends on it: in a
 * bundle, one package's `typeof globalThis` does not make another's `globalThis` safe.
 */
import type * as t from "@babel/types";
import { enclosingFunctionOf, isWrapper, leaves, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site, siteOf } from "../../tree/site.js";
import { startOf } from "./context.js";
import { Regions, type Stretch, WHOLE_FILE } from "./regions.js";
import { blockAround, declarationOf, scopeDeclaredBy } from "./variables.js";

/** A variable or function that gives the result of tests, as `hasSymbol` does. */
interface TestResult {
  names: Set<string>;
  scope: Stretch;
  /** Where it was given the built-in itself, as by `var hasOwn = Object.hasOwn`. That is no use if it is then tested. */
  alias?: { holder: t.Identifier; read: Stretch };
}

export class FeatureTests {
  private readonly safe = new Regions();
  private readonly results = new Map<string, TestResult>();
  /** So that each operand of a long `a || b || …` does not climb all of it. */
  private readonly conditions = new Map<Site, Site>();

  covers(name: string, offset: number): boolean {
    return this.safe.has(name, offset);
  }

  /** The file has a polyfill of its own. */
  addDefinition(name: string): void {
    this.safe.add(name, WHOLE_FILE);
  }

  addTest(name: string, site: Site): void {
    const condition = this.conditionAround(site);
    const owner = parentOf(condition);
    const { node } = owner;
    const exits = node.type === "IfStatement" && (leaves(node.consequent) || leaves(node.alternate));
    const last = condition.key !== "test" ? condition : exits ? blockAround(owner) : owner;
    this.safe.add(name, { start: site.node.start, end: last.node.end });
    const holder = holderOf(condition);
    if (!holder) return;
    const scope = scopeDeclaredBy(holder) ?? WHOLE_FILE;
    const known = this.results.get(holder.node.name);
    if (known?.scope === scope) known.names.add(name);
    else this.results.set(holder.node.name, { names: new Set([name]), scope });
  }

  /** `holder` is a variable that is declared with what the code reads at `read`. */
  addAlias(name: string, holder: Site<t.Identifier>, read: Stretch): void {
    const scope = scopeDeclaredBy(holder) ?? WHOLE_FILE;
    this.results.set(holder.node.name, { names: new Set([name]), scope, alias: { holder: holder.node, read } });
  }

  /** `if (hasSymbol)` and `if (hasSymbol())` test for all that `hasSymbol` did. */
  visitIdentifier(site: Site<t.Identifier>): void {
    const result = this.results.size > 0 && this.results.get(site.node.name);
    if (!result || startOf(site.node) > (result.scope.end as number)) return;
    const { alias } = result;
    const value = site.key === "callee" && !alias ? parentOf(site) : site;
    // A minifier gives many variables the same name.
    if (!isTested(value) || (alias && declarationOf(site.node.name, site)?.node !== alias.holder)) return;
    for (const name of [...result.names]) {
      if (alias) this.safe.add(name, alias.read);
      this.addTest(name, value);
    }
  }

  private conditionAround(site: Site): Site {
    const climbed: Site[] = [];
    let at = site;
    for (; !this.conditions.has(at) && isPartOfCondition(parentOf(at).node); at = parentOf(at)) climbed.push(at);
    const condition = this.conditions.get(at) ?? at;
    for (const operand of climbed) this.conditions.set(operand, condition);
    return condition;
  }
}

function isPartOfCondition(node: t.Node): boolean {
  return /^(Logical|Binary|Unary|OptionalCall|OptionalMember)Expression$/.test(node.type) || isWrapper(node);
}

/** Whether the code only asks if the expression has a value, and goes on if it has none. */
export function isTested(expression: Site): boolean {
  const site = wrapped(expression);
  const parent = parentOf(site);
  const { node } = parent;
  switch (node.type) {
    case "UnaryExpression":
      return node.operator === "typeof" || node.operator === "!";
    case "BinaryExpression":
      return /^[!=]==?$/.test(node.operator);
    case "LogicalExpression":
      // The value of `typeof Symbol === "function" && Symbol.for` may well be missing, so its reader must test it.
      return site.key === "left" || node.operator === "&&" || isTested(parent);
    case "OptionalCallExpression":
    case "OptionalMemberExpression":
      return node.optional && (site.key === "callee" || site.key === "object");
    default:
      return site.key === "test" && node.type !== "SwitchCase";
  }
}

/** The variable that is given a condition's value, or the function that returns it. */
function holderOf(condition: Site): Site<t.Identifier> | undefined {
  let owner = parentOf(condition);
  if (owner.node.type === "ReturnStatement") owner = enclosingFunctionOf(owner) ?? owner;
  if (owner.node.type === "ArrowFunctionExpression" || owner.node.type === "FunctionExpression")
    owner = parentOf(owner);
  const { node } = owner;
  const key = node.type === "AssignmentExpression" ? "left" : "id";
  const target = node.type === "AssignmentExpression" ? node.left : "id" in node ? node.id : undefined;
  return target?.type === "Identifier" ? siteOf(target, owner, key) : undefined;
}
