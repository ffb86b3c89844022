/**
 * Puts a symbol in the place of each private name. The fields then leave the class as public ones do.
 *   before: class A { #limit(n) { return Math.min(n, this.#max); } }
 *   after:  const _limitKey = Symbol("#limit"); class A { [_limitKey](n) { return Math.min(n, this[_maxKey]); } }
 */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import { computeKey } from "../../tree/edits.js";
import type { Site } from "../../tree/site.js";
import type { ClassVariable, EmitContext } from "./context.js";

export function renameMembers({ plan: { renaming } }: EmitContext): void {
  for (const [{ kind, members, uses }, symbol] of renaming?.symbols ?? []) {
    for (const { site } of uses) computeKey(site, "property", b.id(symbol));
    for (const { site } of kind === "field" ? [] : members) {
      (site as Site).node.type = "ClassMethod";
      computeKey(site, "key", b.id(symbol));
    }
  }
}

export function symbolVariables(context: EmitContext): ClassVariable[] {
  const { renaming } = context.plan;
  return [...(renaming?.symbols ?? [])].map(([{ text }, name]) => {
    const maker = renaming?.isSymbolShadowed ? context.helpers.reference("unique") : b.id("Symbol");
    return { name, init: context.droppable(b.call(maker, b.string(`#${text}`))) };
  });
}

export function nameMethods(context: EmitContext): t.Statement[] {
  const { renaming } = context.plan;
  return (renaming?.namedMethods ?? []).map((name) => {
    const homeObject = name.isStatic ? context.classVariable() : b.member(context.classVariable(), "prototype");
    const method = b.index(homeObject, b.id(renaming?.symbols.get(name) as string));
    return b.statement(context.helper("rename", method, b.string(`#${name.text}`)));
  });
}
