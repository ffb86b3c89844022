import type * as t from "@babel/types";
import type { FallbackReason } from "../../common/diagnostics.js";

/** Code that would behave differently if a class's private members became properties. */
export interface Hazard {
  reason: FallbackReason;
  node: t.Node;
}
