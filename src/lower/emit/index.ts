/** Carries out a plan: rewrites the code where it stands, then moves it, then wraps the class. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { parentOf, type Site } from "../../tree/site.js";
import type { Host, Lowered } from "../host.js";
import type { Plan } from "../plan/index.js";
import { ClassBody } from "./class-body.js";
import { buildClosure, canBeDropped } from "./closure.js";
import { finishConstructor, insertInitialisation, rewriteSuperCalls } from "./constructor.js";
import { Context } from "./context.js";
import { buildInitialiser } from "./initialiser.js";
import { Locals } from "./locals.js";
import { Rewrites } from "./rewrites.js";
import { buildStore } from "./store.js";
import { rewriteFrames, rewriteUses } from "./uses.js";

export function emitClass(plan: Plan, host: Host): Lowered {
  const { site, hasNestedClasses, suspends } = plan.facts;
  const context = new Context(plan, host);
  const isPure = !suspends && canBeDropped(plan.facts);
  if (plan.adoptedName) site.node.id = b.id(plan.adoptedName);
  const inferred = site.node.id ? undefined : plan.facts.inferredName;
  const namingKey = typeof inferred === "object" ? { property: inferred, helper: host.helper("key", site) } : undefined;
  // The key has just been converted by the same helper, so this comes before anything else.
  const name = typeof inferred === "object" ? b.id(context.variable("name", context.helper("key"))) : inferred;

  const locals = new Locals(context);
  const rewrites = new Rewrites();
  rewriteFrames(rewrites, context);
  rewriteSuperCalls(rewrites, context);
  rewriteUses(rewrites, context, locals);
  rewrites.apply();
  insertInitialisation(context, locals);
  locals.flush();

  const keysStart = context.prelude.length;
  const body = new ClassBody(context);
  finishConstructor(context, locals);
  // The stores go before the computed keys, which can use them.
  context.prelude.splice(keysStart, 0, ...declareSides(context, body));

  const { expression, ...closure } = buildClosure(context, name);
  return { ...standIn(site, isPure ? b.pure(expression) : expression), ...closure, namingKey, hasNestedClasses };
}

function declareSides(context: Context, body: ClassBody): Context["prelude"] {
  const variables: Context["prelude"] = [];
  for (const side of [context.plan.instance, context.plan.statics]) {
    if (!side.names.length && !side.steps.length) continue;
    variables.push({ name: context.initialiser(side).name, init: buildInitialiser(side, context, body) });
    if (side.names.length) variables.push({ name: context.store(side).name, init: buildStore(side, context, body) });
    if (side.isStatic) context.postlude.push(b.statement(context.initialise(side, context.classVariable())));
  }
  return variables;
}

/** What takes the class's place: the expression itself, or a variable like the one that the declaration made. */
function standIn(site: Site<t.Class>, expression: t.Expression): Pick<Lowered, "target" | "nodes"> {
  const { type, id } = site.node;
  if (type === "ClassExpression") return { target: site, nodes: [expression] };
  const parent = parentOf(site);
  if (!id) return { target: parent, nodes: [{ type: "ExportDefaultDeclaration", declaration: expression }] };
  // Babel's TypeScript transform lets a namespace export only constants.
  const isInNamespace = parent.parent?.node.type === "TSModuleBlock";
  const declaration = b.declare(isInNamespace ? "const" : "let", id.name, expression);
  if (site.key !== "declaration") return { target: site, nodes: [declaration] };
  if (parent.node.type === "ExportNamedDeclaration") {
    return { target: parent, nodes: [{ type: "ExportNamedDeclaration", declaration, specifiers: [] }] };
  }
  const specifier: t.ExportSpecifier = { type: "ExportSpecifier", local: b.id(id.name), exported: b.id("default") };
  return { target: parent, nodes: [declaration, { type: "ExportNamedDeclaration", specifiers: [specifier] }] };
}
