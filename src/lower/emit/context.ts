/** What the steps of emission share: the plan, and the small pieces that each of them builds from it. */
import type * as t from "@babel/types";
import { freshNames, type NameSource } from "../../common/fresh-names.js";
import * as b from "../../tree/build.js";
import type { PrivateName } from "../analyse/facts.js";
import type { ClassHelpers, HelperName, Host } from "../host.js";
import type { ClassPlan } from "../plan/index.js";
import type { Side } from "../plan/initialisation.js";
import type { RecordForm } from "../plan/records.js";

/** A variable beside the class. */
export interface ClassVariable {
  name: string;
  /** Absent if it is assigned later. */
  init?: t.Expression;
}

export class EmitContext {
  private readonly objectName: string;

  constructor(
    readonly plan: ClassPlan,
    readonly host: Host,
    readonly helpers: ClassHelpers,
  ) {
    this.objectName = this.localNames()("this");
  }

  /** Names for use inside one member. They need only differ from those in the class, and from the file's own hints. */
  localNames(): NameSource {
    return freshNames((name) => this.plan.facts.mentioned.has(name) || this.host.isReserved(name));
  }

  helper(name: HelperName, ...values: b.Argument[]): t.CallExpression {
    return b.call(this.helpers.reference(name), ...values);
  }

  fail({ text }: PrivateName, reason: string): t.CallExpression {
    return this.helper("fail", b.string(`#${text} ${reason}`));
  }

  refuseWrite(name: PrivateName): t.CallExpression {
    return this.fail(name, name.kind === "method" ? "is a method, and cannot be assigned" : "has no setter");
  }

  /** The property of the record that holds a member. */
  keyOf(name: PrivateName): string {
    return this.plan.recordKeys.get(name) as string;
  }

  sideOf({ isStatic }: { isStatic: boolean }): Side {
    return isStatic ? this.plan.statics : this.plan.instance;
  }

  recordOf(side: Side): RecordForm {
    return this.plan.records.get(side) as RecordForm;
  }

  store(member: { isStatic: boolean }): t.Identifier {
    return b.id(this.sideOf(member).store as string);
  }

  initialise({ store, initialiser }: Side, object: t.Expression): t.Expression {
    return (store ? b.construct : b.call)(b.id(initialiser as string), object);
  }

  /** The object, in code whose `this` is the record. */
  object(): t.Identifier {
    return b.id(this.objectName);
  }

  classVariable(): t.Identifier {
    return b.id(this.plan.placement.classVariable);
  }

  /** A number that few other sites have, in any file. Sites with the same id share compiled code, which only costs time. */
  siteId(position: number): t.NumericLiteral {
    return b.number((this.plan.members.fingerprint % 1e6) + position + 1);
  }

  /** An expression that holds code from the class, which must stay strict. */
  strictly(expression: t.Expression): t.Expression {
    return this.plan.placement.needsStrict ? b.strictCall([b.returns(expression)]) : expression;
  }

  /** Marks a call that sets a variable up. */
  droppable<Node extends t.Expression>(call: Node): Node {
    return this.plan.placement.hasPureVariables && call.type === "CallExpression" ? b.pure(call) : call;
  }
}
