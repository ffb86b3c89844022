/**
 * Rewrites each use as a property of the record. That keeps it a reference, so compound assignment,
 * `++`, destructuring and loop targets get their order of effects from the engine.
 *   before: [o.#x] = list;               #x in o
 *   after:  [_private.of(o).x] = list;   _has(_private, o, "x")
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { unwrap, wrapped } from "../../tree/shapes.js";
import { parentOf } from "../../tree/site.js";
import { isMoved, type Use } from "../analyse/facts.js";
import { passingOf } from "../plan/conventions.js";
import { type PrivateLink, rewriteChain } from "./chains.js";
import { type Context, recordKey } from "./context.js";
import type { Locals } from "./locals.js";
import type { Rewrites } from "./rewrites.js";

/** Makes moved code fit the function that it moves to, where `this` is the record. */
export function rewriteFrames(rewrites: Rewrites, context: Context): void {
  const { facts, conventions } = context.plan;
  for (const member of facts.members) {
    if (!isMoved(member) || conventions.detached.has(member)) continue;
    for (const site of member.thisSites) rewrites.add(site, () => context.object());
    for (const site of member.newTargets) rewrites.add(site, b.nothing);
  }
}

export function rewriteUses(rewrites: Rewrites, context: Context, locals: Locals): void {
  const { facts, conventions } = context.plan;
  const links = new Map<t.Node, PrivateLink>();
  for (const use of facts.uses) {
    const { site, chain } = use;
    if (use.kind === "brand-check") {
      rewrites.add(site, () => brandCheck(use, context));
      continue;
    }
    if (use.kind === "refused-count") {
      rewrites.add(parentOf(wrapped(site)), () => refusedCount(use, context));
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
      isRepeatable: context.plan.repeatable.has(use) || conventions.onRecord.has(use),
    });
    rewrites.add(chain, () =>
      locals.withTemporaries(chain, (temporary) => rewriteChain(chain, { context, links, temporary })),
    );
  }
}

function referenceTo(use: Use, receiver: t.Expression, context: Context, locals: Locals): t.MemberExpression {
  const { conventions, lookups } = context.plan;
  const lookUp = (object: t.Expression): t.Expression => b.call(b.member(context.store(use.name), "of"), object);
  const shared = lookups.get(use);
  let record: t.Expression;
  if (conventions.onRecord.has(use)) record = b.self();
  else if (shared) record = locals.record(shared, use.site, () => lookUp(b.again(unwrap(receiver))));
  else record = lookUp(receiver);
  const reference = b.member(record, recordKey(use.name));
  // Stack traces must come out as they do natively: a use at its name, and a call just after the name.
  const { loc } = (use.site.node as t.MemberExpression).property;
  if (loc) {
    record.loc = { ...loc, start: (receiver.loc ?? loc).start, end: loc.start };
    reference.property.loc = use.kind === "call" ? { ...loc, start: loc.end } : loc;
  }
  return reference;
}

/** V8 throws here as soon as it has the receiver, where the specification first reads and converts. */
function refusedCount({ site, name }: Use, context: Context): t.Expression {
  return b.sequence((site.node as t.MemberExpression).object, context.refuseWrite(name));
}

function brandCheck({ site, name }: Use, context: Context): t.Expression {
  const isStaged = name.kind === "field" && context.sideOf(name).stageAfter !== undefined;
  const { right } = site.node as t.BinaryExpression;
  return context.helper("has", context.store(name), right, b.string(recordKey(name)), ...(isStaged ? [b.truth()] : []));
}
