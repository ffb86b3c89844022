/** Owns the variables that are added inside functions: shared lookups and temporaries. */
import type * as t from "@babel/types";
import { append } from "../../groups.js";
import * as b from "../../tree/build.js";
import { activationOf, childTowards } from "../../tree/shapes.js";
import { parentOf, type Site } from "../../tree/site.js";
import type { Lookup } from "../plan/lookups.js";
import type { Context } from "./context.js";

type Container = t.BlockStatement | t.StaticBlock | t.ArrowFunctionExpression;

export class Locals {
  /** The constructor's name for its new record, if it has asked for one. */
  constructed: string | undefined;
  private readonly records = new Map<object, string>();
  private readonly insertions = new Map<Container, Map<number, t.Statement[]>>();

  constructor(private readonly context: Context) {}

  /** A use's record, from a shared lookup. `lookUp` builds the lookup itself, and is called only where one is made. */
  record(lookup: Lookup, site: Site, lookUp: () => t.Expression): t.Expression {
    if (lookup.kind === "constructed") {
      this.constructed ??= this.name("r", site);
      return b.id(this.constructed);
    }
    const key = lookup.kind === "hoisted" ? lookup : lookup.slot;
    let name = this.records.get(key);
    if (name === undefined) {
      name = this.name("r", site);
      this.records.set(key, name);
      if (lookup.kind !== "hoisted") this.declareAtTop(activationOf(site) as Site, site, [name]);
      else {
        const { before } = lookup;
        this.insert(parentOf(before).node as Container, Math.max(before.index, 0), b.declare("const", name, lookUp()));
      }
    }
    return lookup.kind === "fills" ? b.assign(b.id(name), lookUp()) : b.id(name);
  }

  /**
   * Builds an expression that may ask for temporaries. They belong to one activation, so that
   * re-entry cannot disturb them and they keep nothing alive after it.
   */
  withTemporaries(site: Site, build: (temporary: () => string) => t.Expression): t.Expression {
    const activation = activationOf(site, this.context.plan.facts.site);
    if (!activation) return build(() => this.context.variable("held"));
    const names: string[] = [];
    const expression = build(() => {
      names.push(this.name("t", site));
      return names.at(-1) as string;
    });
    if (!names.length) return expression;
    // Parameters and field initialisers have no statements, so an arrow lends them a scope.
    if (childTowards(site, activation).key !== "body") return b.call(b.arrow(names.map(b.id), expression));
    this.declareAtTop(activation, site, names);
    return expression;
  }

  /** Adds a statement before the one at `index`. Nothing moves until `flush`, so sites stay valid. */
  insert(container: Container, index: number, statement: t.Statement): void {
    const byIndex = this.insertions.get(container) ?? new Map<number, t.Statement[]>();
    this.insertions.set(container, byIndex);
    append(byIndex, index, statement);
  }

  flush(): void {
    for (const [container, byIndex] of this.insertions) {
      const block = container.type === "ArrowFunctionExpression" ? b.blockOf(container) : container;
      const atEnd = byIndex.get(block.body.length) ?? [];
      block.body = block.body.flatMap((statement, index) => [...(byIndex.get(index) ?? []), statement]).concat(atEnd);
    }
  }

  private declareAtTop(activation: Site, site: Site, names: string[]): void {
    const part = childTowards(site, activation);
    const isOwnBlock = part.node.type === "BlockStatement" && activation.node.type !== "StaticBlock";
    this.insert((isOwnBlock ? part : activation).node as Container, 0, b.declareAll("var", names));
  }

  private name(hint: "r" | "t", site: Site): string {
    const body = childTowards(site, this.context.plan.facts.site);
    return this.context.names.local(hint, childTowards(site, body));
  }
}
