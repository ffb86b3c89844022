import type * as t from "@babel/types";
import { isFunctionCode } from "./shapes.js";
import type { Site } from "./site.js";
import { type VisitorKeys, walk } from "./walk.js";

/** Whether a class's heritage, keys or decorators have a `yield` or `await` of the function around it. */
export function suspendsItsSurroundings(site: Site<t.Class>, keys: VisitorKeys): boolean {
  let found = false;
  walk(site, keys, (child) => {
    if (isFunctionCode(child)) return false;
    found ||= child.node.type === "YieldExpression" || child.node.type === "AwaitExpression";
    return !found;
  });
  return found;
}
