/**
 * Runs a decorated class's epilogue ahead of the user's decorators.
 *   let _static; const _epilogue = …; class A { static { _epilogue(A); new _AStatics(A); } @dec m() {} }
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { markEdited } from "../../tree/edits.js";
import { decoratorsOf } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import { traceOf } from "../../tree/trace.js";
import type { ClassVariable, EmitContext } from "./context.js";
import { finishClass, runStatics, twoHalves } from "./epilogue.js";

/** Makes the class call `hook`, and gives the statements that go before it. */
export function hookClass(hook: string, variables: ClassVariable[], context: EmitContext): t.Statement[] {
  const { site } = context.plan.facts;
  // With legacy decorators on the class or its constructor, tsc can lose `this` here, and esbuild the name.
  const own = (): t.Expression => (site.node.id ? b.or(b.self(), b.id(site.node.id.name)) : b.self());
  const block: t.StaticBlock = {
    type: "StaticBlock",
    body: [b.statement(b.call(b.id(hook), own())), ...runStatics(own(), context)],
  };
  traceOf(block).isHook = true;
  site.node.body.body.unshift(block);
  addDecorator(site, b.id(hook));
  // Whichever of the two comes first does the work: that depends on the kind of decorator.
  const value = twoHalves([], variables, context, (made) => [
    b.returnIf(b.or(context.classVariable(), b.unary("!", made()))),
    b.statement(b.assign(context.classVariable(), made())),
    ...finishClass(context),
  ]);
  const names = variables.map(({ name }) => name);
  return [b.declareAll("let", names), b.declare("const", hook, value)];
}

/** Ours comes last, so that it is applied first. What has no decorator gets none, as that changes what tsc emits. */
function addDecorator(site: Site, expression: t.Expression): void {
  const decorators = decoratorsOf(site.node);
  if (decorators.length) decorators.push({ type: "Decorator", expression });
  markEdited(site);
}

export function addAnnouncers(context: EmitContext): void {
  const { instance, statics, placement } = context.plan;
  for (const side of [instance, statics]) {
    if (!side.announcer) continue;
    const hook = side.isStatic && "hook" in placement.form ? [b.id(placement.form.hook)] : [];
    addDecorator(
      side.announcer.site,
      context.helper("announce", context.store(side), b.id(side.initialiser as string), ...hook),
    );
  }
}
