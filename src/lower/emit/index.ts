/** Carries out a plan: rewrites the code where it stands, then moves it, then puts the statements in their place. */
import * as b from "../../tree/build.js";
import type { CountedHelpers, Host, LoweredClass } from "../host.js";
import { lastKey } from "../keys.js";
import type { ClassPlan } from "../plan/index.js";
import type { Side } from "../plan/initialisation.js";
import { finishConstructor, insertInitialisation, rewriteSuperCalls } from "./constructor.js";
import { type ClassVariable, EmitContext } from "./context.js";
import { definerVariables } from "./definers.js";
import { finishClass } from "./epilogue.js";
import { addAnnouncers } from "./hooks.js";
import { buildInitialiser } from "./initialiser.js";
import { Locals } from "./locals.js";
import { functionVariables, keyVariables, reduceBody } from "./members.js";
import { placeClass } from "./placement.js";
import { renameMembers, symbolVariables } from "./renaming.js";
import { Rewrites } from "./rewrites.js";
import { buildStore } from "./store.js";
import { rewriteFrames, rewriteUses } from "./uses.js";

export function emitClass(plan: ClassPlan, host: Host, helpers: CountedHelpers): LoweredClass {
  const context = new EmitContext(plan, host, helpers);
  const locals = new Locals(context);
  const rewrites = new Rewrites();
  renameMembers(context);
  rewriteFrames(rewrites, context, locals);
  rewriteSuperCalls(rewrites, context);
  rewriteUses(rewrites, context, locals);
  rewrites.apply();
  insertInitialisation(context, locals);
  locals.flush();

  reduceBody(context);
  finishConstructor(context, locals);
  const { computedName } = plan.placement;
  const variables = [
    // The key has just been converted by the same helper, so this comes before anything else.
    ...(computedName ? [{ name: computedName.variable, init: lastKey(helpers) }] : []),
    ...symbolVariables(context),
    ...locals.besideClass.map((name) => ({ name })),
    ...sideVariables(plan.instance, context),
    ...sideVariables(plan.statics, context),
    ...definerVariables(context),
    ...functionVariables(context),
    // These run the user's code, which can use all the others.
    ...keyVariables(context),
  ];
  addAnnouncers(context);
  // Most renamed classes call no helper.
  const callsHelpers = !plan.renaming || helpers.areUsed() || finishClass(context).length > 0;
  const setUp = callsHelpers ? helpers.setUp() : undefined;
  const { hasNestedClasses } = plan.facts;
  const lowered = { ...placeClass(setUp ? [b.statement(setUp)] : [], variables, context), hasNestedClasses };
  if (!computedName) return lowered;
  const again = helpers.setUp();
  const helper = again ? b.sequence(again, helpers.reference("key")) : helpers.reference("key");
  return { ...lowered, namingKey: { property: computedName.property, helper } };
}

function sideVariables(side: Side, context: EmitContext): ClassVariable[] {
  if (!side.isStatic && context.plan.inlined.size) return [];
  const { shared } = context.recordOf(side);
  return [
    ...(shared ? [{ name: shared }] : []),
    ...(side.initialiser ? [{ name: side.initialiser, init: buildInitialiser(side, context) }] : []),
    ...(side.store ? [{ name: side.store, init: buildStore(side, context) }] : []),
  ];
}
