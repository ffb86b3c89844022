/** Decides where a call or chain keeps its temporaries. They are local, so that re-entry cannot disturb them. */
import { childTowards, enclosingFunctionOf, suspends } from "../../tree/shapes.js";
import type { Site } from "../../tree/site.js";
import type { ClassFacts } from "../analyse/facts.js";

export type Scratch =
  /** Variables of this function. They are emptied after use if it can be suspended, as they would keep objects alive. */
  | { kind: "local"; owner: Site; isEmptied: boolean }
  /** Parameters and field initialisers have no statements, so an arrow lends them a scope. */
  | { kind: "arrow" }
  /** The heritage and the keys have variables beside the class, which are emptied after use. */
  | { kind: "beside-class" };

export function planTemporaries({ uses, site }: ClassFacts): Map<Site, Scratch> {
  const scratches = new Map<Site, Scratch>();
  for (const { chain } of uses) if (chain && !scratches.has(chain)) scratches.set(chain, scratchFor(chain, site));
  return scratches;
}

function scratchFor(chain: Site, root: Site): Scratch {
  const owner = enclosingFunctionOf(chain, root);
  if (!owner) return { kind: "beside-class" };
  if (childTowards(chain, owner).key !== "body") return { kind: "arrow" };
  return { kind: "local", owner, isEmptied: suspends(owner) };
}
