/** What the steps of emission share: the plan, and the variables of the closure that is being built. */
import type * as t from "@babel/types";
import * as b from "../../tree/build.js";
import type { PrivateName } from "../analyse/facts.js";
import type { HelperName, Host } from "../host.js";
import type { Plan } from "../plan/index.js";
import type { Side } from "../plan/initialisation.js";
import { Names } from "./names.js";

export interface ClosureVariable {
  name: string;
  /** Absent if it is assigned later. */
  init?: t.Expression;
}

export class Context {
  /** The closure's variables, which come before the class. */
  readonly prelude: ClosureVariable[] = [];
  /** What runs once the class exists. */
  readonly postlude: t.Statement[] = [];
  readonly names: Names;
  /** Whether moved code refers to the class, which then needs a variable in the closure. */
  usesClassVariable = false;

  constructor(
    readonly plan: Plan,
    readonly host: Host,
  ) {
    this.names = new Names(plan.facts, host);
  }

  helper(name: HelperName, ...values: b.Argument[]): t.CallExpression {
    return b.call(this.host.helper(name, this.plan.facts.site), ...values);
  }

  fail({ text }: PrivateName, reason: string): t.Expression {
    return this.helper("fail", b.string(`#${text} ${reason}`));
  }

  refuseWrite(name: PrivateName): t.Expression {
    return this.fail(name, name.kind === "method" ? "is a method, and cannot be assigned" : "has no setter");
  }

  /** Declares a variable of the closure, and gives its name. */
  variable(hint: string, init?: t.Expression): string {
    const name = this.names.inClosure(hint);
    this.prelude.push({ name, init });
    return name;
  }

  sideOf({ isStatic }: { isStatic: boolean }): Side {
    return isStatic ? this.plan.statics : this.plan.instance;
  }

  store({ isStatic }: { isStatic: boolean }): t.Identifier {
    return b.id(this.names.shared(isStatic ? "static" : "private"));
  }

  /** The function that initialises a side: a record's constructor, if the side has private names. */
  initialiser(side: Side): t.Identifier {
    const hint = side.names.length ? (side.isStatic ? "Statics" : "Record") : side.isStatic ? "initClass" : "init";
    return b.id(this.names.shared(hint));
  }

  initialise(side: Side, object: t.Expression): t.Expression {
    return (side.names.length ? b.construct : b.call)(this.initialiser(side), object);
  }

  /** The object, in code whose `this` is the record. */
  object(): t.Identifier {
    return b.id(this.names.shared("this"));
  }

  classVariable(): t.Identifier {
    this.usesClassVariable = true;
    return b.id(this.plan.facts.site.node.id?.name ?? this.names.shared("class"));
  }
}

/** Where a record or a stand-in keeps its object. No private name can be spelled so. */
export const OWNER_KEY = "@";

/** The property of the record that holds a member. In a literal, `__proto__` would set the prototype. */
export function recordKey({ text }: PrivateName): string {
  return text === "__proto__" ? "__proto__ " : text;
}
