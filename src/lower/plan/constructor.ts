/** Decides where a constructor initialises its instance. */
import type * as t from "@babel/types";
import { isInert } from "../../tree/effects.js";
import { childTowards } from "../../tree/shapes.js";
import type { ClassFacts, Member } from "../analyse/facts.js";
import { isSuperStatement } from "../analyse/variables.js";
import { runsCode, type Side } from "./initialisation.js";

export type ConstructorPlan =
  /** The class has no constructor, and gets one. */
  | { kind: "implicit" }
  /** By a statement at this index of the body: first, or after the only `super()`. */
  | { kind: "statement"; member: Member; index: number }
  /** A base class initialises before its parameters are bound, and here that order can be seen, but for the `quiet` ones. */
  | { kind: "before-parameters"; member: Member; quiet: Set<t.Node> }
  /** In an expression around each `super()`. */
  | { kind: "each-super"; member: Member };

export function planConstructor(facts: ClassFacts, instance: Side): ConstructorPlan | undefined {
  if (!instance.initialiser) return undefined;
  const member = facts.members.find(({ kind }) => kind === "constructor");
  if (!member) return { kind: "implicit" };
  if (!instance.isForeign) {
    return parametersCanTell(member, instance)
      ? {
          kind: "before-parameters",
          member,
          quiet: new Set((member.site.node as t.ClassMethod).params.filter(bindsQuietly)),
        }
      : { kind: "statement", member, index: 0 };
  }
  const index = (member.site.node as t.ClassMethod).body.body.findIndex(isSuperStatement);
  const isSimple = index >= 0 && member.superCalls.length === 1;
  return isSimple ? { kind: "statement", member, index: index + 1 } : { kind: "each-super", member };
}

function parametersCanTell(member: Member, instance: Side): boolean {
  const { params } = member.site.node as t.ClassMethod;
  if (params.every(bindsQuietly)) return false;
  if (
    member.needsHome ||
    member.needsOwnFrame ||
    member.thisSites.some((site) => childTowards(site, member.site).key === "params")
  )
    return true;
  // TypeScript assigns parameter properties before it runs lowered initialisers, and those may read them.
  const hasProperties = params.some(({ type }) => type === "TSParameterProperty");
  if (hasProperties && instance.steps.some((step) => runsCode(step) && step.thisSites.length)) return false;
  return instance.steps.some((step) => runsCode(step) || instance.assigned.has(step));
}

function bindsQuietly(param: t.Node): boolean {
  switch (param.type) {
    case "TSParameterProperty":
      return bindsQuietly(param.parameter);
    case "RestElement":
      return bindsQuietly(param.argument);
    case "AssignmentPattern":
      return bindsQuietly(param.left) && isInert(param.right);
    default:
      return param.type === "Identifier";
  }
}
