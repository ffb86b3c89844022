/** Decides where a constructor initialises its instance. */
import type * as t from "@babel/types";
import { isPlainData, runsNothing } from "../../tree/effects.js";
import { childTowards, enclosingFunctionOf } from "../../tree/shapes.js";
import type { ClassFacts, Member } from "../analyse/facts.js";
import { isSuperStatement } from "../analyse/variables.js";
import { runsCode, type Side } from "./initialisation.js";

export type ConstructorPlan =
  /** The class has no constructor, and gets one. */
  | { kind: "implicit" }
  /** By a statement at this index of the body: first, or after the only `super()`. */
  | { kind: "statement"; member: Member; index: number }
  /** A base class initialises before its parameters are bound, and here that order can be seen. So only the `early` ones are bound first. */
  | { kind: "before-parameters"; member: Member; early: Set<t.Node> }
  /** In an expression around each `super()`. */
  | { kind: "each-super"; member: Member };

export function planConstructor(facts: ClassFacts, instance: Side): ConstructorPlan | undefined {
  if (!instance.initialiser) return undefined;
  const member = facts.members.find(({ kind }) => kind === "constructor");
  if (!member) return { kind: "implicit" };
  if (!instance.isDerived) {
    if (!parametersCanTell(member, instance)) return { kind: "statement", member, index: 0 };
    // A closure must move with the other parameters, or it would not see them.
    const early = (member.site.node as t.ClassMethod).params.filter((param) => isNameWith(param, isPlainData));
    return { kind: "before-parameters", member, early: new Set(early) };
  }
  const index = (member.site.node as t.ClassMethod).body.body.findIndex(isSuperStatement);
  const isSimple = index >= 0 && member.superCalls.length === 1;
  return isSimple ? { kind: "statement", member, index: index + 1 } : { kind: "each-super", member };
}

function parametersCanTell(member: Member, instance: Side): boolean {
  const { params } = member.site.node as t.ClassMethod;
  if (params.every((param) => isNameWith(param, runsNothing))) return false;
  const thisSites = member.thisSites.filter((site) => childTowards(site, member.site).key === "params");
  if (thisSites.some((site) => enclosingFunctionOf(site)?.node === member.site.node)) return true;
  // TypeScript assigns parameter properties before it runs lowered initialisers, and those may read them.
  const hasProperties = params.some(({ type }) => type === "TSParameterProperty");
  if (hasProperties && instance.steps.some((step) => runsCode(step) && step.thisSites.length)) return false;
  if (member.needsHomeObject || member.needsOwnFrame || thisSites.length) return true;
  return instance.steps.some((step) => runsCode(step) || (instance.assigned.has(step) && !step.symbol));
}

/** Whether a parameter is no pattern, and has no default but one that `accepts` takes. */
function isNameWith(param: t.Node, accepts: (fallback: t.Node) => boolean): boolean {
  switch (param.type) {
    case "TSParameterProperty":
      return isNameWith(param.parameter, accepts);
    case "RestElement":
      return isNameWith(param.argument, accepts);
    case "AssignmentPattern":
      return isNameWith(param.left, accepts) && accepts(param.right);
    default:
      return param.type === "Identifier";
  }
}
