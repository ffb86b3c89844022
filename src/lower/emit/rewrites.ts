import type * as t from "@babel/types";
import { inherit, replace } from "../../tree/edits.js";
import type { Site } from "../../tree/site.js";

const deepestFirst = (one: Site, other: Site): number => other.depth - one.depth;

/** Replacements of expressions. Inner ones are made first, since an outer one moves its operands. */
export class Rewrites {
  private readonly builders = new Map<Site, () => t.Expression>();

  /** A site keeps only its last builder. */
  add(site: Site, build: () => t.Expression): void {
    this.builders.set(site, build);
  }

  apply(): void {
    for (const site of [...this.builders.keys()].sort(deepestFirst)) {
      const build = this.builders.get(site) as () => t.Expression;
      replace(site, inherit(build(), site.node));
    }
  }
}
