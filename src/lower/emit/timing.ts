/**
 * Builds the statements before and after a class, with its last steps at the time that the plan says.
 *   after:   const _static = …; class A {} new _Statics(A);
 *   carried: class A {} const _static = (() => { const _static = …; new _Statics(A); return _static; })();
 *   hooked:  let _static; const _settle = …; class A { static { _settle(A); new _Statics(A); } @dec m() {} }
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { markEdited } from "../../tree/edits.js";
import { decoratorsOf } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import type { ClassVariable, Context } from "./context.js";
import { emptySlots } from "./members.js";

export interface List {
  before: t.Statement[];
  after: t.Statement[];
  /** The variables, if they must be declared further out. */
  undeclared: string[];
}

const declare = ({ name, init }: ClassVariable): t.Statement => b.declare(init ? "const" : "let", name, init);

/** `opening` comes before all else. */
export function buildList(variables: ClassVariable[], opening: t.Statement[], context: Context): List {
  const { placement, statics } = context.plan;
  const { timing, housing, keptName } = placement;
  const settling = emptySlots(context);
  if (keptName !== undefined)
    settling.push(b.statement(context.helper("rename", context.classVariable(), b.string(keptName))));
  const runStatics = (object: t.Expression): t.Statement[] =>
    statics.initialiser ? [b.statement(context.initialise(statics, object))] : [];
  const names = variables.map(({ name }) => name);
  addAnnouncers(context);

  if (timing.kind === "hooked") {
    const { site } = context.plan.facts;
    // With legacy decorators on the class or its constructor, tsc can lose `this` here, and esbuild the name.
    const own = (): t.Expression => (site.node.id ? b.or(b.self(), b.id(site.node.id.name)) : b.self());
    const body = [b.statement(b.call(b.id(timing.hook), own())), ...runStatics(own())];
    site.node.body.body.unshift({ type: "StaticBlock", body, extra: { isHook: true } });
    addDecorator(site, b.id(timing.hook));
    // Whichever of the two comes first does the work: that depends on the kind of decorator.
    const hook = twoHalves(variables, context, (made) => [
      {
        type: "IfStatement",
        test: b.or(context.classVariable(), b.unary("!", made())),
        consequent: { type: "ReturnStatement" },
      },
      b.statement(b.assign(context.classVariable(), made())),
      ...settling,
    ]);
    return {
      before: [...opening, b.declareAll("let", names), b.declare("const", timing.hook, hook)],
      after: [],
      undeclared: [],
    };
  }

  const last = [...settling, ...runStatics(context.classVariable())];
  if (housing.kind === "around") {
    const finish = twoHalves(
      variables,
      context,
      (made) => [b.statement(b.assign(context.classVariable(), made())), ...last, b.returns(context.classVariable())],
      opening,
    );
    return { before: [b.statement(finish)], after: [], undeclared: names };
  }
  if (timing.kind === "after") return { before: [...opening, ...variables.map(declare)], after: last, undeclared: [] };

  const isInside = ({ name }: ClassVariable): boolean => timing.inside.includes(name);
  const carrying = b.strictCall([...variables.filter(isInside).map(declare), ...last, b.returns(b.id(timing.carrier))]);
  return {
    before: [...opening, ...variables.filter((variable) => !isInside(variable)).map(declare)],
    after: [b.declare("const", timing.carrier, b.pure(carrying))],
    undeclared: [],
  };
}

/**
 * A call that assigns the variables, and gives a function to be called with the class. Moved code
 * sees the class through a variable of this closure, which has its value before the outer one does.
 */
function twoHalves(
  variables: ClassVariable[],
  context: Context,
  secondHalf: (made: () => t.Identifier) => t.Statement[],
  opening: t.Statement[] = [],
): t.Expression {
  const made = context.localNames()("made");
  return b.strictCall([
    ...opening,
    b.declare("let", context.classVariable().name),
    ...variables.flatMap(({ name, init }) => (init ? [b.statement(b.assign(b.id(name), init))] : [])),
    b.returns(b.arrow([b.id(made)], b.block(secondHalf(() => b.id(made))))),
  ]);
}

/** Ours comes last, so that it is applied first. What has no decorator gets none, as that changes what tsc emits. */
function addDecorator(site: Site, expression: t.Expression): void {
  const decorators = decoratorsOf(site.node);
  if (decorators.length) decorators.push({ type: "Decorator", expression });
  markEdited(site);
}

function addAnnouncers(context: Context): void {
  const { instance, statics, placement } = context.plan;
  for (const side of [instance, statics]) {
    if (!side.announcer) continue;
    const hook = side.isStatic && placement.timing.kind === "hooked" ? [b.id(placement.timing.hook)] : [];
    addDecorator(
      side.announcer.site,
      context.helper("announce", context.store(side), b.id(side.initialiser as string), ...hook),
    );
  }
}
