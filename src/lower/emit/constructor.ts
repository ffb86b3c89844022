/**
 * Makes the constructor initialise its instance: first of all in a base class [[Construct]], and as
 * soon as `super()` returns in a derived one [SuperCall].
 *   before: constructor(step) { super(); this.#step = step; }
 *   after:  constructor(step) { super(); const _r = new _CounterPrivate(this); _r.step = step; }
 */
import type * as t from "@babel/types";
import { forEachBoundName } from "../../tree/bindings.js";
import * as b from "../../tree/build.js";
import { markEdited, prepend, standingFor } from "../../tree/edits.js";
import type { ConstructorPlan } from "../plan/constructor.js";
import type { EmitContext } from "./context.js";
import { inlinedFields } from "./initialiser.js";
import type { Locals } from "./locals.js";
import type { Rewrites } from "./rewrites.js";

export function rewriteSuperCalls(rewrites: Rewrites, context: EmitContext): void {
  const { construction, instance } = context.plan;
  if (construction?.kind !== "each-super") return;
  for (const site of construction.member.superCalls) {
    const bare = (): t.Expression => ({ ...site.node, leadingComments: null, trailingComments: null });
    rewrites.add(site, () => b.sequence(bare(), context.initialise(instance, b.self()), b.self()));
  }
}

function initialisation(context: EmitContext, locals: Locals): t.Statement[] {
  if (context.plan.inlined.size) return inlinedFields(context);
  const made = context.initialise(context.plan.instance, b.self());
  return [locals.constructed ? b.declare("const", locals.constructed, made) : b.statement(made)];
}

/** Runs before the locals are flushed, while indexes still hold. */
export function insertInitialisation(context: EmitContext, locals: Locals): void {
  const { construction } = context.plan;
  if (construction?.kind !== "statement") return;
  locals.insertions.atTop(construction.member.site, construction.index, initialisation(context, locals));
}

/** Runs last, as it reshapes the class. */
export function finishConstructor(context: EmitContext, locals: Locals): void {
  const { construction, instance, facts } = context.plan;
  if (construction?.kind === "before-parameters") deferParameters(construction, context, locals);
  if (construction?.kind !== "implicit") return;
  const body = initialisation(context, locals);
  if (instance.isDerived) {
    // preset-env's loose mode takes all that is spread for an array, but for `arguments` by that name.
    const values: t.SpreadElement = { type: "SpreadElement", argument: b.id("arguments") };
    body.unshift(
      // An engine forwards `arguments` at no cost only while they go to no other call.
      {
        type: "IfStatement",
        test: context.helper("forward"),
        consequent: b.statement(context.helper("forward", b.id("arguments"))),
      },
      b.statement(b.call({ type: "Super" }, values)),
    );
  }
  facts.site.node.body.body.unshift(
    b.classMethod("constructor", b.id("constructor"), { params: [], body: b.block(body) }),
  );
}

/**
 * Moves the parameters and body to an arrow, which shares `this`, `arguments` and `new.target`. The
 * constructor keeps its decorators and types, from which tsc makes metadata.
 *   before: constructor(a, { size } = defaults()) { … }
 *   after:  constructor(a, _arg = void 0) { new _BoxPrivate(this); return _call((a, { size } = defaults()) => { … }, this, a, _arg); }
 */
function deferParameters(
  { member, early }: Extract<ConstructorPlan, { kind: "before-parameters" }>,
  context: EmitContext,
  locals: Locals,
): void {
  const initialise = initialisation(context, locals);
  const node = member.site.node as t.ClassMethod;
  const inner: b.Parameter[] = [];
  const values: t.Identifier[] = [];
  // TypeScript's parameter properties come before the fields and in their own order, also those whose value comes late.
  const [properties, lateProperties]: [t.Statement[], t.Statement[]] = [[], []];
  const setProperty = (name: string, value: t.Expression): t.Statement =>
    b.statement(b.assign(b.member(b.self(), name), value));
  node.params = node.params.map((written) => {
    const param = written.type === "TSParameterProperty" ? written.parameter : written;
    const isProperty = param !== written;
    const isEarly = early.has(written);
    let name = isEarly ? "" : locals.name("parameter", member);
    forEachBoundName(param, (bound) => {
      if (isEarly) name = bound;
      if (isProperty) properties.push(setProperty(bound, isEarly ? b.id(bound) : b.nothing()));
      if (isProperty && !isEarly) lateProperties.push(setProperty(bound, b.id(bound)));
    });
    values.push(b.id(name));
    inner.push(isEarly ? b.id(name) : ((param.type === "RestElement" ? param.argument : param) as b.Parameter));
    return isEarly && !isProperty ? written : plainParameterFor(written, param, name, isEarly);
  });
  const written = node.body;
  if (lateProperties.length) prepend(written, lateProperties);
  // In a direct call, terser drops the parameters that the body does not use, with all that they do.
  const call = context.helper("call", b.arrow(inner, written), b.self(), ...values);
  node.body = standingFor(b.block([...properties, ...initialise, b.returns(call)]), written);
  markEdited(member.site);
}

/** A plain parameter in the place of `written`, whose decorators it takes. The same defaults and rest keep the constructor's `length`. */
function plainParameterFor(written: t.Node, param: t.Node, name: string, keepsDefault: boolean): b.Parameter {
  const typed = (param.type === "AssignmentPattern" ? param.left : param) as t.Identifier;
  const decorated = written === param ? typed : (written as t.TSParameterProperty);
  const formal: t.Identifier = {
    ...b.id(name),
    decorators: decorated.decorators,
    typeAnnotation: typed.typeAnnotation,
  };
  const outer: b.Parameter =
    param.type === "RestElement"
      ? { type: "RestElement", argument: formal }
      : param.type === "AssignmentPattern"
        ? { type: "AssignmentPattern", left: formal, right: keepsDefault ? param.right : b.nothing() }
        : formal;
  standingFor(outer, written);
  decorated.decorators = null;
  return outer;
}
