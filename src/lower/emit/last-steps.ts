/** Builds what finishes a class once it has been evaluated. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { ClassVariable, Context } from "./context.js";
import { emptySlots } from "./members.js";

/** What must be done before any code sees the class. */
export function settle(context: Context): t.Statement[] {
  const { keptName } = context.plan.placement;
  const steps = emptySlots(context);
  if (keptName !== undefined)
    steps.push(b.statement(context.helper("rename", context.classVariable(), b.string(keptName))));
  return steps;
}

export function runStatics(object: t.Expression, context: Context): t.Statement[] {
  const { statics } = context.plan;
  return statics.initialiser ? [b.statement(context.initialise(statics, object))] : [];
}

export function lastSteps(context: Context): t.Statement[] {
  return [...settle(context), ...runStatics(context.classVariable(), context)];
}

/**
 * A call that assigns the variables, and gives a function to be called with the class. Moved code
 * sees the class through a variable of this closure, which has its value before the outer one does.
 */
export function twoHalves(
  opening: t.Statement[],
  variables: ClassVariable[],
  context: Context,
  secondHalf: (made: () => t.Identifier) => t.Statement[],
): t.Expression {
  const made = context.localNames()("made");
  return b.strictCall([
    ...opening,
    b.declare("let", context.classVariable().name),
    ...variables.flatMap(({ name, init }) => (init ? [b.statement(b.assign(b.id(name), init))] : [])),
    b.returns(b.arrow([b.id(made)], b.block(secondHalf(() => b.id(made))))),
  ]);
}
