/** Builds the calls that define public fields [DefineField]. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { Member } from "../analyse/facts.js";
import type { ClassVariable, EmitContext } from "./context.js";

export function definerVariables(context: EmitContext): ClassVariable[] {
  return [...context.plan.members.definers.values()].map((name, position) => ({
    name,
    init: context.droppable(context.helper("field", context.siteId(position + 1))),
  }));
}

/** Defines one public field. */
export function defineField(field: Member, context: EmitContext, ...values: t.Expression[]): t.Expression {
  const definer = context.plan.members.definers.get(field);
  const maker = context.sideOf(field).passesClass ? [context.classVariable()] : [];
  const callee = definer ? b.member(b.id(definer), "put") : context.helpers.reference(maker.length ? "define" : "put");
  return b.call(callee, ...values, ...maker);
}
