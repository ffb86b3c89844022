/** Reports what cannot be lowered exactly. */
import type * as t from "@babel/types";
import { diagnostic } from "../diagnostics.js";
import { parentOf } from "../tree/site.js";
import { type ClassFacts, isInitialiser } from "./analyse/facts.js";
import type { Host } from "./host.js";

export function checkClass(facts: ClassFacts, host: Host): void {
  const { node } = facts.site;
  for (const call of facts.directEvals) host.warn(diagnostic("direct-eval"), call);
  const decorator = strandedDecorator(facts);
  if (decorator) throw host.error(diagnostic("undone-decorator"), decorator);
  if (node.id && facts.suspends && facts.assignsOwnName) {
    throw host.error(diagnostic("suspends-and-assigns-name", node.id.name), node.id);
  }
  if (node.id && mergesWithNamespace(facts, node.id.name)) {
    throw host.error(diagnostic("merged-namespace", node.id.name), node.id);
  }
}

/** A decorator on a member that leaves the class, or on a class whose static members do. */
function strandedDecorator({ site, members }: ClassFacts): t.Decorator | undefined {
  for (const member of members) {
    if (!member.name && !isInitialiser(member)) continue;
    const own = "decorators" in member.site.node ? member.site.node.decorators?.[0] : undefined;
    const decorator = own ?? (member.isStatic ? site.node.decorators?.[0] : undefined);
    if (decorator) return decorator;
  }
  return undefined;
}

const namespacesOf = new WeakMap<t.Node, Set<string>>();

function mergesWithNamespace({ site }: ClassFacts, name: string): boolean {
  if (site.node.type !== "ClassDeclaration") return false;
  const list = parentOf(site.key === "declaration" ? parentOf(site) : site).node;
  if (list.type !== "Program" && list.type !== "TSModuleBlock") return false;
  const names = namespacesOf.get(list) ?? new Set(list.body.flatMap(valueNamespace));
  namespacesOf.set(list, names);
  return names.has(name);
}

/** The name of a namespace that holds more than types. */
function valueNamespace(statement: t.Node): string[] {
  const declared = (node: t.Node): t.Node => (node.type === "ExportNamedDeclaration" && node.declaration) || node;
  const node = declared(statement);
  if (node.type !== "TSModuleDeclaration" || node.declare || node.id.type !== "Identifier") return [];
  const isType = (inner: t.Node): boolean => /^TS(Interface|TypeAlias)Declaration$/.test(declared(inner).type);
  return node.body?.type === "TSModuleBlock" && node.body.body.every(isType) ? [] : [node.id.name];
}
