/**
 * Builds the function that runs one side's fields and static blocks in order. Being a function of
 * its own, it sees no variable of the constructor, and each initialiser keeps one source position.
 *   before: #count = 0; label = "";
 *   after:  function (_this) { this.count = 0; _private.set(_this, this); _define(_this, "label", ""); }
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { inherit } from "../../tree/edits.js";
import { named } from "../../tree/naming.js";
import { ownBranches, traceOf } from "../../tree/trace.js";
import { initialValue, type Member } from "../analyse/facts.js";
import type { Side } from "../plan/initialisation.js";
import { OWNER_KEY } from "../plan/record-keys.js";
import type { EmitContext } from "./context.js";
import { defineField } from "./definers.js";
import { blockOf, fieldKey, functionOf } from "./members.js";

export function buildInitialiser(side: Side, context: EmitContext): t.FunctionExpression {
  const statements: t.Statement[] = context.recordOf(side).keepsOwner
    ? [b.statement(b.assign(b.member(b.self(), OWNER_KEY), context.object()))]
    : [];
  for (let position = -1; position < side.steps.length; position++) {
    const step = side.steps[position];
    const isLate = step?.name && context.plan.lateFields.has(step.name);
    if (step && !isLate) statements.push(placedStep(step, side, context));
    if (position === side.stageAfter)
      statements.push(
        b.statement(
          context.helper(side.announcer ? "resume" : "stage", context.store(side), context.object(), b.self()),
        ),
      );
    if (position === side.publishAfter && side.names.length) statements.push(b.statement(publish(side, context)));
  }
  const initialiser = b.func([context.object()], statements);
  if (context.plan.placement.needsStrict) initialiser.body.directives.push(b.useStrict());
  return initialiser;
}

/** The same steps, for the constructor itself. */
export function inlinedFields(context: EmitContext): t.Statement[] {
  const { inlined, instance } = context.plan;
  return [...inlined].map((step) => {
    const statement = placedStep(step, instance, context);
    traceOf(statement).isIndented = true;
    return statement;
  });
}

function publish(side: Side, context: EmitContext): t.Expression {
  const { shared } = context.recordOf(side);
  const record = shared ? b.assign(b.id(shared), ownBranches(b.or(b.id(shared), b.self()))) : b.self();
  if (side.isDerived && side.stageAfter === undefined)
    return context.helper("add", context.store(side), context.object(), record);
  const again = side.stageAfter === undefined ? [] : [b.truth()];
  return b.call(b.member(context.store(side), "set"), context.object(), record, ...again);
}

function placedStep(step: Member, side: Side, context: EmitContext): t.Statement {
  const statement = inherit(buildStep(step, side, context), step.site.node);
  // Coverage tools count the value of a field, and the statements of a block. Here there is none, or it is counted elsewhere.
  if (!initialValue(step) || functionOf(step, context)) statement.loc = undefined;
  return statement;
}

function buildStep(step: Member, side: Side, context: EmitContext): t.Statement {
  const { node } = step.site;
  const detached = functionOf(step, context);
  const called = detached && context.helper("call", detached, context.object());
  if (node.type === "StaticBlock") return b.statement(called ?? b.call(b.arrow([], blockOf(node))));
  const key = fieldKey(step, context);
  const written = initialValue(step) ?? b.nothing();
  const { conventions, renaming } = context.plan;
  const isNameless = step.name ? conventions.nameless.has(step.name) : renaming?.nameless.has(step.symbol);
  const value = called ?? (isNameless ? written : named(written, key, step.mentionsOwnKey));
  if (step.name) return b.statement(b.assign(b.member(b.self(), context.keyOf(step.name)), value));
  const object = context.plan.inlined.has(step) ? b.self() : context.object();
  if (step.symbol) return b.statement(b.assign(b.index(object, b.id(step.symbol)), value));
  if (side.assigned.has(step)) {
    const target = typeof key === "string" ? b.member(object, key) : b.index(object, b.id(key.name));
    return b.statement(b.assign(target, value));
  }
  return b.statement(
    defineField(step, context, object, typeof key === "string" ? b.propertyName(key) : b.id(key.name), value),
  );
}
