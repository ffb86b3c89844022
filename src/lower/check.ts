/** Reports what cannot be lowered exactly. */
import type * as t from "@babel/types";
import { diagnostic } from "../common/diagnostics.js";
import { decoratorsOf, isClass } from "../tree/shapes.js";
import { above, type Site } from "../tree/site.js";
import { walk } from "../tree/walk.js";
import { type ClassFacts, isMoved } from "./analyse/facts.js";
import { nameGivenTo } from "./hazards/calls.js";
import { extendsIdentity } from "./hazards/in-class.js";
import type { Host } from "./host.js";
import type { ClassPlan } from "./plan/index.js";

export function checkClass(facts: ClassFacts, host: Host): void {
  const { node } = facts.site;
  for (const call of facts.directEvals) host.warn(diagnostic("direct-eval"), call);
  if (isInsideWith(facts.site)) host.warn(diagnostic("inside-with"), node);
  const decorator = strandedDecorator(facts);
  if (decorator) throw host.error(diagnostic("undone-decorator"), decorator);
}

export function checkPlan({ facts, construction, fallback }: ClassPlan, host: Host): void {
  const { node } = facts.site;
  if (fallback) {
    const name = nameInSource(facts, host);
    // What another plugin has made has no place of its own.
    const candidates = [fallback.node, node, ...facts.members.map(({ site }) => site.node)];
    host.warn(diagnostic("kept-weakmap", name, fallback.reason), candidates.find(({ loc }) => loc) ?? node);
  }
  const [decorator] = decoratorsOf(node);
  // TypeScript gives a decorated class the types of its own constructor, and lets it inherit them only if it has none.
  if (host.leavesTypes && decorator && node.superClass && construction?.kind === "implicit")
    host.warn(diagnostic("added-constructor"), decorator);
}

/** Also for `exports.A = class {}`, and for the class that a decorators transform makes to hold the statics of `A`. */
function nameInSource({ site, inferredName }: ClassFacts, host: Host): string | undefined {
  let name = site.node.id?.name ?? (typeof inferredName === "string" ? inferredName : nameGivenTo(site));
  if (extendsIdentity(site.node)) {
    walk(site, host.visitorKeys, ({ node }) => {
      if (isClass(node)) name ??= node.id?.name;
      return name === undefined;
    });
  }
  return name;
}

function isInsideWith(site: Site): boolean {
  for (let at = site; at.parent; at = above(at)) {
    if (at.key === "body" && at.parent.node.type === "WithStatement") return true;
  }
  return false;
}

/** A decorator on a member that leaves the class, or on a class whose static members do. */
function strandedDecorator({ site, members }: ClassFacts): t.Decorator | undefined {
  for (const member of members) {
    if (!isMoved(member)) continue;
    const decorator = decoratorsOf(member.site.node)[0] ?? (member.isStatic ? decoratorsOf(site.node)[0] : undefined);
    if (decorator) return decorator;
  }
  return undefined;
}
