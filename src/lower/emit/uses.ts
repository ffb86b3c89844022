/**
 * Rewrites each use as a property of the record. That keeps it a reference, so compound assignment,
 * `++`, destructuring and loop targets get their order of effects from the engine.
 *   before: [o.#x] = list;               #x in o
 *   after:  [_private.of(o).x] = list;   _has(_private, o, "x")
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import { isMoved, type Use } from "../analyse/facts.js";
import { passingOf } from "../plan/conventions.js";
import { OWNER_KEY } from "../plan/record-keys.js";
import { type PrivateLink, rewriteChain } from "./chains.js";
import type { EmitContext } from "./context.js";
import type { Locals } from "./locals.js";
import type { Rewrites } from "./rewrites.js";

type Point = t.SourceLocation["start"];

/** Makes moved code fit the function that it moves to, where `this` is the record. */
export function rewriteFrames(rewrites: Rewrites, context: EmitContext, locals: Locals): void {
  const { facts, conventions, inlined } = context.plan;
  for (const member of facts.members) {
    if (!isMoved(member) || conventions.detached.has(member)) continue;
    if (!inlined.has(member)) for (const site of member.thisSites) rewrites.add(site, () => objectAt(site, context));
    for (const site of member.newTargets) rewrites.add(site, b.nothing);
    // An accessor is called by the engine, with the record alone.
    if (member.name?.kind === "accessor" && conventions.needsObject.has(member))
      locals.insertions.atTop(member.site, 0, [
        b.declare("const", context.object().name, b.member(b.self(), OWNER_KEY)),
      ]);
  }
}

function objectAt(site: Site, context: EmitContext): t.Expression {
  const { node } = parentOf(wrapped(site));
  // Strict code may delete `this`, but no variable.
  const isDeleted = node.type === "UnaryExpression" && node.operator === "delete";
  return isDeleted ? b.sequence(b.zero(), context.object()) : context.object();
}

export function rewriteUses(rewrites: Rewrites, context: EmitContext, locals: Locals): void {
  const { facts, conventions } = context.plan;
  const links = new Map<t.Node, PrivateLink>();
  for (const use of facts.uses) {
    const { site, chain } = use;
    if (use.kind === "brand-check") {
      rewrites.add(site, () => brandCheck(use, context));
      continue;
    }
    if (use.kind === "refused-count") {
      rewrites.add(site, () => refusedCount(use, context));
      continue;
    }
    const passing = passingOf(use.name, conventions);
    const reference = (receiver: t.Expression): t.Expression => referenceTo(use, receiver, context, locals);
    if (!chain || (passing === "not-at-all" && site.node.type === "MemberExpression")) {
      rewrites.add(site, () => reference((site.node as t.MemberExpression).object));
      continue;
    }
    links.set(site.node, {
      passing,
      reference,
      label: use.name.kind === "method" ? undefined : `#${use.name.text}`,
      isRepeatable: context.plan.repeatable.has(use) || conventions.onRecord.has(use),
    });
    rewrites.add(chain, () =>
      locals.withTemporaries(chain, use, (temporary) => rewriteChain(chain, { context, links, temporary })),
    );
  }
}

function referenceTo(use: Use, receiver: t.Expression, context: EmitContext, locals: Locals): t.MemberExpression {
  const { conventions, lookups, pinned } = context.plan;
  const lookUp = (object: t.Expression): t.Expression => b.call(b.member(context.store(use.name), "of"), object);
  const again = (): t.Expression => b.again(unwrap(receiver));
  const shared = lookups.get(use);
  let record: t.Expression;
  if (conventions.onRecord.has(use)) record = b.self();
  else if (!shared) record = lookUp(receiver);
  else {
    const variable = locals.record(shared.holder, use, () => lookUp(again()));
    record = shared.fills ? b.assign(variable, lookUp(again())) : variable;
  }
  if (pinned.has(use)) record = context.helper("keep", record, again());
  const reference = b.member(record, context.keyOf(use.name));
  // Stack traces must come out as they do natively: a use at its name, and a call just after the name.
  const { loc } = (use.site.node as t.MemberExpression).property;
  if (loc) {
    record.loc = stretch(loc, (receiver.loc ?? loc).start, loc.start);
    reference.property.loc = use.kind === "call" ? stretch(loc, loc.end, loc.end) : loc;
  }
  return reference;
}

/** Spreading the parser's object is many times slower. */
function stretch({ filename, identifierName }: t.SourceLocation, start: Point, end: Point): t.SourceLocation {
  return { start, end, filename, identifierName };
}

/** V8 throws here as soon as it has the receiver, where the specification first reads and converts. */
function refusedCount({ site, name }: Use, context: EmitContext): t.Expression {
  const { callee, arguments: message } = context.refuseWrite(name);
  const receiver = (site.node as t.MemberExpression).object as t.Expression;
  // Minifiers would drop a receiver that nothing takes, and the error of its dead zone with it.
  return b.member(context.helper("call", callee as t.Expression, receiver, ...message), context.keyOf(name));
}

function brandCheck({ site, name }: Use, context: EmitContext): t.Expression {
  const isStaged = name.kind === "field" && context.sideOf(name).stageAfter !== undefined;
  const { right } = site.node as t.BinaryExpression;
  const rest = isStaged ? [b.propertyName(context.keyOf(name)), b.truth()] : [b.string(name.text)];
  return context.helper("has", context.store(name), right, ...rest);
}
