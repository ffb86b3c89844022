/** The two ways to call the runtime's `key`, which remembers its last result. */
import type * as t from "@babel/types";
import * as b from "../tree/build.js";
import type { ClassHelpers } from "./host.js";

/** Converts a value to a property key [ToPropertyKey]. */
export function toKey(helpers: ClassHelpers, value: t.Expression): t.CallExpression {
  return b.call(helpers.reference("key"), value);
}

/** Gives the key that was converted last. No code of the user's may run in between, as it could convert another. */
export function lastKey(helpers: ClassHelpers): t.CallExpression {
  return b.call(helpers.reference("key"));
}
