/** Owns the variables that are added inside functions: shared lookups and temporaries. */
import type * as t from "@babel/types";
import type { NameSource } from "../../common/fresh-names.js";
import * as b from "../../tree/build.js";
import { Insertions } from "../../tree/edits.js";
import type { Site } from "../../tree/site.js";
import type { Member, Use } from "../analyse/facts.js";
import { LOCAL_HINTS, type LocalKind } from "../local-names.js";
import type { RecordHolder } from "../plan/lookups.js";
import type { Scratch } from "../plan/temporaries.js";
import type { EmitContext } from "./context.js";

export class Locals {
  /** The constructor's name for its new record, if it has asked for one. */
  constructed: string | undefined;
  /** The temporaries of the heritage and the keys. */
  readonly besideClass: string[] = [];
  readonly insertions = new Insertions();
  private readonly records = new Map<RecordHolder, string>();
  private readonly names = new Map<Member | undefined, NameSource>();

  constructor(private readonly context: EmitContext) {}

  /** The variable that holds a shared lookup. `lookUp` builds the lookup itself, and is called only for a new constant. */
  record(holder: RecordHolder, { member }: Use, lookUp: () => t.Expression): t.Identifier {
    let name = this.records.get(holder);
    if (name !== undefined) return b.id(name);
    name = this.name("record", member);
    this.records.set(holder, name);
    if (holder.kind === "constructed") this.constructed = name;
    else if (holder.kind === "temporary") this.declareAtTop(holder.owner, [name]);
    else this.insertions.before(holder.before, [b.declare("const", name, lookUp())]);
    return b.id(name);
  }

  /** Builds a call or chain, which may ask for temporaries. */
  withTemporaries(chain: Site, { member }: Use, build: (temporary: () => string) => t.Expression): t.Expression {
    const scratch = this.context.plan.temporaries.get(chain) as Scratch;
    const names: string[] = [];
    const expression = build(() => {
      const name =
        scratch.kind === "beside-class" ? this.context.host.freshName("held") : this.name("temporary", member);
      names.push(name);
      return name;
    });
    if (!names.length) return expression;
    switch (scratch.kind) {
      case "arrow":
        return b.call(b.arrow(names.map(b.id), expression));
      case "beside-class":
        this.besideClass.push(...names);
        break;
      case "local":
        this.declareAtTop(scratch.owner, names);
        if (!scratch.isEmptied) return expression;
    }
    const emptying = b.array([expression, ...names.map((name) => b.assign(b.id(name), b.nothing()))]);
    // The comma makes it a value. A call of the element itself would get the array as `this`.
    return b.sequence(b.zero(), b.index(emptying, b.zero()));
  }

  name(kind: LocalKind, member: Member | undefined): string {
    const source = this.names.get(member) ?? this.context.localNames();
    this.names.set(member, source);
    return source(LOCAL_HINTS[kind]);
  }

  flush(): void {
    this.insertions.flush();
  }

  private declareAtTop(owner: Site, names: string[]): void {
    this.insertions.atTop(owner, 0, [b.declareAll("var", names)]);
  }
}
