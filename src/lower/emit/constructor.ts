/**
 * Makes the constructor initialise its instance: first of all in a base class [[Construct]], and as
 * soon as `super()` returns in a derived one [SuperCall].
 *   before: constructor(step) { super(); this.#step = step; }
 *   after:  constructor(step) { super(); const _r = new _Record(this); _r.step = step; }
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { forEachBoundName } from "../../tree/shapes.js";
import type { Member } from "../analyse/facts.js";
import type { Context } from "./context.js";
import type { Locals } from "./locals.js";
import type { Rewrites } from "./rewrites.js";

export function rewriteSuperCalls(rewrites: Rewrites, context: Context): void {
  const { construction, instance } = context.plan;
  if (construction?.kind !== "each-super") return;
  for (const site of construction.member.superCalls) {
    const bare = { ...site.node, leadingComments: null, trailingComments: null };
    rewrites.add(site, () => b.sequence(bare, context.initialise(instance, b.self()), b.self()));
  }
}

function initialisation(context: Context, locals: Locals): t.Statement {
  const made = context.initialise(context.plan.instance, b.self());
  return locals.constructed ? b.declare("const", locals.constructed, made) : b.statement(made);
}

/** Runs before the locals are flushed, while indexes still hold. */
export function insertInitialisation(context: Context, locals: Locals): void {
  const { construction } = context.plan;
  if (construction?.kind !== "statement") return;
  locals.insert(
    (construction.member.site.node as t.ClassMethod).body,
    construction.index,
    initialisation(context, locals),
  );
}

/** Runs last, as it reshapes the class. */
export function finishConstructor(context: Context, locals: Locals): void {
  const { construction, instance, facts } = context.plan;
  if (construction?.kind === "before-parameters")
    deferParameters(construction.member, initialisation(context, locals), context);
  if (construction?.kind !== "implicit") return;
  const body = [initialisation(context, locals)];
  if (instance.isForeign) {
    const values: t.SpreadElement = { type: "SpreadElement", argument: context.helper("forward", b.id("arguments")) };
    body.unshift(b.statement(b.call({ type: "Super" }, values)));
  }
  facts.site.node.body.body.unshift(
    b.classMethod("constructor", b.id("constructor"), { params: [], body: b.block(body) }),
  );
}

/**
 * Moves the parameters and body to an arrow, which shares `this`, `arguments` and `new.target`.
 *   before: constructor({ size } = defaults()) { … }
 *   after:  constructor(_arg = void 0) { new _Record(this); return (({ size } = defaults()) => { … })(_arg); }
 */
function deferParameters(member: Member, initialise: t.Statement, context: Context): void {
  const node = member.site.node as t.ClassMethod;
  const outer: b.Parameter[] = [];
  const names: string[] = [];
  const properties: t.Statement[] = [];
  const inner = node.params.map((written) => {
    const param = written.type === "TSParameterProperty" ? written.parameter : written;
    if (param !== written) {
      forEachBoundName(param, (name) => properties.push(b.statement(b.assign(b.member(b.self(), name), b.id(name)))));
    }
    const name = context.names.local("arg", member.site);
    names.push(name);
    const decorated = written as { decorators?: t.Decorator[] | null };
    const formal = { ...b.id(name), decorators: decorated.decorators };
    decorated.decorators = null;
    // The same defaults and rest keep the constructor's `length`.
    if (param.type === "RestElement") outer.push({ type: "RestElement", argument: formal });
    else
      outer.push(
        param.type === "AssignmentPattern" ? { type: "AssignmentPattern", left: formal, right: b.nothing() } : formal,
      );
    return (param.type === "RestElement" ? param.argument : param) as b.Parameter;
  });
  node.body.body.unshift(...properties);
  node.body = b.block([initialise, b.returns(b.call(b.arrow(inner, node.body), ...names.map(b.id)))]);
  node.params = outer;
}
