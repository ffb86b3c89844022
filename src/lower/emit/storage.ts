/** All that the `storage` option changes in the output. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { Side } from "../plan/initialisation.js";
import type { Context } from "./context.js";

/** The storage to give to a side's store, unless it is the WeakMap. */
export function storageFor(side: Side, context: Context): t.Expression[] {
  if (side.isStatic) return [context.helper("single")];
  switch (context.host.options.storage) {
    case "weakmap":
      return [];
    case "adaptive":
      return [context.helper("adaptive")];
    case "symbol":
      return [context.helper("symbol", b.arrow([b.id("object"), b.id("key")], b.index(b.id("object"), b.id("key"))))];
  }
}

/** Defines one public field. */
export function defineField(side: Side, context: Context, ...values: t.Expression[]): t.Expression {
  if (side.isStatic || context.host.options.storage !== "adaptive") return context.helper("define", ...values);
  return b.call(b.id(context.variable("defineField", context.helper("definer"))), ...values);
}
