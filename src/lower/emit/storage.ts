/** All that the `storage` option changes in the output. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { Member } from "../analyse/facts.js";
import type { HelperName } from "../host.js";
import type { Side } from "../plan/initialisation.js";
import type { ClassVariable, EmitContext } from "./context.js";

/** Builds a side's store from the constructor and the prototype of its records. */
export function storeFor(side: Side, context: EmitContext, ...parts: t.Expression[]): t.Expression {
  const made = (helper: HelperName, ...values: t.Expression[]): t.Expression =>
    context.droppable(context.helper(helper, ...values));
  if (side.isStatic) return made("store", ...parts, made("single"));
  switch (context.host.options.storage) {
    case "weakmap":
      return made("store", ...parts);
    case "adaptive":
      return made("adapt", made("store", ...parts), siteIdOf(0, context));
    case "symbol": {
      const read = b.arrow([b.id("object"), b.id("key")], b.index(b.id("object"), b.id("key")));
      return made("store", ...parts, made("symbol", read));
    }
  }
}

export function definerVariables(context: EmitContext): ClassVariable[] {
  return [...context.plan.members.definers.values()].map((name, position) => ({
    name,
    init: context.droppable(context.helper("field", siteIdOf(position + 1, context))),
  }));
}

/** Defines one public field. */
export function defineField(field: Member, context: EmitContext, ...values: t.Expression[]): t.Expression {
  const definer = context.plan.members.definers.get(field);
  const maker = context.sideOf(field).passesClass ? [context.classVariable()] : [];
  const callee = definer ? b.member(b.id(definer), "put") : context.helpers.reference(maker.length ? "define" : "put");
  return b.call(callee, ...values, ...maker);
}

/** A number that few other sites have, in any file. Sites with the same id share compiled code, which only costs time. */
function siteIdOf(position: number, { plan }: EmitContext): t.NumericLiteral {
  return { type: "NumericLiteral", value: (plan.members.fingerprint % 1e6) + position + 1 };
}
