/**
 * Picks the fields that a record first gets from the constructor's own assignment. Engines fit a
 * field to the values that it has held, so one that never held `undefined` keeps numbers unboxed
 * and objects unchecked. Any choice is exact, since until then the record inherits `undefined`;
 * a good one gives every record the same shape.
 */
import type * as t from "@babel/types";
import { isWrapper, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { type ClassFacts, canAssign, initialValue, type Member, type PrivateName, type Use } from "../analyse/facts.js";
import type { ConstructorPlan } from "./constructor.js";
import type { Side } from "./initialisation.js";

/** V8 leaves room in an object for this many properties that its constructor does not assign. */
const SPARE_PROPERTIES = 8;

export function planLateFields(
  facts: ClassFacts,
  instance: Side,
  construction: ConstructorPlan | undefined,
): Set<PrivateName> {
  // A stage tells whether a field exists by whether the record has it.
  if (!construction || construction.kind === "implicit" || instance.stageAfter !== undefined) return new Set();
  const late = firstWrites(construction.member, facts)
    .filter(({ name, site }) => startsEmpty(name) && alwaysRuns(wrapped(site), construction.member.site))
    .map(({ name }) => name);
  return new Set(late.slice(0, SPARE_PROPERTIES));
}

function startsEmpty({ kind, isStatic, members }: PrivateName): boolean {
  return kind === "field" && !isStatic && !initialValue(members[0] as Member);
}

/** The first write to each field, among those that end before other code is given the object. */
function firstWrites(maker: Member, facts: ClassFacts): Use[] {
  const writes = new Map<PrivateName, Use>();
  for (const site of maker.thisSites) {
    const use = facts.useOfReceiver.get(site.node);
    if (use ? use.chain || use.name.kind !== "field" : !isPlainProperty(site)) {
      const around = new Set<t.Node>();
      for (let at = site; at !== maker.site; at = parentOf(at)) around.add(at.node);
      return [...writes.values()].filter((write) => !around.has(parentOf(wrapped(write.site)).node));
    }
    if (use && canAssign(use) && !writes.has(use.name)) writes.set(use.name, use);
  }
  return [...writes.values()];
}

/** `this.size`, but not `this.grow()`. */
function isPlainProperty(receiver: Site): boolean {
  const outer = wrapped(receiver);
  return outer.key === "object" && wrapped(parentOf(outer)).key !== "callee";
}

/** Whether no branch, loop or closure stands between a site and its function. */
function alwaysRuns(site: Site, owner: Site): boolean {
  for (let at = parentOf(site); at !== owner; at = parentOf(at)) if (!runsAllParts(at.node)) return false;
  return true;
}

function runsAllParts(node: t.Node): boolean {
  switch (node.type) {
    case "AssignmentExpression":
      return node.operator === "=";
    case "ArrayPattern":
    case "AssignmentPattern":
    case "ObjectPattern":
    case "ObjectProperty":
    case "SequenceExpression":
    case "ExpressionStatement":
    case "VariableDeclarator":
    case "VariableDeclaration":
    case "BlockStatement":
      return true;
    default:
      return isWrapper(node);
  }
}
