/** Reports what cannot be lowered exactly. */
import type * as t from "@babel/types";
import { diagnostic } from "../diagnostics.js";
import { type ClassFacts, isMoved } from "./analyse/facts.js";
import type { Host } from "./host.js";

export function checkClass(facts: ClassFacts, host: Host): void {
  const { node } = facts.site;
  for (const call of facts.directEvals) host.warn(diagnostic("direct-eval"), call);
  const decorator = strandedDecorator(facts);
  if (decorator) throw host.error(diagnostic("undone-decorator"), decorator);
  if (node.id && facts.suspends && facts.assignsOwnName) {
    throw host.error(diagnostic("suspends-and-assigns-name", node.id.name), node.id);
  }
}

/** A decorator on a member that leaves the class, or on a class whose static members do. */
function strandedDecorator({ site, members }: ClassFacts): t.Decorator | undefined {
  for (const member of members) {
    if (!isMoved(member)) continue;
    const own = "decorators" in member.site.node ? member.site.node.decorators?.[0] : undefined;
    const decorator = own ?? (member.isStatic ? site.node.decorators?.[0] : undefined);
    if (decorator) return decorator;
  }
  return undefined;
}
