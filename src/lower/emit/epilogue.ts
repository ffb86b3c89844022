/** Builds a class's epilogue: the statements that finish it once it has been evaluated. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { ClassVariable, EmitContext } from "./context.js";
import { removePlaceholders } from "./members.js";
import { nameMethods } from "./renaming.js";

/** What must be done before any code sees the class. */
export function finishClass(context: EmitContext): t.Statement[] {
  const { keptName } = context.plan.placement;
  const steps = [...removePlaceholders(context), ...nameMethods(context)];
  if (keptName !== undefined)
    steps.push(b.statement(context.helper("rename", context.classVariable(), b.string(keptName))));
  return steps;
}

export function runStatics(object: t.Expression, context: EmitContext): t.Statement[] {
  const { statics } = context.plan;
  return statics.initialiser ? [b.statement(context.initialise(statics, object))] : [];
}

export function epilogue(context: EmitContext): t.Statement[] {
  return [...finishClass(context), ...runStatics(context.classVariable(), context)];
}

/**
 * A call that assigns the variables, and gives a function to be called with the class. Moved code
 * sees the class through a variable of this closure, which has its value before the outer one does.
 */
export function twoHalves(
  opening: t.Statement[],
  variables: ClassVariable[],
  context: EmitContext,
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
