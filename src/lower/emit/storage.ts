/** All that the `storage` option changes in the output. */
import { createHash } from "node:crypto";
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { Member } from "../analyse/facts.js";
import type { Side } from "../plan/initialisation.js";
import type { Context } from "./context.js";

/** The storage to give to a side's store, unless it is the WeakMap. */
export function storageFor(side: Side, context: Context): t.Expression[] {
  if (side.isStatic) return [context.helper("single")];
  switch (context.host.options.storage) {
    case "weakmap":
      return [];
    case "adaptive":
      return [context.helper("adaptive", placeOf(context.plan.facts.site.node, context))];
    case "symbol":
      return [context.helper("symbol", b.arrow([b.id("object"), b.id("key")], b.index(b.id("object"), b.id("key"))))];
  }
}

/** Defines one public field. */
export function defineField(field: Member, context: Context, ...values: t.Expression[]): t.Expression {
  if (field.isStatic || context.host.options.storage !== "adaptive") return context.helper("define", ...values);
  const definer = context.helper("definer", placeOf(field.site.node, context));
  return b.call(b.id(context.variable("defineField", definer)), ...values);
}

/** A number that few other nodes have, in any file. Nodes that share one share compiled code, which only costs time. */
function placeOf(node: t.Node, { plan }: Context): t.NumericLiteral {
  const { site, names } = plan.facts;
  const traits = [node.start, site.node.end, site.node.id?.name, ...names.map(({ text }) => text)];
  return { type: "NumericLiteral", value: createHash("sha256").update(traits.join()).digest().readUIntBE(0, 3) + 1 };
}
